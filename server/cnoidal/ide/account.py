"""What a hover says of a whole problem, in `present`'s words: the answer first, and then how it was reached."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import zip_longest

from cnoidal.formula import ZERO, Relation
from cnoidal.formula.order import size
from cnoidal.formula.printing import Formula as Printable
from cnoidal.ide import offers
from cnoidal.ide.knowledge import Knowledge, Solving
from cnoidal.ide.model import Fact, Formula, Part, Text
from cnoidal.ide.snapshot import Entry
from cnoidal.present.page import Block, Display, Line, Section, as_unicode, counted
from cnoidal.present.wording import balance_blocks, method_notes, reading, steps_section, summary, wave_section
from cnoidal.waves.model import Derivation, Route

# A hover is for a glance. What is past these bounds is counted, and left to the panel.
_WAVES = 8
_WAVES_IN_BRIEF = 3
_ROWS = 6
_SEARCHES = 2
_LINES = 12
_LONGEST_FORMULA = 1500


def in_full(entry: Entry, knowledge: Knowledge) -> Iterator[Part]:
    """Each wave with its conditions and verdict, how the equations were read, the ODE, the degrees and the system."""
    problem, analysis = entry.problem, entry.piece.analysis
    if problem.broken or not problem.equations:
        return
    solving = knowledge.solving.get(entry.key)
    if solving:
        yield from _standing(solving)
        waves = zip_longest(solving.outcome.waves[:_WAVES], solving.outcome.characters[:_WAVES])
        yield from _parts(wave_section(problem, wave, kind, number) for number, (wave, kind) in enumerate(waves, 1))
        yield from _more(len(solving.outcome.waves) - _WAVES, "wave")
        yield from _parts(method_notes(solving.outcome.derivations)[:_LINES])
    yield from _links(entry, knowledge)
    yield Text("Read as", "heading")
    yield from _parts(reading(problem))
    if solving and (leading := solving.outcome.leading):
        yield from _steps(entry, leading)
        yield offers.derivation(entry)
    elif analysis and analysis.balance:
        yield from _parts(balance_blocks(analysis.balance))


def in_brief(entry: Entry, knowledge: Knowledge) -> Iterator[Part]:
    """The first waves, to follow what is said of a term or a name."""
    solving = knowledge.solving.get(entry.key)
    if not solving or not solving.outcome.waves:
        return
    yield from _standing(solving)
    for number, wave in enumerate(solving.outcome.waves[:_WAVES_IN_BRIEF], 1):
        yield from _parts([wave_section(entry.problem, wave, None, number)])
    yield Text("Hover over = or over a sign between terms for the whole answer and its steps.", "note")
    yield from _links(entry, knowledge)


def displayed(formula: Printable) -> Part:
    """A formula on a line of its own, unless it is too long to take in."""
    sides = (formula.left, formula.right) if isinstance(formula, Relation) else (formula,)
    if sum(map(size, sides)) > _LONGEST_FORMULA:
        return Text("A formula that is too long for a hover stands here.", "note")
    return Formula(formula)


def _standing(solving: Solving) -> Iterator[Text]:
    waves = solving.outcome.waves
    so_far = f"{counted(len(waves), 'wave') if waves else 'No waves'} so far"
    if solving.state == "done":
        yield Text(summary(solving.outcome.derivations, waves).text.removesuffix("."), "heading")
    else:
        yield Text(f"{'Solving' if solving.state == 'running' else solving.state.capitalize()}. {so_far}", "heading")
    if switches := offers.switched_on(solving.request):
        yield Text(f"Searched: {', '.join(switches)}.", "note")
    if solving.message:
        yield Text(solving.message)


def _links(entry: Entry, knowledge: Knowledge) -> Iterator[Part]:
    yield from filter(None, (offers.next_step(entry, knowledge), offers.insertion(entry, knowledge)))
    if entry.solvable:
        yield offers.derivation(entry)


def _steps(entry: Entry, derivation: Derivation) -> Iterator[Part]:
    """Steps 1 to 3 of one route: the first that has a system."""
    route = max(derivation.routes, key=lambda route: bool(route.searches))
    shortened = Derivation(derivation.method, "complete", (), routes=(_without_trees(route),))
    yield from _parts([steps_section(entry.problem, shortened)])
    yield from _more(len(route.searches) - _SEARCHES, "algebraic system")


def _without_trees(route: Route) -> Route:
    return replace(route, searches=tuple(replace(search, tree=None) for search in route.searches[:_SEARCHES]))


def _parts(blocks: Iterable[Block]) -> Iterator[Part]:
    """Blocks as the parts of a hover. The table of exponents is left out: each term's own hover has its row."""
    for block in blocks:
        match block:
            case Line(label=label, style=style):
                text = block.text
                text = text if len(text) <= _LONGEST_FORMULA else f"{text[:_LONGEST_FORMULA]} …"
                yield Fact(as_unicode(label), text) if label else Text(text, "note" if style == "note" else "body")
            case Display(formulas):
                is_system = all(isinstance(formula, Relation) and formula.right == ZERO for formula in formulas)
                yield from map(displayed, formulas[:_ROWS] if is_system else formulas)
                yield from _more(len(formulas) - _ROWS, "equation") if is_system else ()
            case Section(title=title, blocks=inner):
                yield Text(title.text, "heading")
                yield from _parts(inner)


def _more(count: int, noun: str) -> Iterator[Text]:
    if count > 0:
        yield Text(f"… and {counted(count, f'more {noun}')}.", "note")
