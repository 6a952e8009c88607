"""The departure, technologies and amounts of a route that leaves some of them open.

A few natural amounts are tried first. Where those fail, or may not be the cheapest, and travel
times are fixed, a mixed-integer programme decides.
"""

import math
from collections.abc import Callable, Sequence
from itertools import islice
from operator import itemgetter

import numpy as np

from evrp_cli.checker.best_case import is_hopeless
from evrp_cli.checker.departures import choose_departure, implied_departure
from evrp_cli.checker.driving import drive
from evrp_cli.checker.journey import Journey, Refill, offered
from evrp_cli.checker.verdict import TOLERANCE
from evrp_cli.model.plan import Stop
from evrp_cli.model.problem import Problem, Technology

# Chooses, among unfinished journeys from the best on, those that are followed further.
Keeping = Callable[[list[Journey]], list[Journey]]

_JOURNEYS_KEPT = 48
_LEVELS_KEPT = 4
# Departures that are closer than this suit the same refills.
_CLOSE_MINUTES = 0.05
_STATIONS_AHEAD = 3
_STEPS_UNDER_TRAFFIC = 8
# A departure that is printed to two decimals may seem this much earlier than the opening.
_PRINTED_MINUTES = 0.005


def complete(problem: Problem, stops: Sequence[Stop], number: int) -> Journey:
    """The cheapest way found to drive the stops without a violation, or else the least faulty."""

    def leaving_at(departure: float | None) -> Journey:
        return _refilled(Journey(problem, stops, number, departure))

    if not problem.free_departure:
        return leaving_at(None)
    if (stated := stops[0].departure) is not None:
        opening = problem.sites[problem.index[stops[0].id]].ready
        return leaving_at(opening if 0 < opening - stated <= _PRINTED_MINUTES else stated)

    start = Journey(problem, stops, number)
    if problem.traffic and problem.departure_matters and not start.has_figures:
        return _well_timed(_tried(start, _few)[0])
    earliest = _refilled(start, may_delay=problem.departure_matters and not problem.traffic)
    if (implied := implied_departure(earliest)) is None:
        return _well_timed(earliest)
    if not (as_stated := leaving_at(implied)).violations:
        return as_stated
    return min(as_stated, leaving_at(None), _well_timed(earliest), key=lambda each: each.rank()[:2])


def _well_timed(earliest: Journey) -> Journey:
    """The journey from its best departure. Under traffic, each departure has its own refills.

    Few are tried for each, and many only for the best. No fault is reported on the few alone.
    """
    problem = earliest.problem
    if not (problem.traffic and problem.departure_matters):
        return choose_departure(earliest)

    def start_at(departure: float) -> Journey:
        return Journey(problem, earliest.stated, earliest.number, departure)

    def quickly(departure: float, rival: Journey) -> Journey:
        if abs(departure - rival.departure) < _CLOSE_MINUTES:
            return rival.leaving_at(departure)
        return _tried(start_at(departure), _few, rival)[0]

    def thoroughly(departure: float, rival: Journey | None = None) -> Journey:
        return _tried(start_at(departure), _many, rival)[0]

    quick = choose_departure(earliest, quickly)
    best = min(thoroughly(quick.departure, quick), quick, key=lambda each: each.rank()[:3])
    if not best.violations:
        return best
    if is_hopeless(earliest):
        # Leaving at once often has the fewest faults.
        return min(best, thoroughly(earliest.departure, best), key=lambda each: each.rank()[:3])
    return choose_departure(thoroughly(earliest.departure), thoroughly)


def _many(journeys: list[Journey]) -> list[Journey]:
    return journeys[:_JOURNEYS_KEPT]


def _few(journeys: list[Journey]) -> list[Journey]:
    """The best, and with no more faults the best of those that have clearly more charge."""
    kept, battery = journeys[:1], journeys[0].problem.battery
    step = (battery.ceiling - battery.floor) / _LEVELS_KEPT
    for journey in journeys[1:]:
        if journey.level > kept[-1].level + step and journey.rank()[:2] == kept[0].rank()[:2]:
            kept.append(journey)
    return kept


def _tried(start: Journey, keep: Keeping, rival: Journey | None = None) -> tuple[Journey, bool]:
    """The best of the natural refills, and whether there was no choice.

    Faults and costs only grow, so a journey that falls behind a finished `rival` is given up.
    If all do, the rival is the answer.
    """
    journeys, forced = [start], True
    worst = rival.rank()[:3] if rival else (math.inf,)
    while not journeys[0].finished:
        following = [
            journey.branch().follow([refill])
            for journey in journeys
            for refill in _candidates(journey)
        ]
        forced = forced and len(following) == 1
        ranked = sorted(((each.rank(), each) for each in following), key=itemgetter(0))
        journeys = [each for rank, each in ranked if rank[:3] <= worst]
        if rival and not journeys:
            return rival, forced
        journeys = keep(journeys)
    return journeys[0], forced


