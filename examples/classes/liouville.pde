# An exponential of the unknown becomes rational with u = log v.
problem Liouville

u_xt = exp(u)
