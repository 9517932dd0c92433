# Long waves in shallow water. Hover over the equation or over a term, and click the lens above it.
problem Korteweg-de Vries

u_t + 6*u*u_x + u_xxx = 0
