"""Finds the table in a CSV, TSV or xlsx file: its delimiter or sheet, its header, its rows."""

import csv
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.formats.cells import unguarded
from evrp_cli.formats.ignored import ignored_names
from evrp_cli.formats.numbers import starts_as_number
from evrp_cli.formats.text import all_lines, decode, quoted
from evrp_cli.formats.workbook import Places, Row, Sheet, is_workbook, read_sheets

Content = str | list[Sheet]

_DELIMITERS = ("\t", ";", ",", "|", " ")
_HEADER_WITHIN_ROWS = 30


@dataclass(frozen=True)
class Table:
    """`rows` are those below the header, trimmed, without the blank ones.

    `unfinished` says that the text's last line has no line end. `above` are the rows before the
    header, such as a title. `repeats` are those of its sheet.
    """

    header_line: int
    header: list[str]
    rows: Iterator[Row]
    delimiter: str
    unfinished: bool
    above: list[Row]
    repeats: Places = frozenset()


def content_of(data: bytes, path: Path) -> Content:
    """A workbook's sheets, or any other file's text."""
    return read_sheets(data, path) if is_workbook(data) else decode(data, path)


def find_table(content: Content, path: Path, score: Callable[[list[str]], int]) -> Table | None:
    """The table under the first row with the highest score; None if no row scores."""

    def rows_of(choice: int) -> Iterator[Row]:
        if isinstance(content, str):
            return _tidy(_split(content, _DELIMITERS[choice], path))
        return _tidy(content[choice].rows)

    best_score, best_line, best = 0, 0, None
    for choice in range(len(_DELIMITERS) if isinstance(content, str) else len(content)):
        with suppress(_BadQuotesError):  # Under a wrong delimiter, quotes stand in wrong places.
            for place, (line, cells) in enumerate(islice(rows_of(choice), _HEADER_WITHIN_ROWS)):
                # Blanks would split "Order No, Customer Name" into more headings than it has.
                by_blanks = isinstance(content, str) and _DELIMITERS[choice] == " "
                if by_blanks and line == best_line and best_score > 1:
                    continue
                if (points := score(cells)) > best_score:
                    best_score, best_line, best = points, line, (choice, place)
    if best is None:
        return None
    choice, place = best
    rows = rows_of(choice)
    above = list(islice(rows, place))
    line, header = next(rows)
    if isinstance(content, str):
        return Table(line, header, rows, _DELIMITERS[choice], not content.endswith("\n"), above)
    return Table(
        line, header, rows, "", unfinished=False, above=above, repeats=content[choice].repeats
    )


class _BadQuotesError(InputError):
    pass


def _split(text: str, delimiter: str, path: Path) -> Iterator[Row]:
    ran_out = False

    def lines() -> Iterator[str]:
        nonlocal ran_out
        yield from all_lines(text, path)
        ran_out = True

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            # The reader only looks past the last line while a quote is open.
            if ran_out:
                raise _BadQuotesError("a quote is never closed; is the file cut off?", path, line)
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise _BadQuotesError("a cell is too long; is a quote left open?", path, line) from None


def _tidy(rows: Iterable[Row]) -> Iterator[Row]:
    for line, raw in rows:
        cells = list(map(str.strip, raw))
        if "'" in "".join(cells):  # Rare, and a matrix has millions of cells.
            cells = list(map(unguarded, cells))
        is_comment = bool(cells) and cells[0].startswith(("#", "```")) and not any(cells[1:])
        if any(cells) and not is_comment:
            yield line, cells


def heading_words(cell: str) -> list[str]:
    """A heading's words in lower case, without accents or punctuation."""
    letters = unicodedata.normalize("NFKD", cell[:200].casefold())
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


def _width(table: Table) -> int:
    return max(place for place, cell in enumerate(table.header) if cell) + 1


def unused_columns(
    table: Table, rows: list[Row], used: Collection[int], path: Path, note: str = ""
) -> list[str]:
    """A warning that names the columns that are not read, also those without a heading."""
    header, width = table.header, _width(table)
    unused = [quoted(cell) for at, cell in enumerate(header) if cell and at not in used]
    unheaded: dict[int, list[str]] = {}
    for _, cells in rows:
        # In a text, cells past the last heading are refused.
        for at, cell in enumerate(cells[:width] if table.delimiter else cells):
            if cell and not (at < len(header) and header[at]):
                unheaded.setdefault(at, []).append(cell)
    counted = [str(number) for number in range(len(rows) + 1)]
    unused += [
        f"{at + 1} (no heading, holds {quoted(cells[0])})"
        for at, cells in sorted(unheaded.items())
        if at or cells not in (counted[:-1], counted[1:])  # pandas and R number the rows.
    ]
    return ignored_names(path, "column", unused, note)


def data_above(
    rows: list[Row], table: Table, path: Path, is_data: Callable[[list[str]], bool] | None = None
) -> list[str]:
    """A warning if rows above the header hold more than a title or a date."""
    width = sum(map(bool, table.header))
    found = [
        (line, text)
        for line, cells in rows
        if len(text := [cell for cell in cells if cell]) > 1
        if (numbers := sum(map(starts_as_number, text))) > 1
        or (numbers and len(text) >= width and table.delimiter != " ")
        or (is_data and is_data(cells))
    ]
    if not found:
        return []
    line, text = found[0]
    more = f" and {len(found) - 1} more" if len(found) > 1 else ""
    return [
        f"{path}, line {line}: the row {quoted(', '.join(text))}{more} above the header on line "
        f"{table.header_line} is not read; put the header first"
    ]


def records(
    table: Table, columns: dict[str, int], path: Path
) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row's cells in the wanted columns. A row may stop short, unless it was cut off."""
    width = _width(table)
    short_lines = []
    line = table.header_line
    for line, cells in table.rows:
        if cells == table.header:
            continue
        if table.delimiter and any(cells[width:]):
            cause = (
                f"the row has more cells than the header's {width}; give each column a heading, "
                f"and put quotes around a cell that holds {table.delimiter!r}"
            )
            raise InputError(cause, path, line)
        if len(cells) < width:
            short_lines.append(line)
        yield line, {name: cells[at] if at < len(cells) else "" for name, at in columns.items()}
    if table.unfinished and short_lines == [line]:
        raise InputError("the last row stops short; is the file cut off?", path, line)
