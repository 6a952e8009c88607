"""The sites of a problem, with the hours that the settings leave them."""

import math
from collections.abc import Sequence
from dataclasses import replace

from evrp_cli.building.offers import Offers
from evrp_cli.errors import InputError
from evrp_cli.model.clock import DAY_MINUTES
from evrp_cli.model.day import Site
from evrp_cli.model.instance import Node
from evrp_cli.model.settings import Settings
from evrp_cli.model.settings.fleet import FleetType


def sites_of(
    depots: list[Node], customers: list[Node], offers: Offers, settings: Settings
) -> tuple[Site, ...]:
    """Depots, then customers, then stations. No shift or longest duration is counted in yet."""
    time = settings.time
    sites = [_depot(node, settings) for node in depots]
    if time.day_minutes:
        _require_one_opening(sites, settings)
    for node in customers:
        service = node.service if time.service_minutes is None else time.service_minutes
        ready, due = _window(node, settings)
        sites.append(Site(node.id, "customer", node.x, node.y, node.demand, ready, due, service))
    for node, offered in offers.stations:
        ready, due = _window(node, settings)
        sites.append(Site(node.id, "station", node.x, node.y, 0, ready, due, node.service, offered))
    return tuple(sites)


def on_duty(
    depots: Sequence[Site], kind: FleetType, home: int | None, settings: Settings
) -> list[Site]:
    """The depots within a type's shift and, if routes leave at the opening, its longest duty."""
    start, end = kind.shift_start or 0.0, kind.shift_end
    if end is None:
        end = math.inf
    elif end < start:
        end += DAY_MINUTES
    hours = [replace(d, ready=max(d.ready, start), due=min(d.due, end)) for d in depots]
    homes = hours if home is None else [hours[home]]
    closed = [site.id for site in homes if site.ready > site.due]
    # A closed depot keeps one instant, in which only a half-open route could get away.
    if len(closed) == len(homes) or (closed and settings.depots.routes == "half-open"):
        cause = f"depot {closed[0]} is closed during the whole shift"
        raise InputError(f"{cause}; give the type another shift or depot")
    longest = settings.time.max_duration_minutes
    if longest and settings.time.departure == "opening":
        _require_one_opening(homes, settings)
        leaving = {site.id: site.ready for site in homes}
        hours = [
            replace(site, due=min(site.due, leaving.get(site.id, homes[0].ready) + longest))
            for site in hours
        ]
    return [replace(site, ready=min(site.ready, site.due)) for site in hours]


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
    return Site(node.id, "depot", node.x, node.y, ready=start, due=closing)


def _require_one_opening(depots: Sequence[Site], settings: Settings) -> None:
    if settings.depots.routes == "half-open" and len({site.ready for site in depots}) > 1:
        raise InputError(
            "a longest duration on half-open routes needs depots that open together; "
            "set time.start to the latest opening"
        )
