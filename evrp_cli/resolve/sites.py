"""The sites of a problem, with the hours that the settings leave them."""

import math

from evrp_cli.errors import InputError
from evrp_cli.model.instance import Node
from evrp_cli.model.problem import Site
from evrp_cli.model.settings import Settings
from evrp_cli.resolve.technologies import Offer


def sites_of(
    depots: list[Node], customers: list[Node], offers: list[Offer], settings: Settings
) -> tuple[Site, ...]:
    """Depots, then customers, then stations."""
    time = settings.time
    sites = [_depot(node, settings) for node in depots]
    limited = time.max_duration_minutes or time.day_minutes
    if limited and settings.depots.routes == "half-open" and len({s.ready for s in sites}) > 1:
        raise InputError(
            "a longest duration on half-open routes needs depots that open together; "
            "set time.start to the latest opening"
        )
    for node in customers:
        service = node.service if time.service_minutes is None else time.service_minutes
        ready, due = _window(node, settings)
        sites.append(Site(node.id, "customer", node.x, node.y, node.demand, ready, due, service))
    for node, offered in offers:
        ready, due = _window(node, settings)
        sites.append(Site(node.id, "station", node.x, node.y, 0, ready, due, node.service, offered))
    return tuple(sites)


def _window(node: Node, settings: Settings) -> tuple[float, float]:
    return (0.0, math.inf) if settings.time.windows == "none" else (node.ready, node.due)


def _depot(node: Node, settings: Settings) -> Site:
    time = settings.time
    start = max(node.ready, time.start or 0.0)
    closing = _window(node, settings)[1]
    if start > closing:
        raise InputError(
            f"time.start is minute {start:g}, but depot {node.id} closes at minute {closing:g}"
        )
    if math.isinf(closing):
        closing = start + (time.day_minutes or math.inf)
    elif settings.depots.routes == "open":
        closing = math.inf  # Nobody comes back.
    due = min(closing, start + (time.max_duration_minutes or math.inf))
    return Site(node.id, "depot", node.x, node.y, ready=start, due=due)
