# Trapped electrons bring a square root, which u = v^2 removes.
problem Schamel

u_t + sqrt(u)*u_x + u_xxx = 0
