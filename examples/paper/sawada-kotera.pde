# The member (5, 5, 5) of the fifth-order family (section 7.8).
problem Sawada-Kotera

u_t + 5*u^2*u_x + 5*u_x*u_xx + 5*u*u_xxx + u_xxxxx = 0
