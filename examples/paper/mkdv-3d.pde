# One wave number for each of four variables.
problem Modified Korteweg-de Vries in three dimensions

u_t + 6*u^2*u_x + u_xyz = 0
