# Solitons, kinks and rational solutions. A comment after a claim gives its verdict, and what its proof may assume.

problem KdV
u_t + 6*u*u_x + u_xxx = 0
solution u = 2*k^2*sech(k*(x - 4*k^2*t) + d)^2  # verified
solution u = 2*k^2*sech^2(k*(x - 4*k*t))  # refuted
solution u = c/(1 + cosh(sqrt(c)*(x - c*t)))  # verified
solution u = c/(2*cosh(sqrt(c/4)*(x - c*t))^2)  # verified
solution u = 2*k^2*exp(k*x - k^3*t)/(1 + exp(k*x - k^3*t))^2  # verified
solution u = -2*k^2*csch(k*x - 4*k^3*t)^2  # verified
solution u = 2*k^2*csch(k*x - 4*k^3*t)^2  # refuted
solution u = -2*k^2*sec(k*x + 4*k^3*t)^2  # verified
solution u = -2*k^2*csc(k*x - 4*k^3*t)^2  # refuted
solution u = (x + a)/(6*t + b)  # verified
solution u = -6*x*(x^3 - 24*t)/(x^3 + 12*t)^2  # verified
solution u = -6*x*(x^3 + 24*t)/(x^3 + 12*t)^2  # refuted
solution u = 2*(log(f))_xx where f = 1 + exp(p) + exp(q) + ((a - b)/(a + b))^2*exp(p + q), p = a*x - a^3*t + p0, q = b*x - b^3*t + q0  # verified
solution u = 2*(log(f))_xx where f = 1 + exp(p) + exp(q) + ((a - b)/(a + b))*exp(p + q), p = a*x - a^3*t, q = b*x - b^3*t  # refuted
solution u = 2*(b^2 - a^2)*(b^2*csch(q)^2 + a^2*sech(p)^2)/(b*coth(q) - a*tanh(p))^2 where p = a*x - 4*a^3*t, q = b*x - 4*b^3*t  # verified
solution u = 2*(log(sin(2*k*(x + 4*k^2*t)) - 2*k*(x + 12*k^2*t)))_xx  # verified
solution u = 2*(log(f))_xx where f = x^6 + 60*x^3*t - 720*t^2  # verified
solution u = 2*(log(f))_xx  # verified
  where f = 1 + exp(p) + exp(q) + exp(r) + A*exp(p + q) + B*exp(p + r) + C*exp(q + r) + A*B*C*exp(p + q + r),
  p = a*x - a^3*t, q = b*x - b^3*t, r = c*x - c^3*t,
  A = ((a - b)/(a + b))^2, B = ((a - c)/(a + c))^2, C = ((b - c)/(b + c))^2
solution u = A*sech(k*x - w*t)^2 where A = 2*k^2, w - 4*k^3 = 0  # verified
solution u = A*sech(k*x - w*t)^2 where 2*k^2 = A, w/k = 2*A  # verified
solution u = 2*sech(x - 4*t + I*pi/2)^2  # verified
solution u = 2 - 2*tanh(x - 4*t)^2 + 10^(-60)  # refuted
solution u = 2*sech(x - 4*t)^2*(1 + exp(-200))  # refuted
solution u = 7  # verified

problem Modified KdV
u_t + 6*u^2*u_x + u_xxx = 0
solution u = ±sqrt(c)*sech(sqrt(c)*(x - c*t))  # verified
solution u = k*tanh(k*x + 2*k^3*t)  # refuted
solution u = I*k*tanh(k*x + 2*k^3*t)  # verified
solution u = a - 4*a/(4*a^2*(x - 6*a^2*t)^2 + 1)  # verified
solution u = 2*(atan(b/a*sin(a*(x + (a^2 - 3*b^2)*t))*sech(b*(x + (3*a^2 - b^2)*t))))_x  # verified
solution u = 2*(atan(b/a*sin(a*(x + (a^2 - 3*b^2)*t))*sech(b*(x + (3*a^2 + b^2)*t))))_x  # refuted

problem Burgers
u_t + u*u_x = nu*u_xx
solution u = c - a*tanh(a*(x - c*t)/(2*nu))  # verified
solution u = c + a*tanh(a*(x - c*t)/(2*nu))  # refuted
solution u = (a + b*exp(z))/(1 + exp(z)) where z = (a - b)*(x - (a + b)*t/2)/(2*nu)  # verified
solution u = x/t/(1 + sqrt(t/t0)*exp(x^2/(4*nu*t)))  # verified
solution u = x/t/(1 + t/t0*exp(x^2/(4*nu*t)))  # refuted
solution u = 2*nu*pi*exp(-pi^2*nu*t)*sin(pi*x)/(a + exp(-pi^2*nu*t)*cos(pi*x))  # verified
solution u = -4*nu*x/(x^2 + 2*nu*t)  # verified
solution u = c + 2*nu*k*tan(k*(x - c*t))  # verified

