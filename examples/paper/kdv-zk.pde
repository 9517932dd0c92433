# Ion-acoustic waves in a magnetized plasma (section 7.1).
problem KdV-Zakharov-Kuznetsov

u_t + alpha*u*u_x + u_xxx + u_xyy + u_xzz = 0
