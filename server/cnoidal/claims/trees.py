"""Replace whole parts of a formula."""

from collections.abc import Mapping

from cnoidal.formula import Call, Expr
from cnoidal.formula.build import children, rebuilt


def replaced(expr: Expr, parts: Mapping[Expr, Expr] | Mapping[Call, Expr]) -> Expr:
    """`expr` with every node that equals a key of `parts` replaced. What holds none stays the same object."""
    if expr in parts:
        return parts[expr]  # type: ignore[index]
    before = children(expr)
    after = [replaced(child, parts) for child in before]
    return expr if all(a is b for a, b in zip(after, before, strict=True)) else rebuilt(expr, after)
