# The denominators are cleared, and kept nonzero.
problem Fast diffusion with logistic growth

u_t = (u_x/u)_x + u*(1 - u)