def _refilled(start: Journey, *, may_delay: bool = False) -> Journey:
    """The journey with its best refills; with `may_delay`, for the best later departure."""
    problem = start.problem
    best, forced = _tried(start, _many)
    if forced or problem.traffic:
        return best

    def timed(journey: Journey) -> Journey:
        return choose_departure(journey) if may_delay else journey

    if not (_refills_are_priced(problem) or timed(best).violations):
        return best

    from evrp_cli.checker.charging_lp import cheapest_refills  # Most checks need no solver.

    refills = cheapest_refills(start, may_delay=may_delay)
    if refills is None:
        return best
    return min(best, start.branch().follow(refills), key=lambda each: timed(each).rank())


def _refills_are_priced(problem: Problem) -> bool:
    prices = problem.prices
    at_stations = prices.charging_minute, prices.swapping_minute
    by_the_clock = prices.early_minute, prices.late_minute, prices.duty_minute
    return any((*at_stations, *by_the_clock)) or any(
        each.fixed_cost or each.cost_per_kwh for each in problem.technologies
    )


def _candidates(journey: Journey) -> list[Refill]:
    station, stop = journey.path[journey.position], journey.stated[journey.position]
    return [
        Refill(number, kwh)
        for number in offered(journey.problem, station, stop) or journey.site.technologies
        for kwh in _amounts(journey, journey.problem.technologies[number])
    ]


def _amounts(journey: Journey, technology: Technology) -> list[float]:
    problem, level, floor = journey.problem, journey.level_to_refill, journey.problem.battery.floor
    room = problem.battery.ceiling - level
    if technology.fills:
        return [room]
    stated = journey.stated[journey.position].battery_out
    if stated is not None:
        return [stated - level]

    last = len(journey.path) - 1
    ahead = range(journey.position + 1, last + 1)
    halts = (at for at in ahead if at == last or journey.path[at] in problem.stations)
    goals = list(islice(halts, _STATIONS_AHEAD))
    amounts = [_amount_to_arrive_with(journey, technology, goal, floor) for goal in goals]
    amounts += [0.0, room, *_implied(journey, technology, goals[0] if goals else last)]
    if problem.traffic:
        amounts += [room * step / _STEPS_UNDER_TRAFFIC for step in range(_STEPS_UNDER_TRAFFIC)]
        amounts += [bend - level for bend, _ in technology.curve]
    return sorted({max(0.0, min(kwh, room)) for kwh in amounts})


def _implied(journey: Journey, technology: Technology, goal: int) -> list[float]:
    """The amounts that the plan's other times and levels, up to the next station, point to."""
    here = journey.position
    amounts = []
    for at in range(here + 1, goal + 1):
        stop = journey.stated[at]
        stated = stop.battery_in
        if stated is None and journey.path[at] not in journey.problem.stations:
            stated = stop.battery_out
        if stated is not None:
            amounts.append(_amount_to_arrive_with(journey, technology, at, stated))
            break
    if technology.minutes_per_kwh or technology.curve:
        begin = journey.refill_start + technology.fixed_minutes
        departure = journey.stated[here].departure
        if departure is None and here < goal:
            arrival = journey.stated[here + 1].arrival
            origin, target = journey.path[here : here + 2]
            leg = drive(journey.problem, origin, target, begin, journey.load)
            departure = None if arrival is None else arrival - leg.minutes
        if departure is not None:
            amounts.append(_kwh_within(technology, journey.level_to_refill, departure - begin))
    return amounts


def _kwh_within(technology: Technology, level: float, minutes: float) -> float:
    """What so many minutes of charging add to `level`."""
    if not technology.curve:
        return minutes / technology.minutes_per_kwh
    levels, from_empty = zip(*technology.curve, strict=True)
    end = np.interp(level, levels, from_empty) + minutes
    return float(np.interp(end, from_empty, levels)) - level


def _amount_to_arrive_with(
    journey: Journey, technology: Technology, goal: int, level: float
) -> float:
    """The kWh that reach `goal` with `level`. Under traffic they move the need, so it repeats."""
    kwh, traffic = 0.0, journey.problem.traffic
    for _ in range(50 if traffic and any(traffic.kwh_per_km) else 1):
        departure = journey.refill_start + technology.minutes(journey.level_to_refill, kwh)
        use = _use(journey, goal, departure)
        before, kwh = kwh, max(0.0, level + use - journey.level_to_refill)
        if abs(kwh - before) < TOLERANCE / 1000:
            break
    return kwh


def _use(journey: Journey, goal: int, time: float) -> float:
    """The energy from here to the stop at position `goal`, with no refill between."""
    problem, path, load, kwh = journey.problem, journey.path, journey.load, 0.0
    for at in range(journey.position, goal):
        leg, site = drive(problem, path[at], path[at + 1], time, load), problem.sites[path[at + 1]]
        kwh += leg.kwh
        time = max(time + leg.minutes, site.ready) + site.service
        load -= site.demand
    return kwh
