# Coupled KdV equations with five parameters (section 7.3).
problem Guha-Roy

u_t + alpha*v*v_x + beta*u*u_x + gamma*u_xxx = 0
v_t + delta*(u*v)_x + epsilon*v*v_x = 0
