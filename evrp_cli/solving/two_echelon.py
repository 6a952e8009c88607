"""Trucks to intermediate depots, electric vans to customers."""

from dataclasses import replace

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.registry import find_algorithm
from evrp_cli.algorithms.two_echelon.assembly import assemble
from evrp_cli.building.two_echelon import build_network
from evrp_cli.checker import Verdict
from evrp_cli.checker.two_echelon import check_two_echelons
from evrp_cli.diagnosis import find_obstacles
from evrp_cli.errors import InfeasibleError, InputError, InternalError
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan
from evrp_cli.model.settings import Settings
from evrp_cli.model.two_echelon.network import CENTRAL, restricted
from evrp_cli.solving.hindsight import hindsight_before_trips
from evrp_cli.solving.replay import decisions_of


class TwoEchelons:
    """Solves and checks. A plan is not feasible if the depots' limits leave customers unserved."""

    echelons = 2

    def __init__(self, instance: Instance, settings: Settings) -> None:
        self._network = build_network(instance, settings)

    def prepare(self, initial: Plan | None) -> None:
        network = self._network
        trucks = restricted(network.trucks, [CENTRAL, *network.outliers])
        if obstacles := find_obstacles(FleetProblem.with_one_type(trucks)):
            reasons = "".join(f"\n  {each.message}" for each in obstacles)
            cause = f"{network.vans.name}: neither a van nor a truck can serve:{reasons}"
            raise InfeasibleError(cause)

    def search(self, settings: Settings, monitor: Monitor) -> Plan:
        draft = find_algorithm(settings.algorithm, self.echelons)(self._network, settings, monitor)
        verdict = check_two_echelons(self._network, assemble(draft))
        if faults := [str(each) for each in verdict.violations if each.kind != "unserved"]:
            raise InternalError(f"the checker rejects the search's plan: {'; '.join(faults[:5])}")
        if verdict.plan.feasible:
            monitor.record(verdict.plan.vehicles or 0, verdict.plan.distance or 0.0)
        return verdict.plan

    def check(self, plan: Plan, replay: bool) -> Verdict:
        if not replay:
            return check_two_echelons(self._network, plan)
        verdict = check_two_echelons(self._network, decisions_of(plan))
        chosen = hindsight_before_trips(self._network.vans, plan, verdict.plan)
        return replace(verdict, hindsight=list(chosen))

    def repair(self, plan: Plan) -> Plan:
        raise InputError("a two-echelon plan has no stations to place, so it cannot be repaired")
