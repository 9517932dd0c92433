# Waves need one relation between the three parameters.
problem KdV-Burgers-Kuramoto

u_t + u*u_x + p*u_xx + q*u_xxx + r*u_xxxx = 0
