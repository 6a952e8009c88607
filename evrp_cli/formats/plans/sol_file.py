"""VRPLIB's `.sol`. Where the instance numbers its vehicles, route k is vehicle k."""

import re
from collections import defaultdict, deque
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.formats.ignored import warn_of_lines
from evrp_cli.formats.instances.nodes import Spellings
from evrp_cli.formats.plans.route_text import (
    check_stop_count,
    has_a_number,
    is_title,
    names_a_figure,
    stops_in,
    warn_of_notes,
)
from evrp_cli.formats.plans.sol_types import TYPE_LIST, listed_types
from evrp_cli.formats.plans.totals import TOTAL, Total, stated_distance, stated_hours_and_distance
from evrp_cli.formats.text import content_lines, fields, quoted
from evrp_cli.model.instance import Instance
from evrp_cli.model.names import has_control_character
from evrp_cli.model.plan import Plan, Route, Stop

_ROUTE = re.compile(r"^[ \t]*route[ \t#]*(\d{1,9})[ \t]*:(.*)", re.IGNORECASE | re.MULTILINE)
_TYPE = re.compile(r"type[ \t#]*(\d{1,9})[ \t]*:(.*)", re.IGNORECASE)
_STOPS_BELOW = re.compile(
    r":[ \t]*\n\s{0,99}(?!cost|distance|total)\w[^:\n]*$", re.I | re.MULTILINE
)
_ARROW = re.compile(r"[->\u2013\u2014\u2192]")
# Published plans say where they come from, which is no claim about the routes.
_REMARK = re.compile(r"((run ?)?time|instance|name|authors?|date|reference)\b", re.IGNORECASE)
_STATUS = re.compile(r"(optimal|solution)\b", re.IGNORECASE)
_DEPOTS_LISTED = "Depots: listed"


def is_sol(text: str) -> bool:
    """`Route 1:` as a heading, with the stops on the next line, belongs to a list of stops."""
    if any(route[2].strip() for route in _ROUTE.finditer(text)):
        return True
    return _ROUTE.search(text) is not None and not _STOPS_BELOW.search(text)


def parse_sol(text: str, path: Path, instance: Instance) -> Plan:
    """A number is a node's place in the instance file, from 0. Routes leave out the depot."""
    numbered: list[tuple[int, int, list[str]]] = []
    types: dict[int, str] = {}
    type_list: tuple[int, str] | None = None
    totals: list[Total] = []
    strays: list[tuple[int, str]] = []
    remarks: list[tuple[int, str]] = []
    spellings, depots = Spellings(instance), _Depots(instance)
    depots_listed = False
    stops = used = 0

    def is_node(cell: str) -> bool:
        return cell.isdecimal() or spellings.find(cell) is not None

    for line, content in content_lines(text, path):
        if route := _ROUTE.match(content):
            cells, noted = stops_in(route[2], is_node)
            remarks += [(line, content)] * noted
            check_stop_count(stops := stops + len(cells), path, line)
            # Arrows or dashes from a depot's id and back are no .sol's, so these are ids.
            if not (_ARROW.search(route[2]) and depots.are_ends_of(cells)):
                cells = [_id_at(cell, instance, path, line) for cell in cells]
            numbered.append((line, int(route[1]), cells))
            used += bool(cells)
        elif named := _TYPE.fullmatch(content):
            types[int(named[1])] = kind_name = named[2].strip()
            if has_control_character(kind_name):
                raise InputError("the type holds a control character", path, line)
        elif TYPE_LIST.fullmatch(content) and type_list is None:
            type_list = line, content
        elif TOTAL.fullmatch(content):
            totals.append(Total(line, content, used))
        elif fields(content.lower()) == fields(_DEPOTS_LISTED.lower()):
            depots_listed = True
        elif used and re.match(r"route\b|\d", content, re.IGNORECASE):
            raise InputError(f"expected 'Route #1: ...', found {quoted(content)}", path, line)
        elif not _is_remark(content) and (numbered or not is_title(content)):
            strays.append((line, content))

    in_turn = {}
    if type_list and types:
        strays.append(type_list)
    elif type_list:
        lines = {line: bool(ids) for line, _, ids in numbered}
        in_turn = listed_types(*type_list, lines, instance, path)
    routes = []
    for line, number, ids in (each for each in numbered if each[2]):
        kind = (
            types.get(number)
            if types
            else in_turn.get(line) or _type_of(number, instance, path, line)
        )
        ids = ids if depots_listed else depots.around(ids, kind)
        routes.append(Route(stops=[Stop(id=name) for name in ids], vehicle_type=kind or None))
    paths = [[stop.id for stop in route.stops] for route in routes]
    stated = stated_hours_and_distance if _costs_hours(instance) else stated_distance
    # The published plans of fleets state their costs at various scales.
    claim = {} if instance.vehicles else stated(totals, paths, instance, path)
    warn_of_lines(path, strays)
    warn_of_notes(path, remarks)
    return Plan(routes=routes, **claim)


