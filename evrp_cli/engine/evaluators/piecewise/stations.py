"""What each station offers, as pieces of charge at one speed."""

from itertools import pairwise

import numpy as np

from evrp_cli.engine.compiling.jit import Array, Records, floats, integers, records
from evrp_cli.model.problem import Problem, Technology
from evrp_cli.model.unit_prices import visit_prices

FORWARD, BACKWARD = 0, 1


def list_offers(problem: Problem, usable: list[int]) -> tuple[Records, Records, Records]:
    """Each station's offers, and each offer's pieces in either direction."""
    stations = records(len(usable), **integers("site first_offer last_offer"))
    offered: list[int] = []
    for row, site in enumerate(usable):
        first = len(offered)
        offered += problem.sites[site].technologies
        stations[row] = (site, first, len(offered))
    spans, listed = {}, list[list[tuple[float, ...]]]([[], []])
    for number in set(offered):
        first = len(listed[FORWARD])
        for direction in (FORWARD, BACKWARD):
            listed[direction] += _pieces(problem, problem.technologies[number], direction)
        spans[number] = (first, len(listed[FORWARD]))
    pieces = records((2, len(listed[FORWARD])), **floats("low high rate price minutes cost"))
    pieces[FORWARD], pieces[BACKWARD] = listed
    offers = records(
        len(offered),
        **integers("technology first_piece last_piece swap"),
        fills=np.bool_,
        minutes=float,
        cost=float,
    )
    for index, number in enumerate(offered):
        each = problem.technologies[number]
        visit = (each.fixed_minutes, visit_prices(problem, each).visit)
        offers[index] = (number, *spans[number], each.swap, each.fills, *visit)
    return stations, offers, pieces


def _pieces(problem: Problem, technology: Technology, direction: int) -> list[tuple[float, ...]]:
    """Spans of charge at one speed, with the minutes and cost from no charge to their start."""
    floor, ceiling = problem.battery.floor, problem.battery.ceiling
    prices = visit_prices(problem, technology)
    levels = [floor, *(kwh for kwh, _ in technology.curve if floor < kwh < ceiling), ceiling]
    spans = list(pairwise(levels))
    pieces, low, minutes, cost = list[tuple[float, ...]](), 0.0, 0.0, 0.0
    for begin, end in spans if direction == FORWARD else reversed(spans):
        size = end - begin
        rate = technology.minutes_per_kwh
        if technology.curve:
            rate = (technology.minutes(begin, size) - technology.fixed_minutes) / size
        price = prices.kwh_at(rate)
        pieces.append((low, low + size, rate, price, minutes, cost))
        low, minutes, cost = low + size, minutes + rate * size, cost + price * size
    return pieces


def stand_ins(problem: Problem, usable: list[int]) -> Array:
    """Whether a stop at the row's station can give all that one at the column's does, as well.

    On roads with shortcuts, or with opening hours, none is taken to.
    """
    sites, technologies = [problem.sites[each] for each in usable], problem.technologies
    depots = problem.sites[: problem.depots.stop]
    opens, closes = min(each.ready for each in depots), max(each.due for each in depots)
    if not problem.metric or any(site.ready > opens or site.due < closes for site in sites):
        return np.zeros((len(sites), len(sites)), bool)
    good = [[_as_good(problem, one, other) for other in technologies] for one in technologies]
    only = [site.technologies[0] for site in sites]
    single = np.array([len(site.technologies) == 1 for site in sites], bool)
    table = np.array(good, bool).reshape(len(good), len(good))[np.ix_(only, only)]
    return np.ascontiguousarray(table & single & single[:, None])


def _as_good(problem: Problem, one: Technology, other: Technology) -> bool:
    """Whether both charge partly, and the first is nowhere slower or dearer."""
    if one.fills or other.fills or one.cost_per_kwh > other.cost_per_kwh:
        return False
    bends = {kwh for each in (one, other) for kwh, _ in each.curve}
    return all(
        one.minutes(low, high - low) - one.fixed_minutes
        <= other.minutes(low, high - low) - other.fixed_minutes
        for low, high in pairwise(sorted({0.0, problem.battery.capacity, *bends}))
    )
