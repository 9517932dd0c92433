# The third flow of the KdV hierarchy, as a conservation law.
problem Lax, seventh order

u_t + (35*u^4 + 70*(u^2*u_xx + u*u_x^2) + 7*(2*u*u_xxxx + 3*u_xx^2 + 4*u_x*u_xxx) + u_xxxxxx)_x = 0
