"""Put together what a wave is."""

from dataclasses import replace

from flint import ctx

from cnoidal.formula import ONE, ZERO, Expr, Sym, add, div, neg, power, sqrt, sub
from cnoidal.formula.polynomial import tidy
from cnoidal.formula.printing import unicode
from cnoidal.language.model import Problem
from cnoidal.waves.character import balls
from cnoidal.waves.character.cover import cover
from cnoidal.waves.character.elliptic import degenerations, period
from cnoidal.waves.character.ends import Ends, Infinite
from cnoidal.waves.character.outline import amplitudes, free_parameter, outline, slope
from cnoidal.waves.character.positivity import simplified
from cnoidal.waves.character.reality import Study, known
from cnoidal.waves.character.ring import Ring, Undecided
from cnoidal.waves.character.zeros import poles
from cnoidal.waves.model import Character, Kind, Named, Solution

_TIME_NAMES = ("t", "tau", "T")
_TURNS = {
    "hyperbolic": "tanh(iη) = i tan η",
    "circular": "tan(iη) = i tanh η",
    "jacobi": "cn(iη, m) = nc(η, 1 − m)",
    "weierstrass": "℘(iη, g₂, g₃) = −℘(η, g₂, −g₃)",
}


def describe(problem: Problem, solution: Solution) -> Character:
    """Where the wave is real, its kind, its speed, and its limits or its period."""
    m = free_parameter(solution)
    character = Character(
        None,
        "undecided",
        speed=_speed(problem, solution),
        degenerations=tuple(degenerations(solution, m)) if m else (),
        envelope=len(solution.definitions) > 1,
    )
    with ctx.workprec(balls.PRECISION):
        try:
            character = _with_shape(character, problem, solution, amplitudes(solution))
            return _with_reality(character, problem, solution)
        except (Undecided, ZeroDivisionError):
            return character


def time_variable(problem: Problem) -> str | None:
    """The variable that is time, if the problem has one beside a space variable."""
    return next((name for name in _TIME_NAMES if name in problem.variables), None) if problem.variables[1:] else None


def _speed(problem: Problem, solution: Solution) -> Expr | None:
    time = time_variable(problem)
    phase = solution.definitions[0][1]
    space = [slope(phase, name) for name in problem.variables if name != time]
    if time is None or all(number == ZERO for number in space):
        return None
    length = space[0] if len(space) == 1 else sqrt(tidy(add(*(power(number, 2) for number in space))))
    return tidy(div(neg(slope(phase, time)), length))


def _with_shape(character: Character, problem: Problem, solution: Solution, fields: Named) -> Character:
    """Add the limits or the period, and the kind that they and the poles that every member has make."""
    xi = solution.definitions[0][0]
    shape = outline(fields, xi)
    ring = Ring((formula for _, formula in shape.fields), solution.roots)
    kind: Kind | None = "periodic"
    needed = [sub(ONE, shape.parameters[0])] if shape.family == "jacobi" and not free_parameter(solution) else []
    limits = []
    if shape.family == "hyperbolic":
        ends = Ends(ring)
        try:
            found = [(name, *ends.of(formula)) for name, formula in shape.fields]
        except Undecided:
            kind = None
        else:
            limits = [(n, a, b) for n, a, b in found if not isinstance(a, Infinite) and not isinstance(b, Infinite)]
            kind = "unbounded" if len(limits) < len(found) else "kink" if any(a != b for _, a, b in limits) else "pulse"
            needed += ends.exponents
    when = simplified(needed, [], known(problem, solution), solution.roots) if needed else ()
    if when is None:
        return replace(character, kind="periodic" if shape.family == "jacobi" else None)
    if any(locus.certain for locus in poles(shape, ring)):
        kind = "singular"
    return replace(character, kind=kind, limits=tuple(limits), period=period(fields, shape, xi), shape_when=when)


def _with_reality(character: Character, problem: Problem, solution: Solution) -> Character:
    study = Study(problem, solution, with_poles=True)
    turned = next((other for other in study.turned() if other.has_real_member()), None)
    xi = unicode(Sym(solution.definitions[0][0]))
    if study.has_real_member():
        note = f"At other values it is real with an imaginary {xi}." if turned else ""
        return _where_real(character, study, solution, note)
    if turned:
        shaped = _with_shape(character, problem, solution, turned.fields)
        note = f"Here {xi} is imaginary, its constant too, as in {_TURNS[study.outline.family]}."
        return _where_real(replace(character, kind=shaped.kind, limits=(), period=None), turned, solution, note)
    if any(verdict is None for _, verdict in study.members):
        return character
    kind: Kind = "singular" if character.kind == "singular" and solution.substitution else "complex"
    if study.is_never_real():
        return replace(character, kind=kind, reality="never")
    return replace(character, kind=kind, reality_note="It is not real for general values of its constants.")


def _where_real(character: Character, study: Study, solution: Solution, note: str) -> Character:
    """State the real regions, and settle the kind by the poles that the wave has there."""
    real = [member for member, verdict in study.members if verdict]
    others = [member for member, verdict in study.members if not verdict]
    needed = [name for name, _ in solution.roots if all(balls.realness(m.point[name]) for m in real)]
    with_real_roots = [member for member in others if all(balls.realness(member.point[name]) for name in needed)]
    if len(with_real_roots) < len(others):
        names = " and ".join(unicode(Sym(name)) for name in needed)
        note = f"This takes a real root for {names}. {note}".strip()
    alternatives = cover(study.survey, real, with_real_roots)
    if not alternatives:
        return character
    character = replace(
        character, reality="real", real_when=alternatives[0], or_when=tuple(alternatives[1:]), reality_note=note
    )
    if character.kind == "singular":
        return character
    met = [(member, [locus.is_met(member.point) for locus in study.poles]) for member in real]
    if all(True in verdicts for _, verdicts in met):
        return replace(character, kind="singular")
    smooth = [member for member, verdicts in met if set(verdicts) <= {False}]
    when = cover(study.survey, smooth, [member for member, verdicts in met if not set(verdicts) <= {False}])
    if not when:
        return character if character.kind == "periodic" else replace(character, kind=None)
    return replace(character, shape_when=(*character.shape_when, *when[0]))
