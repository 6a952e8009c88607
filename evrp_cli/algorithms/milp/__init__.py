"""The algorithm `milp` and its settings."""

from pydantic import Field, PositiveInt

from evrp_cli.algorithms import Algorithm
from evrp_cli.model.settings.section import Section

# The note `status` where the budget ended first.
NO_PLAN_YET = "stopped before any plan was found"


class Milp(Section):
    """The exact method."""

    stations_in_a_row: int = Field(2, ge=1, le=4)
    """The most station visits between two other stops. "Optimal" holds within this number."""
    max_customers: PositiveInt = 25
    """Larger instances are refused."""


ALGORITHM = Algorithm("milp", Milp, "milp.search")