def _costs_hours(instance: Instance) -> bool:
    """Whether the file's objective is hours of driving and charging, as in Montoya's benchmark."""
    return instance.format == "vrp-rep" and instance.settings.get("objective") == "cost"


def _is_remark(content: str) -> bool:
    remark = _REMARK.match(content) or (_STATUS.match(content) and not has_a_number(content))
    return bool(remark) and not names_a_figure(content)


def render_sol(plan: Plan, instance: Instance) -> str:
    """Depots are left out as usual, unless some route is not a tour from its usual one."""
    places = {node.id: place for place, node in enumerate(instance.nodes)}
    depots = _Depots(instance)
    usual = all(depots.go_without_saying(route) for route in plan.routes)
    by_vehicle = _by_vehicle(plan, instance)
    lines = []
    for number, route in enumerate(by_vehicle or plan.routes or [Route(stops=[])], 1):
        stops = route.stops[1:-1] if usual else route.stops
        lines.append(f"Route #{number}: " + " ".join(str(places[stop.id]) for stop in stops))
    # With two echelons, where a route starts tells its type.
    typed = any(route.vehicle_type and not route.vehicle for route in plan.routes)
    if not by_vehicle and (typed or instance.vehicles):
        numbered = enumerate(plan.routes, 1)
        lines += [f"Type #{number}: {route.vehicle_type or ''}" for number, route in numbered]
    if not usual:
        lines.append(_DEPOTS_LISTED)
    totals = _totals(plan, instance).items()
    lines += [f"{name} {total!r}" for name, total in totals if total is not None]
    return "\n".join([*lines, ""])


def _totals(plan: Plan, instance: Instance) -> dict[str, float | None]:
    """The closing lines. `Cost` is in the measure of the instance's file."""
    if _costs_hours(instance):
        return {"Cost": plan.cost, "Distance": plan.distance}
    costed = instance.vehicles and instance.settings.get("objective") == "cost"
    return {"Cost": plan.cost if costed else plan.distance}


class _Depots:
    def __init__(self, instance: Instance) -> None:
        self._ids = [node.id for node in instance.of_kind("depot")]
        types = instance.settings.get("fleet.types", []) if instance.vehicles else []
        self._homes = {each["name"]: each["depot"] for each in types if "depot" in each}

    def around(self, ids: list[str], kind: str | None) -> list[str]:
        """The route with the depots that it leaves out: its type's home, or else the first."""
        start = [] if ids[0] in self._ids else [self._homes.get(kind, self._ids[0])]
        end = [] if ids[-1] in self._ids else (start or ids[:1])
        return [*start, *ids, *end]

    def are_ends_of(self, ids: list[str]) -> bool:
        return len(ids) > 1 and ids[0] in self._ids and ids[-1] in self._ids

    def go_without_saying(self, route: Route) -> bool:
        ids = [stop.id for stop in route.stops]
        return len(ids) > 2 and self.around(ids[1:-1], route.vehicle_type) == ids


def _by_vehicle(plan: Plan, instance: Instance) -> list[Route]:
    """A route for each of the instance's vehicles; none at all if they do not suffice."""
    waiting: dict[str | None, deque[Route]] = defaultdict(deque)
    for route in plan.routes:
        waiting[route.vehicle_type].append(route)
    routes = [
        waiting[kind].popleft() if waiting[kind] else Route(stops=[]) for kind in instance.vehicles
    ]
    return [] if any(waiting.values()) else routes


def _type_of(number: int, instance: Instance, path: Path, line: int) -> str | None:
    if not instance.vehicles:
        return None
    if not 1 <= number <= len(instance.vehicles):
        cause = f"route {number} has no vehicle: the instance has 1 to {len(instance.vehicles)}"
        raise InputError(cause, path, line)
    return instance.vehicles[number - 1]


def _id_at(cell: str, instance: Instance, path: Path, line: int) -> str:
    if not cell.isdecimal():
        return cell
    last = len(instance.nodes) - 1
    if len(cell) > 9 or int(cell) > last:
        cause = f"there is no node {quoted(cell)}: a .sol counts the instance's nodes 0 to {last}"
        raise InputError(cause, path, line)
    return instance.nodes[int(cell)].id
