"""From an instance to a checked two-echelon plan."""

from importlib import import_module

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.checker.obstacles import find_obstacles
from evrp_cli.errors import InfeasibleError, InputError, InternalError
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan
from evrp_cli.model.settings import Settings
from evrp_cli.two_echelon.assembly import assemble
from evrp_cli.two_echelon.checking import check_in
from evrp_cli.two_echelon.network import CENTRAL, Network, build_network, restricted

# Imported on use, because checking a plan must not wait for Numba.
_METHODS = {"sisr": "joint", "two-phase": "two_phase"}


def solve(instance: Instance, settings: Settings, monitor: Monitor) -> Plan:
    """The plan is not feasible if the depots' limits leave customers unserved."""
    if settings.algorithm not in _METHODS:
        raise InputError(
            f"the algorithm {settings.algorithm} routes one echelon; "
            f"for two, choose {' or '.join(_METHODS)}"
        )
    network = build_network(instance, settings)
    _refuse_stranded_outliers(network)
    method = import_module(f"{__package__}.{_METHODS[settings.algorithm]}")
    verdict = check_in(network, assemble(method.solve(network, settings, monitor)))
    if faults := [str(each) for each in verdict.violations if each.kind != "unserved"]:
        raise InternalError(f"the checker rejects the search's plan: {'; '.join(faults[:5])}")
    plan = verdict.plan
    if plan.feasible:
        monitor.record(plan.vehicles or 0, plan.distance or 0.0)
    return plan


def _refuse_stranded_outliers(network: Network) -> None:
    if obstacles := find_obstacles(restricted(network.trucks, [CENTRAL, *network.outliers])):
        reasons = "".join(f"\n  {each.customer} {each.message}" for each in obstacles)
        raise InfeasibleError(f"{network.vans.name}: neither a van nor a truck can serve:{reasons}")
