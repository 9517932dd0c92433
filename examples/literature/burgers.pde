# Viscosity smooths a shock into a kink.
problem Burgers

u_t + u*u_x - nu*u_xx = 0
