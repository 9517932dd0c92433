# Flame fronts and falling films. Its kinks have one fixed width (section 7.2).
problem Kuramoto-Sivashinsky

u_t + u*u_x + u_xx + u_xxxx = 0
