# The cubic relative of the KdV-Zakharov-Kuznetsov equation (section 7.1).
problem Modified KdV-Zakharov-Kuznetsov

u_t + alpha*u^2*u_x + u_xxx + u_xyy + u_xzz = 0
