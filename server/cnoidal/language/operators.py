"""Derivatives written as an operator or a macro that takes its function as an argument of its own."""

from dataclasses import replace

from cnoidal.language.faults import Fault
from cnoidal.language.subscripts import repeated
from cnoidal.language.syntax import (
    Factor,
    Group,
    Operator,
    Token,
    as_sum,
    bare_name,
    cover,
    differentiated,
    listed_names,
    whole_number,
)


def read_operator(factor: Factor, rest: list[Factor]) -> Factor | None:
    """The derivative that starts with `factor`, if one does. Its other factors are taken off the end of `rest`."""
    found = _macro(factor, rest) if factor.word == "\\dv" else _maple(factor, rest) if len(rest) > 1 else None
    return found and replace(found, link=factor.link, sign=factor.sign)


def _maple(factor: Factor, rest: list[Factor]) -> Factor | None:
    """D(y)(x), D[1,2](u)(x, t) and (D@@2)(y)(x), in which a number is the place of a variable."""
    places, length = [1], 0
    power = factor.atom.items[0].factor if isinstance(factor.atom, Group) else None
    if power and power.word == "D" and power.scripts and power.scripts[0].operand:
        places = [1] * min(whole_number(power.scripts[0].operand.atom) or 1, 1000)
    elif factor.word != "D" or factor.scripts:
        return None
    elif isinstance(rest[-1].atom, Group) and rest[-1].atom.bracket == "[":
        places, length = [whole_number(item.atom) or 0 for item in rest[-1].atom.items], 1
    if len(rest) < length + 2:
        return None
    function, bracket = listed_names(rest[-length - 1]), rest[-length - 2]
    arguments = listed_names(bracket)
    if len(function) != 1 or not all(0 < place <= len(arguments) for place in places):
        return None
    del rest[-length - 2 :]
    operand = as_sum([Factor(function[0], function[0].span), replace(bracket, scripts=[])])
    result = differentiated(operand, [arguments[place - 1] for place in places], cover(factor.span, bracket.span))
    return replace(result, scripts=result.scripts + bracket.scripts)


def _macro(factor: Factor, rest: list[Factor]) -> Factor:
    """\\pdv[2]{u}{x}, \\pdv{u}{x}{t} and \\dv{x} of LaTeX's physics package."""
    order: int | None = 1
    if rest and isinstance(option := rest[-1].atom, Group) and option.bracket == "[":
        order = whole_number(option.items[0].atom)
        rest.pop()
    arguments: list[Factor] = []
    while rest and rest[-1].link == "tight" and len(arguments) < 3 and _is_braced(rest[-1]):
        arguments.append(rest.pop())
    variables: list[Token] = [name for each in arguments[len(arguments) > 1 :] if (name := bare_name(each))]
    if not order or not variables or len(variables) < len(arguments) - 1 or (order > 1 and len(variables) > 1):
        raise Fault("Expected a function and its variable, as in \\pdv[2]{u}{x}.", factor.span)
    span = cover(factor.span, arguments[-1].span)
    variables = repeated(variables[0], order) + variables[1:]
    if len(arguments) == 1:
        return Factor(Operator(variables, span), span)
    return differentiated(as_sum(arguments[:1]), variables, span)


def _is_braced(factor: Factor) -> bool:
    """Braces around one factor were dropped, and show only in its span."""
    atom = factor.atom
    return factor.span.start < atom.span.start or (isinstance(atom, Group) and atom.bracket == "{")
