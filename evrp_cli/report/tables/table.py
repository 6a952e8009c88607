"""A finished table, before it is written in any one format."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import groupby

FAILED_MARK = "†"
PARTIAL_MARK = "‡"
MIXED_MARK = "§"
MIXED_NOTE = (
    f"{MIXED_MARK} Mixes seeds whose fleets differ in size. A plan with more vehicles is worse, "
    "even if it is shorter."
)


@dataclass(frozen=True)
class Cell:
    """A number with an optional 95% half-width, or a text.

    `failures` says which of its runs have no plan. `partial` means that it leaves out runs or rows
    that have a plan but no value, and `mixed` that it is over seeds with unequal fleets.
    """

    value: float = math.nan
    half_width: float = math.nan
    digits: int = 2
    text: str = ""
    bold: bool = False
    failures: str = ""
    partial: bool = False
    mixed: bool = False

    @property
    def known(self) -> bool:
        return not math.isnan(self.value)

    @property
    def mark(self) -> str:
        lost = FAILED_MARK * bool(self.failures)
        return lost + PARTIAL_MARK * self.partial + MIXED_MARK * self.mixed

    @property
    def shown(self) -> str:
        """The cell as people read it, without its mark."""
        if self.text or not self.known:
            return self.text or "n/a"
        number = f"{self.value:z.{self.digits}f}"
        if math.isnan(self.half_width):
            return number
        return f"{number} ± {self.half_width:.{self.digits}f}"


@dataclass(frozen=True)
class Series:
    """A column: its group, its heading, and a cell for each row. A `textual` one is set left."""

    group: str
    heading: str
    cells: list[Cell]
    textual: bool = False

    @property
    def name(self) -> str:
        return f"{self.group}: {self.heading}" if self.group else self.heading


@dataclass(frozen=True)
class Table:
    """`rows` holds each row's labels under the `stub` headings; the last `summaries` sum up."""

    name: str
    title: str
    stub: list[str]
    rows: list[list[str]]
    columns: list[Series]
    summaries: int = 0
    notes: list[str] = field(default_factory=list)
    stand_in: bool = False
    provenance: str = ""

    def cells(self, row: int) -> list[Cell]:
        return [column.cells[row] for column in self.columns]

    def spans(self) -> list[tuple[str, int]]:
        """Each run of columns of one group, with its width; empty if no column has a group."""
        spans: list[tuple[str, int]] = []
        for column in self.columns:
            width = spans.pop()[1] if spans and spans[-1][0] == column.group else 0
            spans.append((column.group, width + 1))
        return spans if any(group for group, _ in spans) else []

    def parts(self, fit: Callable[[list[Series]], bool]) -> list["Table"]:
        """The columns in parts that fit. A group is divided only if it does not fit alone."""
        parts: list[list[Series]] = [[]]
        for _, members in groupby(self.columns, lambda column: column.group):
            group = list(members)
            if fit(parts[-1] + group):
                parts[-1] += group
            else:
                parts = [*filter(None, parts), *_divided(group, fit)]
        return [replace(self, columns=columns) for columns in parts]

    def starts_summary(self, row: int) -> bool:
        return row == len(self.rows) - self.summaries

    def transposed(self) -> "Table":
        grouped = bool(self.spans())
        return replace(
            self,
            stub=["group", "figure"] if grouped else ["figure"],
            rows=[[c.group, c.heading] if grouped else [c.heading] for c in self.columns],
            columns=[
                Series(
                    labels[0] if labels[1:] else "",
                    ", ".join(labels[1:] or labels),
                    self.cells(row),
                )
                for row, labels in enumerate(self.rows)
            ],
            summaries=0,
        )


def _divided(columns: list[Series], fit: Callable[[list[Series]], bool]) -> list[list[Series]]:
    """The fewest pieces that fit, and of one size if that takes no more."""
    pieces = [columns[:1]]
    for column in columns[1:]:
        if fit([*pieces[-1], column]):
            pieces[-1].append(column)
        else:
            pieces.append([column])
    size = math.ceil(len(columns) / len(pieces))
    even = [columns[start : start + size] for start in range(0, len(columns), size)]
    return even if all(map(fit, even)) else pieces
