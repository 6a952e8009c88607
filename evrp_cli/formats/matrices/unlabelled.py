"""A square of numbers in the order of the stops, bare or with its rows and columns counted."""

from itertools import chain, islice

import numpy as np

from evrp_cli.errors import InputError
from evrp_cli.formats.matrices.reading import NO_ROAD, QUANTITIES, SAMPLE_ROWS, Reading, fill_gaps
from evrp_cli.formats.numbers import Numbers, clock_minutes, is_number
from evrp_cli.formats.tables import Content, Row, find_table, heading_words
from evrp_cli.model.instance import Matrix


def parse(content: Content, reading: Reading) -> Matrix | None:
    """The matrix, or None if the file is no table of numbers alone."""
    size, path = len(reading.ids), reading.path
    table = find_table(content, path, _header_score)
    if table is None:
        return None
    head = [(table.header_line, table.header), *islice(table.rows, SAMPLE_ROWS)]
    # A sheet's table may begin in any column, and a line may end with a delimiter.
    margin = min(next(at for at, cell in enumerate(cells) if cell) for _, cells in head)
    rows = chain(head, table.rows)
    head = [(line, _trimmed(cells[margin:])) for line, cells in head]
    has_header, has_index = _counted(head, size)
    # Under pandas' own header, a row with a wrong number is named below.
    if head[0][1] == ["", *map(str, range(size))] and "0" not in reading.ids:
        has_header = has_index = True
    body = head[has_header:]
    firsts = [cells[0] for _, cells in body]
    if not has_index and not (_is_value(head[0][1][0]) and _mostly_values(firsts)):
        return None
    # Labels for one stop too few would make a square of the right size, but for its corner.
    if not has_index and not head[0][1][0] and len(head) > 1 and any(head[1][1][1:2]):
        labels = head[0][1][1:]
        if labels != list(map(str, range(len(labels)))):
            return None
        raise InputError(f"has {len(labels)} columns; {_expected(reading)}", path, head[0][0])

    titles = [cells for _, cells in table.above if sum(map(bool, cells)) == 1]
    words = heading_words("".join(titles[-1])) if titles else []
    # A title such as "Mr Smith's week" must not give a unit.
    units = words[-1:] if len(words) == 1 or _names_a_quantity(words) else []
    if has_header and has_index:
        units = heading_words(head[0][1][0]) + units
    factor = reading.unit_factor(units, table.header_line)
    numbers = Numbers.like((cell for _, cells in body for cell in cells), path, table.delimiter)

    matrix, count, gaps = np.empty((size, size)), 0, 0
    for line, row in islice(rows, has_header, None):
        cells = _trimmed(row[margin:])
        values = cells[has_index:]
        # In text, a row without all its delimiters was cut off.
        whole = len(row) >= margin + has_index + size or not table.delimiter
        if (has_header or has_index) and whole:
            values += [""] * (size - len(values))
            gaps += fill_gaps(values, count)
        if count == size - 1 == len(values):
            values.append("")  # An empty diagonal was trimmed from the last row.
        if len(values) != size or count == size:
            what = f"the row has {len(values)} values" if count < size else "one row too many"
            raise InputError(f"{what}; {_expected(reading)}", path, line)
        if has_index and cells[0] != str(count):
            raise InputError(f"the row should be number {count}; {_expected(reading)}", path, line)
        matrix[count] = reading.row(values, count, numbers, line, factor)
        count += 1
    if count < size:
        raise InputError(f"has {count} rows; {_expected(reading)}", path)
    reading.warn_of_gaps(gaps)
    return matrix


def _expected(reading: Reading) -> str:
    return (
        f"a matrix without the stops' ids needs a row and a column for each of the "
        f"{len(reading.ids)} stops, in their order"
    )


def _is_value(cell: str) -> bool:
    return not cell or is_number(cell) or cell.casefold() in NO_ROAD or bool(clock_minutes(cell))


def _header_score(cells: list[str]) -> int:
    """The first row of numbers, under the delimiter that leaves nothing else in it."""
    return int(sum(map(bool, cells)) > 1 and _mostly_values(cells[1:]))


def _mostly_values(cells: list[str]) -> bool:
    """A stray cell must be named, not make the whole file unknown."""
    return sum(map(_is_value, cells)) > 0.6 * len(cells)


def _names_a_quantity(words: list[str]) -> bool:
    return any(word in each.words for each in QUANTITIES.values() for word in words)


def _trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _counted(head: list[Row], size: int) -> tuple[bool, bool]:
    """Whether the first row, and the first column, count from 0 as pandas writes them."""
    counting = list(map(str, range(size)))
    first, later = head[0][1], [cells for _, cells in head[1:]]
    # Empty cells may end a row, so any row may have to show the width.
    counts_on = [cells[0] for cells in later[:2]] in (counting[:2], counting[1:3])
    if later and size + 1 in map(len, [first, *later] if counts_on else later[:1]):
        has_header = first[-size:] == counting and later[0][0] == "0"
        return has_header, has_header or first[0] == "0"
    # Distances can be 0, 1, 2 too, but then the next row does not begin at its own stop.
    on_diagonal = bool(later) and later[0][0].strip("0.,:") == ""
    return first == counting and on_diagonal and (len(head) > size or size > SAMPLE_ROWS), False
