"""VRP-REP's XML, with the battery and the charging curves that Montoya et al. add to it."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from evrp_cli.errors import InputError
from evrp_cli.formats.instances.nodes import checked_nodes
from evrp_cli.formats.numbers import Numbers
from evrp_cli.formats.text import quoted
from evrp_cli.formats.xml_tree import Element, read_xml
from evrp_cli.model.instance import Instance, Node
from evrp_cli.model.settings.replenishment import Charger

_START = re.compile(r"\s*<(\?xml|!--|!doctype|(\w+:)?instance\b)", re.IGNORECASE)

# What an element may hold: `@` marks an attribute, and `*` a child that may come several times.
_MODELLED = {
    "instance": "info network fleet requests",
    "network": "nodes euclidean decimals round floor ceil",
    "nodes": "*node",
    "node": "@id @type cx cy custom",
    "node/custom": "cs_type",
    "fleet": "vehicle_profile",
    "vehicle_profile": "@type @number departure_node arrival_node capacity max_travel_time "
    "speed_factor custom",
    "vehicle_profile/custom": "consumption_rate battery_capacity charging_functions",
    "charging_functions": "*function",
    "function": "@cs_type *breakpoint",
    "breakpoint": "battery_level charging_time",
    "requests": "*request",
    "request": "@id @node quantity service_time tw",
    "tw": "start end",
}
_WH_PER_KWH = 1000
# So many decimals of a km are as good as no rounding.
_MANY_DECIMALS = 6
_ROUNDINGS: dict[tuple[float, str], str] = {
    (0, "round"): "round",
    (0, "floor"): "floor",
    (0, "ceil"): "ceil",
    (1, "floor"): "dimacs",
}


def recognises(text: str) -> bool:
    return _START.match(text) is not None


def parse(text: str, path: Path) -> Instance:
    """With a battery the units are km, hours and Wh. Without one, a time is taken as minutes."""
    root = read_xml(text, path)
    if root.name != "instance":
        cause = f"is XML, but no VRP-REP instance: its root is {quoted(root.name)}"
        raise InputError(cause, path, root.line)
    _refuse_unmodelled(root, "instance", path)
    reader = _Reader(Numbers(path))
    profile = reader.part(root, "fleet", "vehicle_profile")
    if battery := profile.first("custom"):
        reader = replace(reader, minutes_per_unit=60.0)
    settings = reader.vehicle(profile) | reader.rounding(reader.part(root, "network"))
    if battery:
        settings |= reader.battery(battery)
    if root.first("requests", "request", "tw") is None:
        settings["time.departure"] = "opening"  # Nobody waits, so leaving later gains nothing.
    chargers = settings.get("replenishment.technologies", [])
    nodes = checked_nodes(reader.nodes(root, profile, chargers), path)
    return Instance(path.stem, nodes, "vrp-rep", settings)


def _refuse_unmodelled(element: Element, key: str, path: Path) -> None:
    def refuse(what: str, line: int) -> InputError:
        cause = f"{what} in <{element.name}> changes the problem in a way that is not modelled"
        return InputError(cause, path, line)

    allowed = _MODELLED.get(key, "").split()
    for name in element.attributes:
        if f"@{name}" not in allowed:
            raise refuse(f"the attribute {quoted(name)}", element.line)
    seen = set()
    for child in element.children:
        if f"*{child.name}" not in allowed and (child.name not in allowed or child.name in seen):
            raise refuse(f"{'a second ' * (child.name in seen)}<{child.name[:40]}>", child.line)
        seen.add(child.name)
        if child.name != "info":
            _refuse_unmodelled(
                child, f"{key}/custom" if child.name == "custom" else child.name, path
            )


@dataclass(frozen=True)
class _Reader:
    numbers: Numbers
    minutes_per_unit: float = 1.0

    def vehicle(self, profile: Element) -> dict[str, Any]:
        speed = self.amount(profile, "speed_factor", 1.0, or_zero=False)
        settings: dict[str, Any] = {
            "objective": "distance",
            "vehicle.speed_kmh": speed * 60 / self.minutes_per_unit,
        }
        if profile.first("capacity"):
            settings["vehicle.capacity_kg"] = self.amount(profile, "capacity", or_zero=False)
        if profile.first("max_travel_time"):
            longest = self.amount(profile, "max_travel_time", or_zero=False)
            settings["time.max_duration_minutes"] = longest * self.minutes_per_unit
        if "number" in profile.attributes:
            count = self.numbers.whole(profile.attributes["number"], "number", profile.line)
            settings["fleet.max_vehicles"] = count
        return settings

    def rounding(self, network: Element) -> dict[str, Any]:
        """Without <decimals>, <floor> and <ceil> round to a whole number."""
        ways = [way for way in ("round", "floor", "ceil") if network.first(way)]
        if len(ways) > 1:
            cause = f"<{ways[0]}> and <{ways[1]}> contradict each other"
            raise self._error(cause, self.part(network, ways[1]))
        decimals = self.amount(network, "decimals", 0 if ways else math.inf)
        if decimals >= _MANY_DECIMALS:
            return {}
        rule = _ROUNDINGS.get((decimals, ways[0] if ways else "round"))
        if rule is None:
            cause = f"this rounding to {decimals:g} <decimals> is not modelled"
            raise self._error(cause, self.part(network, "decimals"))
        return {"rounding": rule}

    def battery(self, custom: Element) -> dict[str, Any]:
        """The cost is the hours of driving and charging."""
        wh = self.amount(custom, "battery_capacity", or_zero=False)
        functions = custom.all("charging_functions", "function")
        return {
            "objective": "cost",
            "vehicle.battery_kwh": wh / _WH_PER_KWH,
            "energy.kwh_per_km": self.amount(custom, "consumption_rate") / _WH_PER_KWH,
            "replenishment.recharge": "partial",
            "replenishment.technologies": [self._charger(each) for each in functions],
            "costs.per_km": 0.0,
            "costs.per_driving_minute": 1 / 60,
            "costs.per_charging_minute": 1 / 60,
        }

    def nodes(
        self, root: Element, profile: Element, chargers: list[dict[str, Any]]
    ) -> Iterator[tuple[int, Node]]:
        depot = self.part(profile, "departure_node").text
        if (end := profile.first("arrival_node")) and end.text != depot:
            raise self._error("an <arrival_node> that is not the depot is not modelled", end)
        requests: dict[str, Element] = {}
        for request in root.all("requests", "request"):
            name = self._attribute(request, "node")
            if requests.setdefault(name, request) is not request:
                raise self._error(
                    f"a second <request> at node {quoted(name)} is not modelled", request
                )
        names = [charger["name"] for charger in chargers]
        for element in root.all("network", "nodes", "node"):
            name = self._attribute(element, "id")
            x, y = (self._number(self.part(element, axis)) for axis in ("cx", "cy"))
            cs_type = element.first("custom", "cs_type")
            if cs_type and cs_type.text not in names:
                raise self._error(f"the cs_type {quoted(cs_type.text)} has no <function>", cs_type)
            own = (cs_type.text,) if cs_type else ()
            if name == depot:
                yield element.line, Node(name, "depot", x, y, technologies=own)
            elif own:
                yield element.line, Node(name, "charger", x, y, technologies=own)
            elif name in requests:
                yield element.line, self._customer(Node(name, "customer", x, y), requests.pop(name))
            else:
                cause = f"node {quoted(name)} is not the depot, and has no <request> or <cs_type>"
                raise self._error(cause, element)
        for name, request in requests.items():
            raise self._error(f"a <request> is at {quoted(name)}, which is no customer", request)

    def part(self, element: Element, *names: str) -> Element:
        if part := element.first(*names):
            return part
        raise self._error(f"<{element.name}> lacks <{names[-1]}>", element)

    def amount(
        self, element: Element, name: str, default: float | None = None, *, or_zero: bool = True
    ) -> float:
        if default is not None and element.first(name) is None:
            return default
        part = self.part(element, name)
        return self.numbers.positive(part.text, f"<{name}>", part.line, or_zero=or_zero)

    def _customer(self, node: Node, request: Element) -> Node:
        window = request.first("tw") or request
        return replace(
            node,
            demand=self.amount(request, "quantity", 0.0),
            ready=self.amount(window, "start", 0.0) * self.minutes_per_unit,
            due=self.amount(window, "end", math.inf) * self.minutes_per_unit,
            service=self.amount(request, "service_time", 0.0) * self.minutes_per_unit,
        )

    def _charger(self, function: Element) -> dict[str, Any]:
        points = [
            {
                "kwh": self.amount(point, "battery_level") / _WH_PER_KWH,
                "minutes": self.amount(point, "charging_time") * self.minutes_per_unit,
            }
            for point in function.all("breakpoint")
        ]
        name = self._attribute(function, "cs_type")
        charger = {"name": name, "curve": points}
        try:
            Charger.model_validate(charger)
        except ValidationError as error:
            fault = error.errors()[0]["msg"].removeprefix("Value error, ")
            raise self._error(f"the curve of {quoted(name)}: {fault}", function) from None
        return charger

    def _number(self, element: Element) -> float:
        return self.numbers.read(element.text, f"<{element.name}>", element.line)

    def _attribute(self, element: Element, name: str) -> str:
        if not element.attributes.get(name):
            raise self._error(f"<{element.name}> lacks the attribute {name}", element)
        return element.attributes[name]

    def _error(self, cause: str, element: Element) -> InputError:
        return InputError(cause, self.numbers.path, element.line)
