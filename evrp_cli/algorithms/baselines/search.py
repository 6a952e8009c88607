"""The Python side of a paper's algorithm: its tables, its budget and its result."""

import math
import time
from functools import cached_property
from itertools import groupby

import numpy as np

from evrp_cli.algorithms.baselines import Method
from evrp_cli.algorithms.baselines.coding import Coding, judge_rows
from evrp_cli.algorithms.baselines.moves import walk
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.registry import AllSettings
from evrp_cli.algorithms.sisr.connecting import connecting_routes
from evrp_cli.algorithms.watch import Watch
from evrp_cli.engine.compiling.jit import Array, Records, entry, record_of, records
from evrp_cli.engine.evaluator import Evaluator
from evrp_cli.engine.evaluators.choice import evaluator_for
from evrp_cli.engine.evaluators.station_rule import RuleEvaluator
from evrp_cli.engine.linking import link
from evrp_cli.engine.randomness import random_state
from evrp_cli.engine.route.cost import empty_memo
from evrp_cli.engine.route.load import LOAD, store
from evrp_cli.engine.route.screen import Screen, build_screen, go_to
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.objective import penalties_for
from evrp_cli.model.problem import Problem
from evrp_cli.model.solution import Solution, Tour

_SECONDS_BETWEEN_REPORTS = 0.05


@entry
def _first_fit(screen: Screen, customers: Array, routes: Records) -> None:
    """Add each customer to the first route, a `Walk`, that can take it; else to the very first."""
    for customer in customers:
        chosen = routes[0]
        for route in routes:
            further, allowed = go_to(screen, route, customer)
            if allowed and further.clock < math.inf:
                chosen = route
                break
        further, _ = go_to(screen, chosen, customer)
        chosen.here, chosen.clock = customer, further.clock
        store(chosen.load, further.load)


