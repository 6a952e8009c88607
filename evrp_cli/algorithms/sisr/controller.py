"""The Python side of a search: plans in and out, and the clock."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.sisr import Sisr
from evrp_cli.algorithms.sisr.fleet import set_routes
from evrp_cli.algorithms.sisr.iteration import iterate
from evrp_cli.algorithms.sisr.retyping import retype_ruined, settle_types
from evrp_cli.algorithms.sisr.ruin import remove_cut_off
from evrp_cli.algorithms.sisr.scanning import scan_by_type
from evrp_cli.algorithms.sisr.state import RouteList, build_search, route_list
from evrp_cli.algorithms.watch import Watch
from evrp_cli.engine.compiling.jit import machine_code
from evrp_cli.engine.evaluator import Evaluator
from evrp_cli.engine.linking import link
from evrp_cli.engine.route.cost import cost_by_type
from evrp_cli.errors import InternalError
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.settings import Settings
from evrp_cli.model.solution import Solution, Tour

_BATCH_WORK = 1_000_000
_LEAST_BATCHES = 100


class CostedRoute(NamedTuple):
    """An order of customers and what the evaluator says it costs."""

    order: tuple[int, ...]
    cost: float
    vehicle_type: int = 0


def read_routes(source: RouteList, count: int) -> list[CostedRoute]:
    """The first routes of a list."""
    rows, sites = np.asarray(source.routes[:count]), source.sites
    fields = (rows[name].tolist() for name in ("start", "length", "cost", "type"))
    return [
        CostedRoute(tuple(sites[at : at + size].tolist()), cost, vehicle_type)
        for at, size, cost, vehicle_type in zip(*fields, strict=True)
    ]


class Controller:
    """Runs the kernels of one search, with an evaluator for each type. Making it compiles them."""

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
        # Views of the status's groups, which NumPy would be slow to make again at each use.
        status, self.types = self.search.status[0], self.search.types
        self.traits, self.phase, self.plan = status.traits, status.phase, status.plan
        self.best, self.round_best = status.best, status.round_best
        most = min(len(problem.customers), int(self.types["count"].sum()))
        self.largest_fleet = min(problem.max_vehicles or most, most)
        self.tables = link(*(each.tables for each in evaluators))
        for vehicle_type in range(len(evaluators)):
            self._evaluate_alone(vehicle_type)
        # A customer whom no route serves alone may still be served in company.
        costs = self.search.alone[:, problem.customers.start :]
        if not np.isfinite(costs).any(axis=0).all():
            places = problem.customers.stop
            costs = np.append(costs, self.search.arcs.cost[:, :places, :places])
        self.prohibitive = 1000.0 * float(costs[np.isfinite(costs)].max(initial=0.0)) + 1.0
        if not self.traits.plain:
            scan_by_type.link(self.search, 0, 0.0, False)
        if self.search.arcs.cost.max() == np.inf:
            remove_cut_off.link(self.search, 0)
        if self.traits.mixed:
            retype_ruined.link(self.search)
            settle_types.link(self.search, self.tables)
        self.start_from([])
        self.iterate = machine_code(iterate, self.search, self.tables, 0, 0)

    def _evaluate_alone(self, vehicle_type: int) -> None:
        evaluator, alone = self.evaluators[vehicle_type], self.search.alone[vehicle_type]
        for customer in self.monitor.on_the_clock(self.problem.customers):
            if self.search.barred[vehicle_type, customer]:
                continue
            order = np.array([customer], np.int32)
            alone[customer] = cost_by_type(self.tables, order, vehicle_type)
            # The search's own evaluation keeps few detours, and may miss the only one that works.
            if alone[customer] == math.inf and (tour := evaluator.tour([customer])):
                alone[customer] = tour.objective
        evaluator.tour([self.problem.customers.start])  # Compiles before the clock starts.

    def evaluate(self, order: tuple[int, ...], vehicle_type: int = 0) -> CostedRoute | None:
        """The order with its cost; None if it is empty or cannot be driven."""
        if not order or self.search.barred[vehicle_type, order].any():
            return None
        cost = cost_by_type(self.tables, np.array(order, np.int32), vehicle_type)
        return CostedRoute(order, cost, vehicle_type) if cost < math.inf else None

    def within_counts(self, routes: Iterable[CostedRoute]) -> list[CostedRoute]:
        """The routes that get a vehicle. One whose type has run out takes the cheapest left."""
        free, kept = self.types["count"].tolist(), list[CostedRoute]()
        for route in routes:
            choices = [route]
            if free[route.vehicle_type] == 0:
                others = (self.evaluate(route.order, kind) for kind, n in enumerate(free) if n)
                choices = list(filter(None, others))
            if choices and len(kept) < self.largest_fleet:
                kept.append(min(choices, key=lambda choice: choice.cost))
                free[kept[-1].vehicle_type] -= 1
        return kept

    def start_from(self, routes: Sequence[CostedRoute]) -> None:
        """Begin a round from these routes."""
        self.round_best.cost, self.round_best.vehicles = math.inf, 0
        source = route_list(len(routes), 0)
        lengths = np.array([len(route.order) for route in routes], np.int64)
        source.routes.length, source.routes.start = lengths, np.cumsum(lengths) - lengths
        source.routes.cost = [route.cost for route in routes]
        source.routes["type"] = [route.vehicle_type for route in routes]
        sites = np.array([site for route in routes for site in route.order], np.int32)
        set_routes(self.search, RouteList(source.routes, sites))
        self._record_best()

    def advance(self, most_iterations: float = math.inf) -> None:
        """Search for some ten milliseconds' worth of work."""
        monitor = self.monitor
        if monitor.iteration_limit is not None:
            most_iterations = min(most_iterations, monitor.iteration_limit // _LEAST_BATCHES + 1)
        allowed = monitor.allowance(int(min(most_iterations, _BATCH_WORK)))
        done = self.iterate(self.search, self.tables, allowed, _BATCH_WORK)
        self._record_best()
        monitor.advance(done)

    def _record_best(self) -> None:
        if self.best.unserved == 0:
            self.monitor.record(int(self.best.vehicles), float(self.best.cost))

    def best_routes(self) -> list[CostedRoute]:
        """The best plan so far."""
        return read_routes(self.search.best, self.best.vehicles)

    def round_routes(self) -> list[CostedRoute]:
        """The best plan of this round; none if it has had no plan that serves everyone."""
        return read_routes(self.search.round_best, self.round_best.vehicles)

    def current_routes(self) -> list[CostedRoute]:
        """The plan being worked on."""
        routes, sites = self.search.routes, self.search.slots["site"]
        rows = np.asarray(routes[: self.plan.route_rows])[["length", "cost", "type"]]
        return [
            CostedRoute(tuple(sites[index, 1 : length + 1].tolist()), cost, vehicle_type)
            for index, (length, cost, vehicle_type) in enumerate(rows.tolist())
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
        return mean or float(self.plan.cost) / self.traits.customers or 1.0

    def solution(self) -> Solution:
        """The best plan, with its stations."""
        return Solution.of(self.problem, map(self._tour, self.best_routes()))

    def _tour(self, route: CostedRoute) -> Tour:
        # A route that was given may owe its cost to a thorough search.
        for hurried in (True, False) if self.monitor.must_hurry() else (False,):
            tour = self.evaluators[route.vehicle_type].tour(route.order, hurried=hurried)
            if tour and tour.objective <= route.cost + 1e-6 * max(1.0, route.cost):
                return tour._replace(vehicle_type=route.vehicle_type)
        raise InternalError(f"the search's route {route.order} cannot be rebuilt")
