# Dispersion and dissipation together fix the width of the front.
problem KdV-Burgers

u_t + u*u_x + p*u_xx + q*u_xxx = 0
