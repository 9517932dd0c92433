"""Decide for which real constants a wave is real."""

from collections.abc import Iterator
from functools import cached_property

from flint import ctx

from cnoidal.formula import ZERO, Expr, I, Sym, mul, symbols
from cnoidal.formula.build import children
from cnoidal.language.model import Problem
from cnoidal.waves.character import balls
from cnoidal.waves.character.assumptions import givens
from cnoidal.waves.character.cells import generic
from cnoidal.waves.character.edges import Edges
from cnoidal.waves.character.outline import COORDINATES, amplitudes, free_parameter, outline, slope, turned
from cnoidal.waves.character.positivity import unit_interval
from cnoidal.waves.character.ring import Ring, Undecided
from cnoidal.waves.character.survey import Given, Member, Survey, may_be_complex, radicands
from cnoidal.waves.character.zeros import crossings, moves, poles
from cnoidal.waves.model import Solution


def is_real(problem: Problem, solution: Solution) -> bool | None:
    """Whether some member of the family is real, for real constants that meet the assumptions; `None` if undecided.

    For an envelope this is about its amplitude and its phases.
    """
    formulas = [formula for _, formula in (*amplitudes(solution), *solution.definitions, *solution.constraints)]
    is_restricted = solution.conditions or (problem.assumptions and solution.constraints)
    if not solution.roots and not is_restricted and not any(map(may_be_complex, formulas)):
        return True
    try:
        with ctx.workprec(balls.PRECISION):
            study = Study(problem, solution)
            if study.has_real_member() or any(other.has_real_member() for other in study.turned()):
                return True
            return False if study.is_never_real() else None
    except (Undecided, ZeroDivisionError):
        return None


def real_members(problem: Problem, solution: Solution) -> list[dict[str, complex]]:
    """Values for the names that matter, the roots and "±", from each region in which the wave is real."""
    try:
        with ctx.workprec(balls.PRECISION):
            study = Study(problem, solution, with_poles=True)
            members = [member for each in (study, *study.turned()) for member, verdict in each.members if verdict]
            return [{name: complex(value) for name, value in member.point.items()} for member in members]
    except (Undecided, ZeroDivisionError):
        return []


