"""A guest's run, from its start to a plan with its record."""

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.errors import GuestError, InfeasibleError
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.objective import score_of
from evrp_cli.model.plan import Plan
from evrp_cli.model.settings import Settings
from evrp_cli.user_code.answers import fault_of
from evrp_cli.user_code.library import Guest


def search_with(guest: Guest, problem: FleetProblem, settings: Settings, monitor: Monitor) -> Plan:
    """The guest's best plan, checked. If it is not feasible, the note `fault` says why.

    Raises GuestError if the guest gives no plan at all.
    """
    try:
        verdict = guest.search(problem, settings, monitor)
    except GuestError as error:
        if monitor.interrupted:
            raise InfeasibleError(f"{settings.algorithm} was stopped before it had one") from error
        raise
    if not verdict.feasible:
        monitor.notes["fault"] = fault_of(verdict)
        monitor.convergence.clear()
        return verdict.plan
    # The checked plan's stations are placed more thoroughly than those of the curve's last point.
    objective = score_of(verdict.plan, problem.objective).value
    if not monitor.convergence:
        monitor.record(verdict.plan.vehicles or 0, objective)
    monitor.convergence[-1] = monitor.convergence[-1]._replace(objective=objective)
    return verdict.plan
