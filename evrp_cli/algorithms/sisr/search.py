"""The default search: ruin and recreate by string removals, under simulated annealing."""

from collections.abc import Sequence

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.sisr.connecting import connecting_routes
from evrp_cli.algorithms.sisr.controller import Controller
from evrp_cli.algorithms.sisr.rounds import Rounds
from evrp_cli.engine.evaluator import Evaluator
from evrp_cli.engine.evaluators.choice import evaluators_for
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.settings import Settings
from evrp_cli.model.solution import Solution


def solve(problem: FleetProblem, settings: Settings, monitor: Monitor) -> Solution:
    """Search with the evaluators that suit the problem."""
    return search(problem, evaluators_for(problem), settings, monitor)


def search(
    problem: FleetProblem, evaluators: Sequence[Evaluator], settings: Settings, monitor: Monitor
) -> Solution:
    """Search with any evaluators, one for each type of the fleet."""
    if not problem.customers:
        monitor.start()
        return Solution(())
    monitor.initial = monitor.initial or connecting_routes(problem, evaluators, settings, monitor)
    control = Controller(problem, evaluators, settings, monitor)
    monitor.start()
    Rounds(control, settings.seed).spend_budget()
    return control.solution()
