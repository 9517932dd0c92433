# Each solution statement is judged as you type. The second is wrong as it stands in Baldwin et al. (2004),
# section 7.3: hover over it to see why, and take the quick fix.
problem Hirota-Satsuma, with two claims

u_t - alpha*(6*u*u_x + u_xxx) + 2*beta*v*v_x = 0
v_t + 3*u*v_x + v_xxx = 0

solution u = 2*k^2*sech(k*x - k^3*t)^2, v = 0 where alpha = -1/4

solution u = (4*(1 + m)*c1^3 - c2)/(3*c1) - 4*m*c1^2*sn(xi, m)^2,
  v = ±(4*alpha*(1 + m)*c1^3 - (1 + 2*alpha)*c2)/(c1*sqrt(6*alpha*beta)) ∓ 2*c1^2*sqrt(6*alpha/beta)*sn(xi, m)^2
  where xi = c1*x + c2*t + Delta
