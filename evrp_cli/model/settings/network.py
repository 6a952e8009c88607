"""Depots, stations and the roads between them."""

from typing import Annotated, Literal

from pydantic import Field, PositiveFloat, PositiveInt

from evrp_cli.model.day import RouteShape
from evrp_cli.model.instance import ROAD_MATRICES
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
    """Where distances, times and energies come from."""

    detour_factor: PositiveFloat = 1.3
    """Road distance over great-circle distance, for latitude and longitude."""
    distances: str | None = None
    """A file of road distances in km: a matrix, a list of pairs or a router's reply."""
    durations: str | None = None
    """A file of driving times in minutes, in the same forms."""
    energy: str | None = None
    """A file of the kWh that the empty vehicle uses on each arc, in place of `kwh_per_km`."""
    energy_per_kg: str | None = None
    """A file of the further kWh for each kg on board, in place of `kwh_per_km_kg`."""
    energy_factor: PositiveFloat = 1.0
    """A factor on the energy of every arc, for every type, model and matrix."""
    time_factor: PositiveFloat = 1.0
    """A factor on every driving time, matrices and traffic included. It changes no energy."""

    @property
    def files(self) -> dict[str, str]:
        """The files that are named, by the matrix that each gives."""
        return {name: path for name in ROAD_MATRICES if (path := getattr(self, name)) is not None}
