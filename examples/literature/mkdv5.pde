# The second flow of the modified KdV hierarchy.
problem Modified KdV, fifth order

u_t + (6*u^5 - 10*(u^2*u_xx + u*u_x^2) + u_xxxx)_x = 0
