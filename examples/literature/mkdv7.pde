# The third flow of the modified KdV hierarchy. An indented line continues the one above.
problem Modified KdV, seventh order

u_t + (-20*u^7 + 70*(u^4*u_xx + 2*u^3*u_x^2)
  - 14*(u^2*u_xxxx + 3*u*u_xx^2 + 4*u*u_x*u_xxx + 5*u_x^2*u_xx) + u_xxxxxx)_x = 0