class Study:
    """A family, surveyed for where it is real. Use it under `flint.ctx.workprec(balls.PRECISION)`.

    With `imaginary`, ξ is to be imaginary in place of real. With `with_poles`, regions are also split by whether the
    wave has poles. Raises `Undecided`.
    """

    def __init__(
        self, problem: Problem, solution: Solution, *, imaginary: bool = False, with_poles: bool = False
    ) -> None:
        self._problem, self._solution, self._with_poles = problem, solution, with_poles
        xi = solution.definitions[0][0]
        self.fields = turned(amplitudes(solution), xi) if imaginary else amplitudes(solution)
        self.outline = outline(self.fields, xi)
        self.ring = Ring((formula for _, formula in self.outline.fields), solution.roots)
        self._slopes = [slope(phase, name) for _, phase in solution.definitions for name in problem.variables]
        turn = len(problem.variables) if imaginary else 0
        self._constants = [*(mul(I, s) for s in self._slopes[:turn]), *self._slopes[turn:], *self.outline.parameters]
        self._constants += [value for _, value in solution.constraints]
        self._constants += [Sym(name) for name, _ in solution.roots if name in problem.parameters]
        self._crossings = crossings(self.outline, self.ring)
        self.poles = poles(self.outline, self.ring) if with_poles else []
        self.givens = known(problem, solution)
        self._still = [part for _, formula in self.outline.fields for part in _still_parts(formula)]
        walls = [wall for locus in (*self._crossings, *self.poles) for wall in locus.walls]
        signed = [*walls, *self._contents()]
        self.survey = Survey([*self._constants, *self._still], self.givens, solution.roots, signed)

    @cached_property
    def members(self) -> list[tuple[Member, bool | None]]:
        """A member of each region that the assumptions allow, with whether the wave is real there."""
        return [(member, self._is_real_at(member)) for member in self._surveyed if not self.survey.broken(member)]

    def has_real_member(self) -> bool:
        """Whether the wave is real in some region."""
        return any(not self.survey.broken(member) and self._is_real_at(member) for member in self._surveyed)

    def is_never_real(self) -> bool:
        """Whether the wave provably fails to be real in every region, and on the walls between them."""
        solution = self._solution
        witnesses = list(self._constants)
        if not solution.substitution:
            witnesses += [*dict(solution.values).values(), *(Sym(name) for name, _ in solution.roots)]
        witnesses = [expr for expr in witnesses if may_be_complex(expr) or symbols(expr) & dict(solution.roots).keys()]
        nonzero = [*solution.nonzero, *self._slopes, *(value for _, value in solution.constraints)]
        nonzero += [Sym(name) for name in self._problem.parameters if name in solution.free]
        nonzero += [given.expr for given in self.givens if given.strict]
        edges = Edges([*witnesses, *(given.expr for given in self.givens)], nonzero, solution.roots)
        is_rigid = any(locus.certain for locus in self._crossings) or not any(map(self.ring.varies, self._still))

        def fails(member: Member) -> bool:
            if any(edges.stays_broken(given, member.point) for given in self.survey.broken(member)):
                return True
            if is_rigid and self._fields_are_real_at(member) is False:
                return True
            return any(edges.stays_complex(e, member.point) for e in witnesses if symbols(e) <= member.point.keys())

        return all(map(fails, self._surveyed))

    def turned(self) -> list["Study"]:
        """The study for an imaginary ξ, if the wave numbers can all be imaginary, or else nothing."""
        count = len(self._problem.variables)
        roots = dict(self._solution.roots).keys()
        slopes = [s for s in self._slopes[:count] if s != ZERO]
        if not all(may_be_complex(s) or symbols(s) & roots for s in slopes):
            return []
        return [Study(self._problem, self._solution, imaginary=True, with_poles=self._with_poles)]

    @cached_property
    def _surveyed(self) -> list[Member]:
        return list(self.survey.members())

    def _contents(self) -> list[Expr]:
        """The factors without ξ of whatever stands under a root or a logarithm together with ξ."""
        bases = filter(moves, radicands(formula for _, formula in self.outline.fields))
        odd = [[self.ring.expr(f) for f, count in self.ring.factors(base) if count % 2] for base in bases]
        return [mul(*(factor for factor in factors if not moves(factor))) for factors in odd]

    def _is_real_at(self, member: Member) -> bool | None:
        verdicts = [balls.realness(balls.evaluate(constant, member.point)) for constant in self._constants]
        return False if False in verdicts else balls.all_of([*verdicts, self._fields_are_real_at(member)])

    def _fields_are_real_at(self, member: Member) -> bool | None:
        """Real at one ξ, with no branch point on the line, is real at every ξ."""
        point = member.point | {name: balls.ball(generic(index)) for index, name in enumerate(sorted(COORDINATES))}
        verdicts = [balls.realness(balls.evaluate(formula, point)) for _, formula in self.outline.fields]
        met = [locus.is_met(member.point) for locus in self._crossings]
        return balls.all_of([*verdicts, *(None if crosses is None else not crosses for crosses in met)])


def known(problem: Problem, solution: Solution) -> list[Given]:
    """What is taken as given: the assumptions, the solution's own conditions, and 0 < m < 1 for a free m."""
    m = free_parameter(solution)
    relations = (*problem.assumptions, *solution.conditions, *solution.judgement.assumed)
    return [*givens(relations, dict(solution.values)), *unit_interval([m] if m else [])]


def _still_parts(expr: Expr) -> Iterator[Expr]:
    """The largest parts of `expr` without ξ."""
    if not moves(expr):
        yield expr
    else:
        for child in children(expr):
            yield from _still_parts(child)
