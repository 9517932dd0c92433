# A cubic nonlinearity lowers the degree to 1 (section 5).
problem Modified Korteweg-de Vries

u_t + alpha*u^2*u_x + u_xxx = 0
