"""Inserting the removed customers again, each at its cheapest position."""

from typing import Any

from evrp_cli.algorithms.sisr.fleet import cost_with, empty_route, insert, touch
from evrp_cli.algorithms.sisr.retyping import change_type
from evrp_cli.algorithms.sisr.scanning import list_positions
from evrp_cli.algorithms.sisr.state import Search
from evrp_cli.algorithms.sisr.status import NO_TYPE
from evrp_cli.algorithms.watch import time_is_over
from evrp_cli.engine.compiling.jit import inlined
from evrp_cli.engine.randomness import below, uniform
from evrp_cli.engine.route.load import peak

_NEW_ROUTE = -2
_NOWHERE = -1
_FEASIBLE_TRIALS = 4


@inlined
def recreate(search: Search, tables: Any) -> bool:
    """Insert them all, and say whether the threshold holds; give up as soon as it cannot."""
    iteration = search.status[0].iteration
    _sort_removed(search)
    for waiting in range(iteration.waiting):
        customer = search.removed[waiting].site
        site = search.sites[customer]
        room = iteration.threshold - iteration.total
        limit = min(room, site.penalty)
        index, gap, vehicle_type, added = _cheapest_position(search, tables, customer, limit)
        if index == _NOWHERE:
            if site.penalty >= room:
                return False
            iteration.total += site.penalty
            search.left_out[iteration.left_out] = customer
            iteration.left_out += 1
            continue
        if index == _NEW_ROUTE:
            index = empty_route(search, vehicle_type)
        elif vehicle_type != search.routes[index].type:
            touch(search, index)
            if not change_type(search, index, vehicle_type):
                return False
        insert(search, index, gap, customer)
        search.routes[index].cost += added
        iteration.total += added
    return True


@inlined
def _sort_removed(search: Search) -> None:
    status, removed, random = search.status[0], search.removed, search.random
    rule = below(random, 16 if status.traits.timed else 11)
    vehicle = search.types[search.routes[search.touched[0]].type]
    from_depot = search.arcs.cost[vehicle.layer, vehicle.depot]
    by_penalty = status.plan.unserved > 0 and uniform(random) < 0.5
    for waiting in range(status.iteration.waiting):
        customer = removed[waiting].site
        site = search.sites[customer]
        if rule < 4:
            rank = 0.0
        elif rule < 8:
            rank = -peak(site.load)
        elif rule < 10:
            rank = -from_depot[customer]
        elif rule < 11:
            rank = from_depot[customer]
        elif rule < 14:
            rank = site.due - site.ready
        elif rule < 15:
            rank = site.ready
        else:
            rank = -site.due
        if by_penalty:
            rank = -site.penalty
        rank = max(-1e9, min(1e9, rank)) + 1e-4 * uniform(random)
        place = waiting
        while place > 0 and removed[place - 1].rank > rank:
            removed[place] = removed[place - 1]
            place -= 1
        removed[place].site, removed[place].rank = customer, rank


@inlined
def _cheapest_position(
    search: Search, tables: Any, customer: int, limit: float
) -> tuple[int, int, int, float]:
    """The route, the gap, the route's type and the added cost, which is below `limit`.

    Once the time is over there is none, so the iteration ends quickly.
    """
    status = search.status[0]
    if search.watch[0].over:
        return _NOWHERE, 0, 0, limit
    best_index, best_gap, best_type = _NOWHERE, 0, 0
    may_open, opening = status.plan.vehicles < status.phase.most_routes, status.iteration.opening
    for number in range(len(search.types) if may_open else 0):
        alone = search.alone[number, customer]
        allowed = (opening == NO_TYPE) | (opening == number)
        if alone < limit and allowed and search.types[number].free > 0:
            best_index, best_type, limit = _NEW_ROUTE, number, alone
    status.effort.scans += 1
    near_only = status.traits.large
    while True:
        count = list_positions(search, customer, limit, near_only)
        found = 0
        while count > 0 and found < _FEASIBLE_TRIALS:
            lowest = 0
            for other in range(1, count):
                if search.candidates[other].bound < search.candidates[lowest].bound:
                    lowest = other
            candidate = search.candidates[lowest]
            added, index, gap = candidate.bound, candidate.route, candidate.gap
            vehicle_type = candidate.type
            if added >= limit or time_is_over(search.watch, status.effort.work + tables.work[0]):
                break
            count -= 1
            search.candidates[lowest] = search.candidates[count]
            if not status.iteration.estimating:
                cost = search.routes[index].cost
                added = cost_with(search, tables, index, gap, customer, cost + limit) - cost
            if added < limit:
                best_index, best_gap, best_type, limit = index, gap, vehicle_type, added
            found += best_index >= 0
        if best_index >= 0 or not near_only:
            return best_index, best_gap, best_type, limit
        near_only = False
