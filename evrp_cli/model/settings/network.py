"""Depots, stations and the roads between them."""

from typing import Annotated, Literal

from pydantic import Field, PositiveFloat, PositiveInt

from evrp_cli.model.problem import RouteShape
from evrp_cli.model.settings.section import Section

Role = Literal["depot", "charger", "swap", "both"]


class Depots(Section):
    """Where routes begin and end."""

    routes: RouteShape = "closed"
    """A route ends at its own depot, at any depot, or at its last customer."""
    count: PositiveInt | None = None
    """Use at most this many depots, the first in the file's order. None is all."""


class Stations(Section):
    """What each station does."""

    roles: Annotated[tuple[Role, ...], Field(min_length=1)] = ("both",)
    """Roles dealt in turn to the stations that have none. New depots replace the file's."""
    roles_from_file: bool = True
    """Keep the roles, technologies and powers that the file gives its stations."""


class Roads(Section):
    """Where distances and times come from."""

    detour_factor: PositiveFloat = 1.3
    """Road distance over great-circle distance, for latitude and longitude."""
    distances: str | None = None
    """A labelled CSV matrix of road distances, in km."""
    durations: str | None = None
    """A labelled CSV matrix of driving times, in minutes."""
