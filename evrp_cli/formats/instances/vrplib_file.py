"""VRPLIB files: CVRP, VRPTW, mixed fleets, several depots, and WCCI 2020's `.evrp` files."""

import logging
import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from evrp_cli.errors import InputError
from evrp_cli.formats.ignored import warn_of_lines, warn_of_names
from evrp_cli.formats.instances import vrplib_fleet
from evrp_cli.formats.instances.nodes import check_node_count, checked_nodes
from evrp_cli.formats.instances.vrplib_layout import Layout, read_layout
from evrp_cli.formats.instances.vrplib_weights import explicit_distances, stated_rounding
from evrp_cli.formats.numbers import Numbers
from evrp_cli.formats.text import fields, quoted
from evrp_cli.model.instance import Instance, Node, NodeKind

_SIGN = re.compile(r"^[ \t]*(\w{1,40}_section[ \t:;]*$|dimension[ \t]*:)", re.I | re.MULTILINE)
_TYPES = {"", "EVRP", "ECVRP", "CEVRP", "EVRPTW", "CVRP", "ACVRP", "VRPTW", "CVRPTW", "MDVRP"}
_TYPES |= {"MDVRPTW", "HFVRP", "HVRP", "HFVRPTW"}
_VALUES = {
    "NODE_COORD_SECTION": ("x", "y"),
    "DISPLAY_DATA_SECTION": ("x", "y"),
    "DEMAND_SECTION": ("demand",),
    "TIME_WINDOW_SECTION": ("opening time", "closing time"),
    "SERVICE_TIME_SECTION": ("service time",),
}
_STATION_SECTIONS = ("STATIONS_COORD_SECTION", "STATION_COORD_SECTION", "STATION_SECTION")
_SECTIONS = {*_VALUES, *_STATION_SECTIONS, "DEPOT_SECTION", "EDGE_WEIGHT_SECTION"}
_SECTIONS |= vrplib_fleet.SECTIONS.keys()
_UNMODELLED_KEY = re.compile(r"DISTANCE|(VEHICLES_)?MAX_(DISTANCE|DURATION)|VEHICLES_\w+")
_KEYS = {"TYPE", "DIMENSION", "VEHICLES", "STATIONS", "SERVICE_TIME", "ENERGY_CAPACITY", "SCALE"}
_KEYS |= {"EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", *vrplib_fleet.SETTINGS}
# These describe the file, and cannot change the problem.
_REMARK = re.compile(r"NAME|COMMENT|AUTHORS?|(OPTIMAL|BEST)\w*|(NODE_COORD|DISPLAY_DATA)_TYPE")

_log = logging.getLogger(__name__)

Rows = dict[str, tuple[int, list[float]]]


def recognises(text: str) -> bool:
    return _SIGN.search(text) is not None


def parse(text: str, path: Path) -> Instance:
    layout = read_layout(text, path)
    _refuse_unmodelled(layout, path)
    numbers = Numbers.like(_numeric_cells(layout), path)
    tables = {name: _rows(layout, name, numbers) for name in _VALUES if name in layout.sections}
    nodes = checked_nodes(_nodes(layout, tables, numbers), path)
    _check_counts(layout, nodes, numbers)
    distances = explicit_distances(layout, len(nodes), path)
    if distances is None and "NODE_COORD_SECTION" not in tables:
        raise InputError("has no NODE_COORD_SECTION", path)
    fleet = vrplib_fleet.listed_fleet(layout, nodes, numbers)
    settings = {"objective": "distance", **fleet.settings, **_battery(layout, nodes, numbers)}
    # TSPLIB's EUC_2D rounds, and so do most CVRP sets with whole coordinates; CMT and tai do not.
    whole = all(node.x.is_integer() and node.y.is_integer() for node in nodes)
    plain = "TIME_WINDOW_SECTION" not in tables and "vehicle.battery_kwh" not in settings
    if rounding := stated_rounding(layout, path):
        settings["rounding"] = rounding
    elif layout.word("TYPE") == "CVRP" and whole and plain and distances is None:
        settings["rounding"] = "round"
    _warn_of_doubts(layout, nodes, "vehicle.battery_kwh" in settings, path)
    return Instance(
        path.stem, nodes, "vrplib", settings, distances=distances, vehicles=fleet.vehicles
    )


def _refuse_unmodelled(layout: Layout, path: Path) -> None:
    names = [(part.line, name) for name, part in layout.sections.items() if name not in _SECTIONS]
    others = layout.keys.keys() - vrplib_fleet.SETTINGS.keys()
    names += [(layout.keys[key][0], key) for key in others if _UNMODELLED_KEY.fullmatch(key)]
    if not names and layout.word("TYPE").replace("-", "") not in _TYPES:
        names = [(layout.keys["TYPE"][0], f"TYPE {quoted(layout.word('TYPE'))}")]
    if names:
        line, name = min(names)
        raise InputError(f"{name} changes the problem in a way that is not modelled", path, line)


def _warn_of_doubts(layout: Layout, nodes: tuple[Node, ...], electric: bool, path: Path) -> None:
    read = _KEYS | {"ENERGY_CONSUMPTION"} if electric else _KEYS
    unread = (key for key in layout.keys if key not in read and not _REMARK.fullmatch(key))
    warn_of_names(path, "key", unread, "the problem may differ from the one that the file means")
    warn_of_lines(path, layout.strays)
    depots = [node.id for node in nodes if node.kind == "depot"]
    if len(depots) > 1 and "VEHICLES_DEPOT_SECTION" not in layout.sections:
        _log.warning(
            "%s: has %d depots and no VEHICLES_DEPOT_SECTION, so a vehicle may start at any of "
            "them. PyVRP puts every vehicle at the first, %s; add the section to settle it.",
            path,
            len(depots),
            quoted(depots[0]),
        )


