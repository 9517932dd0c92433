# Its kink stands still, so it needs the special case c2 = 0: solve with --special-cases.
problem Convective Cahn-Hilliard

u_t - d*u*u_x + (u - u^3 + u_xx)_xx = 0
