# The member (20, 25, 10) of the fifth-order family (section 7.8).
problem Kaup-Kupershmidt

u_t + 20*u^2*u_x + 25*u_x*u_xx + 10*u*u_xxx + u_xxxxx = 0
