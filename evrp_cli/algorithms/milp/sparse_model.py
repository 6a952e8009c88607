"""A mixed-integer programme, gathered row by row and handed to HiGHS in one piece."""

import math
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import chain
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

# A linear expression, as (column, coefficient) pairs in which a column may recur.
Terms = list[tuple[int, float]]
Values = NDArray[np.float64]


def scaled(terms: Iterable[tuple[int, float]], factor: float) -> Terms:
    """The expression times a number."""
    return [(column, factor * coefficient) for column, coefficient in terms]


def minus(terms: Terms) -> Terms:
    """The negated expression."""
    return scaled(terms, -1.0)


def total(parts: Iterable[Terms]) -> Terms:
    """The sum of expressions."""
    return list(chain.from_iterable(parts))


def value_of(terms: Terms, values: Values) -> float:
    """What the expression comes to in a solution."""
    return float(sum(coefficient * values[column] for column, coefficient in terms))


class Programme:
    """Columns that are never negative, and rows. `on_row` is called after each new row."""

    def __init__(self) -> None:
        self.upper: list[float] = []
        self.binaries: list[int] = []
        self.cases: set[int] = set()
        self.on_row: Callable[[], None] | None = None
        self._starts, self._columns, self._coefficients = array("i", [0]), array("i"), array("d")
        self._lows, self._highs = array("d"), array("d")

    @property
    def size(self) -> int:
        """The number of coefficients in the rows."""
        return len(self._columns)

    def amount(self) -> Terms:
        """A new continuous column."""
        self.upper.append(math.inf)
        return [(len(self.upper) - 1, 1.0)]

    def choice(self) -> Terms:
        """A new binary column."""
        self.binaries.append(len(self.upper))
        self.upper.append(1.0)
        return [(len(self.upper) - 1, 1.0)]

    def case(self) -> Terms:
        """A new binary column that decides nothing itself: it tells where the amounts lie."""
        self.cases.add(len(self.upper))
        return self.choice()

    def between(self, low: float, terms: Terms, high: float) -> None:
        """Keep an expression between two numbers."""
        row: dict[int, float] = defaultdict(float)
        for column, coefficient in terms:
            row[column] += coefficient
        kept = {column: value for column, value in row.items() if abs(value) > 1e-12}
        self._columns.extend(kept)
        self._coefficients.extend(kept.values())
        self._starts.append(self.size)
        self._lows.append(low)
        self._highs.append(high)
        if self.on_row:
            self.on_row()

    def at_most(self, left: Terms, right: Terms) -> None:
        """Require `left <= right`."""
        self.between(-math.inf, left + minus(right), 0.0)

    def equal(self, left: Terms, right: Terms) -> None:
        """Require `left == right`."""
        self.between(0.0, left + minus(right), 0.0)

    def dense(self, terms: Terms) -> Values:
        """The expression's coefficient of every column."""
        coefficients = np.zeros(len(self.upper))
        for column, coefficient in terms:
            coefficients[column] += coefficient
        return coefficients

    def model(self, objective: Terms, *, relaxed: bool = False) -> tuple[Any, ...]:
        """The arguments of HiGHS's `passModel` that minimise `objective`."""
        columns = len(self.upper)
        whole = np.zeros(columns, np.int32)
        whole[self.binaries] = not relaxed
        rows = (self._lows, self._highs, self._starts, self._columns, self._coefficients)
        return (
            *(columns, len(self._lows), self.size),
            *(int(highspy.MatrixFormat.kRowwise), int(highspy.ObjSense.kMinimize), 0.0),
            *(self.dense(objective), np.zeros(columns), np.array(self.upper)),
            *map(np.array, rows),
            whole,
        )
