"""Vehicles that go from a depot to the customers."""

from dataclasses import replace

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.registry import find_algorithm, is_guest
from evrp_cli.building import build_problem
from evrp_cli.checker import Verdict, check_plan, verify_solution
from evrp_cli.diagnosis import find_obstacles
from evrp_cli.diagnosis.shortage import lack_of_capacity, why_unserved
from evrp_cli.errors import InfeasibleError
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan
from evrp_cli.model.settings import Settings
from evrp_cli.model.solution import Tour
from evrp_cli.solving.hindsight import hindsight
from evrp_cli.solving.replay import decisions_of, rebuild


class OneEchelon:
    """Solves, checks and repairs. A search sees the objective's prices, and the checker all."""

    echelons = 1

    def __init__(self, instance: Instance, settings: Settings) -> None:
        self._problem, self._algorithm = build_problem(instance, settings), settings.algorithm
        self._instance, self._settings = instance, settings
        self._priced = self._problem.priced_by_objective()
        self._initial: tuple[Tour, ...] = ()

    def prepare(self, initial: Plan | None) -> None:
        if is_guest(self._algorithm):
            from evrp_cli.user_code.library import guest_for

            self._guest = guest_for(self._instance, self._settings)
        if obstacles := find_obstacles(self._problem):
            who = "1 customer" if len(obstacles) == 1 else f"{len(obstacles)} customers"
            reasons = "".join(f"\n  {each.message}" for each in obstacles)
            cause = f"{self._problem.name}: {who} cannot be served, even alone:{reasons}"
            raise InfeasibleError(cause)
        if self._problem.types and (lack := lack_of_capacity(self._problem)):
            raise InfeasibleError(f"{self._problem.name}: too few vehicles: {lack}")
        self._initial = rebuild(self._priced, initial).tours if initial else ()

    def search(self, settings: Settings, monitor: Monitor) -> Plan:
        if is_guest(self._algorithm):
            from evrp_cli.user_code.searching import search_with

            return search_with(self._guest, self._problem, settings, monitor)
        monitor.initial = self._initial
        solution = find_algorithm(settings.algorithm)(self._priced, settings, monitor)
        monitor.notes |= solution.notes
        plan = verify_solution(self._problem, solution)
        if shortage := why_unserved(self._problem, plan):
            monitor.notes["shortage"] = shortage
        return plan

    def check(self, plan: Plan, replay: bool) -> Verdict:
        stated = decisions_of(plan, self._problem) if replay else plan
        verdict = check_plan(self._problem, stated)
        if verdict.violations and (minutes := self._settings.time.tolerance_minutes):
            verdict = check_plan(
                self._problem.with_each(lambda p: p.with_tolerance(minutes)), stated
            )
        if not replay:
            return verdict
        return replace(verdict, hindsight=list(hindsight(self._problem, plan, verdict.plan)))

    def repair(self, plan: Plan) -> Plan:
        return verify_solution(self._problem, rebuild(self._priced, plan))
