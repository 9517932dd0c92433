# Three coupled KdV equations.
problem Generalized Hirota-Satsuma

u_t - u_xxx/2 + 3*u*u_x - 3*(v*w)_x = 0
v_t + v_xxx - 3*u*v_x = 0
w_t + w_xxx - 3*u*w_x = 0
