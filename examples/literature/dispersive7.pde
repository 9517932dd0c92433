# Solve it with tanh or sech. For cn and sn the conditions form a curve of degree 18, and the search ends as partial.
problem A seventh-order dispersive equation

u_t + u*u_x + u_xxx - u_xxxxx + sigma*u_xxxxxxx = 0
