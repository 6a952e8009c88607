"""The types of vehicle, a row each, as CSV, TSV or a sheet of a workbook."""

import logging
import re
from dataclasses import replace
from functools import cache
from itertools import chain, islice
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from evrp_cli.errors import InputError
from evrp_cli.formats.instances.stop_headings import heading_of
from evrp_cli.formats.numbers import Numbers, clock_minutes, starts_as_number
from evrp_cli.formats.tables import (
    Table,
    content_of,
    data_above,
    find_table,
    heading_words,
    records,
    unused_columns,
)
from evrp_cli.formats.text import UNCALCULATED, quoted, read_bytes
from evrp_cli.model.clock import (
    LOOKS_LIKE_HOURS,
    hhmm,
    is_padded,
    look_like_hhmm,
    shift_ends,
    span_ends,
)
from evrp_cli.model.settings.fleet import MAX_TYPES, FleetType

_NAME_HEADINGS = ("type", "vehicletype", "typename", "vehicle", "id")
_TEXTS = ("name", "depot", "vehicle.type", "energy.model")
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}
_NONE = ("none", "null", "unlimited", "no limit", "inf")
_DASHES = ("-", "\u2013", "\u2014", "n/a")
_MONEY = re.compile("^[$£¥€] ?| ?[$£¥€]$")

_log = logging.getLogger(__name__)


def read_fleet(path: Path) -> list[dict[str, Any]]:
    """The entries of `fleet.types`. An empty cell leaves a value to the other settings."""
    table = find_table(content_of(read_bytes(path), path), path, _header_score)
    if table is None:
        cause = "is not a table of vehicle types: expected columns such as name, count, battery_kwh"
        raise InputError(cause, path)
    columns, rows = _columns(table, path), []
    below = list(islice(table.rows, 2 * MAX_TYPES))
    for line, texts in below:
        if texts != table.header and _is_header(texts):
            cause = "a second table starts here; give the types one table and a file of their own"
            raise InputError(cause, path, line)
    warnings = data_above(table.above, table, path)
    for warning in warnings + unused_columns(table, below, columns.values(), path):
        _log.warning("%s", warning)
    for line, record in records(replace(table, rows=chain(below, table.rows)), columns, path):
        rows.append((line, record))
        if len(rows) > MAX_TYPES:
            raise InputError(f"more types than the limit of {MAX_TYPES}", path, line)
    if not rows:
        raise InputError("lists no type of vehicle", path, table.header_line)
    cells = (_MONEY.sub("", row[key]) for _, row in rows for key in row if key not in _TEXTS)
    numbers = Numbers.like(cells, path, table.delimiter)
    types: dict[str, FleetType] = {}
    for line, row in rows:
        kind = _type_in(row, numbers, line)
        if types.setdefault(kind.name.casefold(), kind) is not kind:
            raise InputError(f"two types are called {quoted(kind.name)}", path, line)
    return [kind.model_dump() for kind in types.values()]


@cache
def _keys() -> dict[str, str]:
    spellings = FleetType.keys_by_spelling().items()
    keys = {"".join(heading_words(spelling)): key for spelling, key in spellings}
    del keys["energy"], keys["costs"]
    return keys | dict.fromkeys(_NAME_HEADINGS, "name") | {"quantity": "count"}


def _key_of(cell: str) -> str:
    joined = "".join(heading_words(cell))
    return _keys().get(joined) or _keys().get(re.sub("mins?$", "minutes", joined), "")


def _header_score(cells: list[str]) -> int:
    """A workbook may hold the stops too."""
    of_stops = {heading.field for cell in cells[:1000] if (heading := heading_of(cell))}
    keys = set(map(_key_of, cells[:1000])) - {""}
    is_fleet = "name" in keys and len(keys) > 1 and not of_stops & {"x", "latitude", "service"}
    return len(keys) if is_fleet else 0


def _is_header(cells: list[str]) -> bool:
    headings = sum(bool(_key_of(cell) or heading_of(cell)) for cell in cells[:1000])
    return headings > 1 and not any(map(starts_as_number, cells))


def _columns(table: Table, path: Path) -> dict[str, int]:
    columns: dict[str, int] = {}
    for place, cell in enumerate(table.header):
        key = _key_of(cell)
        if key == "name" and (key not in columns or heading_words(cell) == ["name"]):
            columns[key] = place
        elif key not in ("", "name") and columns.setdefault(key, place) != place:
            first = quoted(table.header[columns[key]])
            cause = f"both {first} and {quoted(cell)} give {key}; remove one"
            raise InputError(cause, path, table.header_line)
    return columns


def _type_in(row: dict[str, str], numbers: Numbers, line: int) -> FleetType:
    if not row["name"] or row["name"].lower() in ("total", "totals", "sum"):
        cause = "the name is missing; remove any row of totals, units or notes"
        raise InputError(cause, numbers.path, line)
    values = {
        key: _value(key, cell, numbers, line)
        for key, cell in row.items()
        if cell and (cell.lower() not in _DASHES or key == "vehicle.battery_kwh")
    }
    ends = [end for key in row if key.startswith("shift") for end in span_ends(row[key]) if end]
    if len(ends) > 1 and look_like_hhmm(ends) and not any(map(is_padded, ends)):
        _warn_of_hours("the shift " + "-".join(ends), numbers.path, line)
    try:
        return FleetType.model_validate(values)
    except ValidationError as error:
        fault = error.errors()[0]
        what = ".".join(map(str, fault["loc"])) or quoted(row["name"])
        cause = f"{what}: {fault['msg'].removeprefix('Value error, ')}"
        raise InputError(cause, numbers.path, line) from None


def _value(key: str, cell: str, numbers: Numbers, line: int) -> Any:
    if cell == UNCALCULATED:
        raise InputError(f"{key} is {quoted(cell)}", numbers.path, line)
    word = cell.lower()
    if key in _TEXTS:
        return cell if key in ("name", "depot") else word
    if word in (*_NONE, *_DASHES):
        return None
    if key in ("energy.fit_battery", "energy.count_kinetic_twice"):
        return _FLAGS.get(word, cell)
    if key == "shift":
        ends = shift_ends(cell)
        return [_time_of_day(e, key, numbers, line) if isinstance(e, str) else e for e in ends]
    if key.startswith("shift"):
        return _time_of_day(cell, key, numbers, line)
    if key.endswith("minutes") and (minutes := clock_minutes(cell)) is not None:
        return minutes
    if cell.endswith("%") and key.endswith(("_charge", "efficiency")):
        return numbers.read(cell[:-1].strip(), key, line) / 100
    return numbers.read(_MONEY.sub("", cell) if key.startswith("costs.") else cell, key, line)


def _time_of_day(cell: str, key: str, numbers: Numbers, line: int) -> float:
    if (minutes := clock_minutes(cell)) is not None:
        return minutes
    minutes = numbers.read(cell, key, line)
    if is_padded(cell) and hhmm(cell) != minutes:
        _warn_of_hours(f"{key} {cell}", numbers.path, line)
    if 0 < minutes <= 24:
        cause = f"{key} {cell} may be hours or minutes; write it like 08:30"
        raise InputError(cause, numbers.path, line)
    return minutes


def _warn_of_hours(what: str, path: Path, line: int) -> None:
    _log.warning("%s, line %d: %s %s", path, line, what, LOOKS_LIKE_HOURS)
