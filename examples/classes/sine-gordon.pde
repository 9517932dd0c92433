# With u = 4 arctan v, the exp method gives the kink and the elliptic ones periodic waves.
problem Sine-Gordon

u_tt - u_xx + sin(u) = 0
