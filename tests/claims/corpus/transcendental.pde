# Inverse functions, logarithms, fractional and symbolic powers, and variable coefficients.

problem Sine-Gordon
u_tt - u_xx + sin(u) = 0
solution u = 4*atan(exp(±(x - v*t)/sqrt(1 - v^2)))  # verified
solution u = 4*atan(exp((x - v*t)/(1 - v^2)))  # refuted
solution u = 2*atan(exp((x - v*t)/sqrt(1 - v^2)))  # refuted
solution u = 4*atan(sqrt(1 - w^2)/w*sin(w*t)*sech(sqrt(1 - w^2)*x))  # verified
solution u = 4*atan(v*sinh(x/sqrt(1 - v^2))/cosh(v*t/sqrt(1 - v^2)))  # verified
solution u = 4*atan(sinh(v*t/sqrt(1 - v^2))/(v*cosh(x/sqrt(1 - v^2))))  # verified
solution u = 4*atan(t*sech(x))  # verified
solution u = 4*atan(exp(x)) + 2*pi  # verified
solution u = 4*atan(exp(x)) + pi  # refuted
solution u = pi + 2*asin(tanh(x))  # verified
solution u = 2*acos(-tanh(x))  # verified
solution u = 2*I*log((1 - I*exp(x))/(1 + I*exp(x)))  # verified
solution u = 4*atan((a + b)/(a - b)*(exp(p) - exp(q))/(1 + exp(p + q)))  # verified
  where p = (a + 1/a)*x/2 + (a - 1/a)*t/2, q = (b + 1/b)*x/2 + (b - 1/b)*t/2

problem Double sine-Gordon
u_xx = sin(u) + b*sin(2*u)
solution u = 2*atan(sqrt(1 + 2*b)*csch(sqrt(1 + 2*b)*x))  # verified
solution u = 2*atan(sqrt(1 + b)*csch(sqrt(1 + 2*b)*x))  # refuted

problem Sinh-Gordon
u_xt = sinh(u)
solution u = 4*atanh(exp(k*x + t/k))  # verified
solution u = 2*log(tanh((k*x + t/k)/2))  # verified
solution u = 2*asinh(csch(k*x + t/k))  # verified
solution u = 2*acosh(coth(k*x + t/k))  # verified
solution u = 4*atanh(exp(k*x - t/k))  # refuted

problem Liouville
u_xt = exp(u)
solution u = log(2/(x + t)^2)  # verified
solution u = log(2) - 2*log(x + t)  # verified
solution u = log(2*cos(x)*3*t^2/(sin(x) + t^3)^2)  # verified
solution u = log(-2*a*b*sech(a*x + b*t)^2)  # verified
solution u = log(2*a*b*sech(a*x + b*t)^2)  # refuted
solution u = log(2) - 2*log(abs(x + t))  # verified

problem Bratu
u_xx + lambda*exp(u) = 0
solution u = -2*log(cosh((x - 1/2)*theta/2)/cosh(theta/4)) where theta = sqrt(2*lambda)*cosh(theta/4)  # undecided
solution u = -2*log(cosh((x - 1/2)*theta/2)/cosh(theta/4)) where theta^2 = 2*lambda*cosh(theta/4)^2  # verified

problem Tzitzeica
u_xt = exp(u) - exp(-2*u)
solution u = log(1 - 3/2*sech((k*x + 3*t/k)/2)^2)  # verified
solution u = log(1 - 3/2*sech((k*x + t/k)/2)^2)  # refuted

problem KdV with any power
u_t + u^n*u_x + u_xxx = 0
solution u = (c*(n + 1)*(n + 2)/2*sech(n*sqrt(c)/2*(x - c*t))^2)^(1/n) where n > 0, c > 0  # verified
solution u = (c*(n + 1)*(n + 2)/2)^(1/n)*sech(n*sqrt(c)/2*(x - c*t))^(2/n) where n > 0, c > 0  # verified
solution u = (c*(n + 1)*(n + 2)/2)^(1/n)*sech(n*sqrt(c)/2*(x - c*t))^(2/n)  # verified: c > 0, n > 0
solution u = A*cosh(n*k*(x - 4*k^2*t))^(-2/n) where A = (2*k^2*(n + 1)*(n + 2))^(1/n), n > 0  # verified
solution u = A*sech(n*k*(x - 4*k^2*t))^(2/n) where A^n = 2*k^2*(n + 1)*(n + 2), n > 0, A > 0  # verified
solution u = (c*(n + 1)*(n + 2)/2)^(1/n)*sech(sqrt(c)/2*(x - c*t))^(2/n) where n > 0, c > 0  # refuted
solution u = (10*c*sech(3*sqrt(c)/2*(x - c*t))^2)^(1/3) where n = 3  # verified
solution u = (10*c)^(1/3)*sech(3*sqrt(c)/2*(x - c*t))^(2/3) where n = 3  # verified

