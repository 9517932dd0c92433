# Complex envelopes.

problem Focusing Schrodinger
I*u_t + u_xx + 2*abs(u)^2*u = 0
solution u = a*sech(a*(x - 2*k*t))*exp(I*(k*x + (a^2 - k^2)*t))  # verified
solution u = a*sech(a*(x - k*t))*exp(I*(k*x + (a^2 - k^2)*t))  # refuted
solution u = sqrt(w)*sech(sqrt(w)*x)*exp(I*w*t)  # verified: w > 0
solution u = a*exp(I*(k*x + (2*a^2 - k^2)*t))  # verified
solution u = (1 - 4*(1 + 4*I*t)/(1 + 4*x^2 + 16*t^2))*exp(2*I*t)  # verified
solution u = (1 - 4*(1 + 2*I*t)/(1 + 4*x^2 + 16*t^2))*exp(2*I*t)  # refuted
solution u = exp(2*I*t)*(cosh(W*t - 2*I*p) - cos(p)*cos(q*x))/(cosh(W*t) - cos(p)*cos(q*x)) where W = 2*sin(2*p), q = 2*sin(p)  # verified
solution u = exp(2*I*t)*(cos(W*t - 2*I*p) - cosh(p)*cosh(q*x))/(cos(W*t) - cosh(p)*cosh(q*x)) where W = 2*sinh(2*p), q = 2*sinh(p)  # verified
solution u = 4*exp(I*t)*(cosh(3*x) + 3*exp(8*I*t)*cosh(x))/(cosh(4*x) + 4*cosh(2*x) + 3*cos(8*t))  # verified
solution u = dn(x, m)*exp(I*(2 - m)*t)  # verified
solution u = sqrt(m)*cn(x, m)*exp(I*(2*m - 1)*t)  # verified: m > 0
solution u = I*tanh(x)*exp(-2*I*t)  # refuted
solution u = sech(x)*(cos(t) + I*sin(t))*(3 + 4*I)/5  # verified
solution u = a/sqrt(t)*exp(I*(x^2/(4*t) + 2*a^2*log(t)))  # verified: t > 0
solution u = exp(2*I*t)*(1 + (2*(1 - 2*a)*cosh(2*b*t) + I*b*sinh(2*b*t))/(sqrt(2*a)*cos(w*x) - cosh(2*b*t)))  # verified
  where b = sqrt(8*a*(1 - 2*a)), w = 2*sqrt(1 - 2*a), 0 < a < 1/2

problem Defocusing Schrodinger
I*u_t + u_xx - 2*u^2*conj(u) = 0
solution u = tanh(x)*exp(-2*I*t)  # verified
solution u = (cos(p)*tanh(cos(p)*(x - 2*sin(p)*t)) + I*sin(p))*exp(-2*I*t)  # verified
solution u = (sqrt(1 - v^2)*tanh(sqrt(1 - v^2)*(x - 2*v*t)) + I*v)*exp(-2*I*t)  # verified: 1 - v^2 > 0
solution u = (b*tanh(b*(x - 2*v*t)) + I*v)*exp(-2*I*t) where b^2 + v^2 = 1  # verified
solution u = (b*tanh(b*(x - 2*v*t)) - I*v)*exp(-2*I*t) where b^2 + v^2 = 1  # refuted

problem Schrodinger with any coefficient
I*u_t + u_xx + g*abs(u)^2*u = 0
solution u = sqrt(2/g)*a*sech(a*x)*exp(I*a^2*t)  # verified: g > 0
solution u = sqrt(-2/g)*a*tanh(a*x)*exp(-2*I*a^2*t)  # verified: g < 0
solution u = sqrt(2/g)*a*tanh(a*x)*exp(-2*I*a^2*t) where g > 0  # refuted

problem Schrodinger with any power
I*u_t + u_xx + abs(u)^(2*s)*u = 0
solution u = ((s + 1)*w)^(1/(2*s))*sech(s*sqrt(w)*x)^(1/s)*exp(I*w*t) where s > 0, w > 0  # verified
solution u = (s*w)^(1/(2*s))*sech(s*sqrt(w)*x)^(1/s)*exp(I*w*t) where s > 0, w > 0  # refuted

problem Cubic-quintic Schrodinger
I*u_t + u_xx + abs(u)^2*u - abs(u)^4*u = 0
solution u = sqrt(4*w/(1 + sqrt(1 - 16*w/3)*cosh(2*sqrt(w)*x)))*exp(I*w*t) where 0 < w < 3/16  # verified
solution u = sqrt(4*w/(1 + sqrt(1 + 16*w/3)*cosh(2*sqrt(w)*x)))*exp(I*w*t) where w > 0  # refuted

problem Logarithmic Schrodinger
I*u_t + u_xx + u*log(abs(u)^2) = 0
solution u = exp(I*w*t)*exp((1 + w - x^2)/2)  # verified
solution u = exp(I*w*t)*exp((w - x^2)/2)  # refuted

problem Manakov
I*u_t + u_xx + 2*(abs(u)^2 + abs(v)^2)*u = 0
I*v_t + v_xx + 2*(abs(u)^2 + abs(v)^2)*v = 0
solution u = cos(p)*sech(x)*exp(I*t), v = sin(p)*sech(x)*exp(I*(t + q))  # verified
solution u = sech(x)*exp(I*t), v = sech(x)*exp(I*t)  # refuted

problem Chirped Ginzburg-Landau pulse
u_t = (1 - 2*I)*u + u_xx*I + I*(2 - b^2 + 3*I*b)*abs(u)^2*u
solution u = sech(x)^(1 + I*b)*exp(I*w*t) where b = 1/2, w = -5/4  # verified
solution u = sech(x)^(1 + I*b)*exp(I*w*t) where b = 1/2, w = 5/4  # refuted

problem Derivative Schrodinger
I*u_t + u_xx + I*abs(u)^2*u_x = 0
solution u = 2*sqrt(sech(2*x))*exp(I*(t - atan(tanh(x))))  # verified
solution u = 2*sqrt(sech(2*x))*exp(I*(t + atan(tanh(x))))  # refuted
