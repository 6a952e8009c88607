"""When a route leaves, where that is a decision and nobody has made it."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from evrp_cli.checker.journey import Journey
from evrp_cli.checker.verdict import TOLERANCE

# Drives the route from a departure. It may give up, and return the rival that it cannot beat.
LeavingAt = Callable[[float, Journey], Journey]

_STEPS_UNDER_TRAFFIC = 24
_HALVINGS_UNDER_TRAFFIC = 20


class _Timetable(NamedTuple):
    """Times by stop, after the first. A delay reaches a stop less the waiting `before` it."""

    wait: NDArray[np.float64]
    before: NDArray[np.float64]
    slack: NDArray[np.float64]
    customer: NDArray[np.bool_]
    until_closing: float

    def room(self, stops: NDArray[np.bool_] | slice = slice(None)) -> float:
        """The longest delay that neither moves the end nor makes one of `stops` late, or later."""
        allowed = (self.before + np.maximum(0, self.slack))[stops]
        return float(allowed.min(initial=min(self.wait.sum(), self.until_closing)))


def choose_departure(earliest: Journey, leaving_at: LeavingAt | None = None) -> Journey:
    """The best departure from that of `earliest` on; under traffic, the best of many tried.

    `leaving_at` drives the route under traffic, where the departure can change its refills.
    """
    problem = earliest.problem
    if not problem.departure_matters:
        return without_needless_wait(earliest)
    if problem.traffic:
        return _best_under_traffic(earliest, leaving_at or (lambda at, _: earliest.leaving_at(at)))
    delay = _cheapest_delay(earliest)
    return earliest.leaving_at(earliest.departure + delay) if delay > 0 else earliest


def without_needless_wait(journey: Journey) -> Journey:
    """The journey put off to remove waiting, as far as its return and its cost stay the same."""
    problem = journey.problem
    if not problem.free_departure or problem.traffic or not journey.account.waiting_minutes:
        return journey
    later = journey.leaving_at(journey.departure + _timetable(journey).room())
    same_cost = math.isclose(later.cost, journey.cost, rel_tol=1e-9, abs_tol=1e-9)
    return later if same_cost else journey


def implied_departure(earliest: Journey) -> float | None:
    """The departure that gives the first time that the plan states; None if it states none."""
    times = (
        (at, name, time)
        for at, stop in enumerate(earliest.stated)
        for name in ("arrival", "departure")
        if (time := getattr(stop, name)) is not None
    )
    if (first := next(times, None)) is None:
        return None
    at, name, time = first
    low, high = earliest.departure, time
    if getattr(earliest.stops[at], name) >= time - TOLERANCE:
        return low
    while high - low > TOLERANCE / 1000 * max(1.0, high / 1000):
        middle = (low + high) / 2
        too_soon = getattr(earliest.leaving_at(middle).stops[at], name) < time
        low, high = (middle, high) if too_soon else (low, middle)
    return round(high, 8)


def _timetable(journey: Journey) -> _Timetable:
    sites = [journey.problem.sites[site] for site in journey.path[1:]]
    arrival = np.array([stop.arrival for stop in journey.stops[1:]], float)
    ready = np.array([0.0 if site.kind == "depot" else site.ready for site in sites])
    wait = np.maximum(0, ready - arrival)
    slack = np.array([site.due for site in sites]) - arrival
    customer = np.array([site.kind == "customer" for site in sites], bool)
    until_closing = max(0.0, journey.problem.sites[journey.path[0]].due - journey.departure)
    return _Timetable(wait, wait.cumsum() - wait, slack, customer, until_closing)


def _cheapest_delay(journey: Journey) -> float:
    """The best delay under fixed travel times: one of the corners of a piecewise linear cost."""
    problem, times = journey.problem, _timetable(journey)
    harmless = times.room()
    if not problem.soft_windows:
        return harmless
    longest = times.room(~times.customer)
    needed = max(0.0, journey.account.duty_minutes - problem.max_duration)
    corners = np.concatenate([[harmless, 0, longest], times.before, times.before + times.slack])
    delays = corners.clip(min(needed, longest), longest)
    passed_on = np.maximum(0, delays[:, None] - times.before[times.customer])
    prices = problem.prices
    costs = (
        prices.early_minute * np.maximum(0, times.wait[times.customer] - passed_on).sum(axis=1)
        + prices.late_minute * np.maximum(0, passed_on - times.slack[times.customer]).sum(axis=1)
        - prices.duty_minute * delays
    )
    cheapest = delays[costs <= costs.min() + 1e-9]
    return float(cheapest[np.abs(cheapest - harmless).argmin()])


def _best_under_traffic(earliest: Journey, leaving_at: LeavingAt) -> Journey:
    """The best departure: by even steps through the hours, then ever finer around the best."""
    problem, first = earliest.problem, earliest.departure
    assert problem.traffic is not None
    sites = [problem.sites[site] for site in earliest.path]
    deadlines = (s.due for s in sites if not (problem.soft_windows and s.kind == "customer"))
    openings = [site.ready for site in sites if site.ready > first]
    last = min([max(openings, default=first) + problem.traffic.cycle_minutes, *deadlines])
    if last <= first:
        return earliest

    def rank(journey: Journey) -> tuple[float, ...]:
        return *journey.rank()[:3], round(journey.account.waiting_minutes, 7), journey.departure

    def best_of(departures: list[float], best: Journey) -> Journey:
        for departure in departures:
            best = min(best, leaving_at(departure, best), key=rank)
        return best

    step = (last - first) / _STEPS_UNDER_TRAFFIC
    grid = [first + step * count for count in range(1, _STEPS_UNDER_TRAFFIC + 1)]
    best = best_of(grid, earliest)
    for _ in range(_HALVINGS_UNDER_TRAFFIC):
        step /= 2
        near = [at for at in (best.departure - step, best.departure + step) if first <= at <= last]
        best = best_of(near, best)
    return best
