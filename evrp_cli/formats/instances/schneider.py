"""The E-VRPTW format of Schneider, Stenger and Goeke."""

import math
import re
from itertools import pairwise
from pathlib import Path
from typing import Any

from evrp_cli.errors import InputError
from evrp_cli.formats.ignored import warn_of_lines, warn_of_names
from evrp_cli.formats.instances.nodes import check_node_count, checked_nodes
from evrp_cli.formats.numbers import Numbers, exact, is_number
from evrp_cli.formats.text import content_lines, fields, quoted
from evrp_cli.model.instance import Instance, Node, NodeKind

_HEADER = re.compile(r"^[ \t]*stringid[ \t;]+type\b", re.IGNORECASE | re.MULTILINE)
_PARAMETER = re.compile(r"(\w)[\s;][^/]*/([^/]*)/")
_COLUMNS = ("StringID", "Type", "x", "y", "demand", "ReadyTime", "DueDate", "ServiceTime")
_PICKUPS = re.compile(r"pick|deliver|backhaul|collect|return", re.IGNORECASE)
_KINDS: dict[str, NodeKind] = {"d": "depot", "f": "station", "c": "customer"}
_LABELS = {
    "q": "Q Vehicle fuel tank capacity",
    "c": "C Vehicle load capacity",
    "r": "r fuel consumption rate",
    "g": "g inverse refueling rate",
    "v": "v average Velocity",
}


def recognises(text: str) -> bool:
    return _HEADER.search(text) is not None


def schneider_settings(q: float, c: float, r: float, g: float, v: float) -> dict[str, Any]:
    """What the five parameters mean, with lengths as km and times as minutes."""
    return {
        "objective": "vehicles-distance",
        "vehicle.battery_kwh": q if math.isfinite(q) else None,
        "vehicle.capacity_kg": c if math.isfinite(c) else None,
        "vehicle.speed_kmh": v * 60,
        "energy.kwh_per_km": r,
        "replenishment.minutes_per_kwh": g,
    }


def parameter_value(letter: str, what: str, line: int, cell: str, numbers: Numbers) -> float:
    """One of the five parameters. A capacity may be infinite, and a rate 0."""
    if letter in "qc" and cell.lower() == "inf":
        return math.inf
    return numbers.positive(cell, what, line, or_zero=letter in "rg")


def parse(text: str, path: Path) -> Instance:
    rows, parameters = _split(text, path)
    cells = [cell for _, row in rows for cell in row[2:]]
    numbers = Numbers.like([*cells, *(cell for _, cell in parameters.values())], path)
    nodes = checked_nodes(((line, _node(row, line, numbers)) for line, row in rows), path)
    values = {}
    for letter, label in _LABELS.items():
        if letter not in parameters:
            raise InputError(f"the line '{label} /.../' is missing; is the file cut off?", path)
        values[letter] = parameter_value(letter, label, *parameters[letter], numbers)
    return Instance(path.stem, nodes, "schneider", schneider_settings(**values))


def _split(text: str, path: Path) -> tuple[list[tuple[int, list[str]]], dict[str, tuple[int, str]]]:
    rows: list[tuple[int, list[str]]] = []
    parameters: dict[str, tuple[int, str]] = {}
    header: list[str] = []
    strays = []
    for line, content in content_lines(text, path):
        if _HEADER.match(content):
            header = _header(content, path, line)
        elif parameter := _PARAMETER.fullmatch(content):
            letter = parameter[1].lower()
            if letter not in _LABELS or letter in parameters:
                fault = "is given twice" if letter in parameters else "is not one of Q, C, r, g, v"
                raise InputError(f"the parameter {parameter[1]} {fault}", path, line)
            parameters[letter] = line, parameter[2].strip()
        elif header:
            row, kind_at = fields(content), 1 - len(header)
            if len(row) > len(header) and row[kind_at].lower() in _KINDS:
                row = [" ".join(row[:kind_at]), *row[kind_at:]]  # An id of several words.
            if len(row) != len(header):
                cause = (
                    f"expected a node of {len(header)} values or a parameter with its /value/, "
                    f"found {quoted(content)}; is the file cut off?"
                )
                raise InputError(cause, path, line)
            rows.append((line, [row[header.index(name)] for name in _COLUMNS]))
            check_node_count(len(rows), path, line)
        elif sum(map(is_number, fields(content))) > 2:  # Else it is a title.
            strays.append((line, content))
    warn_of_names(path, "column", (name for name in header if name not in _COLUMNS))
    warn_of_lines(path, strays, "nodes come below the header")
    return rows, parameters


