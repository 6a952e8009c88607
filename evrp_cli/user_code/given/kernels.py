"""Pricing, inserting and splitting for a user's function, under any evaluator.

Many orders come end to end in `sites`: order `i` ends before `ends[i]`.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from evrp_cli.engine.compiling.jit import Array, entry, inlined
from evrp_cli.engine.evaluator import Bounds, order_cost
from evrp_cli.engine.route.slots import TOLERANCE, arc_signature, table_row
from evrp_cli.model.problem import Problem

NOT_A_CUSTOMER = -1.0

_ALONE, _READY, _DUE, _SERVICE, _DEMAND, _SEEN = range(6)
_MEMO_ROWS = 1 << 16
# Most routes cost little more than their bound, and a tight limit spares the evaluator much work.
_LIKELY_EXCESS = 0.05


class Screen(NamedTuple):
    """What answers for an order before the evaluator is asked: its bounds, and a memo.

    `places` has a row for each depot and customer. Its column `_ALONE` is the cost of a route for
    that customer only. `order` is scratch space.
    """

    places: Array
    cost: Array
    minutes: Array
    route_cost: float
    capacity: float
    signatures: Array
    known: Array
    order: Array


def build_screen(problem: Problem, bounds: Bounds, alone: Array) -> Screen:
    """`alone` is NOT_A_CUSTOMER at the depots."""
    count = len(alone)
    places = np.zeros((count, _SEEN + 1))
    places[:, _ALONE] = alone
    places[:, _READY], places[:, _DUE] = bounds.ready[:count], bounds.due[:count]
    places[:, _SERVICE] = [site.service for site in problem.sites[:count]]
    places[:, _DEMAND] = [site.demand for site in problem.sites[:count]]
    return Screen(
        places,
        np.ascontiguousarray(bounds.cost),
        np.ascontiguousarray(bounds.minutes),
        float(bounds.route_cost),
        float(problem.capacity),
        np.zeros(_MEMO_ROWS, np.uint64),
        np.zeros(_MEMO_ROWS),
        np.zeros(count + 1, np.int32),
    )


@inlined
def _bound(screen: Screen, size: int) -> tuple[float, np.uint64, bool]:
    """Of `screen.order`: its bound, its signature, and whether it is too heavy or too late."""
    places, previous, signature = screen.places, 0, np.uint64(0)
    bound, clock, load = screen.route_cost, places[0, _READY], 0.0
    for index in range(size):
        site = int(screen.order[index])
        clock += screen.minutes[previous, site]
        load += places[site, _DEMAND]
        if clock > places[site, _DUE] + TOLERANCE or load > screen.capacity + TOLERANCE:
            return math.inf, signature, True
        clock = max(clock, places[site, _READY]) + places[site, _SERVICE]
        bound += screen.cost[previous, site]
        signature += arc_signature(previous, site)
        previous = site
    return bound + screen.cost[previous, 0], signature, bound == math.inf


@inlined
def _price(tables: Any, screen: Screen, size: int, limit: float) -> float:
    """The cost of `screen.order[:size]`; it may be infinite past `limit`."""
    if size <= 1:
        return screen.places[screen.order[0], _ALONE] if size else 0.0
    bound, signature, _ = _bound(screen, size)
    if bound == math.inf or bound > limit:
        return math.inf
    row = table_row(signature, _MEMO_ROWS)
    if screen.signatures[row] == signature:
        return screen.known[row]
    likely = min(limit, bound * (1 + _LIKELY_EXCESS))
    cost = order_cost(tables, screen.order, size, likely)
    if cost > likely and limit > likely:
        cost = order_cost(tables, screen.order, size, limit)
    if cost <= limit:
        screen.signatures[row], screen.known[row] = signature, cost
    return cost


@inlined
def _checked_price(tables: Any, screen: Screen, sites: Array) -> float:
    """Kernels check no index, so what a user gives is checked here."""
    places = screen.places
    for site in sites:
        if site < 0 or site >= len(places) or places[site, _ALONE] == NOT_A_CUSTOMER:
            return NOT_A_CUSTOMER
        places[site, _SEEN] = 0.0
    for index in range(len(sites)):
        if places[sites[index], _SEEN]:
            return math.inf
        places[sites[index], _SEEN], screen.order[index] = 1.0, sites[index]
    return _price(tables, screen, len(sites), math.inf)


@entry
def price_one(tables: Any, screen: Screen, sites: Array) -> float:
    """The cost of one order: infinite if it is infeasible or repeats a customer."""
    return _checked_price(tables, screen, sites)


@entry
def price_many(tables: Any, screen: Screen, sites: Array, ends: Array, costs: Array) -> None:
    """Write the cost of each order into `costs`."""
    start = 0
    for index in range(len(ends)):
        costs[index] = _checked_price(tables, screen, sites[start : ends[index]])
        start = ends[index]


@entry
def cheapest_insertion(
    tables: Any, screen: Screen, sites: Array, ends: Array, costs: Array, customer: int
) -> tuple[int, int, float]:
    """The route, the position and the added cost, given the routes' present `costs`."""
    best_route, best_position, least, order = -1, 0, math.inf, screen.order
    for route in range(len(ends)):
        start = ends[route - 1] if route else 0
        size = ends[route] - start
        if size == 0 or costs[route] == math.inf:
            continue
        for index in range(size):
            order[index + 1] = sites[start + index]
        for position in range(size + 1):
            if position > 0:
                order[position - 1] = order[position]
            order[position] = customer
            added = _price(tables, screen, size + 1, costs[route] + least) - costs[route]
            if added < least:
                best_route, best_position, least = route, position, added
    return best_route, best_position, least


@entry
def split_tour(
    tables: Any,
    screen: Screen,
    tour: Array,
    route_weight: float,
    metric: bool,
    least: Array,
    starts: Array,
) -> None:
    """`least[end]` becomes the least cost of `tour[:end]`, whose last route is from `starts[end]`.

    Unless the problem is `metric`, a further customer can make an infeasible route feasible.
    """
    for start in range(len(tour)):
        for end in range(start + 1, len(tour) + 1):
            screen.order[end - start - 1] = tour[end - 1]
            cost = _price(tables, screen, end - start, math.inf)
            if cost == math.inf and (metric or _bound(screen, end - start)[2]):
                break
            if least[start] + cost + route_weight < least[end]:
                least[end], starts[end] = least[start] + cost + route_weight, start
