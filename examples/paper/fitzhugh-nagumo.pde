# Impulses along a nerve (section 7.4).
problem FitzHugh-Nagumo

u_t - u_xx + u*(1 - u)*(alpha - u) = 0
