"""What a vehicle does at each moment of a checked plan, and what its battery holds.

A plan gives only each stop's arrival and departure. The problem says how that time is spent.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from evrp_cli.building import build_problem
from evrp_cli.configuration import resolve_settings
from evrp_cli.configuration.stored import plan_layer
from evrp_cli.model.day import Site
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan, Route, Stop
from evrp_cli.model.problem import Technology

Activity = Literal["driving", "service", "waiting", "charging", "swapping"]

_MOMENT = 1e-6


class Period(NamedTuple):
    """What a vehicle does from one minute to another."""

    activity: Activity
    start: float
    end: float


class Level(NamedTuple):
    """The battery at one moment."""

    minute: float
    kwh: float


class Schedule:
    """Reads a plan's routes under the settings that the plan holds."""

    def __init__(self, instance: Instance, plan: Plan) -> None:
        if not instance.has_positions and instance.distances is None:
            # The plan has the driving times, so no road is needed.
            instance = replace(instance, distances=np.zeros((len(instance.nodes),) * 2))
        self._problem = build_problem(instance, resolve_settings(instance, plan_layer(plan)))

    def battery_kwh(self, route: Route) -> float:
        """The size of the battery that drives the route."""
        return self._problem.seen_by(route.vehicle_type).battery.capacity

    def periods(self, route: Route) -> list[Period]:
        """The route from its start to its end, without periods of no length."""
        periods = [
            Period("driving", stop.departure, following.arrival)
            for stop, following in pairwise(route.stops)
            if stop.departure is not None and following.arrival is not None
        ]
        for stay in self._stays(route):
            # A van that is back early from its last trip only stands at the depot.
            if stay.stop is not route.stops[0] or stay.technology:
                periods += stay.periods()
        lasting = (period for period in periods if period.end - period.start > _MOMENT)
        return sorted(lasting, key=lambda period: period.start)

    def levels(self, route: Route) -> list[Level]:
        """The level on arriving at and leaving each stop, and at each bend while it charges."""
        return [level for stay in self._stays(route) for level in stay.levels()]

    def _stays(self, route: Route) -> Iterator["_Stay"]:
        problem = self._problem.seen_by(route.vehicle_type)
        sites = problem.sites_of([stop.id for stop in route.stops])
        for stop, number in zip(route.stops, sites, strict=True):
            if number is not None and stop.departure is not None:
                site = problem.sites[number]
                offered = (problem.technologies[each] for each in site.technologies)
                used = next((each for each in offered if each.name == stop.technology), None)
                arrival = stop.departure if stop.arrival is None else stop.arrival
                yield _Stay(stop, arrival, stop.departure, site, used, problem.battery.floor)


class _Stay(NamedTuple):
    """A vehicle waits for the site to open, is served or plugged in, and then takes its energy."""

    stop: Stop
    arrival: float
    departure: float
    site: Site
    technology: Technology | None
    reserve: float

    def periods(self) -> Iterator[Period]:
        opens = min(max(self.arrival, self.site.ready), self.departure)
        yield Period("waiting", self.arrival, opens)
        if self.technology and (refill := self._refill()):
            activity: Activity = "swapping" if self.technology.swap else "charging"
            yield Period("service", opens, self._plugged_in)
            yield Period(activity, self._plugged_in, refill[-1].minute)
        else:
            yield Period("service", opens, self.departure)

    def levels(self) -> Iterator[Level]:
        if self.stop.battery_in is not None:
            yield Level(self.arrival, self.stop.battery_in)
        yield from self._refill()
        if self.stop.battery_out is not None:
            yield Level(self.departure, self.stop.battery_out)

    @property
    def _plugged_in(self) -> float:
        return min(max(self.arrival, self.site.ready) + self.site.service, self.departure)

    def _refill(self) -> list[Level]:
        """From when the energy starts to flow until it stops; empty if the stop takes none."""
        technology, first, last = self.technology, self.stop.battery_in, self.stop.battery_out
        if technology is None or first is None or last is None:
            return []
        # The checker takes a stranded vehicle to arrive on its reserve.
        first, start = max(first, self.reserve), self._plugged_in
        bends = [kwh for kwh, _ in technology.curve if first < kwh < last]
        levels = [
            Level(min(start + technology.minutes(first, kwh - first), self.departure), kwh)
            for kwh in (first, *bends, last)
        ]
        return [Level(start, first), levels[-1]] if technology.swap else levels
