"""The second echelon: each van's trips in turn, and what it takes on between them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from evrp_cli.checker.claims import false_stop_claims
from evrp_cli.checker.journey import Journey, Refill, offered
from evrp_cli.checker.two_echelon.routes import Driven, Layout, drive
from evrp_cli.checker.verdict import TOLERANCE, figure
from evrp_cli.model.plan import Stop
from evrp_cli.model.problem import Problem
from evrp_cli.model.two_echelon.network import Network


def drive_vans(network: Network, layouts: Sequence[Layout]) -> list[Driven]:
    """Drive each van's trips. One that names no van has its own, by default from the opening."""
    by_van = defaultdict(list)
    for layout in layouts:
        by_van[layout.route.vehicle or layout.number].append(layout)
    trips = []
    for own in by_van.values():
        last = None
        for layout in sorted(own, key=lambda each: _departure(network, each)):
            last = _next_trip(network, layout, last)
            trips.append(last)
    return trips


def _departure(network: Network, layout: Layout) -> float:
    stated = layout.stops[0].departure
    return network.vans.sites[layout.sites[0]].ready if stated is None else stated


def _next_trip(network: Network, layout: Layout, last: Driven | None) -> Driven:
    vans, stated = network.vans, layout.stops[0]
    back, level = _departure(network, layout), vans.battery.start
    if last is not None:
        # A van that stranded is taken to be back on its reserve, so that one fault counts once.
        back = last.stops[-1].arrival or 0.0
        level = max(last.stops[-1].battery_in or 0.0, vans.battery.floor)
    trip = _drive_trip(network, layout, level)
    ready, technology = back, None

    if refill := _refill(network, layout, back, level, trip.account.kwh_used):
        trip = _drive_trip(network, layout, refill.level)
        trip.account += refill.account
        trip.faults += refill.violations
        ready, technology = refill.time, vans.technologies[refill.refills[0].technology].name
    elif stated.technology:
        message = f"does not offer the technology '{stated.technology}'"
        trip.faults.append(trip.fault("technology", 1, message))

    name = layout.route.vehicle or "the van"
    if last is not None and last.depot != trip.depot:
        message = f"{name} belongs to {last.stops[0].id}, where route {last.layout.number} began"
        trip.faults.append(trip.fault("vehicle", 1, message))
    if last is not None and back > trip.departure + TOLERANCE:
        early = back - trip.departure
        message = f"{name} leaves {figure(early)} min before it is back from route "
        trip.faults.append(trip.fault("overlap", early, f"{message}{last.layout.number}"))
    elif ready > trip.departure + TOLERANCE:
        early = ready - trip.departure
        message = f"{name} leaves {figure(early)} min before its {technology} is done"
        trip.faults.append(trip.fault("charge", early, message))

    trip.account.vehicles = float(last is None)
    actual = {"arrival": back, "battery_in": level, "technology": technology}
    trip.stops[0] = trip.stops[0].model_copy(update=actual)
    trip.faults += false_stop_claims(stated, trip.stops[0], layout.number, network.vans.clock_times)
    return trip


def _drive_trip(network: Network, layout: Layout, level: float) -> Driven:
    sites = [network.vans.sites[site] for site in layout.sites]
    sites[0] = replace(sites[0], ready=_departure(network, layout))
    stated = [Stop(id=layout.stops[0].id), *layout.stops[1:]]
    return drive(_starting_on(network.vans, level), layout, sites, stated)


def _refill(
    network: Network, layout: Layout, back: float, level: float, kwh_needed: float
) -> Journey | None:
    """The stop at the depot's charger, if any. Unless the plan says, the quickest that suffices."""
    vans, stated, depot = network.vans, layout.stops[0], layout.sites[0]
    target = stated.battery_out
    if target is None:
        target = max(level, min(vans.battery.floor + kwh_needed, vans.battery.ceiling))
    if depot not in network.depots or (target <= level + TOLERANCE and not stated.technology):
        return None
    charger = _starting_on(replace(vans, sites=(replace(vans.sites[depot], ready=back),)), level)
    ways = [
        Journey(charger, [Stop(id=stated.id)], layout.number).follow([Refill(each, target - level)])
        for each in offered(vans, depot, stated)
    ]
    as_stated = [way for way in ways if abs(way.level - target) <= TOLERANCE]
    if stated.battery_out is not None and as_stated:
        ways = as_stated
    return min(ways, key=lambda way: way.time, default=None)


def _starting_on(problem: Problem, level: float) -> Problem:
    return replace(problem, battery=replace(problem.battery, start=level))
