"""A table as `tabular` environments that each fit a page of a plain `article`.

A broken text takes several lines of the `tabular`, since LaTeX cannot end a page within a cell.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby, zip_longest

from evrp_cli.report.tables.latex.characters import escaped, width, wrapped
from evrp_cli.report.tables.table import Cell, Series, Table

# In points.
TEXT_WIDTH = 345.0
_GAP = 8.0
_MOST_FOR_LABELS = 170.0
_WIDEST_WORD = 70.0
_NARROWEST_TEXT = 90.0
_BOLD = 1.2
_HEADING_LINES = 3
_MOST_LABEL_COLUMNS = 5
_RULE_OR_SPACE = re.compile(r"\\(begin|end|par|addlinespace|[a-z]+rule)")


def tabulars(table: Table, page_lines: float) -> Iterator[list[str]]:
    """The code of each part of the table, with the headings and the labels of its rows."""
    labels = _label_columns(table)
    least = _within([0.0] * len(labels), _least_widths(labels), _MOST_FOR_LABELS)
    room = TEXT_WIDTH - _span(least) - _GAP
    for part in table.parts(lambda columns: _span(_least_widths(columns)) <= room):
        columns = [*labels, *part.columns]
        widths = [*least, *(min(each, room) for each in _least_widths(part.columns))]
        # What is left goes to the cells first, and then to the headings.
        widths = _within(widths, list(map(_cells_width, columns)), TEXT_WIDTH)
        widths = _within(widths, _with_headings(columns, widths, width), TEXT_WIDTH)
        alignment = "".join("l" if column.textual else "r" for column in columns)
        head = [r"\par\medskip", rf"\begin{{tabular}}{{@{{}}{alignment}@{{}}}}", r"\toprule"]
        head += [*_heading_lines(columns, widths), r"\midrule"]
        foot = [r"\bottomrule", r"\end{tabular}"]
        bodies = batches(_rows(table, columns, widths), page_lines - _height(head + foot))
        yield from (head + body + foot for body in bodies or [[]])


def batches(blocks: Iterable[list[str]], room: float, cut: bool = True) -> list[list[str]]:
    """Blocks of code, joined up to `room` lines of print. With `cut`, a higher one is divided."""
    joined: list[list[str]] = []
    for block in blocks:
        for piece in [[line] for line in block] if cut and _height(block) > room else [block]:
            if not joined or _height(joined[-1] + piece) > room:
                joined.append([])
            joined[-1] += piece
    return joined


def _height(code: list[str]) -> float:
    return sum(0.375 if _RULE_OR_SPACE.match(line) else 1 for line in code)


def _label_columns(table: Table) -> list[Series]:
    stub, rows = table.stub, table.rows
    if len(stub) > _MOST_LABEL_COLUMNS:
        stub, rows = [", ".join(stub)], [[", ".join(filter(None, labels))] for labels in rows]
    return [
        Series("", heading, [Cell(text=labels[place] or " ") for labels in rows], textual=True)
        for place, heading in enumerate(stub)
    ]


def _span(widths: Sequence[float]) -> float:
    return sum(widths) + _GAP * (len(widths) - 1)


def _groups(columns: Sequence[Series]) -> Iterator[tuple[str, slice]]:
    for group, run in groupby(range(len(columns)), lambda place: columns[place].group):
        places = list(run)
        yield group, slice(places[0], places[-1] + 1)


def _shown(cell: Cell) -> str:
    negative = cell.known and cell.shown.startswith("-")
    return ("\N{MINUS SIGN}" + cell.shown[1:] if negative else cell.shown.strip()) + cell.mark


def _cells_width(column: Series) -> float:
    return max((width(_shown(c)) * (_BOLD if c.bold else 1) for c in column.cells), default=0.0)


def _least_widths(columns: Sequence[Series]) -> list[float]:
    """The widths with texts and headings broken, but no number."""

    def broken(heading: str) -> float:
        words = [min(width(word), _WIDEST_WORD) for word in heading.split()]
        return max([*words, width(heading) / _HEADING_LINES])

    cells = [
        _cells_width(c) if any(x.known for x in c.cells) else min(_cells_width(c), _NARROWEST_TEXT)
        for c in columns
    ]
    return _with_headings(columns, cells, broken)


def _with_headings(
    columns: Sequence[Series], least: Sequence[float], need: Callable[[str], float]
) -> list[float]:
    """The widths, enlarged to what the headings of the columns and of their groups need."""
    widths = [max(each, need(c.heading)) for c, each in zip(columns, least, strict=True)]
    for group, places in _groups(columns):
        widths[places.stop - 1] += max(0.0, need(group) - _span(widths[places]))
    return widths


def _within(least: Sequence[float], wanted: Sequence[float], room: float) -> list[float]:
    """Widen the columns as far as the room allows, first those that lack the least."""
    widths = list(least)
    places = sorted(range(len(widths)), key=lambda place: wanted[place] - least[place])
    for done, place in enumerate(places):
        share = (room - _span(widths)) / (len(places) - done)
        widths[place] += max(0.0, min(share, wanted[place] - least[place]))
    return widths


def _line(cells: Iterable[str]) -> str:
    return " & ".join(cells) + r" \\"


def _from_the_bottom(texts: Iterable[list[str]]) -> list[tuple[str, ...]]:
    return list(zip_longest(*(map(escaped, lines[::-1]) for lines in texts), fillvalue=""))[::-1]


def _heading_lines(columns: Sequence[Series], widths: Sequence[float]) -> Iterator[str]:
    groups = list(_groups(columns))
    for texts in _from_the_bottom(wrapped(group, _span(widths[at])) for group, at in groups):
        cells = []
        for text, (_, at) in zip(texts, groups, strict=True):
            count, edge = at.stop - at.start, "@{}" * (at.stop == len(columns))
            cells += [rf"\multicolumn{{{count}}}{{c{edge}}}{{{text}}}"] if text else [""] * count
        yield _line(cells)
    if rules := "".join(
        rf"\cmidrule(l{'r' * (at.stop < len(columns))}){{{at.start + 1}-{at.stop}}}"
        for group, at in groups
        if group
    ):
        yield rules
    yield from map(_line, _from_the_bottom(map(wrapped, (c.heading for c in columns), widths)))


def _rows(table: Table, columns: Sequence[Series], widths: Sequence[float]) -> list[list[str]]:
    """Each row's lines. The summary goes with the row above, so that no page begins with it."""
    rows = []
    for cells in zip(*(column.cells for column in columns), strict=True):
        rows.append(list(map(_line, zip_longest(*map(_cell_lines, cells, widths), fillvalue=""))))
    space = [r"\addlinespace[3pt]"] * any(len(lines) > 1 for lines in rows)
    blocks = rows[:1]
    for row, lines in enumerate(rows[1:], start=1):
        if table.starts_summary(row):
            blocks[-1] += [r"\midrule", *lines]
        else:
            blocks.append(space + lines)
    return blocks


def _cell_lines(cell: Cell, room: float) -> list[str]:
    lines = map(escaped, wrapped(_shown(cell), room / (_BOLD if cell.bold else 1)))
    return [rf"\textbf{{{line}}}" if cell.bold else line for line in lines] or [""]
