"""What makes one plan better than another. Kernels compile `score` and `penalised` as they are."""

import math
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:  # Plans need pydantic, which `evrp --help` must not wait for.
    from evrp_cli.model.plan import Plan

Objective = Literal["vehicles-distance", "distance", "cost"]


class Score(NamedTuple):
    """Of two plans, the one with the lower score is better. `vehicles` is 0 unless they count."""

    unserved: int
    vehicles: int
    value: float


class Penalties(NamedTuple):
    """What a vehicle and an unserved customer add, for a method that needs a single number."""

    vehicle: float
    unserved: float


def counts_vehicles(objective: Objective) -> bool:
    """Whether a smaller fleet wins, however far it drives."""
    return objective == "vehicles-distance"


def measure_of(objective: Objective) -> Literal["cost", "distance"]:
    """The figure of a plan that is its value."""
    return "cost" if objective == "cost" else "distance"


def score(vehicles_first: bool, vehicles: int, value: float, unserved: int) -> Score:
    """A plan's rank: by customers served, then the fleet if `vehicles_first`, then the value."""
    return Score(unserved, vehicles if vehicles_first else 0, value)


def score_of(plan: "Plan", objective: Objective) -> Score:
    """The score of a plan that has been checked."""
    value = getattr(plan, measure_of(objective))
    value = math.inf if value is None else value
    return score(counts_vehicles(objective), plan.vehicles or 0, value, len(plan.unserved))


def penalties_for(objective: Objective, most_value: float, unserved_factor: float) -> Penalties:
    """Penalties that keep the order of `score` among plans whose value is below `most_value`."""
    return Penalties(most_value * counts_vehicles(objective), unserved_factor * most_value)


def penalised(penalties: Penalties, vehicles: int, value: float, unserved: int) -> float:
    """A plan's score as one number."""
    return value + vehicles * penalties.vehicle + unserved * penalties.unserved
