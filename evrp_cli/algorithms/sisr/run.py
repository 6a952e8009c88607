"""The Python side of a search: plans in and out, and the clock."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.sisr import Sisr
from evrp_cli.algorithms.sisr.fleet import load_routes
from evrp_cli.algorithms.sisr.iteration import iterate
from evrp_cli.algorithms.sisr.state import RouteList, build_search, route_list
from evrp_cli.algorithms.watch import Watch
from evrp_cli.engine.evaluator import Evaluator
from evrp_cli.engine.linking import link, price_order
from evrp_cli.errors import InternalError
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.settings import Settings
from evrp_cli.model.solution import Solution, Tour

_BATCH_WORK = 1_000_000
_LEAST_BATCHES = 100


class PricedRoute(NamedTuple):
    """An order of customers and what the evaluator says it costs."""

    order: tuple[int, ...]
    cost: float
    vehicle_type: int = 0


def read_routes(source: RouteList, count: int) -> list[PricedRoute]:
    """The first routes of a list."""
    rows, sites = np.asarray(source.routes[:count]), source.sites
    fields = (rows[name].tolist() for name in ("start", "length", "cost", "type"))
    return [
        PricedRoute(tuple(sites[at : at + size].tolist()), cost, vehicle_type)
        for at, size, cost, vehicle_type in zip(*fields, strict=True)
    ]


class Run:
    """One search, with an evaluator for each type. Making it compiles the kernels."""

    def __init__(
        self,
        problem: FleetProblem,
        evaluators: Sequence[Evaluator],
        settings: Settings,
        monitor: Monitor,
    ) -> None:
        self.problem, self.evaluators, self.monitor = problem, evaluators, monitor
        self.parameters, self.watch = settings.of(Sisr), Watch(monitor)
        bounds = [each.bounds for each in evaluators]
        self.search = build_search(
            problem, bounds, self.parameters, settings.seed, self.watch.state
        )
        self.status, self.types = self.search.status[0], self.search.vehicles.types
        most = min(len(problem.customers), int(self.types["count"].sum()))
        self.largest_fleet = min(problem.max_vehicles or most, most)
        self.tables = link(*(each.tables for each in evaluators))
        for vehicle_type in range(len(evaluators)):
            self._price_alone(vehicle_type)
        # A customer whom no route serves alone may still be served in company.
        costs = self.search.vehicles.alone[:, problem.customers.start :]
        if not np.isfinite(costs).any(axis=0).all():
            places = problem.customers.stop
            costs = np.append(costs, self.search.arcs.cost[:, :places, :places])
        self.prohibitive = 1000.0 * float(costs[np.isfinite(costs)].max(initial=0.0)) + 1.0
        self.load([])
        iterate(self.search, self.tables, 0, 0)

    def _price_alone(self, vehicle_type: int) -> None:
        evaluator, alone = self.evaluators[vehicle_type], self.search.vehicles.alone[vehicle_type]
        for customer in self.monitor.on_the_clock(self.problem.customers):
            if self.search.vehicles.barred[vehicle_type, customer]:
                continue
            alone[customer] = price_order(self.tables, np.array([customer], np.int32), vehicle_type)
            # The search's own evaluation keeps few detours, and may miss the only one that works.
            if alone[customer] == math.inf and (tour := evaluator.tour([customer])):
                alone[customer] = tour.objective
        evaluator.tour([self.problem.customers.start])  # Compiles before the clock starts.

    def priced(self, order: tuple[int, ...], vehicle_type: int = 0) -> PricedRoute | None:
        """None if the order is empty or cannot be driven."""
        if not order or self.search.vehicles.barred[vehicle_type, order].any():
            return None
        cost = price_order(self.tables, np.array(order, np.int32), vehicle_type)
        return PricedRoute(order, cost, vehicle_type) if cost < math.inf else None

    def within_counts(self, routes: Iterable[PricedRoute]) -> list[PricedRoute]:
        """A route whose type has run out takes the cheapest that is left, or is left out."""
        free, kept = self.types["count"].tolist(), list[PricedRoute]()
        for route in routes:
            choices = [route]
            if free[route.vehicle_type] == 0:
                others = (self.priced(route.order, each) for each, left in enumerate(free) if left)
                choices = list(filter(None, others))
            if choices and len(kept) < self.largest_fleet:
                kept.append(min(choices, key=lambda choice: choice.cost))
                free[kept[-1].vehicle_type] -= 1
        return kept

    def load(self, routes: Sequence[PricedRoute]) -> None:
        """Begin a round from these routes."""
        self.status.round_cost, self.status.round_vehicles = math.inf, 0
        source = route_list(len(routes), 0)
        lengths = np.array([len(route.order) for route in routes], np.int64)
        source.routes.length, source.routes.start = lengths, np.cumsum(lengths) - lengths
        source.routes.cost = [route.cost for route in routes]
        source.routes["type"] = [route.vehicle_type for route in routes]
        sites = np.array([site for route in routes for site in route.order], np.int32)
        load_routes(self.search, RouteList(source.routes, sites))
        self._record_best()

    def advance(self, most_iterations: float = math.inf) -> None:
        """Search for some ten milliseconds' worth of work."""
        monitor = self.monitor
        if monitor.iteration_limit is not None:
            most_iterations = min(most_iterations, monitor.iteration_limit // _LEAST_BATCHES + 1)
        allowed = monitor.allowance(int(min(most_iterations, _BATCH_WORK)))
        done = iterate(self.search, self.tables, allowed, _BATCH_WORK)
        self._record_best()
        monitor.advance(done)

    def _record_best(self) -> None:
        if self.status.best_unserved == 0:
            self.monitor.record(int(self.status.best_vehicles), float(self.status.best_cost))

    def best_routes(self) -> list[PricedRoute]:
        """The best plan so far."""
        return read_routes(self.search.best, self.status.best_vehicles)

    def round_routes(self) -> list[PricedRoute]:
        """The best plan of this round; none if it has had no plan that serves everyone."""
        return read_routes(self.search.round_best, self.status.round_vehicles)

    def current_routes(self) -> list[PricedRoute]:
        """The plan being worked on."""
        routes, sites = self.search.fleet.routes, self.search.fleet.slots["site"]
        rows = np.asarray(routes[: self.status.route_rows])[["length", "cost", "type"]].tolist()
        return [
            PricedRoute(tuple(sites[index, 1 : length + 1].tolist()), cost, vehicle_type)
            for index, (length, cost, vehicle_type) in enumerate(rows)
            if length > 0
        ]

    def leg_cost(self) -> float:
        """The mean cost of a leg between customers: the scale of temperatures and penalties."""
        cost, layers, scales = self.search.arcs.cost, self.types["layer"], self.types["scale"]
        legs = [
            scales[vehicle_type] * cost[layers[vehicle_type], order[:-1], order[1:]]
            for order, _, vehicle_type in self.current_routes()
        ]
        mean = float(np.concatenate(legs).mean()) if any(map(len, legs)) else 0.0
        return mean or float(self.status.cost) / self.status.customers or 1.0

    def solution(self) -> Solution:
        """The best plan, with its stations."""
        routes = self.best_routes()
        served = {site for route in routes for site in route.order}
        unserved = tuple(site for site in self.problem.customers if site not in served)
        return Solution(tuple(map(self._tour, routes)), unserved)

    def _tour(self, route: PricedRoute) -> Tour:
        # A route that was given may owe its cost to a thorough search.
        for hurried in (True, False) if self.monitor.must_hurry() else (False,):
            tour = self.evaluators[route.vehicle_type].tour(route.order, hurried=hurried)
            if tour and tour.objective <= route.cost + 1e-6 * max(1.0, route.cost):
                return tour._replace(vehicle_type=route.vehicle_type)
        raise InternalError(f"the search's route {route.order} cannot be rebuilt")
