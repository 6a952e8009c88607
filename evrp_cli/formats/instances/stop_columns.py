"""Which column of a table of stops gives what."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.formats.instances.stop_headings import (
    Heading,
    heading_of,
    is_count,
    kind_of,
    mass_heading,
    speaks_of_mass,
)
from evrp_cli.formats.numbers import starts_as_number
from evrp_cli.formats.tables import Table, unused_columns
from evrp_cli.formats.text import quoted
from evrp_cli.formats.workbook import Row

NOTHING = ("", "-", "\u2013", "\u2014")
# A table may have several of each. Without an id, they stand in for it in this order.
NAMES = ("name", "client", "order", "station")
DEPOT_WORDS = {"depot", "warehouse"}

_ROWS_THAT_SHOW_KINDS = 100


@dataclass
class Stop:
    """A row's cells by field, and the headings that they stand under."""

    line: int
    cells: dict[str, str]
    headings: dict[str, Heading]


def stop_columns(
    table: Table, rows: list[Row], path: Path, warnings: list[str]
) -> tuple[dict[str, int], dict[str, Heading]]:
    """The place and the heading of each field."""
    known = {at: heading for at, cell in enumerate(table.header) if (heading := heading_of(cell))}
    known = _with_one_demand(known, table, rows)
    columns: dict[str, int] = {}
    for place, heading in known.items():
        first = columns.setdefault(heading.field, place)
        if first != place and heading.field not in NAMES:
            cause = _given_twice(table.header, first, place, heading.field)
            raise InputError(cause, path, table.header_line)
    columns = _with_an_id(columns, known, rows)
    if fault := _fault(columns) or _hidden_kinds(table, rows, columns):
        raise InputError(fault, path, table.header_line)
    if "order" in columns:
        heading_text = quoted(table.header[columns["order"]])
        warnings.append(f"{path}: names repeat or are missing, so {heading_text} gives the ids")
    if "demand" in columns and known[columns["demand"]].unit in ("ton", "tons"):
        warnings.append(f"{path}: a ton is taken as 1,000 kg; head the column 'weight (t)' if so")
    note = _demand_note(table.header, columns)
    warnings += unused_columns(table, rows, columns.values(), path, note)
    return columns, {field: known[place] for field, place in columns.items()}


def _cells(rows: Iterable[Row], at: int) -> list[str]:
    return [cells[at] if at < len(cells) else "" for _, cells in rows]


def _with_one_demand(
    known: dict[int, Heading], table: Table, rows: list[Row]
) -> dict[int, Heading]:
    """Without the columns of demand that a better one beats: a mass beats a count."""
    ranks = {
        at: 3 if is_count(table.header[at]) else 0 if heading.unit else 1
        for at, heading in known.items()
        if heading.field == "demand"
    }
    masses = {}
    customers = _customers(known, rows)  # A mass that only the depot has is a payload or a stock.
    for at, cell in enumerate(table.header):
        if at not in known and (heading := mass_heading(cell)):
            given = [value for value in _cells(customers, at) if value not in NOTHING]
            if given and all(map(starts_as_number, given)):
                masses[at] = heading
    if masses:
        # A van carries the gross weight, whichever others are listed.
        gross = [at for at in masses if "gross" in table.header[at].lower()]
        at = (gross or sorted(masses, key=lambda at: not masses[at].unit))[0]
        known, ranks[at] = known | {at: masses[at]}, 2
    best = min(ranks.values(), default=0)
    return {at: heading for at, heading in known.items() if ranks.get(at, best) == best}


def _customers(known: dict[int, Heading], rows: list[Row]) -> list[Row]:
    """The rows that do not call themselves anything else."""
    for at in (at for at, heading in known.items() if heading.field == "kind"):
        kinds = zip(rows, map(kind_of, _cells(rows, at)), strict=True)
        return [row for row, kind in kinds if kind in (None, "customer")]
    return [row for row in rows if row[1][0].lower() not in DEPOT_WORDS]


def _demand_note(header: list[str], columns: dict[str, int]) -> str:
    """Which column gave the demand, if an unused one might have."""
    unused = [cell for at, cell in enumerate(header) if at not in columns.values()]
    masses = any(speaks_of_mass(cell) or mass_heading(cell) for cell in unused)
    if not (masses or any((each := heading_of(c)) and each.field == "demand" for c in unused)):
        return ""
    advice = "head the column of each stop's whole weight 'demand_kg'"
    if "demand" not in columns:
        return f"every demand is 0, unless you {advice}"
    chosen = header[columns["demand"]]
    if heading_of(chosen) and is_count(chosen):
        return f"{quoted(chosen)} gives the demand, so a count is taken as kg; if not, {advice}"
    return f"{quoted(chosen)} gives the demand"


def _given_twice(header: list[str], first: int, second: int, field: str) -> str:
    if "" in header[first:second]:
        return (
            f"a second table seems to start beside the first, as {quoted(header[second])} gives "
            f"the {field} again; put it below the first, or rename one"
        )
    return f"both {quoted(header[first])} and {quoted(header[second])} give the {field}; rename one"


def _with_an_id(
    columns: dict[str, int], known: dict[int, Heading], rows: list[Row]
) -> dict[str, int]:
    """With `order` only where it must give the ids, and `name` only to find the depot by."""
    names = [columns.pop(field) for field in NAMES if field in columns]
    if "id" not in columns and names:
        columns["id"] = names.pop(0)
    elif names and "kind" not in columns and known[names[0]].field in ("name", "client"):
        columns["name"] = names[0]
    if "id" in columns and not _are_ids(ids := _cells(rows, columns["id"])):
        for at, heading in known.items():
            numbers = zip(_cells(rows, at), ids, strict=True)
            if heading.is_order and _are_ids([id_of(*pair) for pair in numbers]):
                return columns | {"order": at}
    return columns


def id_of(order: str, name: str) -> str:
    """An order's number; a depot or a charger has none, and keeps its name."""
    return name if order in NOTHING else order


def _are_ids(cells: list[str]) -> bool:
    return all(cells) and len(set(cells)) == len(cells)


def _fault(columns: dict[str, int]) -> str | None:
    geographic = bool(columns.keys() & {"latitude", "longitude"})
    position = ("latitude", "longitude") if geographic else ("x", "y")
    for name in ("id", *(position if columns.keys() & position else ())):
        if name not in columns:
            needed = "an id, and for a position x and y or latitude and longitude"
            return f"the header has no column for the {name}; it needs {needed}"
    if geographic and columns.keys() & {"x", "y"}:
        return "both x and y and latitude and longitude give the position; keep one pair"
    if "window" in columns and columns.keys() & {"ready", "due"}:
        return "the window is given both in one column and in two; keep one form"
    return None


def _hidden_kinds(table: Table, rows: list[Row], columns: dict[str, int]) -> str | None:
    """Refuse kinds under an unknown heading: a guess would make customers of the stations."""
    for at, heading in enumerate(table.header if "kind" not in columns else ()):
        kinds = set(map(kind_of, _cells(rows[:_ROWS_THAT_SHOW_KINDS], at)))
        if at not in columns.values() and "depot" in kinds and None not in kinds:
            return f"the header has no column for the kind; rename {quoted(heading)} to kind"
    return None