class Search:
    """Judges rows of genes, keeps the best plan and tells the monitor."""

    def __init__(self, problem: Problem, method: Method, seed: int, monitor: Monitor) -> None:
        self.problem = problem
        self.monitor, self.watch = monitor, Watch(monitor)
        self.random = np.random.default_rng(seed)
        self.evaluator: Evaluator = (
            self._engine
            if method.stations == "evaluator"
            else RuleEvaluator(problem, least_detour=method.stations == "least-detour")
        )
        # A paper's rule may fail a customer whom a well-chosen station would serve.
        self._alone = {
            customer: self.evaluator.tour([customer]) or self._engine.tour([customer])
            for customer in monitor.on_the_clock(problem.customers)
        }
        self.given = self._routes_in_company(seed)
        # The rule stops only for energy, though a station may be needed for its roads.
        if not all(map(self.evaluator.tour, self.given)) or self._needs_late_departures():
            self.evaluator, monitor.notes["stations"] = self._engine, "evaluator"
            customers = monitor.on_the_clock(problem.customers)
            self._alone = {each: self._engine.tour([each]) for each in customers}
        self.tables = link(self.evaluator.tables)
        self.coding = self._coding(seed)
        wanted = (method.vehicles or self._estimate_vehicles()) + len(self.given)
        self.vehicles = min(wanted, int(self.coding.rules[0].max_vehicles))
        self._reported = 0.0

    @cached_property
    def _engine(self) -> Evaluator:
        return evaluator_for(self.problem)

    def _needs_late_departures(self) -> bool:
        """The rule leaves at the opening, which would pay for waiting, or outlast a short duty."""
        problem = self.problem
        if not problem.departure_matters or not isinstance(self.evaluator, RuleEvaluator):
            return False
        return problem.duty_is_paid or any(
            (tour.departure or 0.0) > problem.sites[tour.visits[0].site].ready
            for tour in self._alone.values()
            if tour
        )

    def _routes_in_company(self, seed: int) -> list[list[int]]:
        """Orders for those whom no route serves alone, which chance would hardly find."""
        if all(self._alone.values()):
            return []
        problem = FleetProblem.with_one_type(self.problem)
        tours = connecting_routes(problem, [self._engine], AllSettings(seed=seed), self.monitor)
        orders = ([at.site for at in tour.visits if at.site in problem.customers] for tour in tours)
        return [order for order in orders if not all(map(self._alone.get, order))]

    def _coding(self, seed: int) -> Coding:
        problem, bounds = self.problem, self.evaluator.bounds
        screen, customers = build_screen(problem, bounds), len(problem.customers)
        for customer, tour in self._alone.items():
            screen.sites.alone[customer] = tour.objective if tour else math.inf
        # More than any plan's distance, so that fewer vehicles always win.
        most = 1.0 + sum(tour.objective for tour in self._alone.values() if tour)
        if in_company := sum(tour is None for tour in self._alone.values()):
            dearest_leg = float(bounds.cost[np.isfinite(bounds.cost)].max())
            most += in_company * (bounds.route_cost + 2 * dearest_leg)
        fleet = min(problem.max_vehicles or customers, customers)
        return Coding(
            record_of({"customers": customers, "max_vehicles": fleet, "cuts": True}),
            penalties_for(problem.objective, float(most), unserved_factor=1000),
            screen,
            empty_memo(),
            records(customers, start=np.int64, length=np.int64, cost=float),
            np.array([math.inf, 0.0, 0.0, customers]),
            np.zeros(6 * customers + 64, np.int32),
            random_state(seed),
            self.watch.state,
        )

    def _estimate_vehicles(self) -> int:
        """A quarter more than first fit by deadline needs for the loads and the windows."""
        screen = self.coding.screen
        by_deadline = sorted(self.problem.customers, key=screen.sites.due.__getitem__)
        routes = records(len(by_deadline), here=np.int64, clock=float, load=LOAD, bound=float)
        routes.clock = screen.sites[0].ready
        _first_fit(screen, np.array(by_deadline, np.int64), routes)
        return math.ceil(1.25 * np.count_nonzero(routes.here))

    def starting_rows(self, count: int) -> Array:
        """Random giant tours, which begin with the `given` routes."""
        fixed = [gene for at, order in enumerate(self.given) for gene in (-at, *order)][1:]
        if 0 < len(self.given) < self.vehicles:
            fixed.append(-len(self.given))
        every = np.array([*self.problem.customers, *range(1 - self.vehicles, 0)], np.int32)
        rows = self.random.permuted(np.tile(every[~np.isin(every, fixed)], (count, 1)), axis=1)
        return np.hstack([np.tile(np.array(fixed, np.int32), (count, 1)), rows])

    def judge(self, rows: Array) -> Array:
        """The cost of each row; infinite for those that the budget had no time for."""
        costs = np.full(len(rows), math.inf)
        done = judge_rows(self.tables, self.coding, rows, costs)
        while done < len(rows) and self.running():
            done += judge_rows(self.tables, self.coding, rows[done:], costs[done:])
        return costs

    def walk(self, genes: Array, cost: float, moves: int, kinds: int, temperature: float) -> float:
        """Try moves on `genes`, which change in place, and return their new cost."""
        while True:
            done, cost = walk(self.tables, self.coding, genes, cost, moves, kinds, temperature)
            moves -= done
            if moves == 0 or not self.running():
                return cost

    def count(self, iterations: int) -> None:
        """Count iterations that were done, and record the best plan as of the last."""
        self.monitor.iterations += iterations
        _, objective, vehicles, unserved = self.coding.best.tolist()
        if not unserved:
            self.monitor.record(int(vehicles), objective)

    def running(self) -> bool:
        """Whether to go on. An iteration is too short to redraw the progress after each."""
        if time.perf_counter() - self._reported >= _SECONDS_BETWEEN_REPORTS:
            self.monitor.advance(0)
            self._reported = time.perf_counter()
        return not self.monitor.finished()

    def _tour(self, route: list[int]) -> Tour | None:
        """The route with its depots and stations."""
        if len(route) == 1:
            return self._alone[route[0]]
        return self.evaluator.tour(route, hurried=self.monitor.must_hurry())

    def solution(self) -> Solution:
        """The best plan that was judged."""
        _, _, vehicles, _ = self.coding.best
        runs = groupby(self.coding.best_genes.tolist(), lambda gene: gene >= 0)
        routes = [list(genes) for is_route, genes in runs if is_route][: int(vehicles)]
        solution = Solution.of(self.problem, filter(None, map(self._tour, routes)))
        self.monitor.advance(0)
        return solution
