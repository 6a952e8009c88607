"""What a search hands to the checker: its decisions, and what it believes they cost."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from evrp_cli.model.day import Day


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
    """A search's result. `notes` holds what only its algorithm reports, such as a bound."""

    tours: tuple[Tour, ...]
    unserved: tuple[int, ...] = ()
    notes: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, day: Day, tours: Iterable[Tour]) -> "Solution":
        """These tours, with the customers whom they leave out."""
        tours = tuple(tours)
        visited = {visit.site for tour in tours for visit in tour.visits}
        return cls(tours, tuple(site for site in day.customers if site not in visited))

    @property
    def objective(self) -> float:
        return sum(tour.objective for tour in self.tours)
