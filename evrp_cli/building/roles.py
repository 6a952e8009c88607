"""Which nodes are depots, and which charge or swap."""

from dataclasses import replace
from itertools import cycle

from evrp_cli.errors import InputError
from evrp_cli.model.instance import Instance, Node
from evrp_cli.model.settings import Settings


def assign_roles(instance: Instance, settings: Settings) -> tuple[list[Node], list[Node]]:
    """The depots and the stations. One whose kind is still "station" does all that the mode has."""
    rule, most = settings.stations.roles, settings.depots.count
    # A would-be depot past `depots.count` takes the rule's last other role.
    spare = next((role for role in reversed(rule) if role != "depot"), None)
    roles = cycle(rule)
    depots: list[Node] = []
    stations: list[Node] = []
    for node in instance.of_kind("station", "charger", "swap"):
        if not settings.stations.roles_from_file:
            node = _without_role(node)
        if node.kind != "station" or node.technologies or node.power_kw:
            stations.append(node)
            continue
        role = next(roles)
        if role == "depot":
            if most is None or len(depots) < most:
                depots.append(node)
                continue
            if spare is None:
                continue
            role = spare
        if settings.replenishment.mode == "hybrid" and role != "both":
            node = replace(node, kind=role)
        stations.append(node)

    depots = depots or instance.of_kind("depot")[:most]
    if not depots:
        raise InputError(f"{instance.name} has no depot")
    equipped = [node for node in instance.of_kind("depot") if node.technologies or node.power_kw]
    return depots, stations + [_charger_at(node, settings) for node in equipped]


def _charger_at(depot: Node, settings: Settings) -> Node:
    charger = replace(depot, kind="charger", service=0.0)
    return charger if settings.stations.roles_from_file else _without_role(charger)


def _without_role(node: Node) -> Node:
    return replace(node, kind="station", technologies=(), power_kw=None, curve=None)
