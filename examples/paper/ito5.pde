# The member (2, 6, 3) of the fifth-order family (section 7.8).
problem Ito, fifth order

u_t + 2*u^2*u_x + 6*u_x*u_xx + 3*u*u_xxx + u_xxxxx = 0