problem Schamel
u_t + sqrt(u)*u_x + u_xxx = 0
solution u = (15*c/8)^2*sech(sqrt(c)/4*(x - c*t))^4  # verified: c > 0
solution u = 900*k^4*sech(k*(x - 16*k^2*t))^4  # verified
solution u = 900*k^4*csch(k*(x - 16*k^2*t))^4  # refuted

problem Generalized Fisher
u_t = u_xx + u*(1 - u^n)
solution u = (1/2 - tanh(n/(2*sqrt(2*n + 4))*(x - (n + 4)/sqrt(2*n + 4)*t))/2)^(2/n) where n > 0  # verified
solution u = (1 + exp(n/sqrt(2*n + 4)*(x - (n + 2)/sqrt(2*n + 4)*t)))^(-2/n) where n > 0  # refuted

problem Porous medium
u_t = (u^m)_xx
solution u = t^(-1/(m + 1))*(C - (m - 1)/(2*m*(m + 1))*x^2*t^(-2/(m + 1)))^(1/(m - 1)) where m > 1  # verified: t > 0, C - (m - 1)*x^2*t^(-2/(m + 1))/(2*m*(m + 1)) > 0
solution u = (C - x^2/(12*t^(2/3)))/t^(1/3) where m = 2  # verified
solution u = (C - x^2/(6*t^(2/3)))/t^(1/3) where m = 2  # refuted
solution u = ((m - 1)/m*c*(c*t - x))^(1/(m - 1)) where m > 1  # verified: (m - 1)*m*c*(c*t - x) > 0

problem Harry Dym
u_t = u^3*u_xxx
solution u = (-3*a*(x + 4*a^2*t))^(2/3)  # verified
solution u = (-3*a*(x - 4*a^2*t))^(2/3)  # refuted

problem Heat
u_t = D*u_xx
solution u = exp(-x^2/(4*D*t))/sqrt(4*pi*D*t)  # verified
solution u = exp(-x^2/(2*D*t))/sqrt(4*pi*D*t)  # refuted
solution u = x*t^(-3/2)*exp(-x^2/(4*D*t))  # verified
solution u = exp(-sqrt(w/(2*D))*x)*cos(w*t - sqrt(w/(2*D))*x)  # verified
solution u = 2^(x + D*log(2)*t)  # verified
solution u = 2^(x + D*t)  # refuted

problem Cylindrical KdV
u_t + 6*u*u_x + u_xxx + u/(2*t) = 0
solution u = x/(12*t) + 2*k^2/t*sech(k*(x + 8*k^2)/sqrt(t))^2  # verified
solution u = x/(12*t) + 2*k^2/t*sech(k*(x + 4*k^2)/sqrt(t))^2  # refuted

problem KdV with forcing and a varying coefficient
u_t + cos(t)*(6*u*u_x + u_xxx) = 0
solution u = 2*k^2*sech(k*x - 4*k^3*sin(t))^2  # verified
solution u = 2*k^2*sech(k*x - 4*k^3*t*cos(t))^2  # refuted

problem Lane-Emden
u_xx + 2*u_x/x + u^5 = 0
solution u = (1 + x^2/3)^(-1/2)  # verified
solution u = sqrt(3*a/(3*a^2 + x^2))  # verified
solution u = 1/sqrt(2*x)  # verified
solution u = (1 + x^2/2)^(-1/2)  # refuted

problem Painleve II
u_xx = 2*u^3 + x*u + a
solution u = -1/x where a = 1  # verified
solution u = 1/x - 3*x^2/(x^3 + 4) where a = 2  # verified
solution u = -1/x  # refuted

problem Ermakov-Pinney
u_tt + w^2*u = 1/u^3
solution u = sqrt(A*cos(w*t)^2 + 2*B*sin(w*t)*cos(w*t) + C*sin(w*t)^2) where A*C - B^2 = 1/w^2  # verified
solution u = sqrt(A*cos(w*t)^2 + B*sin(2*w*t) + C*sin(w*t)^2) where A*C + B^2 = 1/w^2  # refuted

problem Minimal surface
(1 + u_y^2)*u_xx - 2*u_x*u_y*u_xy + (1 + u_x^2)*u_yy = 0
solution u = log(cos(y)/cos(x))  # verified
solution u = atan(y/x)  # verified
solution u = a*acosh(sqrt(x^2 + y^2)/a)  # verified
solution u = asin(sinh(x)*sinh(y))  # verified
solution u = asinh(sqrt(x^2 + y^2))  # refuted

problem Catenary
u_xx = sqrt(1 + u_x^2)/a
solution u = a*cosh(x/a)  # verified
solution u = -a*cosh(x/a)  # refuted

problem Euler-Cauchy
x^2*u_xx + x*u_x + n^2*u = 0
solution u = A*cos(n*log(x)) + B*x^(I*n)  # verified
solution u = x^n  # refuted
