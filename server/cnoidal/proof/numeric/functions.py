"""Rigorous Taylor coefficients of the functions that a formula may use."""

from collections.abc import Callable, Sequence

from flint import acb, acb_series, arb, ctx

from cnoidal.proof.model import Undecidable


class Undefined(Exception):
    """A formula has no value at this point, or none that this precision can find."""


def taylor(function: str, z: acb, parameters: Sequence[acb], length: int) -> list[acb]:
    """The first `length` Taylor coefficients of `function` at `z`."""
    if function in ("wp", "wpprime"):
        series = _weierstrass(z, parameters[0], parameters[1], length + 1)
        return _finite(series if function == "wp" else _slope(series))[:length]
    if parameters:
        return _jacobi_quotient(function, z, parameters[0], length)
    if function in _SLOPES:
        slope = _SLOPES[function](acb_series([z, 1], prec=length))
        return _finite([getattr(z, function)(), *[c / k for k, c in enumerate(_padded(slope, length - 1), 1)]])
    if function == "tanh":
        return _finite(_riccati(z.tanh(), z.sech() ** 2, length))
    if function not in _QUOTIENTS:
        raise Undecidable(f"{function} is not a function that can be checked")
    top, bottom = (_entire(name, z, length) for name in _QUOTIENTS[function])
    return _divided(top, bottom, length)


def power_taylor(z: acb, value: acb, exponent: acb, length: int) -> list[acb]:
    """The Taylor coefficients of the power of z that has this value and this exponent."""
    terms = [value]
    for k in range(1, length):
        terms.append(terms[-1] * (exponent - (k - 1)) / (z * k))
    return _finite(terms)


_QUOTIENTS = {name: (name, "1") for name in ("exp", "sinh", "cosh", "sin", "cos")} | {
    "coth": ("cosh", "sinh"),
    "sech": ("1", "cosh"),
    "csch": ("1", "sinh"),
    "tan": ("sin", "cos"),
    "cot": ("cos", "sin"),
    "sec": ("1", "cos"),
    "csc": ("1", "sin"),
}

_SLOPES: dict[str, Callable[[acb_series], acb_series]] = {
    "log": lambda z: _inverse(z),
    "atan": lambda z: _inverse(1 + z * z),
    "atanh": lambda z: _inverse(1 - z * z),
    "asin": lambda z: _inverse((1 - z * z).sqrt()),
    "acos": lambda z: -_inverse((1 - z * z).sqrt()),
    "asinh": lambda z: _inverse((1 + z * z).sqrt()),
    "acosh": lambda z: _inverse((z - 1).sqrt() * (z + 1).sqrt()),
}


def _entire(function: str, z: acb, length: int) -> list[acb]:
    """Each of these functions is plus or minus its own second derivative."""
    if function == "1":
        return [acb(1)]
    if function == "exp":
        terms, sign = [z.exp()] * 2, 1
    elif function in ("sinh", "cosh"):
        terms, sign = list(z.sinh_cosh())[:: 1 if function == "sinh" else -1], 1
    else:
        sine, cosine = z.sin_cos()
        terms, sign = [sine, cosine] if function == "sin" else [cosine, -sine], -1
    for k in range(2, length):
        terms.append(terms[k - 2] / (sign * k * (k - 1)))
    return terms[:length]


def _riccati(value: acb, slope: acb, length: int) -> list[acb]:
    """The solution of T' = 1 - T²."""
    terms = [value, slope]
    for k in range(2, length):
        terms.append(_convolved(terms, terms, k - 1) / -k)
    return terms[:length]


def _jacobi_quotient(function: str, z: acb, m: acb, length: int) -> list[acb]:
    """Glaisher's pq is pn/qn, with nn = 1."""
    sn, cn, dn = ([value] for value in _jacobi(z, m))
    for k in range(1, length):
        sn.append(_convolved(cn, dn, k - 1) / k)
        cn.append(_convolved(sn, dn, k - 1) / -k)
        dn.append(_convolved(sn, cn, k - 1) * m / -k)
    series = {"s": sn, "c": cn, "d": dn, "n": [acb(1)]}
    return _divided(series[function[0]], series[function[1]], length)


