# Waves exist for six values of alpha only, and the solver finds them (section 7.2).
problem Generalized Kuramoto-Sivashinsky

u_t + u*u_x + u_xx + alpha*u_xxx + u_xxxx = 0
