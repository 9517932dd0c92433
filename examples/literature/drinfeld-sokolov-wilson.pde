# A system whose fields have different degrees.
problem Drinfeld-Sokolov-Wilson

u_t + 3*v*v_x = 0
v_t + 2*v_xxx + 2*u*v_x + u_x*v = 0
