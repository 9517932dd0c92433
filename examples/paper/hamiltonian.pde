# Two equations of first order (section 7.5).
problem A degenerate Hamiltonian system

u_t - u_x - 2*v = 0
v_t - 2*epsilon*u*v = 0
