"""The two-echelon problem: its depots, its two kinds of vehicle, and who may serve whom."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from evrp_cli.model.day import Site
from evrp_cli.model.load import fits, load_of
from evrp_cli.model.problem import Prices, Problem
from evrp_cli.model.settings.two_echelon import TwoEchelon

CENTRAL = 0
SLACK = 1e-9

Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Network:
    """The trucks' and the vans' problems, on the central depot, the customers and other depots.

    Those intermediate depots are stations: to a truck their `service` is the unloading, and to a
    van they offer their technologies.
    """

    trucks: Problem
    vans: Problem
    rules: TwoEchelon
    unloading: float

    @property
    def customers(self) -> range:
        return self.vans.customers

    @property
    def depots(self) -> range:
        """The intermediate depots."""
        return self.vans.stations

    @property
    def synchronised(self) -> bool:
        return self.rules.timing == "synchronised"

    @property
    def usable_kwh(self) -> float:
        return self.vans.battery.start - self.vans.battery.floor

    @property
    def trip_capacity(self) -> float:
        """The most that a trip can carry, whose goods come on one truck."""
        return min(self.vans.capacity, self.trucks.capacity)

    @cached_property
    def last_window(self) -> float:
        """The latest time that any window names."""
        times = (time for site in self.vans.sites for time in (site.ready, site.due))
        return max(filter(math.isfinite, times))

    @cached_property
    def eligible(self) -> Mask:
        """`[customer, depot]`: a van supplied by a direct truck could serve the customer alone."""
        sites = self.vans.sites
        eligible = np.zeros((len(sites), len(sites)), dtype=bool)
        served = slice(self.customers.start, self.customers.stop)
        figures = [(site.ready, site.due, site.service) for site in sites]
        ready, due, service = np.array(figures)[served].T
        loads = [load_of(self.vans, [customer]) for customer in self.customers]
        carried = np.array([fits(load, self.trip_capacity) for load in loads], bool)
        for depot in self.depots:
            unloaded = self.first_unloaded(depot)
            home = unloaded + self.trucks.minutes[depot, CENTRAL]
            if home == math.inf or home > sites[CENTRAL].due + SLACK:
                continue
            kwh = self.vans.kwh[depot, served] + self.vans.kwh[served, depot]
            if self.vans.kwh_per_kg is not None:
                kwh = kwh + self.vans.kwh_per_kg[depot, served] * [load.delivery for load in loads]
            arrival = unloaded + self.vans.minutes[depot, served]
            back = np.maximum(arrival, ready) + service + self.vans.minutes[served, depot]
            eligible[served, depot] = (
                (kwh <= self.usable_kwh + SLACK)
                & (arrival <= due + SLACK)
                & (back <= sites[depot].due + SLACK)
                & carried
            )
        return eligible

    @cached_property
    def outliers(self) -> tuple[int, ...]:
        """The customers that no intermediate depot can serve, and so a truck must."""
        return tuple(customer for customer in self.customers if not self.eligible[customer].any())

    def first_unloaded(self, depot: int) -> float:
        """The earliest time at which a truck can have brought goods to the depot."""
        arrival = self.trucks.sites[CENTRAL].ready + float(self.trucks.minutes[CENTRAL, depot])
        return max(arrival, self.trucks.sites[depot].ready) + self.unloading

    def deadline(self, depot: int, customers: Iterable[int]) -> float:
        """The paper's latest arrival of the truck that brings these customers' goods."""
        minutes = self.vans.minutes[depot]
        reached = (c for c in customers if minutes[c] < math.inf)
        latest = (self.vans.sites[c].due - float(minutes[c]) for c in reached)
        return min((self.vans.sites[depot].due, *latest)) - self.unloading

    def by_distance(self, customer: int, allowed: Mask) -> list[int]:
        """The customer's allowed depots, nearest first."""
        depots = np.flatnonzero(allowed[customer]).tolist()
        return sorted(depots, key=lambda depot: self.vans.km[depot, customer])

    def ids(self, sites: Iterable[int]) -> list[str]:
        return [self.vans.sites[site].id for site in sites]


def restricted(
    problem: Problem, sites: Sequence[int], changed: Mapping[int, Site] | None = None
) -> Problem:
    """The shortest-distance problem among these sites, with those at `changed` positions replaced.

    No station may remain.
    """
    pick, changed = np.ix_(sites, sites), changed or {}
    return replace(
        problem,
        sites=tuple(changed.get(at, problem.sites[site]) for at, site in enumerate(sites)),
        km=problem.km[pick],
        minutes=problem.minutes[pick],
        kwh=problem.kwh[pick],
        kwh_per_kg=None if problem.kwh_per_kg is None else problem.kwh_per_kg[pick],
        metric=True,
        technologies=(),
        prices=Prices(),
    )
