"""What a matrix is wanted for, and how its cells become numbers."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from evrp_cli.errors import InputError
from evrp_cli.formats.ignored import listed
from evrp_cli.formats.instances.nodes import Spellings
from evrp_cli.formats.instances.stop_headings import KM_PER_UNIT, MINUTES_PER_UNIT
from evrp_cli.formats.limits import MAX_MAGNITUDE
from evrp_cli.formats.numbers import Numbers, clock_minutes
from evrp_cli.formats.text import quoted
from evrp_cli.model.instance import Instance, Matrix

SAMPLE_ROWS = 20
NO_ROAD = ("null", "none", "inf", "infinity", "\u221e")
# What databases, pandas and R write where a query found no way.
NO_VALUE = ("", "-", "nan", "na", "n/a", "#n/a", "\\n")
_OVERFLOW = re.compile(r"[eE]\+?\d{3}")
DOWNHILL = "energy regained downhill is not modelled, so write 0"


class Quantity(NamedTuple):
    """`name` is the key under `roads`; `words` name it in a column's heading."""

    name: str
    units: dict[str, float]
    words: tuple[str, ...]


_KWH_PER_UNIT = {"kwh": 1.0, "wh": 0.001}
QUANTITIES = {
    each.name: each
    for each in (
        Quantity("distances", KM_PER_UNIT, ("distance", "distances", "dist", "length")),
        Quantity(
            "durations",
            MINUTES_PER_UNIT,
            ("duration", "durations", "time", "traveltime", "drivetime"),
        ),
        Quantity("energy", _KWH_PER_UNIT, ("energy", "consumption")),
        Quantity("energy_per_kg", _KWH_PER_UNIT, ("energy", "consumption")),
    )
}


@dataclass(frozen=True)
class Reading:
    """One file, read for one quantity between the stops of an instance."""

    path: Path
    instance: Instance
    quantity: Quantity
    warnings: list[str]

    @cached_property
    def ids(self) -> list[str]:
        return [node.id for node in self.instance.nodes]

    @cached_property
    def spellings(self) -> Spellings:
        return Spellings(self.instance)

    def warn(self, message: str) -> None:
        self.warnings.append(f"{self.path}: {message}")

    def warn_of_gaps(self, count: int) -> None:
        if count:
            cells = "1 cell is" if count == 1 else f"{count:,} cells are"
            self.warn(f"{cells} empty, which means no road in a matrix that pandas has numbered")

    def unit_factor(self, words: Iterable[str], line: int) -> float:
        """The factor of the first unit among the words; 1 if there is none."""
        for word in words:
            if word in self.quantity.units:
                return self.quantity.units[word]
            if any(word in other.units for other in QUANTITIES.values()):
                cause = f"is in {word}, but roads.{self.quantity.name} names it"
                raise InputError(cause, self.path, line)
        return 1.0

    def row(
        self, cells: list[str], origin: int, numbers: Numbers, line: int, factor: float
    ) -> Matrix:
        """The values from one stop to all. The one to itself is ignored."""
        cells[origin] = "0"
        values = plain_numbers(["\t".join(cells)], "\t", numbers)
        if values is not None and values.shape == (1, len(cells)) and are_valid(values):
            return values[0] * factor
        return np.array(
            [
                self.value(cell, (origin, target), numbers, line, factor)
                for target, cell in enumerate(cells)
            ]
        )

    def value(
        self, cell: str, arc: tuple[int, int], numbers: Numbers, line: int, factor: float
    ) -> float:
        """One cell, or an error that names its place."""
        if cell.casefold() in NO_ROAD:
            return math.inf
        if self.quantity.name == "durations" and (minutes := clock_minutes(cell)) is not None:
            return minutes
        try:
            return numbers.positive(cell, arc_name(self.ids, arc), line, or_zero=True) * factor
        except InputError as error:
            hint = ""
            if error.cause.endswith(("missing", "not a number")):
                hint = "; write null where there is no road"
            elif error.cause.endswith("negative") and self.quantity.name.startswith("energy"):
                hint = f"; {DOWNHILL}"
            raise InputError(error.cause + hint, self.path, line) from None


def fill_gaps(cells: list[str], origin: int) -> int:
    """Write "no road" into a row's empty cells, and count them. pandas writes NaN as nothing."""
    gaps = [at for at, cell in enumerate(cells) if at != origin and cell.casefold() in NO_VALUE]
    for at in gaps:
        cells[at] = "inf"
    return len(gaps)


def plain_numbers(lines: Iterable[str], delimiter: str, numbers: Numbers) -> Matrix | None:
    """Lines of simple numbers, read quickly; None if they need reading cell by cell.

    An empty cell is NaN.
    """
    mark = numbers.mark or numbers.usual_mark
    other_mark = "," if mark == "." else "."

    def prepared(line: str) -> str:
        if other_mark != delimiter and other_mark in line:
            raise ValueError(line)
        if ("e" in line or "E" in line) and _OVERFLOW.search(line):
            raise ValueError(line)
        line = f"{delimiter}{line}{delimiter}".replace("null", "inf")
        while 2 * delimiter in line:
            line = line.replace(2 * delimiter, f"{delimiter}nan{delimiter}")
        return line[1:-1].replace(",", ".") if mark == "," else line[1:-1]

    if not mark or mark == delimiter:
        return None
    try:
        rows = list(map(prepared, lines))
        whole = not any(sign in row for row in rows for sign in ".nNeE")
        kind = np.int64 if whole else np.float64  # Whole numbers are read far faster.
        values = np.loadtxt(rows, kind, comments=None, delimiter=delimiter, ndmin=2)
    except ValueError:
        return None
    return values.astype(np.float64, copy=False)


def are_valid(values: Matrix) -> bool:
    return bool(((values >= 0) & ((values <= MAX_MAGNITUDE) | np.isinf(values))).all())


def arc_name(ids: Sequence[str], arc: tuple[int, int]) -> str:
    return f"the value from {quoted(ids[arc[0]])} to {quoted(ids[arc[1]])}"


def some(names: Sequence[str]) -> str:
    return listed(list(map(quoted, names)), most=5)
