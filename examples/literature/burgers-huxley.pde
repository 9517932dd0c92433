# Convection, diffusion and a bistable reaction.
problem Burgers-Huxley

u_t + alpha*u*u_x - u_xx - beta*u*(1 - u)*(u - gamma) = 0
