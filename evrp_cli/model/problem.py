"""The day as one kind of vehicle drives it: all that an evaluator needs.

Everything here is in kilometres, minutes, kilograms and kilowatt hours.
"""

import math
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from evrp_cli.model.day import Day
from evrp_cli.model.instance import Matrix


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

    @property
    def paces(self) -> list[float]:
        """The minutes a kWh on each straight piece of the curve, and so the fastest first."""
        rises = [(end - start) / (high - low) for (low, start), (high, end) in pairwise(self.curve)]
        return rises or [self.minutes_per_kwh]

    def minutes(self, level: float, kwh: float) -> float:
        """How long a visit takes that adds `kwh` to `level`."""
        if not self.curve:
            return self.fixed_minutes + self.minutes_per_kwh * kwh
        levels, minutes = zip(*self.curve, strict=True)
        before, after = np.interp([level, level + kwh], levels, minutes)
        return self.fixed_minutes + float(after - before)


@dataclass(frozen=True)
class Battery:
    """A battery's levels in kWh. Without a battery all but `floor` are infinite."""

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
class Problem(Day):
    """The day with what one kind of vehicle brings to it.

    Its `sites` have this vehicle's hours at the depots, and a station that it cannot use offers it
    nothing. An arc uses `kwh[i, j] + kwh_per_kg[i, j] * load`; `kwh_per_kg` is None where load has
    no effect. Under `traffic`, `minutes` is only a lower bound and the periods add their energy.
    `metric` says that going by way of a station never saves distance, time or energy.
    `proportional` says that time and energy are fixed multiples of distance.
    Where there is no road, `minutes` and `kwh` are infinite, `kwh_per_kg` is 0, and the problem is
    not `proportional`. With a `home`, routes leave only from that depot.

    A route that chooses when it leaves lasts at most `max_duration` from then. Otherwise the
    depot's `due` includes that limit.
    """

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
    prices: Prices = field(default_factory=Prices)
    kg_co2_per_kwh: float = 0.0
    kg_co2_per_km: float = 0.0
    max_duration: float = math.inf
    home: int | None = None

    @property
    def homes(self) -> range:
        """The depots that a route may leave from."""
        return self.depots if self.home is None else range(self.home, self.home + 1)

    @property
    def duty_is_paid(self) -> bool:
        return self.prices.duty_minute > 0

    @property
    def departure_matters(self) -> bool:
        """Whether the time of leaving can decide if an order is feasible, or its duty pay."""
        return self.free_departure and (self.max_duration < math.inf or self.duty_is_paid)

    @property
    def duty_counts(self) -> bool:
        """Whether the duty is paid, or has a limit that the depot's `due` does not include."""
        return self.departure_matters or self.duty_is_paid

    def kwh_with(self, origin: int, target: int, kg: float) -> float:
        """The energy of an arc with this load."""
        per_kg = 0.0 if self.kwh_per_kg is None else self.kwh_per_kg[origin, target]
        return float(self.kwh[origin, target] + per_kg * kg)

    def priced_by_objective(self) -> "Problem":
        """The problem whose cost is what a search minimises: plain distance unless `cost`.

        Fuel and its carbon are part of its `prices.km`.
        """
        if self.objective == "cost":
            prices = self.prices
            per_km = prices.km + prices.fuel_km + prices.kg_co2 * self.kg_co2_per_km
            return replace(self, prices=replace(prices, km=per_km, fuel_km=0.0), kg_co2_per_km=0.0)
        free = tuple(replace(each, fixed_cost=0.0, cost_per_kwh=0.0) for each in self.technologies)
        return replace(self, prices=Prices(), technologies=free)

    def with_tolerance(self, minutes: float) -> "Problem":
        """The problem in which each hard limit of time is so much later."""
        sites = tuple(
            site
            if self.soft_windows and site.kind == "customer"
            else replace(site, due=site.due + minutes)
            for site in self.sites
        )
        return replace(self, sites=sites, max_duration=self.max_duration + minutes)
