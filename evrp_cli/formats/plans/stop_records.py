"""Plans with a record for each stop: CSV for a dispatcher, GeoJSON for a map."""

import json
import logging
import math
from collections.abc import Container, Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

from evrp_cli.errors import InputError
from evrp_cli.formats.cells import delimited
from evrp_cli.formats.ignored import warn_of_names
from evrp_cli.formats.numbers import Numbers, clock_minutes, is_number
from evrp_cli.formats.plans.json_plan import plan_from
from evrp_cli.formats.plans.route_text import check_stop_count
from evrp_cli.formats.tables import Content, find_table, heading_words, records
from evrp_cli.formats.text import quoted
from evrp_cli.model.clock import DAY_MINUTES, clock_time
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan

_FIGURES = {
    "arrival_minutes": "arrival",
    "departure_minutes": "departure",
    "battery_in_kwh": "battery_in",
    "battery_out_kwh": "battery_out",
    "load_kg": "load",
}
_VEHICLE = ("vehicle", "vehicle_type")
_OF_A_STOP = ("id", "technology", *_FIGURES)
_READ = ("route", "stop", *_VEHICLE, *_OF_A_STOP)
# We write these for people. They repeat the instance or, as clock times, the minutes.
_FROM_INSTANCE = ("kind", "demand_kg", "latitude", "longitude", "x", "y")
_CLOCKS = {"arrival_time": "arrival_minutes", "departure_time": "departure_minutes"}
_HEADINGS = {name.replace("_", ""): name for name in _READ}
# Other programs' headings, which serve where ours are missing.
_STAND_INS = {
    "route": ("routeid", "vehicle", "vehicleid"),
    "id": ("stopid", "stop"),
    "stop": ("sequence", "seq"),
}
_WHAT_IS_READ = f"a plan may have {', '.join(_READ)}"
# Half a minute, and what a spreadsheet may cut off the minutes.
_ROUNDING_MINUTES = 0.51

Record = dict[str, Any]

_log = logging.getLogger(__name__)


def _stop_records(plan: Plan, instance: Instance) -> Iterator[Record]:
    nodes = {node.id: node for node in instance.nodes}
    named = [name for name in _VEHICLE if any(getattr(route, name) for route in plan.routes)]
    for number, route in enumerate(plan.routes, 1):
        vehicle = {name: getattr(route, name) for name in named}
        for place, stop in enumerate(route.stops, 1):
            node = nodes[stop.id]
            x, y = (None, None) if math.isnan(node.x) else (node.x, node.y)
            yield {
                "route": number,
                **vehicle,
                "stop": place,
                "id": stop.id,
                "kind": node.kind,
                "arrival_time": _clock(stop.arrival),
                "departure_time": _clock(stop.departure),
                "technology": stop.technology,
                "demand_kg": node.demand,
                **({"latitude": y, "longitude": x} if instance.geographic else {"x": x, "y": y}),
                **{heading: getattr(stop, name) for heading, name in _FIGURES.items()},
            }


def _clock(minutes: float | None) -> str | None:
    return None if minutes is None else clock_time(minutes)


def render_csv(plan: Plan, instance: Instance) -> str:
    """Customers whom the plan leaves unserved come last, with no route."""
    stops = list(_stop_records(plan, instance))
    header = list(stops[0]) if stops else ["route", "stop", "id", "kind"]
    stops += [{"id": name, "kind": "unserved"} for name in plan.unserved]
    return delimited([header, *([stop.get(name) for name in header] for stop in stops)])


def render_geojson(plan: Plan, instance: Instance) -> str:
    """A line for each route and a point for each stop, as RFC 7946 has them."""
    positions = {node.id: [node.x, node.y] for node in instance.nodes}
    features = [
        _feature(
            *_line([positions[stop.id] for stop in route.stops]),
            {
                "route": number,
                **({"vehicle_type": route.vehicle_type} if route.vehicle_type else {}),
                "distance_km": route.distance,
                "cost": route.cost,
            },
        )
        for number, route in enumerate(plan.routes, 1)
        if len(route.stops) > 1
    ]
    unserved = [{"id": name, "kind": "unserved"} for name in plan.unserved]
    for stop in [*_stop_records(plan, instance), *unserved]:
        features.append(_feature("Point", positions[stop["id"]], stop))
    collection = {"type": "FeatureCollection", "features": features}
    return json.dumps(collection, indent=1, ensure_ascii=False) + "\n"


def _line(path: list[list[float]]) -> tuple[str, list[Any]]:
    """The geometry of a route, cut where it crosses the antimeridian (RFC 7946, 3.1.9)."""
    parts: list[list[list[float]]] = []
    for (x0, y0), (x1, y1) in pairwise(path):
        # A stop on the antimeridian belongs to the side of the leg's other end.
        x0 = math.copysign(180, x1) if abs(x0) == 180 else x0
        x1 = math.copysign(180, x0) if abs(x1) == 180 else x1
        legs = [([x0, y0], [x1, y1])]
        if abs(x1 - x0) > 180:
            edge = math.copysign(180, x0)
            y = y0 + (y1 - y0) * (edge - x0) / (x1 + 2 * edge - x0)
            legs = [([x0, y0], [edge, y]), ([-edge, y], [x1, y1])]
        for start, end in legs:
            if not parts or parts[-1][-1] != start:
                parts.append([start])
            parts[-1].append(end)
    return ("LineString", parts[0]) if len(parts) == 1 else ("MultiLineString", parts)


