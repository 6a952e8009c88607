"""An instance under its settings: all that a search or the checker needs.

Everything here is in kilometres, minutes, kilograms and kilowatt hours.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from evrp_cli.model.instance import Matrix

Objective = Literal["vehicles-distance", "distance", "cost"]
RouteShape = Literal["closed", "half-open", "open"]


def weighted(weight: float, arcs: Matrix) -> Matrix:
    """`weight * arcs`, in which a missing road stays infinite even at a weight of 0."""
    return weight * arcs if weight else np.where(np.isinf(arcs), np.inf, 0.0)


@dataclass(frozen=True)
class Technology:
    """A way to replenish. One that `fills` always leaves the battery at its ceiling.

    A `curve` takes the place of `minutes_per_kwh`. Its points are a level in kWh and the minutes
    from empty to that level; they span the battery, and no piece is faster than the one before.
    """

    name: str
    swap: bool = False
    fills: bool = True
    fixed_minutes: float = 0.0
    minutes_per_kwh: float = 0.0
    fixed_cost: float = 0.0
    cost_per_kwh: float = 0.0
    curve: tuple[tuple[float, float], ...] = ()

    def minutes(self, level: float, kwh: float) -> float:
        """How long a visit takes that adds `kwh` to `level`."""
        if not self.curve:
            return self.fixed_minutes + self.minutes_per_kwh * kwh
        levels, minutes = zip(*self.curve, strict=True)
        before, after = np.interp([level, level + kwh], levels, minutes)
        return self.fixed_minutes + float(after - before)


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


@dataclass(frozen=True)
class Battery:
    """Levels in kWh. Without a battery all but `floor` are infinite."""

    capacity: float = math.inf
    floor: float = 0.0
    ceiling: float = math.inf
    start: float = math.inf

    @property
    def limited(self) -> bool:
        return math.isfinite(self.capacity)


@dataclass(frozen=True)
class VisitLimits:
    """The most station visits on one route; None is no limit."""

    charges: int | None = None
    swaps: int | None = None
    total: int | None = None


@dataclass(frozen=True)
class Traffic:
    """Speeds by period, repeating every `cycle_minutes`.

    Period `i` begins at `starts[i]`, and `starts[0]` is 0. A kilometre driven in it takes
    `1 / km_per_minute[i]` minutes, and `kwh_per_km[i]` on top of the arc's own energy.
    """

    starts: tuple[float, ...]
    km_per_minute: tuple[float, ...]
    kwh_per_km: tuple[float, ...]
    cycle_minutes: float = 1440.0


@dataclass(frozen=True)
class Prices:
    """What the plan pays beside its technologies' own costs.

    `service_minute` is paid at customers. `charging_minute` and `swapping_minute` are paid on
    the technology's time. Earliness is the wait at a customer; both window prices are 0 unless
    windows are soft. `duty_minute` is paid from leaving to the route's end, waiting included.
    `fuel_km` is a combustion vehicle's fuel.
    """

    vehicle: float = 0.0
    km: float = 1.0
    driving_minute: float = 0.0
    service_minute: float = 0.0
    charging_minute: float = 0.0
    swapping_minute: float = 0.0
    kwh_used: float = 0.0
    kg_co2: float = 0.0
    early_minute: float = 0.0
    late_minute: float = 0.0
    duty_minute: float = 0.0
    fuel_km: float = 0.0


@dataclass(frozen=True, eq=False)
class VehicleType:
    """`problem` is the day as this type sees it, with the same sites and technologies in turn.

    It has the type's own matrices, capacity, battery, prices, charging times, home and hours of
    the depots. `count` None is no limit, and `barred` holds the customers that it may not serve.
    A station that it cannot use offers it nothing.
    """

    name: str
    problem: "Problem"
    count: int | None = None
    barred: frozenset[int] = frozenset()


@dataclass(frozen=True, eq=False)
class Problem:
    """Sites are ordered depots, customers, stations, and the matrices follow that order.

    An arc uses `kwh[i, j] + kwh_per_kg[i, j] * load`; `kwh_per_kg` is None where load has no
    effect. Under `traffic`, `minutes` is only a lower bound and the periods add their energy.
    `metric` says that going by way of a station never saves distance, time or energy.
    `proportional` says that time and energy are fixed multiples of distance.
    Where there is no road, `km`, `minutes` and `kwh` are infinite, `kwh_per_kg` is 0, and the
    problem is not `proportional`. An open route ends at its last customer. With a `home`, routes
    leave only from that depot.

    With `free_departure` a route chooses when it leaves, and lasts at most `max_duration` from
    then. Otherwise it leaves at the depot's `ready`, and the depot's `due` includes that limit.
    Where there are `types`, each route is driven by one of them, under that type's problem.
    `clock_times` only says how messages give a time.
    """

    name: str
    sites: tuple[Site, ...]
    km: Matrix
    minutes: Matrix
    kwh: Matrix
    kwh_per_kg: Matrix | None = None
    traffic: Traffic | None = None
    metric: bool = True
    proportional: bool = True
    capacity: float = math.inf
    battery: Battery = Battery()
    technologies: tuple[Technology, ...] = ()
    limits: VisitLimits = VisitLimits()
    shape: RouteShape = "closed"
    soft_windows: bool = False
    max_vehicles: int | None = None
    objective: Objective = "distance"
    prices: Prices = field(default_factory=Prices)
    kg_co2_per_kwh: float = 0.0
    kg_co2_per_km: float = 0.0
    geographic: bool = False
    free_departure: bool = False
    max_duration: float = math.inf
    home: int | None = None
    types: tuple[VehicleType, ...] = ()
    clock_times: bool = False

    @property
    def fleet(self) -> tuple[VehicleType, ...]:
        """The types, or the problem's one kind of vehicle as a type with no name."""
        return self.types or (VehicleType("", self),)

    @property
    def homes(self) -> range:
        """The depots that a route may leave from."""
        return self.depots if self.home is None else range(self.home, self.home + 1)

    @property
    def departure_matters(self) -> bool:
        """Whether the time of leaving can decide if an order is feasible, or its duty pay."""
        limited_or_paid = self.max_duration < math.inf or self.prices.duty_minute > 0
        return self.free_departure and limited_or_paid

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

    def type_named(self, name: str | None) -> int | None:
        """The position in `types` of the type with this name, in any case."""
        names = [each.name.casefold() for each in self.types]
        return names.index(name.casefold()) if name and name.casefold() in names else None

    def seen_by(self, type_name: str | None) -> "Problem":
        """The problem of the type with this name, or else of the first."""
        return self.fleet[self.type_named(type_name) or 0].problem

    def sites_of(self, ids: Sequence[str]) -> list[int | None]:
        """The sites that a route's ids name. Between its ends, a depot stands for its charger."""
        return [
            (self._station_index.get(name) if 0 < at < len(ids) - 1 else None)
            or self.index.get(name)
            for at, name in enumerate(ids)
        ]

    def priced_by_objective(self) -> "Problem":
        """The problem whose cost is what a search minimises: plain distance unless `cost`.

        Fuel and its carbon are part of its `prices.km`.
        """
        types = tuple(
            replace(each, problem=each.problem.priced_by_objective()) for each in self.types
        )
        if self.objective == "cost":
            prices = self.prices
            per_km = prices.km + prices.fuel_km + prices.kg_co2 * self.kg_co2_per_km
            prices = replace(prices, km=per_km, fuel_km=0.0)
            return replace(self, prices=prices, kg_co2_per_km=0.0, types=types)
        free = tuple(replace(each, fixed_cost=0.0, cost_per_kwh=0.0) for each in self.technologies)
        return replace(self, prices=Prices(), technologies=free, types=types)

    def with_tolerance(self, minutes: float) -> "Problem":
        """The problem in which each hard limit of time is so much later."""
        sites = tuple(
            site
            if self.soft_windows and site.kind == "customer"
            else replace(site, due=site.due + minutes)
            for site in self.sites
        )
        types = tuple(
            replace(each, problem=each.problem.with_tolerance(minutes)) for each in self.types
        )
        return replace(self, sites=sites, max_duration=self.max_duration + minutes, types=types)

    @cached_property
    def _station_index(self) -> dict[str, int]:
        return {self.sites[station].id: station for station in self.stations}

    def _count(self, kind: str) -> int:
        return sum(site.kind == kind for site in self.sites)
