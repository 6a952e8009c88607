"""A proof that no departure and no refills can save a route under traffic.

It drives a vehicle that is better off than any real one. Every kilometre is at the thriftiest
speed, and each refill is rounded up to a step of the battery for the time of the step below.
Leaving later never arrives earlier, so the earliest vehicle on each step stands for all.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from evrp_cli.checker.journey import Journey, Refill, offered
from evrp_cli.checker.verdict import TOLERANCE
from evrp_cli.model.plan import Stop

_STEPS = 32
_MOST_DEPARTURES = 100


def is_hopeless(earliest: Journey) -> bool:
    """True if the route has a violation from this departure on, whatever it takes.

    False proves nothing.
    """
    problem, traffic = earliest.problem, earliest.problem.traffic
    assert traffic is not None
    least_energy = replace(traffic, kwh_per_km=(min(traffic.kwh_per_km),) * len(traffic.starts))
    relaxed = replace(problem, traffic=least_energy, max_duration=math.inf)
    # Of the stated figures, only the load is the same for every choice.
    stops = [Stop(id=s.id, technology=s.technology, load=s.load) for s in earliest.stated]
    departure = earliest.departure
    all_open = max(departure, *(problem.sites[site].ready for site in earliest.path))
    for _ in range(_MOST_DEPARTURES):
        end = _earliest_end(Journey(relaxed, stops, earliest.number, departure))
        # Any departure before this one makes the route too long.
        needed = end - problem.max_duration - TOLERANCE
        if end == math.inf or needed > all_open + traffic.cycle_minutes:
            return True
        if needed <= departure:
            break
        departure = needed
    return False


def _earliest_end(start: Journey) -> float:
    """The earliest time at which the route can end; infinite if every way has a violation."""
    journeys = [] if start.violations else [start]
    while journeys and not journeys[0].finished:
        journeys = [each for each in _after_station(journeys) if not each.violations]
    return min((each.time for each in journeys), default=math.inf)


def _after_station(journeys: list[Journey]) -> Iterator[Journey]:
    """The first to leave on each step of the battery, driven on to the next station."""
    first, problem = journeys[0], journeys[0].problem
    battery, site, at = problem.battery, first.site, first.position
    step = (battery.ceiling - battery.floor) / _STEPS
    tops = [battery.ceiling - step * down for down in range(_STEPS + 1)]
    swaps_count = problem.limits.swaps is not None or problem.limits.charges is not None
    best: dict[tuple[float, float], tuple[float, int, Journey]] = {}
    for number in offered(problem, first.path[at], first.stated[at]) or site.technologies:
        technology = problem.technologies[number]
        lows = [(tops[0], tops[0])] if technology.fills else [(top, top - step) for top in tops]
        reached = [(top, technology.minutes(0.0, low)) for top, low in lows]
        for journey in journeys:
            begin = max(journey.time, site.ready) + technology.fixed_minutes
            spared = technology.minutes(0.0, journey.level)
            swaps = journey.account.swaps + technology.swap if swaps_count else 0
            for top, minutes in reached:
                end = begin + max(0.0, minutes - spared)
                if (top, swaps) not in best or end < best[top, swaps][0]:
                    best[top, swaps] = end, number, journey
    for (top, _), (end, number, journey) in best.items():
        charged = journey.branch()
        charged.level, charged.time = top, end - problem.technologies[number].fixed_minutes
        yield charged.follow([Refill(number, 0.0)])
