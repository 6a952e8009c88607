"""A table as `tabular` environments that are no wider than the text of a plain `article`.

Texts are broken into lines here, not by TeX, so that every height is known.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, zip_longest
from typing import NamedTuple

from evrp_cli.report.tables.latex.characters import escaped, width, wrapped
from evrp_cli.report.tables.table import Cell, Series, Table

# A fixed size, so that the table fits whatever the size of the document's text.
FONT = r"\fontsize{8}{10}\selectfont\setlength{\tabcolsep}{4pt}"

# In points.
TEXT_WIDTH = 345.0
_GAP = 8.0
_RULE = 6.0
_ROW_SPACE = 3.0
_MOST_FOR_LABELS = 170.0
_WIDEST_WORD = 70.0
_NARROWEST_TEXT = 90.0
_BOLD = 1.2
_LOW_SIGNS = "±†‡§\N{MINUS SIGN}"
_HEADING_LINES = 3
_MOST_LABEL_COLUMNS = 5


class Line(NamedTuple):
    """A line of print. A row whose texts are broken takes several."""

    code: str
    height: float
    starts_row: bool = True


@dataclass(frozen=True)
class Tabular:
    """Some of a table's columns. Each page that has lines of the `body` repeats the `head`."""

    alignment: str
    head: list[Line]
    body: list[Line]

    @property
    def frame_height(self) -> float:
        return sum(line.height for line in self.head) + 3 * _RULE

    def code(self, body: Sequence[Line]) -> list[str]:
        return [
            rf"\begin{{tabular}}{{@{{}}{self.alignment}@{{}}}}",
            r"\toprule",
            *(line.code for line in self.head),
            r"\midrule",
            *(line.code for line in body),
            r"\bottomrule",
            r"\end{tabular}",
        ]


def height(text: str) -> float:
    """Of a line. Accents and raised figures may stand out of it."""
    return 10.0 if all(each.isascii() or each in _LOW_SIGNS for each in text) else 12.0


def tabulars(table: Table) -> Iterator[Tabular]:
    """The columns in as many parts as it takes, each with the labels of the rows."""
    labels = _label_columns(table)
    least = [_least_width(column) for column in labels]
    least = _within([0.0] * len(labels), least, _MOST_FOR_LABELS)
    room = TEXT_WIDTH - sum(least) - _GAP * len(least)
    for part in table.parts(lambda columns: _span(_least_widths(columns)) <= room):
        columns = [*labels, *part.columns]
        widths = [*least, *(min(each, room) for each in _least_widths(part.columns))]
        # What is left goes to the cells first, and then to the headings.
        widths = _within(widths, [_cells_width(column) for column in columns], TEXT_WIDTH)
        widths = _within(widths, _unbroken_headings(columns, widths), TEXT_WIDTH)
        yield Tabular(
            "".join("l" if column.textual else "r" for column in columns),
            [*_group_lines(columns, widths), *_heading_lines(columns, widths)],
            list(_body(table, columns, widths)),
        )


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
    return "\N{MINUS SIGN}" + cell.shown[1:] if negative else cell.shown.strip()


def _cells_width(column: Series) -> float:
    widths = (width(_shown(c) + c.mark) * (_BOLD if c.bold else 1) for c in column.cells)
    return max(widths, default=0.0)


def _least_for_heading(text: str) -> float:
    words = [min(width(word), _WIDEST_WORD) for word in text.split()]
    return max([*words, width(text) / _HEADING_LINES])


def _least_width(column: Series) -> float:
    cells = _cells_width(column)
    if not any(cell.known for cell in column.cells):
        cells = min(cells, _NARROWEST_TEXT)
    return max(cells, _least_for_heading(column.heading))


def _least_widths(columns: Sequence[Series]) -> list[float]:
    widths = [_least_width(column) for column in columns]
    for group, places in _groups(columns):
        widths[places.stop - 1] += max(0.0, _least_for_heading(group) - _span(widths[places]))
    return widths


def _unbroken_headings(columns: Sequence[Series], least: Sequence[float]) -> list[float]:
    widths = [max(each, width(c.heading)) for c, each in zip(columns, least, strict=True)]
    for group, places in _groups(columns):
        widths[places.stop - 1] += max(0.0, width(group) - _span(widths[places]))
    return widths


def _within(least: Sequence[float], wanted: Sequence[float], room: float) -> list[float]:
    """Widen the columns as far as the room allows, first those that lack the least."""
    widths = list(least)
    places = sorted(range(len(widths)), key=lambda place: wanted[place] - least[place])
    for done, place in enumerate(places):
        share = (room - _span(widths)) / (len(places) - done)
        widths[place] += max(0.0, min(share, wanted[place] - least[place]))
    return widths


def _line(cells: Sequence[str], texts: Sequence[str], starts_row: bool = True) -> Line:
    return Line(" & ".join(cells) + r" \\", height("".join(texts)), starts_row)


def _from_the_bottom(texts: Sequence[list[str]]) -> list[tuple[str, ...]]:
    return list(zip_longest(*(lines[::-1] for lines in texts), fillvalue=""))[::-1]


def _heading_lines(columns: Sequence[Series], widths: Sequence[float]) -> Iterator[Line]:
    headings = [wrapped(c.heading, room) for c, room in zip(columns, widths, strict=True)]
    for texts in _from_the_bottom(headings):
        yield _line(list(map(escaped, texts)), texts)


def _group_lines(columns: Sequence[Series], widths: Sequence[float]) -> Iterator[Line]:
    groups = list(_groups(columns))
    for texts in _from_the_bottom([wrapped(group, _span(widths[at])) for group, at in groups]):
        cells = []
        for text, (_, at) in zip(texts, groups, strict=True):
            count, edge = at.stop - at.start, "@{}" * (at.stop == len(columns))
            spanning = rf"\multicolumn{{{count}}}{{c{edge}}}{{{escaped(text)}}}"
            cells += [spanning] if text else [""] * count
        yield _line(cells, texts)
    rules = [
        rf"\cmidrule(l{'r' * (at.stop < len(columns))}){{{at.start + 1}-{at.stop}}}"
        for group, at in groups
        if group
    ]
    if rules:
        yield Line("".join(rules), _RULE)


def _body(table: Table, columns: Sequence[Series], widths: Sequence[float]) -> Iterator[Line]:
    rows = [_row([c.cells[row] for c in columns], widths) for row in range(len(table.rows))]
    spaced = any(len(lines) > 1 for lines in rows)
    for row, lines in enumerate(rows):
        code, points, _ = lines[0]
        if table.starts_summary(row):
            # It does not count as a row's start, so that no page begins with the summary.
            lines[0] = Line(f"\\midrule\n{code}", points + _RULE, starts_row=False)
        elif spaced and row:
            lines[0] = Line(f"\\addlinespace[{_ROW_SPACE:g}pt]\n{code}", points + _ROW_SPACE)
        yield from lines


def _row(cells: Sequence[Cell], widths: Sequence[float]) -> list[Line]:
    broken = [
        wrapped(_shown(cell) + cell.mark, room / (_BOLD if cell.bold else 1)) or [""]
        for cell, room in zip(cells, widths, strict=True)
    ]
    lines: list[Line] = []
    for texts in zip_longest(*broken, fillvalue=""):
        codes = [
            rf"\textbf{{{escaped(text)}}}" if cell.bold and text else escaped(text)
            for cell, text in zip(cells, texts, strict=True)
        ]
        lines.append(_line(codes, texts, starts_row=not lines))
    return lines
