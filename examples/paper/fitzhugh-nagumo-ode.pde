# An ODE with a radical in its coefficients (section 7.4).
problem FitzHugh-Nagumo in a travelling frame

beta*v_z + sqrt(2)*v_zz - sqrt(2)*v*(1 - sqrt(2)*v)*(alpha - sqrt(2)*v) = 0
