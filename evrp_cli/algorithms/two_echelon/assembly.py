"""Writes a draft out as a plan's decisions; the checker fills in the figures."""

from evrp_cli.algorithms.two_echelon.fleet import Shift, scheduled
from evrp_cli.model.plan import Plan, Route, Stop
from evrp_cli.model.two_echelon.network import CENTRAL, Network
from evrp_cli.model.two_echelon.trips import BigCustomer, Draft, Round


def assemble(draft: Draft) -> Plan:
    """The plan claims the draft's distance, so the checker also verifies the search's sums."""
    network = draft.network
    routes = [
        _truck_route(network, stops, f"CV{number}") for number, stops in enumerate(draft.rounds, 1)
    ]
    vans = [van for fleet in scheduled(draft).vans.values() for van in fleet]
    for number, van in enumerate(vans, 1):
        routes += [_van_route(network, shift, f"EV{number}") for shift in van]
    return Plan(routes=routes, distance=draft.km, unserved=network.ids(draft.unserved))


def _truck_route(network: Network, stops: Round, vehicle: str) -> Route:
    sites = network.trucks.sites
    written = [
        Stop(id=sites[stop.depot].id, parcels=network.ids(stop.customers))
        if isinstance(stop, BigCustomer)
        else Stop(id=sites[stop].id)
        for stop in stops
    ]
    central = Stop(id=sites[CENTRAL].id)
    return Route(stops=[central, *written, central], vehicle_type="cv", vehicle=vehicle)


def _van_route(network: Network, shift: Shift, vehicle: str) -> Route:
    depot, *rest = network.ids([shift.trip.depot, *shift.trip.customers, shift.trip.depot])
    first = Stop(
        id=depot,
        departure=shift.departure,
        battery_out=shift.level if shift.technology else None,
        technology=shift.technology,
    )
    return Route(stops=[first, *(Stop(id=id) for id in rest)], vehicle_type="ev", vehicle=vehicle)
