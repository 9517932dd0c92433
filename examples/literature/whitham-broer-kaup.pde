# Dispersive waves in shallow water: a velocity u and a height v.
problem Whitham-Broer-Kaup

u_t + u*u_x + v_x + beta*u_xx = 0
v_t + (u*v)_x + alpha*u_xxx - beta*v_xx = 0
