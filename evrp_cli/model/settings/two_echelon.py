"""Trucks to intermediate depots, electric vans to customers."""

from typing import Annotated, Literal

from pydantic import Field, NonNegativeFloat, PositiveFloat, PositiveInt

from evrp_cli.model.settings.section import Section


class TwoEchelon(Section):
    """Trucks to intermediate depots, electric vans to customers."""

    enabled: bool = False
    """Solve the two-echelon problem. Stations away from the depot become intermediate depots."""
    timing: Literal["as-published", "synchronised"] = "as-published"
    """Whether a van may leave before the truck with its parcels has come and unloaded."""
    dispatch_times: Annotated[int, Field(ge=1, le=96)] = 4
    """The paper's m: how many evenly spaced times vans leave at, from the opening time on."""
    shared_stops: bool = True
    """Trips that leave a depot together may share a truck's stop. False gives each its own."""
    unloading_minutes: NonNegativeFloat | None = None
    """A truck's stop at an intermediate depot. None is the customers' mean service time."""
    truck_capacity_kg: PositiveFloat | None = None
    """A truck's load. None is the van's, `vehicle.capacity_kg`."""
    handling_capacity_kg: PositiveFloat | None = None
    """The most goods that pass through one intermediate depot in the day. None is no limit."""
    max_evs_per_depot: PositiveInt | None = None
    """The most vans at one intermediate depot. None is no limit."""
    candidate_depots: PositiveInt = 5
    """Default search: a trip starts at one of this many depots nearest its first customer."""
    clustering_dispatch_times: Annotated[int, Field(ge=1, le=96)] | None = None
    """`two-phase`: cluster for this m, then route for `dispatch_times`. None uses that for both."""
    subproblems: Literal["auto", "milp", "sisr"] = "auto"
    """`two-phase`: what routes each subproblem. `auto` is `milp` for up to 15 customers in all."""
    subproblem_iterations: PositiveInt = 50
    """`two-phase`: iterations of `sisr` for each stop of a subproblem."""
