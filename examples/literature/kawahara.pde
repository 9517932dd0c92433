# Dispersion of third and of fifth order gives a pulse in sech^4.
problem Kawahara

u_t + u*u_x + alpha*u_xxx - beta*u_xxxxx = 0
