# Hover over an equation to read its waves, or click
# the line above it. Each change is solved at once.

problem Korteweg-de Vries
u_t + 6 u u_x + u_xxx = 0

# A stated solution is checked. Change the first 2.
solution u = 2 k^2 sech(k x - 4 k^3 t)^2

problem Fisher
u_t = u_xx + u (1 - u)
