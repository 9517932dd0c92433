# The solvers put u = v^(1/n), and n stays a symbol.
problem KdV with any power

u_t + u^n*u_x + u_xxx = 0
