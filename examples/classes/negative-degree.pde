# The balance gives the degree -1, so the solvers put u = 1/v.
problem Nonlinear heat conduction

u_t - (u^2)_xx - p*u + q*u^2 = 0
