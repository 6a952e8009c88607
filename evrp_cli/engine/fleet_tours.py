"""An order's tour as each type of the fleet would drive it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.solution import Tour

if TYPE_CHECKING:
    from evrp_cli.engine.evaluator import Evaluator


class FleetTours:
    """Finds tours by type, in a problem priced by its objective. Evaluators are made on demand."""

    def __init__(self, problem: FleetProblem) -> None:
        self._fleet = problem.fleet
        self._evaluators: dict[int, Evaluator] = {}

    def tour(self, order: Sequence[int], vehicle_type: int) -> Tour | None:
        """None if the type has no vehicle, is barred from a customer, or cannot drive the order."""
        from evrp_cli.engine.evaluators.choice import evaluator_for

        kind = self._fleet[vehicle_type]
        if kind.count == 0 or not kind.barred.isdisjoint(order):
            return None
        if vehicle_type not in self._evaluators:
            self._evaluators[vehicle_type] = evaluator_for(kind.problem)
        tour = self._evaluators[vehicle_type].tour(order)
        return tour and tour._replace(vehicle_type=vehicle_type)
