"""Evaluating, inserting and splitting for a user's function, under any evaluator.

Many orders come end to end in `sites`: order `i` ends before `ends[i]`.
"""

import math
from typing import Any, NamedTuple

from evrp_cli.engine.compiling.jit import Array, Records, entry, inlined
from evrp_cli.engine.route.cost import cost_of
from evrp_cli.engine.route.screen import Screen, allowed_start

NOT_A_CUSTOMER = -1.0


class Workspace(NamedTuple):
    """A screen, in which a depot's `alone` is NOT_A_CUSTOMER, a memo, and scratch space."""

    screen: Screen
    memo: Records
    order: Array
    seen: Array


@inlined
def _cost(tables: Any, space: Workspace, size: int, limit: float) -> float:
    return cost_of(tables, space.screen, space.memo, space.order[:size], limit, True)


@inlined
def _checked_cost(tables: Any, space: Workspace, sites: Array) -> float:
    """The cost of a user's order, whose sites are checked here since kernels check no index."""
    for site in sites:
        if not 0 <= site < len(space.seen) or space.screen.sites[site].alone == NOT_A_CUSTOMER:
            return NOT_A_CUSTOMER
        space.seen[site] = False
    for index in range(len(sites)):
        if space.seen[sites[index]]:
            return math.inf
        space.seen[sites[index]], space.order[index] = True, sites[index]
    return _cost(tables, space, len(sites), math.inf)


@entry
def evaluate_one(tables: Any, space: Workspace, sites: Array) -> float:
    """The cost of one order: infinite if it is infeasible or repeats a customer."""
    return _checked_cost(tables, space, sites)


@entry
def evaluate_many(tables: Any, space: Workspace, sites: Array, ends: Array, costs: Array) -> None:
    """Write the cost of each order into `costs`."""
    start = 0
    for index in range(len(ends)):
        costs[index] = _checked_cost(tables, space, sites[start : ends[index]])
        start = ends[index]


@entry
def cheapest_insertion(
    tables: Any, space: Workspace, sites: Array, ends: Array, costs: Array, customer: int
) -> tuple[int, int, float]:
    """The route, the position and the added cost, given the routes' present `costs`."""
    best_route, best_position, least, order = -1, 0, math.inf, space.order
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
            added = _cost(tables, space, size + 1, costs[route] + least) - costs[route]
            if added < least:
                best_route, best_position, least = route, position, added
    return best_route, best_position, least


@entry
def split_tour(
    tables: Any,
    space: Workspace,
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
            space.order[end - start - 1] = tour[end - 1]
            cost = _cost(tables, space, end - start, math.inf)
            if cost == math.inf:
                size, walk = allowed_start(space.screen, space.order[: end - start])
                if metric or size < end - start or walk.bound == math.inf:
                    break
            if least[start] + cost + route_weight < least[end]:
                least[end], starts[end] = least[start] + cost + route_weight, start
