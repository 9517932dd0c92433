# The solver finds for which parameters there are waves (section 7.8).
problem Fifth-order KdV with three parameters

u_t + alpha*u^2*u_x + beta*u_x*u_xx + gamma*u*u_xxx + u_xxxxx = 0
