# The cn method gives the cnoidal wave (section 5).
problem Korteweg-de Vries

u_t + alpha*u*u_x + u_xxx = 0
