# A real amplitude times a plane wave: bright and cnoidal waves for g > 0, dark ones for g < 0.
problem Nonlinear Schrodinger

I*u_t + u_xx + g*abs(u)^2*u = 0
