"""The routes of all vehicle types, which share the customers between them."""

import math
from collections import defaultdict
from collections.abc import Callable

from evrp_cli.algorithms.milp.paths import list_paths
from evrp_cli.algorithms.milp.sparse_model import Programme, Terms, Values, minus, scaled, total
from evrp_cli.algorithms.milp.type_routes import Pair, TypeRoutes
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.solution import Solution


class Formulation:
    """The programme of a problem. With `all_served` off, customers may be left out.

    Building it calls `on_step` all the time, which may raise an error to give up.
    """

    def __init__(
        self,
        problem: FleetProblem,
        stations_in_a_row: int,
        *,
        all_served: bool,
        on_step: Callable[[], None] = lambda: None,
    ) -> None:
        self.problem, self.programme = problem, Programme()
        self.programme.on_row = on_step
        alone = len(problem.fleet) == 1
        paths = list_paths(problem, stations_in_a_row, on_step)
        self.types = [
            TypeRoutes(self.programme, kind, own, stations_in_a_row, all_served and alone)
            for kind, own in zip(problem.fleet, paths, strict=True)
        ]
        self.passages = [passage for each in self.types for passage in each.passages]
        self.driven: dict[Pair, Terms] = defaultdict(list)
        for each in self.types:
            for pair, driven in each.driven.items():
                self.driven[pair] += driven
        self.vehicles = total(each.vehicles for each in self.types)
        self.served = total(map(self._leaving, problem.customers))
        self.cost = total(each.cost for each in self.types)
        if not alone:
            self.programme.between(0.0, self.vehicles, problem.max_vehicles or math.inf)
            for customer in problem.customers:
                self.programme.between(float(all_served), self._leaving(customer), 1.0)
        self.programme.on_row = None

    @property
    def needless_hours(self) -> Terms:
        """A measure that is least where routes free to choose end early, and then leave late."""
        return total(
            scaled(each.ends, 2.0) + minus(each.departures)
            for each in self.types
            if each.problem.departure_matters
        )

    def solution(self, values: Values) -> Solution:
        """The tours that the values describe."""
        tours = (
            tour._replace(vehicle_type=number)
            for number, each in enumerate(self.types)
            for tour in each.tours(values)
        )
        return Solution.of(self.problem, tours)

    def _leaving(self, customer: int) -> Terms:
        return total(terms for pair, terms in self.driven.items() if pair[0] == customer)
