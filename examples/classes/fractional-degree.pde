# The balance gives the degree 2/3, so the solvers put u = v^(1/3).
problem Quartic KdV

u_t + u^3*u_x + u_xxx = 0
