"""A user's own stops, a row each, as CSV, TSV or xlsx."""

import logging
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.formats.instances.nodes import checked_nodes, unprintable
from evrp_cli.formats.instances.stop_blocks import (
    Block,
    blocks_of,
    header_score,
    lists_stops_like,
    stops_and_vehicle,
)
from evrp_cli.formats.instances.stop_columns import NOTHING, Stop, id_of, stop_columns
from evrp_cli.formats.instances.stop_headings import kind_of
from evrp_cli.formats.instances.stop_kinds import guess_kinds, likely_kind
from evrp_cli.formats.instances.stop_nights import on_their_days
from evrp_cli.formats.instances.stop_positions import position_doubts
from evrp_cli.formats.instances.stop_times import Times, split_window
from evrp_cli.formats.instances.vehicle_rows import vehicle_settings
from evrp_cli.formats.numbers import Numbers
from evrp_cli.formats.tables import Content, find_table, records
from evrp_cli.formats.text import quoted
from evrp_cli.formats.workbook import Row, Sheet
from evrp_cli.model.instance import Instance, Node
from evrp_cli.model.names import has_control_character
from evrp_cli.model.settings.curve import TAPER_NAMES

_NUMBER_FIELDS = ("x", "y", "latitude", "longitude", "demand", "ready", "due", "service", "power")
_ANY_VEHICLE = (["all"], ["any"], ["*"])

_log = logging.getLogger(__name__)


def parse(content: Content, path: Path) -> Instance | None:
    """The instance, or None if no row looks like the header of a stops table."""
    warnings: list[str] = []
    try:
        if not isinstance(content, str):
            return _of_sheets(content, path, warnings)
        table = find_table(content, path, header_score)
        # One known word among blanks is prose.
        if table is None or (table.delimiter == " " and header_score(table.header) == 1):
            return None
        return _instance(blocks_of(table, "", path, warnings), path, warnings)
    finally:
        # They often explain a refusal too.
        for warning in dict.fromkeys(warnings):
            _log.warning("%s", warning)


def _of_sheets(sheets: list[Sheet], path: Path, warnings: list[str]) -> Instance | None:
    """The best sheet's stops, and those of sheets with other kinds of stop."""
    tables = {s.name: table for s in sheets if (table := find_table([s], path, header_score))}
    if not tables:
        return None
    main = max(tables, key=lambda name: header_score(tables[name].header))
    blocks = {main: blocks_of(tables[main], main, path, warnings)}
    filled = (s for s in sheets if s.hidden or any(any(cells) for _, cells in s.rows))
    unread = {s.name: " (hidden)" if s.hidden else "" for s in filled if s.name != main}
    instance, said = None, list[str]()
    for name, table in tables.items():
        if name == main or not lists_stops_like(table, tables[main]):
            continue
        with _noting_failure([name], unread):
            more = blocks_of(table, name, path, own := list[str]())
            so_far = _kinds([block for some in blocks.values() for block in some], path)
            # Two sheets of customers are more likely two days than one.
            if (kinds := _kinds(more, path)) and not kinds & so_far:
                blocks[name], said = more, said + own
    if len(blocks) > 1:
        read = [name for name in tables if name in blocks]
        with _noting_failure([name for name in read if name != main], unread):
            instance = _instance([block for name in read for block in blocks[name]], path, said)
            warnings += [f"{path}: read the sheets {', '.join(map(quoted, read))} as one", *said]
            unread = {name: why for name, why in unread.items() if name not in read}
    if unread:
        names = ", ".join(quoted(name) + why for name, why in list(unread.items())[:20])
        warnings.append(f"{path}: sheets not read as stops: {names}")
    return instance or _instance(blocks[main], path, warnings)


@contextmanager
def _noting_failure(sheets: list[str], unread: dict[str, str]) -> Iterator[None]:
    """A fault in a further sheet does not keep the main one from being read."""
    try:
        yield
    except InputError as error:
        place = f"line {error.line}: " if error.line else ""
        unread |= dict.fromkeys(sheets, f" ({place}{error.cause})")


def _kinds(blocks: list[Block], path: Path) -> set[str]:
    return {
        likely_kind(stop, block.title)[0]
        for block in blocks
        for stop in _stops(block, stops_and_vehicle(block, path)[0], path, [])
    }


def _stops(block: Block, rows: list[Row], path: Path, warnings: list[str]) -> list[Stop]:
    columns, headings = stop_columns(block.table, rows, path, warnings)
    stops = []
    for line, cells in records(replace(block.table, rows=iter(rows)), columns, path):
        if (line, columns.get("demand")) in block.table.repeats:
            cells["demand"] = ""  # One weight for two orders is carried once.
        if "order" in cells:
            cells.setdefault("name", cells["id"])
            cells["id"] = id_of(cells["order"], cells["id"])
        stops.append(Stop(line, cells, headings))
        split_window(stops[-1], path)
    return stops


