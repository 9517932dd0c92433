# Long waves, with a mixed derivative in place of KdV's dispersion.
problem Benjamin-Bona-Mahony

u_t + u_x + u*u_x - u_xxt = 0
