"""What a search hands to the checker: its decisions, and what it believes they cost."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple


class Visit(NamedTuple):
    """A site of the problem and, at a station, the technology and the energy taken."""

    site: int
    technology: int = -1
    kwh: float = 0.0


class Tour(NamedTuple):
    """One route from its first depot to its end, and its share of the objective.

    `departure` is None where the search did not choose it. `vehicle_type` indexes the `fleet`.
    """

    visits: tuple[Visit, ...]
    objective: float
    departure: float | None = None
    vehicle_type: int = 0


@dataclass(frozen=True)
class Solution:
    """`notes` holds what only this algorithm reports, such as a bound; the plan keeps them."""

    tours: tuple[Tour, ...]
    unserved: tuple[int, ...] = ()
    notes: dict[str, Any] = field(default_factory=dict)

    @property
    def objective(self) -> float:
        return sum(tour.objective for tour in self.tours)
