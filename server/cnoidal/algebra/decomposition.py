"""From a system to families that miss no solution and repeat none."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from cnoidal.algebra.components import Component
from cnoidal.algebra.model import Decomposition, Family, System
from cnoidal.algebra.presentation import Form, present
from cnoidal.algebra.search import Search
from cnoidal.algebra.setting import Setting
from cnoidal.algebra.tree import Node
from cnoidal.budget import Budget, OutOfBudget

_UNLIMITED = Budget()
# Seconds past the deadline in which the solutions already found are written down.
_GRACE = 0.5


def decompose(
    system: System,
    budget: Budget = _UNLIMITED,
    *,
    record: bool = False,
    on_family: Callable[[Family], None] | None = None,
) -> Decomposition:
    """Solve a polynomial system over the complex numbers, largest families first.

    With `record`, or if the budget runs out, the result has the tree of cases. When the search turns out to be long,
    `on_family` gets the families found so far, once each; a later family may contain an earlier one.
    """
    setting = Setting(system, budget)
    announced: list[Form] = []

    def announce() -> None:
        if on_family is not None:
            for form in _extend(announced, search.found, setting):
                on_family(form.family())

    root = Node([], [])
    search = Search(setting, announce)
    forms: list[Form] = []
    gaps: list[Node] = []
    try:
        search.run(root, list(system.equations), list(system.nonzero))
        _cover(search.found, setting, forms, gaps)
        complete = True
    except OutOfBudget:
        complete = False
        setting.ring.budget = Budget(_GRACE)
        with suppress(OutOfBudget):
            _extend(forms, search.found, setting)
        forms = forms or announced
        if not root.is_open():
            root.split([root.detached(), gaps[-1] if gaps else Node([], [])])
    setting.ring.budget = _UNLIMITED
    tree = root.branch(setting.ring) if record or not complete else None
    return Decomposition(tuple(form.family() for form in forms), complete, tree)


def _cover(found: list[Component], setting: Setting, forms: list[Form], gaps: list[Node]) -> None:
    """Add forms until every point of the components is in one, also where a general formula divides by zero."""
    waiting = list(found)
    while waiting:
        component = min(waiting, key=_codimension)
        waiting.remove(component)
        form = next((form for form in forms if form.contains(component.tower)), None)
        if form is None:
            forms.append(form := present(component.tower, setting))
        for index, gap in enumerate(form.gaps):
            equations, nonzero = component.section(gap.raw)
            search = Search(setting)
            gaps.append(Node([gap.raw], []))
            search.run(Node([], []), equations, nonzero + [earlier.raw for earlier in form.gaps[:index]])
            waiting += search.found
            gaps.pop()


def _extend(forms: list[Form], found: list[Component], setting: Setting) -> list[Form]:
    """Add a form for each component whose generic point is in none, and return the new ones."""
    known = len(forms)
    for component in sorted(found, key=_codimension):
        if not any(form.contains(component.tower) for form in forms):
            forms.append(present(component.tower, setting))
    return forms[known:]


def _codimension(component: Component) -> int:
    return len(component.tower.relations)
