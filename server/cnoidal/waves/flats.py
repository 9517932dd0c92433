"""Step M4: the sets of degrees that one linear relation from each equation allows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

#: Σ row[i]·M_i + row[-1] = 0.
Row = tuple[Fraction | int, ...]


@dataclass(frozen=True, slots=True)
class Flat:
    """The solutions of linear relations on `count` degrees, kept in reduced echelon form with each row's pivot."""

    count: int
    rows: tuple[tuple[int, Row], ...] = ()

    def meet(self, row: Row) -> "Flat | None":
        """This set under one more relation, or `None` if nothing is left."""
        for pivot, known in self.rows:
            row = _without(row, known, pivot)
        column = next((index for index in range(self.count) if row[index]), None)
        if column is None:
            return None if row[-1] else self
        scaled = tuple(Fraction(entry, 1) / row[column] for entry in row)
        rows = [(pivot, _without(known, scaled, column)) for pivot, known in self.rows]
        return Flat(self.count, tuple(sorted([*rows, (column, scaled)])))

    @property
    def free(self) -> list[int]:
        """The degrees that may be chosen, and that fix the rest."""
        pivots = {pivot for pivot, _ in self.rows}
        return [index for index in range(self.count) if index not in pivots]

    @property
    def fixed(self) -> dict[int, Fraction]:
        """The degrees that are the same throughout."""
        return {pivot: Fraction(-row[-1]) for pivot, row in self.rows if sum(map(bool, row[:-1])) == 1}

    def points(self, highest: int) -> Iterator[tuple[Fraction, ...]]:
        """The members whose free degrees run from 1 to `highest`."""
        free = self.free
        for choice in product(range(1, highest + 1), repeat=len(free)):
            point = {index: Fraction(value) for index, value in zip(free, choice, strict=True)}
            for pivot, row in self.rows:
                point[pivot] = Fraction(-row[-1] - sum(row[index] * point[index] for index in free))
            yield tuple(point[index] for index in range(self.count))


def flats(start: Flat, choices: Sequence[Sequence[Row]], most: int) -> tuple[list[Flat], bool]:
    """Every set that one relation from each list of `choices` gives, and whether `most` of them were enough."""
    found, whole = [start], True
    for rows in sorted(choices, key=len):
        met: dict[Flat, None] = {}
        for flat in found:
            if len(met) > most:
                whole = False
                break
            met |= {smaller: None for row in rows if (smaller := flat.meet(row))}
        found = list(met)
    return found, whole


def _without(row: Row, known: Row, pivot: int) -> Row:
    factor = row[pivot]
    return tuple(a - factor * b if b else a for a, b in zip(row, known, strict=True)) if factor else row
