# Three fields whose waves need both sech and tanh (section 4).
problem Gao-Tian

u_t - u_x - 2*v = 0
v_t + 2*u*w = 0
w_t + 2*u*v = 0
