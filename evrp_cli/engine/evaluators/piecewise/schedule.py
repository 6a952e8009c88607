"""From the trails of a join to a tour: its stops, amounts, departure and cost."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from evrp_cli.engine.compiling.jit import Records
from evrp_cli.engine.evaluators.piecewise.tables import PASSED
from evrp_cli.engine.evaluators.problem_records import NONE
from evrp_cli.model.load import on_each_arc
from evrp_cli.model.problem import Problem
from evrp_cli.model.solution import Tour, Visit
from evrp_cli.model.unit_prices import arc_cost, service_cost, unit_prices, visit_prices


class Stop(NamedTuple):
    """A stop, with the least kWh that the vehicle `comes_with`, or those that it `leaves_with`."""

    site: int
    technology: int = NONE
    comes_with: float | None = None
    leaves_with: float | None = None


def tour_of(problem: Problem, order: Sequence[int], rules: Records, trail: Records) -> Tour:
    """The tour of the join that `rules` describes."""
    stops = _stops(problem, order, rules, trail)
    sites = [stop.site for stop in stops]
    arcs = zip(pairwise(sites), on_each_arc(problem, sites[1:]), strict=False)
    legs = [0.0, *(problem.kwh_with(*arc, kg) for arc, kg in arcs)]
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
    prices, battery, depot = unit_prices(problem), problem.battery, problem.sites[stops[0].site]
    visits, level, cost = [Visit(stops[0].site)], battery.start, prices.vehicle_price
    time, busy, leave_by = depot.ready, 0.0, math.inf if problem.departure_matters else depot.ready
    for stop, kwh, wanted in zip(stops[1:], legs[1:], levels[1:], strict=True):
        arc, site = (visits[-1].site, stop.site), problem.sites[stop.site]
        minutes, stay, taken = float(problem.minutes[arc]), 0.0, 0.0
        cost += arc_cost(prices, float(problem.km[arc]), minutes, kwh) + service_cost(problem, site)
        time, busy, level = time + minutes, busy + minutes, level - kwh
        leave_by = min(leave_by, site.due - busy)
        if site.kind == "station":
            technology = problem.technologies[stop.technology]
            wanted = battery.ceiling if technology.fills else min(wanted, battery.ceiling)
            taken = max(0.0, wanted - level)
            stay, own = technology.minutes(level, taken), visit_prices(problem, technology)
            cost += own.visit + own.kwh * taken + own.minute * (stay - technology.fixed_minutes)
        if site.kind != "depot":
            time, busy = max(time, site.ready) + site.service + stay, busy + site.service + stay
        level += taken
        visits.append(Visit(stop.site, stop.technology, taken))
    departure = max(depot.ready, min(leave_by, time - busy))
    cost += prices.duty_price * (time - departure)
    return Tour(tuple(visits), cost, departure if problem.departure_matters else None)
