"""The paper's steps R1 to R4 made exact: split a system into disjoint cases, each of them solved or impossible."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from itertools import count

from flint import fmpq_mpoly

from cnoidal.algebra.case import MUST_NOT_VANISH, Case, Contradiction
from cnoidal.algebra.components import Component, components
from cnoidal.algebra.extension import factors_over
from cnoidal.algebra.ring import Pivot, Poly, TooMuchWork
from cnoidal.algebra.setting import Setting
from cnoidal.algebra.strategy import STRATEGIES, Move, Strategy, choose
from cnoidal.algebra.tree import Node

# A dearer move than this may send a strategy astray, and is worth looking for symmetries first.
_EASY = 8
_FIRST_ALLOWANCE = 200_000

Opening = Callable[[Case], None]


class Search:
    """A depth-first search that adds to `found` the components of each case that it solves."""

    def __init__(self, setting: Setting, on_progress: Callable[[], None] | None = None) -> None:
        self.found: list[Component] = []
        self._setting = setting
        self._on_progress = on_progress

    def run(self, node: Node, equations: list[fmpq_mpoly], nonzero: list[fmpq_mpoly]) -> None:
        """Solve a system, and grow its tree of cases from `node`."""

        def start(case: Case) -> None:
            case.assume(nonzero)
            if self._setting.system.interesting:
                case.want(self._setting.system.interesting)
            case.require(equations)

        self._explore(Case(self._setting.ring, self._setting.constants), node, start, None)

    def _explore(self, case: Case, node: Node, opening: Opening | None, strategy: Strategy | None) -> None:
        """Follow a case to its end. Without a `strategy`, all moves so far were easy."""
        try:
            if opening is not None:
                opening(case)
            while case.equations:
                move = choose(case, strategy or STRATEGIES[0], self._setting.places)
                if move.price > _EASY or move.pivot is not None and move.pivot.degree > 1 and len(case.equations) > 2:
                    if case.units & ~case.scaled_at or case.scaled_at < 0:
                        if case.rescale(self._setting.order[::-1]):
                            continue
                    if strategy is None:
                        self._race(case, node)
                        return
                branches = self._branches(case, move, node)
                if len(branches) == 1:
                    branches[0][1](case)
                    continue
                node.split([child for child, _ in branches])
                for child, step in branches:
                    self._explore(case.copy(), child, step, strategy)
                return
            self._finish(case, node)
        except Contradiction as contradiction:
            node.die(contradiction.reason, contradiction.witness, case.gauges)

    def _race(self, case: Case, node: Node) -> None:
        """Give each strategy the same allowance of work, and a larger one when all have failed."""
        found, solved = len(self.found), len(node.solved)
        for attempt in count():
            turn, index = divmod(attempt, len(STRATEGIES))
            try:
                with case.ring.allowing(_FIRST_ALLOWANCE * 4**turn):
                    self._explore(case.copy(), node, None, STRATEGIES[index])
                return
            except TooMuchWork:
                del self.found[found:]
                node.reopen(solved)
                if self._on_progress is not None:
                    self._on_progress()

    def _branches(self, case: Case, move: Move, node: Node) -> list[tuple[Node, Opening]]:
        """The disjoint cases that a move leads to, each with what sets it up."""
        equation, pivot = move.equation, move.pivot
        case.equations.remove(equation)
        if pivot is None and len(move.factors) == 1:
            variable = (equation.mask & ~case.number_mask).bit_length() - 1
            roots = factors_over(case.numbers, equation.raw, variable)
            nodes = [Node([root.polynomial], [], case.gauges) for root in roots] if len(roots) > 1 else [node]
            return [(child, partial(_take_root, root, child)) for child, root in zip(nodes, roots, strict=True)]
        factors = [factor.raw for factor in move.factors]
        rest = [] if pivot is None else [pivot.tail]
        branches: list[tuple[Node, Opening]] = [
            (Node([factor], factors[:i], case.gauges), partial(_take_factor, [factor, *rest], factors[:i]))
            for i, factor in enumerate(factors)
        ]
        if pivot is not None:
            child = Node([], factors, case.gauges) if factors else node
            branches.insert(0, (child, partial(_take_pivot, equation, pivot, factors, child)))
        return branches

    def _finish(self, case: Case, node: Node) -> None:
        found = components(case, self._setting)
        if not found:
            raise Contradiction(MUST_NOT_VANISH)
        self.found += found
        node.outcome = "family"


def _take_factor(zero: list[fmpq_mpoly], nonzero: list[fmpq_mpoly], case: Case) -> None:
    case.assume(nonzero)
    case.require(zero)


def _take_pivot(equation: Poly, pivot: Pivot, nonzero: list[fmpq_mpoly], node: Node, case: Case) -> None:
    case.assume(nonzero)
    if pivot.degree == 1:
        node.solve(pivot, case.gauges)
        case.eliminate(pivot)
    else:
        case.divide(equation, pivot)


def _take_root(root: Pivot, node: Node, case: Case) -> None:
    if root.degree == 1:
        node.solve(root, case.gauges)
        case.eliminate(root)
    else:
        case.adjoin(root)
