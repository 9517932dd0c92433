# Also known as the Gardner equation (section 7.6).
problem Combined KdV-mKdV

u_t + 6*alpha*u*u_x + 6*beta*u^2*u_x + gamma*u_xxx = 0
