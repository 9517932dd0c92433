# The member (30, 20, 10) of the fifth-order family (section 7.8).
problem Lax, fifth order

u_t + 30*u^2*u_x + 20*u_x*u_xx + 10*u*u_xxx + u_xxxxx = 0
