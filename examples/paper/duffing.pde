# An oscillator with a cubic spring (section 7.7).
problem Duffing

u_xx + u + alpha*u^3 = 0
