"""The trips that serve one customer alone, under bounds that favour the vehicle."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from evrp_cli.checker.verdict import TOLERANCE, figure
from evrp_cli.diagnosis.least_travel import LeastTravel
from evrp_cli.diagnosis.reach import NO_VISITS, Homeward, Outward, Reach
from evrp_cli.model.clock import clock_time
from evrp_cli.model.instance import Matrix
from evrp_cli.model.load import own_peaks
from evrp_cli.model.problem import Problem

# Stands in for no battery, and keeps differences of levels finite.
_ENDLESS_KWH = 1e12


class Trips:
    """Tries each way out with each way home, on all customers at once. Arrays are by site."""

    def __init__(self, problem: Problem, travel: LeastTravel, customers: Sequence[int]) -> None:
        self.problem, self.travel = problem, travel
        self.usable = min(problem.battery.ceiling - problem.battery.floor, _ENDLESS_KWH)
        self.kg = np.array(own_peaks(problem))
        times = [(site.ready, site.due, site.service) for site in problem.sites]
        self.ready, self.due, self.service = np.array(times).T
        if problem.soft_windows:
            self.due = np.full_like(self.due, np.inf)
        self.earliest, self.overtime, self.kwh_needed = np.full((3, len(self.due)), np.inf)

        hubs = [*problem.depots, *problem.stations]
        between = travel.minutes.out[:, hubs], travel.kwh.out[:, hubs]
        sites = [problem.sites[hub] for hub in hubs]
        left = np.array(customers, dtype=np.int64)
        alone = [[depot] for depot in problem.homes]
        # Listing every way is slow among many stations, and the short ways serve most customers.
        for most_hops in (0, 1, 2, math.inf):
            self.reach = Reach(problem, sites, *between, self.usable, most_hops)
            for depots in [list(problem.homes)] if problem.shape == "half-open" else alone:
                if len(left):
                    left = self._try_depots(depots, left)
        self.failed: list[int] = left.tolist()

    def lack(self, customer: int) -> str:
        needed = self.kwh_needed[customer]
        if needed <= self.usable + TOLERANCE:
            return "needs more station visits than a route may make"
        onward = "" if self.problem.shape == "open" else " and on to the next"
        return (
            f"needs {figure(needed)} kWh from the nearest depot or station within reach{onward}; "
            f"{figure(self.usable)} usable"
        )

    def delay(self, customer: int) -> str:
        earliest, due, overtime = (
            each[customer] for each in (self.earliest, self.due, self.overtime)
        )
        if math.isfinite(earliest) and earliest > due + TOLERANCE:
            return (
                f"the earliest arrival is at {clock_time(earliest)}, "
                f"{figure(earliest - due)} min after its window closes at {clock_time(due)}"
            )
        if math.isfinite(overtime):
            return f"the route would end {figure(overtime)} min too late"
        return "its window and the stations' hours leave no time for the charge that it needs"

    def _try_depots(self, depots: list[int], left: NDArray[np.int64]) -> NDArray[np.int64]:
        if self.problem.shape == "open":
            due = self.problem.sites[depots[0]].due
            homeward = [Homeward(due, 0, due, 0.0, NO_VISITS)]
            minutes = kwh = np.zeros((1, len(self.due)))
        else:
            closed = self.problem.shape == "closed"
            homeward = self.reach.homeward(depots if closed else self.problem.depots)
            hubs = [label.hub for label in homeward]
            minutes, kwh = self.travel.minutes.back[hubs], self.travel.kwh.back[hubs]
        limits = np.array([(label.latest, label.empty, label.rate) for label in homeward])
        visits = np.array([label.visits for label in homeward])

        for label in self.reach.outward(depots):
            ways = (visits + label.visits <= self.reach.most_visits).all(axis=1).nonzero()[0]
            homes = np.ix_(ways, left)
            served = self._try(label, left, limits[ways], minutes[homes], kwh[homes])
            left = left[~served]
            if not len(left):
                break
        return left

    def _try(
        self, out: Outward, sites: NDArray[np.int64], limits: Matrix, minutes: Matrix, kwh: Matrix
    ) -> NDArray[np.bool_]:
        """Which of `sites` this way out serves. The last three have a row for each way home."""
        there = self.travel.kwh.out[out.hub, sites]
        if self.travel.kwh_per_kg is not None:
            there = there + self.travel.kwh_per_kg[out.hub, sites] * self.kg[sites]
        needed = self.usable - out.most + there + kwh.min(axis=0)
        np.minimum.at(self.kwh_needed, sites, needed)
        arrival = out.time + self.travel.minutes.out[out.hub, sites]
        arrival += out.rate * np.maximum(0, there - out.level)
        in_range = needed <= self.usable + TOLERANCE
        np.minimum.at(self.earliest, sites[in_range], arrival[in_range])

        served = in_range & (arrival <= self.due[sites] + TOLERANCE)
        sites, there, arrival = sites[served], there[served], arrival[served]
        minutes, kwh = minutes[:, served], kwh[:, served]
        level, most = np.maximum(0, out.level - there), out.most - there
        wait = np.maximum(0, self.ready[sites] - arrival)
        if out.rate:
            most = np.minimum(most, level + (self.due[sites] + TOLERANCE - arrival) / out.rate)
            level = np.minimum(most, level + wait / out.rate)
        departure = arrival + wait + self.service[sites]

        latest, empty, rate = limits.T[:, :, None]
        least = np.maximum(level, kwh)
        with np.errstate(divide="ignore", invalid="ignore"):
            enough = np.fmax(least, np.fmin(most, kwh + (latest - empty) / rate))
        # The overtime is convex in the level on leaving, so it is least at one of these two.
        overtime = np.minimum.reduce(
            [
                departure
                + out.rate * (leaving - level)
                + minutes
                - np.minimum(latest, empty + rate * (leaving - kwh))
                for leaving in (least, enough)
            ]
        )
        overtime = np.where(kwh <= most + TOLERANCE, overtime, np.inf).min(axis=0)
        np.minimum.at(self.overtime, sites, overtime)
        served[served] = overtime <= 10 * TOLERANCE
        return served
