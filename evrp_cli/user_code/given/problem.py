"""The `problem` that a user's function is given; docs/own-method.md lists its names."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.sisr import Sisr
from evrp_cli.algorithms.sisr.search import search
from evrp_cli.engine.compiling.jit import Array
from evrp_cli.model.fleet import FleetProblem, VehicleType
from evrp_cli.model.objective import penalised, penalties_for
from evrp_cli.model.settings import Settings
from evrp_cli.model.solution import Tour, Visit
from evrp_cli.user_code.common_values import common_values
from evrp_cli.user_code.given.fleet_costs import FleetCosts
from evrp_cli.user_code.given.order_costs import Order, OrderCosts

Routes = list[list[int]]


class Vehicle(NamedTuple):
    """The limits of every vehicle, or the greatest among the types; infinite if there is none."""

    capacity_kg: float
    battery_kwh: float


@dataclass(frozen=True)
class GuestType:
    """A vehicle type. `depots` and `customers` are those that it may leave from and serve."""

    name: str
    count: int | None
    capacity_kg: float
    battery_kwh: float
    fixed_cost: float
    max_duration: float
    depots: Array
    customers: Array


class Insertion(NamedTuple):
    """Where a customer goes, and what that adds. A `route` past the last is a new one."""

    route: int
    position: int
    cost: float


class GuestProblem:
    """Arrays by site, in km, minutes, kg and kWh, and the evaluator's answers about orders."""

    def __init__(
        self,
        problem: FleetProblem,
        settings: Settings,
        must_stop: Callable[[], bool] = lambda: False,
    ) -> None:
        sites, common = problem.sites, common_values(problem)
        self.name, self.objective = problem.name, problem.objective
        self.max_vehicles = problem.max_vehicles
        self.vehicle_types = tuple(map(_guest_type, problem.fleet))
        self.vehicle = Vehicle(
            max(each.capacity_kg for each in self.vehicle_types),
            max(each.battery_kwh for each in self.vehicle_types),
        )
        self.depots = _frozen(problem.depots, np.int64)
        self.customers = _frozen(problem.customers, np.int64)
        self.stations = _frozen(problem.stations, np.int64)
        self.ids = _frozen([site.id for site in sites], object)
        self.positions = _frozen([(site.x, site.y) for site in sites])
        self.demands = _frozen([site.demand for site in sites])
        self.windows = _frozen([(site.ready, site.due) for site in sites])
        self.service = _frozen([site.service for site in sites])
        self.distances, self.minutes = _frozen(problem.km), _frozen(common.minutes)
        self.energy = _frozen(common.kwh)

        self._problem, self._settings, self._must_stop = problem, settings, must_stop
        self._costs = FleetCosts(problem) if problem.types else OrderCosts(problem.only_type)
        self._seeds = np.random.default_rng([settings.seed, 1])
        # Dearer than serving every customer alone, so no saving makes up for it.
        self._penalty = self._costs.all_alone + 1.0
        self._penalties = penalties_for(problem.objective, self._penalty, unserved_factor=4)
        self._search([], 1, settings.seed)  # Compiles before the clock starts.

    def cost(self, order: Order) -> float:
        """What the cheapest vehicle costs that serves these in turn; infinite if none can."""
        return self._costs.cost(order)

    def costs(self, orders: Iterable[Order]) -> Array:
        """The `cost` of each order in a list, or of each row of an array."""
        return self._costs.costs(orders)

    def costs_by_type(self, orders: Iterable[Order]) -> Array:
        """A row for each order, and a column for each of `vehicle_types`."""
        return self._costs.costs_by_type(orders)

    def score(self, routes: Iterable[Order]) -> float:
        """One number by which plans compare under the objective; less is better."""
        used = [route for route in routes if len(route)]
        missing = len(self.customers) - len(self._costs.distinct(used))
        types, costs = self._costs.assigned(used)
        beyond = max(types.count(None), len(used) - (self.max_vehicles or len(used)))
        value = penalised(self._penalties, len(used), float(costs.sum()), missing)
        return value + self._penalty * beyond

    def insertion(self, routes: Sequence[Order], customer: int) -> Insertion:
        """The place at which the customer adds least to the `score`."""
        found = Insertion(*self._costs.insertion(routes, customer))
        alone, has_vehicle = self._costs.own_route(routes, customer)
        own = Insertion(len(routes), 0, alone)
        full = sum(len(route) > 0 for route in routes) >= (self.max_vehicles or math.inf)
        weight = self._penalty if full or not has_vehicle else self._penalties.vehicle
        return found if found.cost < own.cost + weight else own

    def split(self, tour: Order) -> Routes:
        """Cut one long order into the best routes; into the fewest, if the fleet is short."""
        routes = self._costs.split(tour, self._penalties.vehicle)
        if len(routes) > (self.max_vehicles or math.inf):
            return self._costs.split(tour, self._penalty)
        return routes

    def improve(self, routes: Iterable[Order], iterations: int = 1000) -> Routes:
        """Run `sisr` from these routes, which may leave customers out or be infeasible."""
        if iterations < 1:
            raise ValueError("improve takes at least one iteration")
        routes = list(routes)
        self._costs.distinct(routes)
        start = [piece for route in routes if len(route) for piece in self._drivable(route)]
        found = self._search(start, int(iterations), int(self._seeds.integers(2**31)))
        return min(found, start, key=self.score)

    def _drivable(self, route: Order) -> Routes:
        pieces = [list(map(int, route))] if self.cost(route) < math.inf else self.split(route)
        return [piece for piece in pieces if self.cost(piece) < math.inf]

    def _search(self, routes: Routes, iterations: int, seed: int) -> Routes:
        tours = tuple(
            Tour(tuple(map(Visit, route)), float(cost), None, kind)
            for route, kind, cost in zip(routes, *self._costs.assigned(routes), strict=True)
            if kind is not None
        )
        monitor = Monitor(iteration_limit=iterations, stop_requested=self._must_stop, initial=tours)
        # At the heat of a new plan, the search would forget the routes that it was given.
        sisr = self._settings.of(Sisr)
        mild = sisr.model_copy(update={"start_temperature": sisr.cross_temperature})
        settings = self._settings.model_copy(update={"seed": seed, "sisr": mild})
        with self._costs.lock:
            solution = search(self._problem, self._costs.evaluators, settings, monitor)
        customers = self._problem.customers
        found = [[v.site for v in tour.visits if v.site in customers] for tour in solution.tours]
        return found + [[customer] for customer in solution.unserved]


def _guest_type(kind: VehicleType) -> GuestType:
    own = kind.problem
    allowed = [customer for customer in own.customers if customer not in kind.barred]
    limits = own.capacity, own.battery.capacity, own.prices.vehicle, own.max_duration
    sites = _frozen(own.homes, np.int64), _frozen(allowed, np.int64)
    return GuestType(kind.name, kind.count, *limits, *sites)


def _frozen(values: Any, kind: Any = float) -> Array:
    """A copy, so that nothing a function does to it can reach the evaluator or the checker."""
    copy = np.array(values, kind)
    copy.flags.writeable = False
    return copy
