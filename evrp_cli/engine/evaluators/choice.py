"""Which evaluator serves a problem; docs/architecture.md has the table of them all."""

from evrp_cli.engine.evaluator import Evaluator
from evrp_cli.engine.evaluators.linear import LinearEvaluator, is_linear
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.problem import Problem
from evrp_cli.model.sizes import EXACT_GENERAL_PAIRS, LARGE_CUSTOMERS
from evrp_cli.model.stations import amounts_compete


def evaluator_for(problem: Problem) -> Evaluator:
    """The fastest evaluator that can represent the problem."""
    if is_linear(problem):
        return LinearEvaluator(problem)
    if problem.traffic is None and not problem.soft_windows and not _general_is_better(problem):
        from evrp_cli.engine.evaluators.piecewise import PiecewiseEvaluator

        return PiecewiseEvaluator(problem)
    from evrp_cli.engine.evaluators.general.evaluator import GeneralEvaluator

    return GeneralEvaluator(problem)


def _general_is_better(problem: Problem) -> bool:
    """Whether it is exact where amounts compete, or quicker as a new load spoils cached labels."""
    if problem.kwh_per_kg is not None and len(problem.customers) <= LARGE_CUSTOMERS:
        return True
    small = 0 < len(problem.customers) * len(problem.stations) <= EXACT_GENERAL_PAIRS
    return small and amounts_compete(problem)


def evaluators_for(problem: FleetProblem) -> list[Evaluator]:
    """One for each type of the fleet."""
    return [evaluator_for(each.problem) for each in problem.fleet]
