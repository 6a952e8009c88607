"""A matrix whose first row and column hold the stops' ids, in any order."""

import csv
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

import numpy as np

from evrp_cli.errors import InputError
from evrp_cli.formats.cells import unguarded
from evrp_cli.formats.instances.nodes import Spellings
from evrp_cli.formats.matrices.reading import (
    SAMPLE_ROWS,
    Reading,
    are_valid,
    fill_gaps,
    plain_numbers,
    some,
)
from evrp_cli.formats.numbers import Numbers
from evrp_cli.formats.tables import Content, Table, find_table, heading_words
from evrp_cli.formats.text import all_lines, quoted
from evrp_cli.model.instance import Matrix


def parse(content: Content, reading: Reading) -> Matrix:
    """It may cover more stops than the instance has."""
    path, spellings, ids = reading.path, reading.spellings, reading.ids
    table = find_table(content, path, lambda row: len(set(map(spellings.find, row)) - {None}))
    sample = list(islice(table.rows, SAMPLE_ROWS)) if table else []
    if table is None or not sample:
        raise InputError(
            f"is not a matrix: expected a header of the stops' ids, such as {quoted(ids[0])}, and "
            "a row for each stop; or a square of numbers, a list of pairs headed from and to, or "
            "a router's JSON reply",
            path,
        )

    header, label = _header_and_label(table.header, sample[0][1], spellings)
    columns = _columns(header, label, spellings, ids, path, table.header_line)
    factor = reading.unit_factor(heading_words(header[label]), table.header_line)
    cells = (row[at] for _, row in sample for at in columns if at < len(row))
    numbers = Numbers.like(cells, path, table.delimiter)
    width = max(place for place, cell in enumerate(header) if cell) + 1
    if isinstance(content, str) and label == 0:
        matrix = _all_at_once(content, table, columns, width, numbers, reading)
        if matrix is not None:
            return np.multiply(matrix, factor, out=matrix)

    places = {name: place for place, name in enumerate(ids)}
    rows: dict[str, Matrix] = {}
    numbered = header[label + 1 : width] == list(map(str, range(width - label - 1)))
    gaps = 0
    for line, row in chain(sample, table.rows):
        origin = spellings.find(row[label]) if label < len(row) else None
        if origin is None:
            continue
        if origin in rows:
            raise InputError(f"a second row for {quoted(origin)}", path, line)
        if any(row[width:]):
            raise InputError("the row has more cells than the header", path, line)
        values = [row[column] if column < len(row) else "" for column in columns]
        if numbered and (len(row) >= width or not table.delimiter):
            gaps += fill_gaps(values, places[origin])
        rows[origin] = reading.row(values, places[origin], numbers, line, factor)
    if table.unfinished and len(row) < width:
        raise InputError("the last row stops short; is the file cut off?", path, line)
    if missing := [name for name in ids if name not in rows]:
        raise InputError(f"has no row for {some(missing)}", path)
    reading.warn_of_gaps(gaps)
    return np.array([rows[name] for name in ids])


def _all_at_once(
    text: str, table: Table, columns: list[int], width: int, numbers: Numbers, reading: Reading
) -> Matrix | None:
    """Several times as fast as by rows; None for a file with anything unusual or wrong in it."""
    delimiter, origins = table.delimiter, list[str]()

    def lines() -> Iterator[str]:
        for line in islice(all_lines(text, reading.path), table.header_line, None):
            end = line.find(delimiter, max(0, line.rfind('"')))
            cells = next(csv.reader([line[: max(0, end)]], delimiter=delimiter, strict=True))
            if len(cells) > 1 or (end < 0 and '"' in line):
                raise ValueError(line)
            if cells and (origin := reading.spellings.find(unguarded(cells[0].strip()))):
                origins.append(origin)
                yield line[end + 1 :].rstrip("\n")
        if sorted(origins) != sorted(reading.ids):
            raise ValueError(origins)

    try:
        values = plain_numbers(lines(), delimiter, numbers)
    except csv.Error:
        return None
    if values is None or values.shape[1] != width - 1:
        return None
    rows = {origin: row for row, origin in enumerate(origins)}
    matrix = values[np.ix_([rows[name] for name in reading.ids], np.array(columns) - 1)]
    np.fill_diagonal(matrix, 0.0)
    return matrix if are_valid(matrix) else None


def _header_and_label(
    header: list[str], first_row: list[str], spellings: Spellings
) -> tuple[list[str], int]:
    """The header, aligned with the rows, and the column that names the origins."""
    label = next(place for place, cell in enumerate(first_row) if cell)
    padded = header + [""] * (len(first_row) - len(header))
    if not spellings.find(padded[label]):
        return padded, label
    if len(first_row) > len(header) and spellings.find(first_row[label]):
        return [*header[:label], "", *header[label:]], label  # R writes no corner cell.
    others = (at for at, cell in enumerate(first_row) if cell and not spellings.find(padded[at]))
    return padded, next(others, label)


def _columns(
    header: list[str], label: int, spellings: Spellings, ids: list[str], path: Path, line: int
) -> list[int]:
    found: dict[str, int] = {}
    for place, name in enumerate(map(spellings.find, header)):
        if name is not None and place != label and found.setdefault(name, place) != place:
            raise InputError(f"a second column for {quoted(name)}", path, line)
    if missing := [name for name in ids if name not in found]:
        raise InputError(f"has no column for {some(missing)}", path, line)
    return [found[name] for name in ids]
