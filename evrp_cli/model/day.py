"""What a day has whoever drives it: the sites, the roads' lengths and the rules of a plan."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Literal

from evrp_cli.model.instance import Matrix
from evrp_cli.model.objective import Objective

RouteShape = Literal["closed", "half-open", "open"]


@dataclass(frozen=True)
class Site:
    """A depot, a customer or a station.

    A vehicle waits until `ready` and must arrive by `due`; only a customer's `due` can be soft.
    Routes leave a depot from its `ready` on and are back by its `due`; both include the shift.
    A station's `service` comes before the technology's own time. A depot's charger is a station
    with the depot's id.
    """

    id: str
    kind: Literal["depot", "customer", "station"]
    x: float
    y: float
    demand: float = 0.0
    ready: float = 0.0
    due: float = math.inf
    service: float = 0.0
    technologies: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False)
class Day:
    """The sites and roads: depots, customers, then stations, in every matrix too.

    Where there is no road, `km` is infinite. An open route ends at its last customer. With
    `free_departure` a route chooses when it leaves, and otherwise it leaves at its depot's `ready`.
    `clock_times` only says how messages give a time.
    """

    name: str
    sites: tuple[Site, ...]
    km: Matrix
    _: KW_ONLY
    shape: RouteShape = "closed"
    soft_windows: bool = False
    free_departure: bool = False
    max_vehicles: int | None = None
    objective: Objective = "distance"
    geographic: bool = False
    clock_times: bool = False

    @cached_property
    def depots(self) -> range:
        return range(self._count("depot"))

    @cached_property
    def customers(self) -> range:
        return range(self.depots.stop, self.depots.stop + self._count("customer"))

    @cached_property
    def stations(self) -> range:
        return range(self.customers.stop, len(self.sites))

    @cached_property
    def index(self) -> dict[str, int]:
        """Each site's position, by its id. A depot comes before its charger."""
        return {site.id: position for position, site in reversed(list(enumerate(self.sites)))}

    def sites_of(self, ids: Sequence[str]) -> list[int | None]:
        """The sites that a route's ids name. Between its ends, a depot stands for its charger."""
        return [
            (self._station_index.get(name) if 0 < at < len(ids) - 1 else None)
            or self.index.get(name)
            for at, name in enumerate(ids)
        ]

    @cached_property
    def _station_index(self) -> dict[str, int]:
        return {self.sites[station].id: station for station in self.stations}

    def _count(self, kind: str) -> int:
        return sum(site.kind == kind for site in self.sites)
