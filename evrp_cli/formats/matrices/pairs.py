"""A row for each pair of stops, as GIS tools and databases export them."""

import math
import re
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

import numpy as np

from evrp_cli.errors import InputError
from evrp_cli.formats.matrices.reading import (
    NO_VALUE,
    QUANTITIES,
    Quantity,
    Reading,
    arc_name,
    some,
)
from evrp_cli.formats.numbers import Numbers
from evrp_cli.formats.tables import Content, Row, Table, find_table, heading_words, records
from evrp_cli.formats.text import quoted
from evrp_cli.model.instance import Matrix

_ENDS = {
    "from": "from origin orig source src start input",
    "to": "to destination dest dst target end",
}
_SUFFIXES = ("", "id", "name", "stop", "stopid", "node", "nodeid", "vid", "location")
_END_HEADINGS = {
    word + suffix: end
    for end, words in _ENDS.items()
    for word in words.split()
    for suffix in _SUFFIXES
}
_SAMPLE_ROWS = 1000


def parse(content: Content, reading: Reading) -> Matrix | None:
    """The matrix, or None if no row has headings for an origin and a destination."""
    path, ids = reading.path, reading.ids
    table = find_table(content, path, lambda row: int(len(_ends(row, reading)) == 2))
    if table is None:
        return None
    columns = _ends(table.header, reading)
    column = _value_column(table, set(columns.values()), reading)
    factor = reading.unit_factor(_words(table.header[column]), table.header_line)
    sample = list(islice(table.rows, _SAMPLE_ROWS))
    numbers = _numbers(table, sample, column, set(columns.values()), path)
    table = replace(table, rows=chain(sample, table.rows))

    places = {name: place for place, name in enumerate(ids)}
    listed: dict[tuple[int, int], float] = {}
    strangers: dict[str, None] = {}
    for line, row in records(table, columns | {"value": column}, path):
        origin, target = (reading.spellings.find(row[end]) for end in _ENDS)
        if not (row["from"] and row["to"]):
            if origin or target:
                raise InputError("the row lacks its origin or its destination", path, line)
            continue  # A row of units or totals.
        if origin is None or target is None:
            strangers[row["from" if origin is None else "to"]] = None
        elif origin != target:
            arc, cell = (places[origin], places[target]), row["value"]
            no_road = cell.casefold() in NO_VALUE
            value = math.inf if no_road else reading.value(cell, arc, numbers, line, factor)
            if listed.setdefault(arc, value) != value:
                raise InputError(f"{arc_name(ids, arc)} differs from an earlier row's", path, line)
    if not listed:
        others = f"; it names {some(list(strangers))}" if strangers else ""
        raise InputError(f"lists no pair of the stops, such as {some(ids[:2])}{others}", path)
    return _matrix(listed, list(strangers), reading)


def _numbers(table: Table, rows: list[Row], column: int, ends: set[int], path: Path) -> Numbers:
    """Learn the decimal mark from the values. Other quantities only settle what is left open."""
    values = [row[column] for _, row in rows if column < len(row)]
    own = Numbers.like(values, path, table.delimiter)
    if not any(map(own.is_ambiguous, values)):
        return own
    known = {
        at
        for at, heading in enumerate(table.header[:50])
        if at not in ends and any(_gives(heading, each) for each in QUANTITIES.values())
    }
    others = (cell for _, row in rows for at, cell in enumerate(row) if at in known)
    return Numbers.like(chain(values, others), path, table.delimiter)


def _words(heading: str) -> list[str]:
    """Also of `distanceMeters`."""
    return heading_words(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading[:200]))


def _ends(cells: list[str], reading: Reading) -> dict[str, int]:
    """The columns of the two ends. In a matrix, stops may be called Start and End."""
    found: dict[str, int] = {}
    for place, cell in enumerate(cells[:50]):
        if end := _END_HEADINGS.get("".join(heading_words(cell))):
            found.setdefault(end, place)
    if len(found) == 2 and set(map(reading.spellings.find, cells)).issuperset(reading.ids):
        return {}
    return found


def _gives(heading: str, quantity: Quantity) -> bool:
    words = _words(heading)
    named = any(word in quantity.words or word in quantity.units for word in words)
    return named and ("kg" in words) == (quantity.name == "energy_per_kg")


def _value_column(table: Table, ends: set[int], reading: Reading) -> int:
    """The column named for the quantity, or else the only one that is named for no other."""
    others = {at: cell for at, cell in enumerate(table.header) if cell and at not in ends}
    fitting = [at for at, cell in others.items() if _gives(cell, reading.quantity)]
    if not fitting and len(others) == 1:
        (heading,) = others.values()
        fitting = [] if any(_gives(heading, each) for each in QUANTITIES.values()) else [*others]
    if len(fitting) == 1:
        return fitting[0]
    name, words, units = reading.quantity.name, reading.quantity.words, reading.quantity.units
    if fitting:
        first, second = (quoted(others[at]) for at in fitting[:2])
        cause = f"both {first} and {second} could give the {name}; rename one"
    else:
        example = f"{words[0]}_{next(iter(units))}" + "_per_kg" * name.endswith("kg")
        cause = f"lists pairs, but no column gives their {name}; head one like {example}"
    raise InputError(cause, reading.path, table.header_line)


def _matrix(listed: dict[tuple[int, int], float], strangers: list[str], reading: Reading) -> Matrix:
    ids = reading.ids
    origins, targets = np.array(list(listed)).T
    matrix = np.full((len(ids), len(ids)), np.inf)
    matrix[origins, targets] = list(listed.values())
    if not any((target, origin) in listed for origin, target in listed):
        matrix[targets, origins] = matrix[origins, targets]
    np.fill_diagonal(matrix, 0.0)
    if missing := np.count_nonzero(np.isinf(matrix)):
        message = (
            f"{missing:,} of the {len(ids) * (len(ids) - 1):,} pairs of stops "
            f"{'is' if missing == 1 else 'are'} missing, which means no road"
        )
        absent = np.setdiff1d(np.arange(len(ids)), [origins, targets])
        if len(absent):
            message += f"; no row names {some([ids[at] for at in absent])}"
        if strangers:
            message += f"; no stop is called {some(strangers)}"
        reading.warn(message)
    return matrix