problem KdV-Burgers
u_t + u*u_x - nu*u_xx + mu*u_xxx = 0
solution u = 3*nu^2/(25*mu)*(sech(z)^2 - 2*tanh(z) + 2) where z = nu/(10*mu)*(x - 6*nu^2/(25*mu)*t)  # verified
solution u = 3*nu^2/(25*mu)*(sech(z)^2 + 2*tanh(z) + 2) where z = nu/(10*mu)*(x - 6*nu^2/(25*mu)*t)  # refuted

problem Kadomtsev-Petviashvili I
(u_t + 6*u*u_x + u_xxx)_x - 3*u_yy = 0
solution u = 4*(-X^2 + b^2*Y^2 + 1/b^2)/(X^2 + b^2*Y^2 + 1/b^2)^2 where X = x + a*y + 3*(a^2 - b^2)*t, Y = y + 6*a*t  # verified
solution u = 4*(-X^2 + b^2*Y^2 + 1/b^2)/(X^2 + b^2*Y^2 + 1/b^2)^2 where X = x + a*y + 3*(a^2 + b^2)*t, Y = y + 6*a*t  # refuted

problem Benjamin-Bona-Mahony
u_t + u_x + u*u_x - u_xxt = 0
solution u = 3*(c - 1)*sech(sqrt((c - 1)/c)*(x - c*t)/2)^2  # verified
solution u = 3*(c - 1)*sech(sqrt(1 - 1/c)*(x - c*t)/2)^2 where c > 1  # verified
solution u = 3*(c - 1)*sech(sqrt(c - 1)*(x - c*t)/2)^2  # refuted

problem Boussinesq
u_tt - u_xx - 3*(u^2)_xx - u_xxxx = 0
solution u = k^2/2*sech((k*x ± k*sqrt(1 + k^2)*t)/2)^2  # verified
solution u = k^2/2*sech((k*x - w*t)/2)^2 where w^2 = k^2 + k^4  # verified
solution u = k^2/2*sech((k*x - w*t)/2)^2 where w^2 = k^2 - k^4  # refuted

problem Kawahara
u_t + u*u_x + u_xxx - u_xxxxx = 0
solution u = 105/169*sech((x - 36*t/169)/(2*sqrt(13)))^4  # verified
solution u = 0.6213*sech(0.1387*(x - 0.213*t))^4  # refuted

problem Fisher
u_t = u_xx + u*(1 - u)
solution u = (1 + C*exp(x/sqrt(6) - 5*t/6))^(-2)  # verified
solution u = (1 - tanh(sqrt(6)*x/12 - 5*t/12))^2/4  # verified
solution u = (1 - coth(sqrt(6)*x/12 - 5*t/12))^2/4  # verified
solution u = (1 + exp(x/sqrt(6) - 5*t/6))^(-1)  # refuted
solution u = 1/(1 + C*exp(-t))  # verified

problem FitzHugh-Nagumo
u_t = u_xx - u*(1 - u)*(a - u)
solution u = (A*exp(p) + a*B*exp(q))/(A*exp(p) + B*exp(q) + C) where p = ±sqrt(2)*x/2 + (1/2 - a)*t, q = ±sqrt(2)*a*x/2 + a*(a/2 - 1)*t  # verified
solution u = (exp(p) + a*exp(q))/(exp(p) + exp(q) + 1) where p = x/sqrt(2) + (1/2 - a)*t, q = a*x/sqrt(2) + a*(a/2 + 1)*t  # refuted

problem Camassa-Holm
u_t - u_xxt + 3*u*u_x = 2*u_x*u_xx + u*u_xxx
solution u = c*exp(-abs(x - c*t))  # verified
solution u = c*exp(-2*abs(x - c*t))  # refuted

problem Rosenau-Hyman
u_t + (u^2)_x + (u^2)_xxx = 0
solution u = 4*c/3*cos((x - c*t)/4)^2  # verified
solution u = 2*c/3*(1 + cos((x - c*t)/2))  # verified
solution u = 4*c/3*cos((x - c*t)/2)^2  # refuted

problem Phi-four
u_tt - u_xx - u + u^3 = 0
solution u = ±tanh((x - v*t)/sqrt(2*(1 - v^2)))  # verified
solution u = tanh(g*(x - v*t)/sqrt(2)) where g = 1/sqrt(1 - v^2), -1 < v < 1  # verified
solution u = tanh((x - v*t)/sqrt(2*(1 + v^2)))  # refuted
solution u = tanh((x*cosh(r) - t*sinh(r))/sqrt(2))  # verified

problem Zakharov-Kuznetsov
u_t + u*u_x + u_xxx + u_xyy = 0
solution u = 3*c*sech(sqrt(c)/2*((x - c*t)*cos(theta) + y*sin(theta)))^2  # verified
solution u = 3*c*sech(sqrt(c)/2*((x - c*t)*cos(theta) + y*cos(theta)))^2  # refuted
