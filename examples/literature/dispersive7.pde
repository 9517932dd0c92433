# One of its conditions on sigma is a root of a cubic.
problem A seventh-order dispersive equation

u_t + u*u_x + u_xxx - u_xxxxx + sigma*u_xxxxxxx = 0
