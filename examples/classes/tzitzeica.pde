# Two exponentials, and still u = log v.
problem Tzitzeica

u_xt = exp(u) - exp(-2*u)
