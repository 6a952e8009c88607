"""From the trails of a join to a tour: its stops, amounts, departure and cost."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from evrp_cli.engine.compiling.jit import Records
from evrp_cli.engine.evaluators.piecewise.tables import NONE, PASSED
from evrp_cli.model.problem import Problem
from evrp_cli.model.solution import Tour, Visit
from evrp_cli.model.tariff import price_of_kwh_used


class Stop(NamedTuple):
    """The vehicle must come with at least `comes_with` kWh, and leave with `leaves_with`."""

    site: int
    technology: int = NONE
    comes_with: float | None = None
    leaves_with: float | None = None


def tour_of(problem: Problem, order: Sequence[int], rules: Records, trail: Records) -> Tour:
    """The tour of the join that `rules` describes."""
    stops = _stops(problem, order, rules, trail)
    load = sum(problem.sites[customer].demand for customer in order)
    legs = [0.0]
    for here, there in pairwise(stops):
        load -= problem.sites[here.site].demand
        per_kg = 0.0 if problem.kwh_per_kg is None else problem.kwh_per_kg[here.site, there.site]
        legs.append(float(problem.kwh[here.site, there.site] + per_kg * load))
    return _driven(problem, stops, legs, _levels(problem, stops, legs))


def _followed(trail: Records, index: int) -> Iterator[tuple[int, int, int, float]]:
    while index != NONE:
        index, site, technology, position, charge = trail[index].item()
        yield site, technology, position, charge


def _stops(problem: Problem, order: Sequence[int], rules: Records, trail: Records) -> list[Stop]:
    floor, ceiling = problem.battery.floor, problem.battery.ceiling
    *head, (start, *_) = _followed(trail, rules.head_trail)
    *tail, (end, *_) = _followed(trail, rules.tail_trail)
    after = [[Stop(site)] for site in (start, *order)]
    after[rules.joined_at] = [Stop(order[rules.joined_at - 1], NONE, floor + rules.joined_charge)]
    for turn, (site, technology, position, charge) in enumerate([*reversed(head), *tail]):
        if technology <= PASSED:
            after[position].append(Stop(site, PASSED - technology, leaves_with=floor))
        elif turn < len(head):
            after[position].append(Stop(site, technology, comes_with=floor + charge))
        else:
            after[position].append(Stop(site, technology, leaves_with=ceiling - charge))
    return [stop for stops in after for stop in stops] + [Stop(end)] * (problem.shape != "open")


def _levels(problem: Problem, stops: list[Stop], legs: list[float]) -> list[float]:
    """The level to leave each station with: what it says, or what a later stop must come with."""
    levels, needed = [], problem.battery.floor
    for stop, kwh in zip(reversed(stops), reversed(legs), strict=True):
        levels.append(needed if stop.leaves_with is None else stop.leaves_with)
        needed = kwh + (needed if stop.comes_with is None else stop.comes_with)
    return levels[::-1]


def _driven(problem: Problem, stops: list[Stop], legs: list[float], levels: list[float]) -> Tour:
    prices, battery, depot = problem.prices, problem.battery, problem.sites[stops[0].site]
    visits, level = [Visit(stops[0].site)], battery.start
    cost = prices.vehicle + price_of_kwh_used(problem) * sum(legs)
    time, busy, leave_by = depot.ready, 0.0, math.inf if problem.departure_matters else depot.ready
    for stop, kwh, wanted in zip(stops[1:], legs[1:], levels[1:], strict=True):
        arc, site = (visits[-1].site, stop.site), problem.sites[stop.site]
        minutes, stay, taken = float(problem.minutes[arc]), 0.0, 0.0
        cost += prices.km * float(problem.km[arc]) + prices.driving_minute * minutes
        time, busy, level = time + minutes, busy + minutes, level - kwh
        leave_by = min(leave_by, site.due - busy)
        if site.kind == "customer":
            cost += prices.service_minute * site.service
        elif site.kind == "station":
            technology = problem.technologies[stop.technology]
            wanted = battery.ceiling if technology.fills else min(wanted, battery.ceiling)
            taken = max(0.0, wanted - level)
            stay = technology.minutes(level, taken)
            cost += technology.fixed_cost + technology.cost_per_kwh * taken
            cost += stay * (prices.swapping_minute if technology.swap else prices.charging_minute)
        if site.kind != "depot":
            time, busy = max(time, site.ready) + site.service + stay, busy + site.service + stay
        level += taken
        visits.append(Visit(stop.site, stop.technology, taken))
    departure = max(depot.ready, min(leave_by, time - busy))
    cost += prices.duty_minute * (time - departure)
    return Tour(tuple(visits), cost, departure if problem.departure_matters else None)