def _header(content: str, path: Path, line: int) -> list[str]:
    """The headings. The usual ones come in their order, and others may stand among them."""
    for name in _COLUMNS:
        spaced = r"[\s;]*".join(name)  # As in "Ready Time".
        content = re.sub(rf"(?<![^\s;]){spaced}(?![^\s;])", name, content, flags=re.IGNORECASE)
    # The unit of a further column, as in "altitude (m)", is no column of its own.
    words = pairwise(["", *fields(content)])
    header = [word for before, word in words if word[0] not in "([" or before in _COLUMNS]
    if pickups := next(filter(_PICKUPS.search, header), None):
        cause = f"the column {quoted(pickups)} changes the problem: pickups are not modelled"
        raise InputError(cause, path, line)
    if tuple(name for name in header if name in _COLUMNS) != _COLUMNS:
        raise InputError(f"the columns must be {' '.join(_COLUMNS)}", path, line)
    return header


def _node(row: list[str], line: int, numbers: Numbers) -> Node:
    kind = _KINDS.get(row[1].lower())
    if kind is None:
        cause = f"the type is {quoted(row[1])}, not d (depot), f (station) or c (customer)"
        raise InputError(cause, numbers.path, line)
    x, y, demand, ready, due, service = (
        math.inf if (what, cell.lower()) == ("DueDate", "inf") else numbers.read(cell, what, line)
        for what, cell in zip(_COLUMNS[2:], row[2:], strict=True)
    )
    return Node(row[0], kind, x, y, demand, ready, due, service)


def render(instance: Instance, path: Path) -> str:
    """The instance as text; an error if the format cannot hold it."""
    letters = {kind: letter for letter, kind in _KINDS.items()}
    if instance.geographic or not all(_fits(node) for node in instance.nodes):
        cause = (
            "Schneider's format holds no latitudes, station details or ids with ';' or a "
            "leading '#'; write a .csv"
        )
        raise InputError(cause, path)
    if "fleet.types" in instance.settings:
        raise InputError("Schneider's format holds no types of vehicle; write a .csv", path)
    rows = [_COLUMNS] + [
        (n.id, letters[n.kind], *map(exact, (n.x, n.y, n.demand, n.ready, n.due, n.service)))
        for n in instance.nodes
    ]
    given = instance.settings
    values = {
        "q": given.get("vehicle.battery_kwh") or math.inf,
        "c": given.get("vehicle.capacity_kg") or math.inf,
        "r": given.get("energy.kwh_per_km", 1),
        "g": given.get("replenishment.minutes_per_kwh", 0),
        "v": given.get("vehicle.speed_kmh", 60) / 60,
    }
    table = [" ".join(cell.ljust(10) for cell in row).rstrip() for row in rows]
    parameters = [f"{_LABELS[letter]} /{float(value)}/" for letter, value in values.items()]
    return "\n".join([*table, "", *parameters, ""])


def _fits(node: Node) -> bool:
    plain_id = " ".join(fields(node.id)) == node.id and node.id[0] not in "#,"
    plain_station = not (node.technologies or node.power_kw or node.curve or node.vehicles)
    return plain_id and plain_station and node.kind in _KINDS.values()
