# The same waves from two equations of first order in time (section 2).
problem Boussinesq, as a system

u_t + v_x = 0
v_t + u_x - 3*u*u_x - alpha*u_xxx = 0
