# One equation, pasted from five places. Hover over an equals sign to see how it was read.

problem From a PDF
∂u/∂t + 6u ∂u/∂x + ∂³u/∂x³ = 0

problem From LaTeX
\frac{\partial u}{\partial t} + 6 u u_x + u_{xxx} = 0

problem From Maple
diff(u(x, t), t) + 6*u(x, t)*diff(u(x, t), x) + diff(u(x, t), x$3) = 0;

problem From Mathematica
D[u[x, t], t] + 6 u[x, t] D[u[x, t], x] + D[u[x, t], {x, 3}] == 0

problem From SymPy
Eq(u(x, t).diff(t) + 6*u(x, t)*u(x, t).diff(x) + u(x, t).diff(x, 3), 0)
