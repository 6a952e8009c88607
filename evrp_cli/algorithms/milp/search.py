"""The exact method: a mixed-integer programme over paths between stops, solved by HiGHS."""

import math
from dataclasses import replace
from typing import Any

from evrp_cli.algorithms.milp import NO_PLAN_YET, Milp
from evrp_cli.algorithms.milp.cuts import CapacityCuts
from evrp_cli.algorithms.milp.formulation import Formulation
from evrp_cli.algorithms.milp.running import Outcome, Runner
from evrp_cli.algorithms.milp.sparse_model import Values, minus, scaled, value_of
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.errors import InputError
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.objective import counts_vehicles, score
from evrp_cli.model.settings import Settings
from evrp_cli.model.solution import Solution

DEFAULT_SECONDS = 300.0
OPTIMALITY_GAP = 1e-6
CUTTING_ROUNDS = 15
STEPS_BETWEEN_LOOKS = 2000


def solve(problem: FleetProblem, settings: Settings, monitor: Monitor) -> Solution:
    """The best plan found. Its notes give the status, the bound and the gap."""
    _refuse_if_unsuited(problem, settings)
    if monitor.time_limit is None and monitor.iteration_limit is None:
        monitor.time_limit = DEFAULT_SECONDS
    monitor.start()
    attempt = _Attempt(problem, settings, monitor, all_served=True)
    outcome = attempt.optimise()
    if outcome.values is None and outcome.proven:
        attempt = _Attempt(problem, settings, monitor, all_served=False)
        outcome = attempt.optimise()
    if outcome.values is None:
        solution = Solution((), tuple(problem.customers))
    else:
        formulation = attempt.formulation
        values = attempt.runner.polish(formulation.cost, formulation.needless_hours, outcome.values)
        solution = formulation.solution(values)
        if not solution.unserved:
            monitor.record(len(solution.tours), solution.objective)
    return replace(solution, notes=attempt.notes(outcome, solution))


def _refuse_if_unsuited(problem: FleetProblem, settings: Settings) -> None:
    if any(kind.problem.traffic is not None for kind in problem.fleet):
        raise InputError(
            "the milp algorithm needs fixed travel times, so it cannot take a speed profile:"
            " use sisr"
        )
    if len(problem.customers) > settings.of(Milp).max_customers:
        raise InputError(
            f"the milp algorithm takes at most {settings.of(Milp).max_customers} customers"
            f" (milp.max_customers), and {problem.name} has {len(problem.customers)}: use sisr"
        )


class _BudgetSpent(Exception):
    """The programme was still being built."""


class _Attempt:
    """Minimises in turn the customers left out, the fleet and the cost, as far as each counts."""

    def __init__(
        self, problem: FleetProblem, settings: Settings, monitor: Monitor, *, all_served: bool
    ) -> None:
        self._monitor, self._all_served = monitor, all_served
        self._problem, self._seed = problem, settings.seed
        self._in_a_row = settings.of(Milp).stations_in_a_row
        self._steps, self._relaxed_cost = 0, -math.inf
        self._least_vehicles: int | None = None
        self._best_rank: tuple[float, ...] = (math.inf,)

    def optimise(self) -> Outcome:
        """The outcome for the cost. While a count is unproven, only the relaxation bounds it."""
        try:
            self.formulation = formulation = Formulation(
                self._problem, self._in_a_row, all_served=self._all_served, on_step=self._step
            )
        except _BudgetSpent:
            return Outcome(None, -math.inf, False)
        self.runner = Runner(formulation.programme, self._monitor, self._seed, self._record)
        if self._all_served:
            self._tighten()
        counts = [] if self._all_served else [minus(formulation.served)]
        if counts_vehicles(formulation.problem.objective):
            counts.append(formulation.vehicles)
        start = None
        for count in counts:
            # The cost breaks ties, and weighs under a half: a gap of a half proves the count.
            tie_break = scaled(formulation.cost, 0.49 / self._dearest_plan())
            outcome = self.runner.minimise(count + tie_break, start, 0.5)
            if count is formulation.vehicles and math.isfinite(outcome.bound):
                self._least_vehicles = math.ceil(outcome.bound - 0.495)
            if outcome.values is None or not outcome.proven:
                return outcome._replace(bound=self._relaxed_cost)
            start, best = outcome.values, round(value_of(count, outcome.values))
            formulation.programme.between(best, count, best)
        outcome = self.runner.minimise(formulation.cost, start, OPTIMALITY_GAP)
        return outcome._replace(bound=max(outcome.bound, self._relaxed_cost))

    def notes(self, outcome: Outcome, solution: Solution) -> dict[str, Any]:
        """The status, the bound and the gap."""
        problem, in_a_row = self._problem, self._in_a_row
        scope = ""
        if problem.stations and any(kind.problem.battery.limited for kind in problem.fleet):
            visits = "1 station visit" if in_a_row == 1 else f"{in_a_row} station visits"
            scope = f" with at most {visits} in a row"
        if not self._all_served:
            status = f"no plan serves every customer{scope}"
        elif outcome.values is None:
            status = NO_PLAN_YET
        else:
            status = f"optimal{scope}" if outcome.proven else "stopped before optimality was proved"
        bound = gap = None
        if math.isfinite(outcome.bound):
            bound = max(0.0, outcome.bound)
            if outcome.values is not None:
                bound = min(bound, solution.objective)
                gap = 1.0 - bound / solution.objective if solution.objective > 0 else 0.0
        notes = {"status": status, "bound": bound, "gap": gap, "stations_in_a_row": in_a_row}
        if counts_vehicles(problem.objective):
            notes["vehicles_bound"] = self._least_vehicles
        return notes

    def _step(self) -> None:
        self._steps += 1
        if self._steps % STEPS_BETWEEN_LOOKS == 0:
            self._monitor.advance(0)
            if self._monitor.finished():
                raise _BudgetSpent

    def _dearest_plan(self) -> float:
        """More than any plan's distance; without bound if more than distance is priced."""
        problem = self.formulation.problem
        if problem.objective == "cost":
            return math.inf
        longest = max((passage.km for passage in self.formulation.passages), default=0.0)
        return 1.0 + 2 * len(problem.customers) * longest

    def _tighten(self) -> None:
        cuts = None
        for _ in range(CUTTING_ROUNDS):
            if self._monitor.finished() or self._monitor.progress > 0.2:
                return
            values = self.runner.relax(self.formulation.cost)
            if values is None:
                return
            self._relaxed_cost = value_of(self.formulation.cost, values)
            cuts = cuts or CapacityCuts(self.formulation)
            if not cuts.add_broken(values):
                return

    def _record(self, values: Values) -> None:
        formulation = self.formulation
        vehicles = round(value_of(formulation.vehicles, values))
        cost = value_of(formulation.cost, values)
        rank = score(counts_vehicles(formulation.problem.objective), vehicles, cost, 0)
        if self._all_served and rank < self._best_rank:
            self._best_rank = rank
            self._monitor.record(vehicles, cost)