def _feature(shape: str, coordinates: list[Any], properties: Record) -> Record:
    geometry = {"type": shape, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def parse_table(content: Content, path: Path) -> Plan | None:
    """The plan, or None if no row has headings for the route and the id."""
    table = find_table(content, path, _header_score)
    if table is None:
        return None
    columns, own = _columns(table.header), _header_score(table.header) > 1
    if table.delimiter == " " and not own and "stop" not in columns:
        return None  # "Vehicle 1 stop list" is a title.
    clocks = {name: at for at, cell in enumerate(table.header) if (name := _key(cell)) in _CLOCKS}
    rows = []
    for line, record in records(table, columns | clocks, path):
        if not record["id"]:
            raise InputError("the id is missing", path, line)
        rows.append((line, record))
        check_stop_count(len(rows), path, line)
    foreign = "stop" in columns and _key(table.header[columns["stop"]]) != "stop"
    if foreign and not all(is_number(row["stop"] or "0") for _, row in rows):
        del columns["stop"]  # Another program's sequence may hold anything.
    cells = (row.get(name, "") for _, row in rows for name in _FIGURES)
    numbers = Numbers.like(cells, path, table.delimiter)
    stops = [
        {
            name: numbers.read(cell, name, line) if name in (*_FIGURES, "stop") else cell
            for name, cell in row.items()
            if cell and (name in columns or name in clocks)
        }
        for line, row in rows
    ]
    others = (cell for at, cell in enumerate(table.header) if cell and at not in columns.values())
    warn_of_names(path, "column", _unknown(others, columns), _WHAT_IS_READ)
    _warn_of_clocks(stops, columns, path)
    return _plan(stops, path)


def _warn_of_clocks(stops: list[Record], read: Container[str], path: Path) -> None:
    """Clock times are too coarse to check, but one that was edited must not pass unnoticed."""
    edited = [
        (stop, clock, minutes)
        for stop in stops
        for clock, minutes in _CLOCKS.items()
        if minutes in read and stop.get(clock) and not _agree(stop[clock], stop.get(minutes))
    ]
    if not edited:
        return
    stop, clock, minutes = edited[0]
    stated = stop.get(minutes)
    _log.warning(
        "%s: route %s, stop %s has the %s %s, but its %s %s%s. Only the minutes are checked, so "
        "make the change there.",
        path,
        quoted(str(stop.get("route", ""))),
        quoted(str(stop["id"])),
        clock,
        quoted(str(stop[clock])),
        minutes,
        f"say {clock_time(stated)}" if isinstance(stated, float | int) else "are missing",
        f", and {len(edited) - 1} more clock times differ" if len(edited) > 1 else "",
    )


def _agree(clock: object, minutes: object) -> bool:
    shown = clock_minutes(str(clock))
    if shown is None or not isinstance(minutes, float | int):
        return False
    # A spreadsheet shows 26:00 as 02:00.
    return abs(math.remainder(shown - minutes, DAY_MINUTES)) <= _ROUNDING_MINUTES


def _key(heading: str) -> str:
    return "_".join(heading_words(heading))


def _unknown(others: Iterable[str], read: Container[str]) -> list[str]:
    """Those of the unread headings that say something of their own."""
    repeats = [*_FROM_INSTANCE, *(clock for clock, minutes in _CLOCKS.items() if minutes in read)]
    return [cell for cell in others if _key(cell) not in repeats]


def _places(header: list[str]) -> dict[str, int]:
    return {"".join(heading_words(cell)): place for place, cell in enumerate(header[:1000])}


def _header_score(row: list[str]) -> int:
    return sum({"route", "id"} <= found.keys() for found in (_places(row), _columns(row)))


def _columns(header: list[str]) -> dict[str, int]:
    places = _places(header)
    columns = {_HEADINGS[name]: place for name, place in places.items() if name in _HEADINGS}
    for name, others in _STAND_INS.items():
        if name not in columns and (found := [each for each in others if each in places]):
            columns[name] = places[found[0]]
            if found[0] == "stop":  # It holds the ids, and so not their order.
                del columns["stop"]
    return columns


def parse_geojson(data: Record, path: Path) -> Plan:
    try:
        points = [f["properties"] for f in data["features"] if f["geometry"]["type"] == "Point"]
        check_stop_count(len(points), path)
        plan = _plan(points, path)
    except (KeyError, TypeError, AttributeError):
        cause = "is not a plan in GeoJSON: each point needs the properties route, stop and id"
        raise InputError(cause, path) from None
    keys = dict.fromkeys(key for point in points for key in point)
    warn_of_names(
        path, "key", _unknown((key for key in keys if key not in _READ), keys), _WHAT_IS_READ
    )
    _warn_of_clocks(points, keys, path)
    return plan


def _plan(stops: Iterable[Record], path: Path) -> Plan:
    routes: dict[object, Record] = {}
    unserved = []
    # A dispatcher may have sorted the rows; `stop` gives their order within a route.
    for stop in stops:
        if stop.get("route") is None:
            unserved.append(stop.get("id"))
        else:
            route: Record = {"stops": [], **{name: stop.get(name) for name in _VEHICLE}}
            routes.setdefault(stop["route"], route)["stops"].append(stop)
    for number, route in routes.items():
        for name in _VEHICLE:  # It is enough that one row names it.
            first, *others = dict.fromkeys(s[name] for s in route["stops"] if s.get(name)) or [None]
            route[name] = route[name] if first is None else first
            note = f"the first of route {quoted(str(number))} counts"
            warn_of_names(path, f"further {name}", map(str, others), note)
        if all("stop" in stop for stop in route["stops"]):
            route["stops"].sort(key=lambda stop: stop["stop"])
        route["stops"] = [
            {_FIGURES.get(name, name): stop[name] for name in stop if name in _OF_A_STOP}
            for stop in route["stops"]
        ]
    return plan_from({"routes": list(routes.values()), "unserved": unserved}, path)
