# The spread of a gene through a population (section 7.4).
problem Fisher

u_t - u_xx - u*(1 - u) = 0
