# A Klein-Gordon field in a double well.
problem Phi-four

u_tt - u_xx + a*u - b*u^3 = 0
