"""Plans in VRP-REP's XML, as Montoya et al. and `frvcpy` write them."""

import re
from collections.abc import Iterator
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.formats.ignored import warn_of_names
from evrp_cli.formats.plans.route_text import check_stop_count
from evrp_cli.formats.text import quoted
from evrp_cli.formats.xml_tree import Element, read_xml
from evrp_cli.model.plan import Plan, Route, Stop

_START = re.compile(r"\s*<(\?xml|!--|!doctype|(\w+:)?(solution|instance)\b)", re.IGNORECASE)
_STOPS = ("node", "depot", "customer", "client", "station", "charger", "cs", "stop", "visit")
_READ = {"id", "instance", "route", "routes", "sequence", "nodes", *_STOPS}


def is_xml(text: str) -> bool:
    return _START.match(text) is not None


def parse_xml(text: str, path: Path) -> Plan:
    """A <route> lists its stops in turn, depots included. Only their ids are read."""
    root = read_xml(text, path)
    if root.name != "solution":
        cause = f"is XML, but no plan: its root is {quoted(root.name)}, not 'solution'"
        raise InputError(cause, path, root.line)
    routes = [
        [part for part in _within(route) if part.name in _STOPS]
        for route in [*root.all("route"), *root.all("routes", "route")]
    ]
    if not any(routes):
        raise InputError('lists no <route> with stops such as <node id="0"/>', path)
    check_stop_count(sum(len(stops) or 1 for stops in routes), path)
    plan = Plan(routes=[Route(stops=[_stop(each, path) for each in stops]) for stops in routes])
    names = [name for part in _within(root) for name in (part.name, *part.attributes)]
    unread = (name for name in [*root.attributes, *names] if name not in _READ)
    warn_of_names(path, "field", unread, "times and amounts of charge are worked out anew")
    return plan


def _stop(element: Element, path: Path) -> Stop:
    name = element.attributes.get("id") or (element.first("id") or element).text
    if not name:
        raise InputError(f"<{element.name}> lacks the attribute id", path, element.line)
    return Stop(id=name)


def _within(element: Element) -> Iterator[Element]:
    """Every element below this one, in the order of the file, but for the remarks in <info>."""
    for child in element.children:
        if child.name != "info":
            yield child
            yield from _within(child)
