# Water waves that run both ways. The paper works through the tanh method on it (section 2).
problem Boussinesq

u_tt - u_xx + 3*u*u_xx + 3*u_x^2 + alpha*u_xxxx = 0