def _jacobi(z: acb, m: acb) -> Sequence[acb]:
    """sn, cn and dn, as quotients of theta functions."""
    if m.is_zero():
        return (*z.sin_cos(), acb(1))
    if (m - 1).is_zero():
        return z.tanh(), z.sech(), z.sech()
    tau = acb(0, 1) * (1 - m).elliptic_k() / m.elliptic_k()
    _finite([z, tau])
    _, null2, null3, null4 = acb.modular_theta(acb(0), tau)
    theta1, theta2, theta3, theta4 = acb.modular_theta(z / (acb.pi() * null3 * null3), tau)
    values = (null3 * theta1 / (null2 * theta4), null4 * theta2 / (null2 * theta4), null4 * theta3 / (null3 * theta4))
    return [acb(value.real) for value in values] if z.imag.is_zero() and m.imag.is_zero() else values


def _weierstrass(z: acb, g2: acb, g3: acb, length: int) -> list[acb]:
    """℘ from its Laurent series near 0, the duplication formula, and ℘″ = 6℘² - g2/2. Any g2 and g3 will do."""
    bound = (1 + g2.abs_upper()).sqrt() + (1 + g3.abs_upper()).root(3)
    halvings = 0
    while not abs(z * z) * bound < arb(2) ** -20:
        z, halvings = z / 2, halvings + 1
        if halvings > ctx.prec:
            raise Undefined
    count = ctx.prec // 20 + 4
    laurent = [g2 / 20, g3 / 28]
    for k in range(4, count):
        laurent.append(_convolved(laurent, laurent, k - 4) * 3 / ((2 * k + 1) * (k - 3)))
    # By that recurrence the coefficient of z^(2k - 2) is at most bound^k, so a geometric series bounds both tails.
    tail = arb(0, (4 * count * (abs(z * z) * bound) ** count).abs_upper())
    error = acb(tail, 0 if all(value.imag.is_zero() for value in (z, g2, g3)) else tail)
    p = (1 + error + sum(c * z ** (2 * k) for k, c in enumerate(laurent, 2))) / z**2
    q = (-2 + error + sum(c * (2 * k - 2) * z ** (2 * k) for k, c in enumerate(laurent, 2))) / z**3
    for _ in range(halvings):
        tangent = (6 * p * p - g2 / 2) / q
        doubled = tangent * tangent / 4 - 2 * p
        p, q = doubled, -q - tangent * (doubled - p)
    terms = [p, q]
    for k in range(2, length):
        terms.append((6 * _convolved(terms, terms, k - 2) - (g2 / 2 if k == 2 else 0)) / (k * (k - 1)))
    return terms


def _convolved(left: Sequence[acb], right: Sequence[acb], k: int) -> acb:
    total = left[0] * right[k]
    for i in range(1, k + 1):
        total += left[i] * right[k - i]
    return total


def _slope(terms: Sequence[acb]) -> list[acb]:
    return [term * k for k, term in enumerate(terms)][1:]


def _divided(top: list[acb], bottom: list[acb], length: int) -> list[acb]:
    if len(bottom) == 1 and len(top) == length:
        return _finite([term / bottom[0] for term in top])
    return _finite(_padded(acb_series(top, prec=length) * _inverse(acb_series(bottom, prec=length)), length))


def _inverse(series: acb_series) -> acb_series:
    if _padded(series, 1)[0].contains(0):
        raise Undefined
    return series.inv()


def _padded(series: acb_series, length: int) -> list[acb]:
    return (series.coeffs() + [acb(0)] * length)[:length]


def _finite(terms: list[acb]) -> list[acb]:
    if not all(map(acb.is_finite, terms)):
        raise Undefined
    return terms
