"""A table as CSV and as Markdown. In both, text from users' files stays text."""

import math
import re
from collections.abc import Iterable

from evrp_cli.formats.cells import delimited
from evrp_cli.report.tables.table import Cell, Table

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")
_MARKDOWN = re.compile(
    r"[\\`*\[\]<>|&~$#@]|(?<![^\W_])_|_(?![^\W_])|:(?=\S)|(?<=www)\.|^[-+](?![\d.])|^="
)
_LIST_NUMBER = re.compile(r"^(\d+)([.)](?:\s|$))")
# More columns than this do not fit the width at which a Markdown page is read.
_MOST_COLUMNS = 10
_FEWEST_FIGURES = 4


def one_line(text: str) -> str:
    """The text without line breaks or control characters."""
    return _CONTROL.sub(" ", text).strip()


def markdown_text(text: str) -> str:
    """The text on one line, with whatever Markdown would act on escaped."""
    return _LIST_NUMBER.sub(r"\1\\\2", _MARKDOWN.sub(r"\\\g<0>", one_line(text)))


def table_csv(table: Table) -> str:
    """Unrounded figures, each interval in a column of its own, and the marks as words."""
    spread = [any(not math.isnan(cell.half_width) for cell in c.cells) for c in table.columns]
    header = list(table.stub)
    for column, has_spread in zip(table.columns, spread, strict=True):
        header += [column.name] + [f"{column.name} (95% half-width)"] * has_spread
    lines: list[list[object]] = [[*map(one_line, header), "remarks"]]
    for row, labels in enumerate(table.rows):
        line: list[object] = list(map(one_line, labels))
        for cell, has_spread in zip(table.cells(row), spread, strict=True):
            line.append(_csv_number(cell.value) if cell.known else one_line(cell.text))
            line += [_csv_number(cell.half_width)] * has_spread
        lines.append([*line, one_line("; ".join(_remarks(table, row)))])
    return delimited(lines)


def table_markdown(table: Table) -> str:
    """A GitHub table under its title, then the notes. A wide one is split by groups of columns."""
    most = max(_FEWEST_FIGURES, _MOST_COLUMNS - len(table.stub))
    grids = map(_markdown_grid, table.parts(lambda columns: len(columns) <= most))
    notes = map(markdown_text, [*table.notes, table.provenance])
    return "\n\n".join([f"### {markdown_text(table.title)}", *grids, *notes]) + "\n"


def _csv_number(value: float) -> float | None:
    return None if math.isnan(value) else float(f"{value:.12g}")


def _remarks(table: Table, row: int) -> Iterable[str]:
    if table.stand_in:
        yield "stand-in data"
    lost = {c.group: c.cells[row].failures for c in table.columns if c.cells[row].failures}
    yield from (f"{group}: {words}" if group else words for group, words in lost.items())
    yield from (
        f"{c.name} leaves out some runs or rows" for c in table.columns if c.cells[row].partial
    )
    yield from (f"{c.name} mixes fleet sizes" for c in table.columns if c.cells[row].mixed)


def _markdown_cell(cell: Cell) -> str:
    text = markdown_text(cell.shown)
    return (f"**{text}**" if cell.bold else text) + cell.mark


def _markdown_grid(table: Table) -> str:
    header = [*table.stub, *(column.name for column in table.columns)]
    rules = ["---"] * len(table.stub) + ["---" if c.textual else "--:" for c in table.columns]
    lines = [list(map(markdown_text, header)), rules]
    for row, labels in enumerate(table.rows):
        lines.append([*map(markdown_text, labels), *map(_markdown_cell, table.cells(row))])
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