def _instance(blocks: list[Block], path: Path, warnings: list[str]) -> Instance:
    split = [(block, *stops_and_vehicle(block, path)) for block in blocks]
    vehicle = vehicle_settings([row for _, _, rows in split for row in rows], path)
    tables = [(block.title, _stops(block, rows, path, warnings)) for block, rows, _ in split]
    warnings += guess_kinds(tables, path)
    stops = [stop for _, some in tables for stop in some]
    geographic = any("latitude" in stop.cells for stop in stops)
    cells = (stop.cells.get(name, "") for stop in stops for name in _NUMBER_FIELDS)
    numbers = Numbers.like(cells, path, blocks[0].table.delimiter)
    times = Times.like(stops, numbers, geographic)
    warnings += times.doubts(stops, geographic)
    reader = _RowReader(numbers, times)
    advice = "; give each row an id of its own, or add a column 'order no' that tells them apart"
    nodes = checked_nodes(((stop.line, reader.node(stop)) for stop in stops), path, advice)
    nodes, moved = on_their_days(nodes, stops, times)
    warnings += moved + position_doubts(nodes, stops, geographic, path)
    settings = vehicle | _settings(nodes)
    return Instance(path.stem, nodes, "table", settings, geographic, clock_times=times.of_day)


def _settings(nodes: tuple[Node, ...]) -> dict[str, str]:
    """Swap stations would go unused under the default mode."""
    stations = {node.kind for node in nodes} - {"depot", "customer"}
    if "swap" not in stations:
        return {}
    return {"replenishment.mode": "swap" if stations == {"swap"} else "hybrid"}


@dataclass(frozen=True)
class _RowReader:
    numbers: Numbers
    times: Times

    def node(self, stop: Stop) -> Node:
        row, line = stop.cells, stop.line
        kind = kind_of(row["kind"])
        if not row["kind"]:
            cause = "the kind is missing; remove any row of totals, units or notes"
            raise InputError(cause, self.numbers.path, line)
        if kind is None:
            cause = (
                f"the kind is {quoted(row['kind'])}, not depot, customer, charger, swap or station"
            )
            raise InputError(cause, self.numbers.path, line)
        given = {name for name, cell in row.items() if cell not in NOTHING}
        technologies = tuple(name.lower() for name in self._names(row, "technology", line))
        vehicles = self._names(row, "vehicles", line)
        power = self._number(stop, "power") if "power" in given else None
        if kind in ("depot", "customer"):
            power = power or None
        if kind == "customer" and (technologies or power):
            cause = "a customer has no technology or power; add a charger at the same position"
            raise InputError(cause, self.numbers.path, line)
        if power is not None and power <= 0:
            raise InputError(f"the power is {power:g} but must be above 0", self.numbers.path, line)
        ready, due = self.times.window(stop, kind == "depot")
        return Node(
            row["id"],
            kind,
            *self._position(stop),
            demand=self._number(stop, "demand") if "demand" in given else 0.0,
            ready=ready,
            due=due,
            service=self.times.minutes(stop, "service"),
            technologies=technologies,
            power_kw=power,
            curve=self._curve(row["curve"], line) if "curve" in given else None,
            vehicles=() if [name.lower() for name in vehicles] in _ANY_VEHICLE else vehicles,
        )

    def _names(self, row: dict[str, str], field: str, line: int) -> tuple[str, ...]:
        cell = row.get(field, "")
        names = [name.strip() for name in re.split(r"[|+;,/]", cell) if cell not in NOTHING]
        if any(map(has_control_character, names)):
            raise InputError(unprintable(field, cell), self.numbers.path, line)
        return tuple(filter(None, names))

    def _curve(self, cell: str, line: int) -> str:
        if cell.lower() not in TAPER_NAMES:
            cause = (
                f"the curve is {quoted(cell)}, not {' or '.join(TAPER_NAMES)}; for points of your "
                "own, name a technology that has them in replenishment.technologies"
            )
            raise InputError(cause, self.numbers.path, line)
        return cell.lower()

    def _number(self, stop: Stop, name: str) -> float:
        return self.numbers.read(stop.cells[name], name, stop.line) * stop.headings[name].factor

    def _position(self, stop: Stop) -> tuple[float, float]:
        row, line = stop.cells, stop.line
        if all(row.get(name, "") in NOTHING for name in ("x", "y", "latitude", "longitude")):
            return math.nan, math.nan
        if "latitude" not in row:
            return self._number(stop, "x"), self._number(stop, "y")
        return self._degrees(row, "longitude", 180, line), self._degrees(row, "latitude", 90, line)

    def _degrees(self, row: dict[str, str], name: str, most: int, line: int) -> float:
        # Degrees never reach a thousand, so a comma or a point can only be the decimal mark.
        path = self.numbers.path
        value = Numbers(path).read(row[name].removesuffix("°").replace(",", "."), name, line)
        if abs(value) > most:
            hint = "; are latitude and longitude swapped?" if abs(value) <= 180 else ""
            cause = f"{name} {value:g} is not between -{most} and {most}{hint}"
            raise InputError(cause, path, line)
        return value


def rows_of(instance: Instance) -> list[list[object]]:
    """The instance's nodes under their header."""
    position = ("longitude", "latitude") if instance.geographic else ("x", "y")
    rows: list[list[object]] = [
        ["id", "kind", *position, "demand", "ready", "due", "service", "technology", "power_kw"]
    ]
    for node in instance.nodes:
        place = (None, None) if math.isnan(node.x) else (node.x, node.y)
        times = node.ready, node.due if math.isfinite(node.due) else None, node.service
        station = "|".join(node.technologies) or None, node.power_kw
        rows.append([node.id, node.kind, *place, node.demand, *times, *station])
    seldom = {
        "curve": [node.curve for node in instance.nodes],
        "vehicles": ["|".join(node.vehicles) or None for node in instance.nodes],
    }
    for heading, cells in seldom.items():
        if any(cells):
            rows = [[*row, cell] for row, cell in zip(rows, [heading, *cells], strict=True)]
    return rows
