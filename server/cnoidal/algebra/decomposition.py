"""From a system to families that miss no solution and repeat none."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from operator import attrgetter

from cnoidal.algebra.chart import Atlas, Image
from cnoidal.algebra.components import Component
from cnoidal.algebra.model import Branch, Decomposition, Family, System
from cnoidal.algebra.presentation import Form, present
from cnoidal.algebra.ring import TooMuchWork
from cnoidal.algebra.search import Search
from cnoidal.algebra.setting import Setting
from cnoidal.algebra.tree import Node
from cnoidal.budget import Budget, OutOfBudget

_UNLIMITED = Budget()
# Seconds past the deadline in which the solutions already found are written down.
_GRACE = 0.3
# The work after which a system's own coordinates are given up for its chart.
_BEFORE_CHART = 30_000
# The work that writing down one family may take while the search is unfinished.
_HASTY = 1_000_000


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
    run = _Run(system, budget, on_family)
    try:
        run.search()
        run.cover()
    except OutOfBudget:
        return run.result(complete=False, record=True)
    return run.result(complete=True, record=record)


class _Run:
    """One system's search, and the forms that cover what it finds."""

    def __init__(self, system: System, budget: Budget, on_family: Callable[[Family], None] | None) -> None:
        self._setting = self._searched = Setting(system, budget)
        self._atlas: Atlas | None = None
        self._on_family = on_family
        self._search = Search(self._setting, self._announce)
        self._root = Node([], [])
        self._forms: list[Form] = []
        self._early: list[Form] = []
        self._seen: set[int] = set()
        self._gap = Node([], [])

    def search(self) -> None:
        """Find the components."""
        setting, system = self._setting, self._setting.system
        if system.chart is not None:
            with suppress(TooMuchWork), setting.ring.allowing(_BEFORE_CHART):
                self._search.run(self._root, system.equations, system.nonzero)
                return
            self._root = Node([], [])
            self._atlas = Atlas(system.chart(setting.ring.budget), setting)
            self._searched, system = self._atlas.setting, self._atlas.setting.system
            self._search = Search(self._searched, self._announce)
        self._search.run(self._root, system.equations, system.nonzero, system.implied)

    def cover(self) -> None:
        """Add forms until every point of the components is in one, also where a general formula divides by zero."""
        waiting = self._varieties(self._search.found)
        while waiting:
            variety = waiting.pop(0)
            form = next((form for form in self._forms if form.contains(variety.vanishes)), None)
            if form is None:
                self._forms.append(form := present(variety.tower, self._setting))
            for index, gap in enumerate(form.gaps):
                equations, nonzero = variety.section(gap.raw)
                if self._atlas is None:
                    nonzero += [earlier.raw for earlier in form.gaps[:index]]
                self._gap = Node([gap.raw], [])
                search = Search(self._searched)
                search.run(Node([], []), equations, nonzero)
                waiting += self._varieties(search.found)
                waiting.sort(key=attrgetter("codimension"))

    def result(self, *, complete: bool, record: bool) -> Decomposition:
        """The families. If the budget ran out, these are what can be written down in a moment more."""
        forms = self._forms
        if not complete:
            self._allow(Budget(_GRACE))
            with suppress(OutOfBudget):
                self._catch_up()
        self._allow(_UNLIMITED)
        if self._early and not complete:
            forms = _outermost(forms + self._early)
        tree = None
        if record:
            tree = self._root.branch(self._searched.ring)
            if self._atlas is not None:
                tree = self._atlas.introduced(tree)
            if not complete and not self._root.is_open():
                tree = Branch((), (), (), "split", children=(tree, self._gap.branch(self._setting.ring)))
        return Decomposition(tuple(form.family() for form in forms), complete, tree)

    def _allow(self, budget: Budget) -> None:
        self._setting.ring.budget = self._searched.ring.budget = budget

    def _varieties(self, found: list[Component]) -> list[Component | Image]:
        """The components in the system's own coordinates, largest first."""
        atlas = self._atlas
        varieties = found if atlas is None else [image for component in found for image in atlas.images(component)]
        return sorted(varieties, key=attrgetter("codimension"))

    def _announce(self) -> None:
        if self._on_family is not None:
            known = len(self._early)
            self._catch_up()
            for form in self._early[known:]:
                self._on_family(form.family())

    def _catch_up(self) -> None:
        """Write down, simplest first and without their gaps, the components that are in no form yet."""
        fresh = [found for found in self._search.found + self._search.glimpsed if id(found) not in self._seen]
        for component in sorted(fresh, key=lambda found: sum(len(part.tail) for part in found.tower.relations)):
            self._seen.add(id(component))
            with suppress(TooMuchWork), self._searched.ring.allowing(_HASTY), self._setting.ring.allowing(_HASTY):
                for variety in self._varieties([component]):
                    if not any(form.contains(variety.vanishes) for form in self._forms + self._early):
                        self._early.append(present(variety.tower, self._setting))


def _outermost(forms: list[Form]) -> list[Form]:
    kept: list[Form] = []
    for form in sorted(forms, key=lambda form: len(form.tower.relations)):
        if not any(other.contains(form.tower.vanishes) for other in kept):
            kept.append(form)
    return kept