def _numeric_cells(layout: Layout) -> Iterator[str]:
    for key in (*vrplib_fleet.SETTINGS, "ENERGY_CAPACITY", "ENERGY_CONSUMPTION", "SERVICE_TIME"):
        yield layout.word(key)
    for name in {*_VALUES, *vrplib_fleet.SECTIONS} & layout.sections.keys():
        for _, row in layout.sections[name].rows:
            yield from fields(row)[1:3]


def _rows(layout: Layout, name: str, numbers: Numbers) -> Rows:
    rows: Rows = {}
    for line, content in layout.sections[name].rows:
        node, *cells = fields(content) or [content]
        if len(cells) != len(_VALUES[name]):
            cause = f"a row of {name} is an id, then {' and '.join(_VALUES[name])}"
            raise InputError(f"{cause}; found {quoted(content)}", numbers.path, line)
        if node in rows:
            cause = f"duplicate id {quoted(node)}, first used on line {rows[node][0]}"
            raise InputError(cause, numbers.path, line)
        values = [
            numbers.read(cell, what, line)
            if what in ("x", "y")
            else numbers.positive(cell, f"the {what}", line, or_zero=True)
            for what, cell in zip(_VALUES[name], cells, strict=True)
        ]
        rows[node] = line, values
        check_node_count(len(rows), numbers.path, line)
    return rows


def _kinds(layout: Layout, places: Rows, path: Path) -> dict[str, NodeKind]:
    if "DEPOT_SECTION" not in layout.sections:
        raise InputError("has no depot: DEPOT_SECTION is missing; is the file cut off?", path)
    kinds: dict[str, NodeKind] = {}
    for name in (*_STATION_SECTIONS, "DEPOT_SECTION"):
        for line, content in layout.sections[name].rows if name in layout.sections else ():
            for node in fields(content):
                if node in places:
                    kinds[node] = "depot" if name == "DEPOT_SECTION" else "station"
                elif node != "-1":
                    raise InputError(f"{name} names {quoted(node)}, which is no node", path, line)
    return kinds


def _nodes(layout: Layout, tables: dict[str, Rows], numbers: Numbers) -> Iterator[tuple[int, Node]]:
    path = numbers.path
    if "DEMAND_SECTION" not in tables:
        raise InputError("has no DEMAND_SECTION; is the file cut off?", path)
    places = (
        tables.get("NODE_COORD_SECTION")
        or tables.get("DISPLAY_DATA_SECTION")
        or {node: (line, [0.0, 0.0]) for node, (line, _) in tables["DEMAND_SECTION"].items()}
    )
    if all(node.isdecimal() and len(node) < 10 for node in places):
        # A matrix and a .sol go by the nodes' numbers, in whatever order a section lists them.
        places = dict(sorted(places.items(), key=lambda place: int(place[0])))
    kinds = _kinds(layout, places, path)
    for name, rows in tables.items():
        for node in (node for node in rows if node not in places):
            raise InputError(f"{name} names {quoted(node)}, which is no node", path, rows[node][0])
        for node in (node for node in places if node not in rows and node not in kinds):
            cause = f"{name} lacks node {quoted(node)}; is the file cut off?"
            raise InputError(cause, path, layout.sections[name].line)

    usual_service = _key(layout, "SERVICE_TIME", numbers, or_zero=True) or 0.0
    for node, (line, (x, y)) in places.items():
        kind = kinds.get(node, "customer")
        _, (demand,) = tables["DEMAND_SECTION"].get(node, (line, [0.0]))
        line, (ready, due) = tables.get("TIME_WINDOW_SECTION", {}).get(node, (line, [0, math.inf]))
        default = [usual_service if kind == "customer" else 0.0]
        _, (service,) = tables.get("SERVICE_TIME_SECTION", {}).get(node, (line, default))
        yield line, Node(node, kind, x, y, demand, float(ready), due, service)


def _key(layout: Layout, key: str, numbers: Numbers, *, or_zero: bool = False) -> float | None:
    if key not in layout.keys:
        return None
    line, cell = layout.keys[key]
    return numbers.positive(cell, key, line, or_zero=or_zero)


def _check_counts(layout: Layout, nodes: tuple[Node, ...], numbers: Numbers) -> None:
    stations = sum(node.kind == "station" for node in nodes)
    for key, what, counts in (
        ("STATIONS", "stations", [stations]),
        ("DIMENSION", "nodes", [len(nodes), len(nodes) - stations]),
    ):
        stated = _key(layout, key, numbers, or_zero=True)
        if stated is not None and stated not in counts:
            cause = f"{key} is {stated:g} but the file lists {counts[0]} {what}; is it cut off?"
            raise InputError(cause, numbers.path, layout.keys[key][0])


def _battery(layout: Layout, nodes: tuple[Node, ...], numbers: Numbers) -> dict[str, Any]:
    needed = {}
    has_stations = any(node.kind == "station" for node in nodes)
    if has_stations or "ENERGY_CAPACITY" in layout.keys:
        needed["ENERGY_CAPACITY"] = "vehicle.battery_kwh"
        needed["ENERGY_CONSUMPTION"] = "energy.kwh_per_km"
    settings: dict[str, Any] = {}
    for key, setting in needed.items():
        settings[setting] = _key(layout, key, numbers, or_zero=key == "ENERGY_CONSUMPTION")
        if settings[setting] is None:
            raise InputError(f"the key {key} is missing", numbers.path)
    return settings
