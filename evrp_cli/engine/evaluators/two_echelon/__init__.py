"""Lets the default search see a truck and the vans that it supplies as one route."""

import math
from collections.abc import Sequence

import numpy as np

from evrp_cli.engine.compiling.jit import Array, Records, record_of, records
from evrp_cli.engine.evaluator import Bounds
from evrp_cli.engine.evaluators.problem_records import site_records
from evrp_cli.engine.evaluators.two_echelon.splitting import SplitTables, split
from evrp_cli.engine.route.load import site_loads
from evrp_cli.model.solution import Tour, Visit
from evrp_cli.model.two_echelon.network import CENTRAL, SLACK, Mask, Network, restricted
from evrp_cli.model.two_echelon.trips import BigCustomer, Round, TruckStop, measure_trip

_MOST_LABELS = 256


class RoundEvaluator:
    """An `Evaluator` of `problem`, which holds the outliers and all who have an allowed depot."""

    def __init__(self, network: Network, allowed: Mask) -> None:
        self.network = network
        served = [c for c in network.customers if c in network.outliers or allowed[c].any()]
        self._sites = [CENTRAL, *served]
        self._numbers = {site: number for number, site in enumerate(self._sites)}
        self.problem = restricted(network.trucks, self._sites)
        self.tables = _tables(network, allowed, self._sites)
        self.bounds = _bounds(network, allowed, self._sites)

    def tour(self, order: Sequence[int], *, hurried: bool = False) -> Tour | None:
        km = self._split(order)
        return Tour(tuple(map(Visit, (CENTRAL, *order, CENTRAL))), km) if km < math.inf else None

    def tour_like(self, stops: Round) -> Tour | None:
        """As much of an earlier round as can still be served in its order."""
        order: list[int] = []
        for stop in stops:
            for customer in stop.customers if isinstance(stop, BigCustomer) else [stop]:
                number = self._numbers.get(customer)
                if number is not None and self.tour([*order, number]):
                    order.append(number)
        return self.tour(order) if order else None

    def round_of(self, tour: Tour) -> Round:
        """The stops and trips behind a tour's kilometres."""
        order = [visit.site for visit in tour.visits[1:-1]]
        self._split(order)
        stops: list[TruckStop] = []
        covered, index = len(order), int(self.tables.rules[0].last)
        while covered > 0:
            label = self.tables.labels[covered, index]
            place, start = int(label.place), int(label.start)
            if place in self.network.customers:
                stops.append(place)
            else:
                customers = [self._sites[number] for number in order[start:covered]]
                trip = measure_trip(self.network, place, customers)
                after = stops[-1] if stops and self.network.rules.shared_stops else None
                if isinstance(after, BigCustomer) and after.depot == place:
                    stops[-1] = BigCustomer((trip, *after.trips))
                else:
                    stops.append(BigCustomer((trip,)))
            covered, index = start, int(label.parent)
        return tuple(reversed(stops))

    def _split(self, order: Sequence[int]) -> float:
        return split(self.tables, np.array(order, np.int32), len(order), math.inf)


def _tables(network: Network, allowed: Mask, served: list[int]) -> SplitTables:
    vans, trucks = network.vans, network.trucks
    rules = {
        "truck_capacity": float(trucks.capacity),
        "trip_capacity": float(network.trip_capacity),
        "usable_kwh": network.usable_kwh + SLACK,
        "synchronised": network.synchronised,
        "shared_stops": network.rules.shared_stops,
        "last": 0,
    }
    sites = site_records(trucks, outlier=bool)
    sites.due += SLACK
    sites.outlier[list(network.outliers)] = True
    kwh_per_kg = np.zeros(vans.kwh.shape) if vans.kwh_per_kg is None else vans.kwh_per_kg
    return SplitTables(
        rules=record_of(rules),
        sites=sites,
        loads=site_loads(trucks),
        site_of=np.array(served, np.int64),
        allowed=allowed,
        candidates=_candidates(network, allowed),
        km=trucks.km,
        truck_minutes=trucks.minutes,
        van_minutes=vans.minutes,
        kwh=vans.kwh,
        kwh_per_kg=kwh_per_kg,
        positions=records(len(served), site=np.int64, labels=np.int64, ahead=float),
        labels=_labels((len(served), _MOST_LABELS)),
        arrivals=_labels(_MOST_LABELS),
        work=np.zeros(1, np.int64),
    )


def _labels(shape: int | tuple[int, int]) -> Records:
    """Rows of labels, each of which grew from `labels[start, parent]`."""
    return records(shape, km=float, free=float, place=np.int32, start=np.int32, parent=np.int32)


def _candidates(network: Network, allowed: Mask) -> Array:
    """Each customer's nearest allowed depots, padded with the central one."""
    width = min(network.rules.candidate_depots, len(network.depots))
    candidates = np.full((len(allowed), width), CENTRAL, np.int64)
    for customer in network.customers:
        nearest = network.by_distance(customer, allowed)[:width]
        candidates[customer, : len(nearest)] = nearest
    return candidates


def _bounds(network: Network, allowed: Mask, served: list[int]) -> Bounds:
    """The straight way through the customers, entered and left by way of a depot.

    A truck's order is no order in time, so the windows bound nothing.
    """
    km = network.trucks.km
    cost = km[np.ix_(served, served)]
    cost[np.isinf(cost)] = 0.0  # There may still be a way by the depots.
    for number, customer in enumerate(served):
        if len(depots := np.flatnonzero(allowed[customer])):
            cost[0, number] = (km[CENTRAL, depots] + km[depots, customer]).min()
            cost[number, 0] = (km[customer, depots] + km[depots, CENTRAL]).min()
    size = len(served)
    return Bounds(cost, np.zeros((size, size)), np.zeros(size), np.full(size, math.inf), 0.0)
