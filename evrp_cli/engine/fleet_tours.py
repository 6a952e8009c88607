"""An order's tour as each type of the fleet would drive it."""

from collections.abc import Sequence
from functools import cache

from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.solution import Tour


class FleetTours:
    """Finds tours by type, in a problem priced by its objective. Evaluators are made on demand."""

    def __init__(self, problem: FleetProblem) -> None:
        from evrp_cli.engine.evaluators.choice import evaluator_for  # Numba is slow to import.

        self._fleet, self._evaluator_for = problem.fleet, cache(evaluator_for)

    def tour(self, order: Sequence[int], vehicle_type: int) -> Tour | None:
        """Its tour; None if the type has no vehicle, is barred from a customer, or cannot."""
        kind = self._fleet[vehicle_type]
        if kind.count == 0 or not kind.barred.isdisjoint(order):
            return None
        tour = self._evaluator_for(kind.problem).tour(order)
        return tour and tour._replace(vehicle_type=vehicle_type)
