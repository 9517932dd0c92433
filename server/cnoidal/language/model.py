"""A file as it was understood: problems, with a span on everything."""

from dataclasses import dataclass
from typing import Literal

from cnoidal.diagnostic import Diagnostic, Span
from cnoidal.formula import Expr, Relation

Role = Literal["function", "variable", "parameter", "constant", "definition"]
StatementKind = Literal["problem", "functions", "variables", "parameters", "assume", "degrees", "equation", "solution"]


@dataclass(frozen=True, slots=True)
class Equation:
    """`left = right`. Unknown functions are bare names, and every term of a sum has its span."""

    left: Expr
    right: Expr
    span: Span


@dataclass(frozen=True, slots=True)
class Degrees:
    """A `degrees` statement. It may leave functions out."""

    values: tuple[tuple[str, int], ...]
    span: Span


@dataclass(frozen=True, slots=True)
class Claim:
    """A `solution` statement. A `where` item with a bare name on its left defines or fixes that name."""

    fields: tuple[tuple[str, Expr], ...]
    where: tuple[Relation, ...]
    span: Span


@dataclass(frozen=True, slots=True)
class Occurrence:
    """One place where a name is written, a subscript included."""

    name: str
    role: Role
    span: Span
    declares: bool = False


@dataclass(frozen=True, slots=True)
class Statement:
    """Where a statement stands, whether or not it could be read."""

    kind: StatementKind
    span: Span


@dataclass(frozen=True, slots=True)
class Requested:
    """The options of a `PDESpecialSolutions[…]` call. `None` leaves the choice to the caller."""

    method: str | None = None
    steps: bool | None = None
    solve: bool | None = None
    pasteable: bool | None = None


@dataclass(frozen=True, slots=True)
class Problem:
    """A system of equations with its declarations, stated or inferred.

    It is `broken` when an equation or a declaration has an error. What is left of it is then never solved.
    """

    name: str | None
    functions: tuple[str, ...]
    variables: tuple[str, ...]
    parameters: tuple[str, ...]
    equations: tuple[Equation, ...]
    span: Span
    assumptions: tuple[Relation, ...] = ()
    degrees: Degrees | None = None
    claims: tuple[Claim, ...] = ()
    requested: Requested = Requested()
    broken: bool = False
    statements: tuple[Statement, ...] = ()
    occurrences: tuple[Occurrence, ...] = ()


@dataclass(frozen=True, slots=True)
class Document:
    """Everything that reading a text gave."""

    text: str
    problems: tuple[Problem, ...]
    diagnostics: tuple[Diagnostic, ...]
