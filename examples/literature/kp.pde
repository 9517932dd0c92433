# KdV's waves, running obliquely across a plane.
problem Kadomtsev-Petviashvili

(u_t + 6*u*u_x + u_xxx)_x + 3*sigma*u_yy = 0
