"""One route of either echelon: where it may stop, and driving it with the one-echelon checker."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from evrp_cli.checker.accounts import Account
from evrp_cli.checker.journey import Journey
from evrp_cli.checker.verdict import Violation
from evrp_cli.model.day import Site
from evrp_cli.model.plan import Route, Stop
from evrp_cli.model.problem import Problem
from evrp_cli.model.two_echelon.network import CENTRAL, Network, restricted


@dataclass(frozen=True)
class Layout:
    """A route's known `stops`, their `sites`, and the faults that show in the ids alone."""

    number: int
    route: Route
    vehicle_type: Literal["cv", "ev"]
    stops: list[Stop]
    sites: list[int]
    faults: list[Violation]


@dataclass
class Driven:
    """A route as the simulation found it."""

    layout: Layout
    stops: list[Stop]
    account: Account
    faults: list[Violation]

    @property
    def depot(self) -> int:
        return self.layout.sites[0]

    @property
    def departure(self) -> float:
        return self.stops[0].departure or 0.0

    def fault(self, kind: str, amount: float, message: str, at: int = 0) -> Violation:
        return Violation(kind, self.layout.number, self.stops[at].id, amount, message)


def layout_of(network: Network, route: Route, number: int) -> Layout:
    """Lay a route out. One that names no type is a truck's if it leaves the central depot."""
    index = network.vans.index
    stops = [stop for stop in route.stops if stop.id in index]
    sites = [index[stop.id] for stop in stops]
    named = route.vehicle_type
    by_truck = named == "cv" or (named != "ev" and sites[:1] == [CENTRAL])
    vehicle_type: Literal["cv", "ev"] = "cv" if by_truck else "ev"
    faults = [
        Violation("unknown", number, stop.id, 1, "is no depot or customer under these settings")
        for stop in route.stops
        if stop.id not in index
    ]
    if named not in (None, "", "cv", "ev"):
        message = f"names the vehicle type '{named}'; two echelons have cv and ev"
        faults.append(Violation("type", number, None, 1, message))
    misplaced = _truck_faults if vehicle_type == "cv" else _van_faults
    found = list(misplaced(network, sites)) if sites else []
    if len(sites) == 1:
        found.append(("depot", 0, "is the route's only stop"))
    for at, stop in enumerate(stops):
        if stop.parcels and (vehicle_type == "ev" or sites[at] not in network.depots):
            found.append(("flow", at, "has parcels, which only a truck leaves, and at a depot"))
        if stop.technology and (vehicle_type == "cv" or at > 0):
            found.append(("technology", at, "replenishes; only a van does, before it leaves"))
    faults += [Violation(kind, number, stops[at].id, 1, message) for kind, at, message in found]
    return Layout(number, route, vehicle_type, stops, sites, faults)


def _truck_faults(network: Network, sites: list[int]) -> Iterator[tuple[str, int, str]]:
    for at, site in enumerate(sites):
        if (site == CENTRAL) != (at in (0, len(sites) - 1)):
            yield "depot", at, "is out of place: a truck begins and ends at the central depot only"
        elif site in network.customers and site not in network.outliers:
            yield "outlier", at, "is served by a truck, but is no outlier"


def _van_faults(network: Network, sites: list[int]) -> Iterator[tuple[str, int, str]]:
    home = sites[0]
    (name,) = network.ids([home])
    if home not in network.depots:
        yield "depot", 0, "begins a van's trip, but is no intermediate depot"
        return
    if sites[-1] != home:
        yield "depot", len(sites) - 1, f"ends a trip that began at {name}"
    for at, site in enumerate(sites[1:-1], 1):
        if site not in network.customers:
            yield "depot", at, "is a depot in the middle of a trip"
        elif site in network.outliers:
            yield "outlier", at, "is served by a van, but is an outlier"
        elif not network.eligible[site, home]:
            yield "assignment", at, f"cannot be assigned to {name}: it is out of range or of time"


def drive(
    problem: Problem, layout: Layout, sites: Sequence[Site], stated: Sequence[Stop]
) -> Driven:
    """Follow the route alone, with `sites[i]` standing for its stop `i`."""
    ids = [stop.id for stop in stated]
    # A journey knows a site by its id, and a place may be visited twice with different goods.
    names = [f"{id} (stop {at})" if id in ids[:at] else id for at, id in enumerate(ids)]
    order = [0, len(ids) - 1, *range(1, len(ids) - 1)]
    changed = {
        position: replace(sites[at], id=names[at], kind="depot" if position < 2 else "customer")
        for position, at in enumerate(order)
    }
    alone = restricted(problem, [layout.sites[at] for at in order], changed)
    renamed = [stop.model_copy(update={"id": n}) for stop, n in zip(stated, names, strict=True)]
    journey = Journey(alone, renamed, layout.number)

    id_of = dict(zip(names, ids, strict=True))
    stops = [
        stop.model_copy(update={"id": given.id, "parcels": given.parcels})
        for stop, given in zip(journey.stops, layout.stops, strict=True)
    ]
    faults = [fault._replace(stop=id_of[str(fault.stop)]) for fault in journey.violations]
    return Driven(layout, stops, journey.account, faults)
