# Two long waves that interact (sections 3 and 7.3). The balance admits the degrees (2, 1) and (2, 2).
problem Hirota-Satsuma

u_t - alpha*(6*u*u_x + u_xxx) + 2*beta*v*v_x = 0
v_t + 3*u*v_x + v_xxx = 0
