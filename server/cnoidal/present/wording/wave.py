"""A wave in words: its formulas, what it requires, and what it is."""

from collections.abc import Iterable, Iterator

from cnoidal.formula import ZERO, Expr, Num, Pow, Relation, Sym, symbols, walk
from cnoidal.formula.printing import latex, unicode
from cnoidal.formula.printing.core import split_terms
from cnoidal.language.model import Problem
from cnoidal.present.page import Block, Display, Line, Notation, Piece, Section, equalities, line, listed
from cnoidal.present.wording.shorthand import Shorthand
from cnoidal.waves.model import Character, Solution, Wave


def wave_section(
    problem: Problem, wave: Wave, character: Character | None = None, number: int | None = None
) -> Section:
    """A title such as "Wave 1 · pulse · tanh, sech · verified", one `Display` of the formulas, and labelled facts."""
    solution = wave.solution
    kind = f"{character.kind} envelope" if character and character.envelope else character.kind if character else ""
    title = ("Wave" if number is None else f"Wave {number}", kind, ", ".join(wave.methods), solution.judgement.verdict)
    blocks = solution_blocks(problem, solution, _character(solution, character) if character else ())
    return Section("wave", line(" · ".join(filter(None, title))), blocks)


def solution_blocks(problem: Problem, solution: Solution, more: Iterable[Line]) -> tuple[Block, ...]:
    """The formulas of a solution, what a reader needs to use them, and `more`, all in one shorthand."""
    short = Shorthand(problem, solution)
    formulas = map(short.relation, equalities((*solution.fields, *solution.definitions)))
    return Display((*formulas, *short.definitions)), *map(short.line, (*_facts(problem, solution), *more))


def _facts(problem: Problem, solution: Solution) -> Iterator[Line]:
    for name, polynomial in solution.roots:
        yield line(Sym(name), " is any root of ", Relation(polynomial, "=", ZERO), label="Where")
    if solution.constraints:
        yield line(*listed(equalities(solution.constraints)), label="Only if")
    if needed := (*provisos(solution), *denominators(problem, solution)):
        yield line(*listed(needed), label="Provided")
    if free := [Sym(name) for name in solution.free if name not in problem.parameters]:
        yield line(*listed(free, ", "), label="Free")
    if solution.special_case:
        yield line(solution.special_case, label="Special case")
    if solution.substitution:
        yield line("the change of variable ", *listed(equalities(solution.substitution)), label="Found by")
    if solution.constant_fields:
        yield line(*listed(map(Sym, solution.constant_fields)), label="Constant")


def provisos(solution: Solution) -> tuple[Relation, ...]:
    """The inequalities under which a solution was proved."""
    return tuple(dict.fromkeys((*solution.conditions, *solution.judgement.assumed)))


def denominators(problem: Problem, solution: Solution) -> list[Relation]:
    """What the formulas divide by, as `… ≠ 0`, except for what is nonzero in every solution."""
    formulas = [formula for _, formula in (*solution.fields, *solution.definitions, *solution.constraints)]
    varying = {*problem.variables, *(name for name, _ in solution.definitions)}
    wave_numbers = {name for _, phase in solution.definitions for name in symbols(phase)}
    standing = {Sym(name) for name in (*problem.parameters, *wave_numbers)} & set(solution.nonzero)
    found: list[Expr] = []
    for node in (node for formula in formulas for node in walk(formula)):
        if isinstance(node, Pow) and isinstance(node.exponent, Num) and node.exponent.value < 0:
            found += _zero_divisors(node.base)
    wanted = [factor for factor in dict.fromkeys(found) if symbols(factor) and not symbols(factor) & varying]
    roots = {name for name, _ in solution.roots}
    return [Relation(f, "!=", ZERO) for f in wanted if f not in standing and not symbols(f) <= roots]


def _zero_divisors(expr: Expr) -> list[Expr]:
    """The factors that make `expr` zero, without their powers."""
    if isinstance(expr, Pow):
        return _zero_divisors(expr.base)
    term, *others = split_terms(expr)
    return [expr] if others or term.above == (expr,) else [part for f in term.above for part in _zero_divisors(f)]


def _character(solution: Solution, character: Character) -> Iterator[Line]:
    phase = Sym(solution.definitions[0][0])
    yield line("in its amplitude, " if character.envelope else "", *_reality(character), label="Real")
    if character.speed is not None:
        yield line(character.speed, label="Speed")
    if character.period is not None:
        yield line(character.period, " in ", phase, label="Period")
    varying = [limit for limit in character.limits if limit[0] not in solution.constant_fields]
    for index, (name, behind, ahead) in enumerate(varying):
        start: tuple[Piece, ...] = ("the amplitude of ", Sym(name)) if character.envelope else (Sym(name),)
        if behind == ahead:
            ends: tuple[Piece, ...] = (" tends to ", ahead, " as ", _infinity(phase, "±", r"\pm"))
        else:
            ends = (" goes from ", behind, " to ", ahead, " as ", phase, " grows")
        yield line(*start, *ends, label=" " if index else "Limits")
    for value, named in character.degenerations:
        changed = [pair for pair in named if pair not in solution.definitions]
        yield line(*listed(equalities(changed), ", "), label=Notation(f"m → {value}", rf"m \to {value}"))


def _reality(character: Character) -> list[Piece]:
    pieces: list[Piece]
    if character.reality != "real":
        pieces = ["never" if character.reality == "never" else "not decided"]
    elif not character.real_when:
        pieces = ["always"]
    else:
        pieces = ["when ", *listed(character.real_when)]
        for alternative in character.or_when:
            pieces += [", or when ", *listed(alternative)]
    return [*pieces, f". {character.reality_note}"] if character.reality_note else pieces


def _infinity(phase: Sym, sign: str, latex_sign: str) -> Notation:
    return Notation(f"{unicode(phase)} → {sign}∞", rf"{latex(phase)} \to {latex_sign}\infty")
