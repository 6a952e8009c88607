"""Inserting the removed customers again, each at its cheapest position."""

import math
from typing import Any

from evrp_cli.algorithms.sisr.duty import within_duty
from evrp_cli.algorithms.sisr.fleet import empty_route, insert, touch
from evrp_cli.algorithms.sisr.pricing import price
from evrp_cli.algorithms.sisr.retyping import NO_TYPE, change_type, cheapest_kin
from evrp_cli.algorithms.sisr.state import UNSERVED, Search
from evrp_cli.algorithms.watch import time_is_over
from evrp_cli.engine.compiling.jit import inlined
from evrp_cli.engine.randomness import below, uniform
from evrp_cli.engine.route.slots import TOLERANCE

_NEW_ROUTE = -2
_NOWHERE = -1
_NEAR_CUSTOMERS = 30
_FEASIBLE_TRIALS = 4


@inlined
def recreate(search: Search, tables: Any) -> bool:
    """Say whether the plan stayed within the threshold; give up as soon as it cannot."""
    status, fleet = search.status[0], search.fleet
    _sort_removed(search)
    for waiting in range(status.waiting):
        customer = search.removed[waiting].site
        site = search.sites[customer]
        room = status.threshold - status.total
        limit = min(room, site.penalty)
        index, gap, vehicle_type, added = _cheapest_position(search, tables, customer, limit)
        if index == _NOWHERE:
            if site.penalty >= room:
                return False
            status.total += site.penalty
            search.left_out[status.left_out] = customer
            status.left_out += 1
            continue
        if index == _NEW_ROUTE:
            index = empty_route(search, vehicle_type)
        elif vehicle_type != fleet.routes[index].type:
            touch(fleet, status, index)
            if not change_type(search, index, vehicle_type):
                return False
        insert(search, index, gap, customer)
        fleet.routes[index].cost += added
        status.total += added
    return True


@inlined
def _sort_removed(search: Search) -> None:
    status, removed, random = search.status[0], search.removed, search.random
    rule = below(random, 16 if status.timed else 11)
    vehicle = search.vehicles.types[search.fleet.routes[search.fleet.touched[0]].type]
    from_depot = search.arcs.cost[vehicle.layer, vehicle.depot]
    by_penalty = status.unserved > 0 and uniform(random) < 0.5
    for waiting in range(status.waiting):
        customer = removed[waiting].site
        site = search.sites[customer]
        if rule < 4:
            rank = 0.0
        elif rule < 8:
            rank = -site.demand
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
    status, fleet = search.status[0], search.fleet
    if search.watch[0].over:
        return _NOWHERE, 0, 0, limit
    best_index, best_gap, best_type = _NOWHERE, 0, 0
    for number in range(len(search.vehicles.types) if status.vehicles < status.most_routes else 0):
        alone = search.vehicles.alone[number, customer]
        allowed = (status.opening == NO_TYPE) | (status.opening == number)
        if alone < limit and allowed and search.vehicles.types[number].free > 0:
            best_index, best_type, limit = _NEW_ROUTE, number, alone
    status.scans += 1
    near_only = status.large
    while True:
        count = _list_positions(search, customer, limit, near_only)
        found = 0
        while count > 0 and found < _FEASIBLE_TRIALS:
            lowest = 0
            for other in range(1, count):
                if search.candidates[other].bound < search.candidates[lowest].bound:
                    lowest = other
            candidate = search.candidates[lowest]
            added, index, gap = candidate.bound, candidate.route, candidate.gap
            vehicle_type = candidate.type
            if added >= limit or time_is_over(search.watch, status.work + tables.work[0]):
                break
            count -= 1
            search.candidates[lowest] = search.candidates[count]
            if not status.estimating:
                cost = fleet.routes[index].cost
                added = price(search, tables, index, gap, customer, cost + limit) - cost
            if added < limit:
                best_index, best_gap, best_type, limit = index, gap, vehicle_type, added
            found += best_index >= 0
        if best_index >= 0 or not near_only:
            return best_index, best_gap, best_type, limit
        near_only = False


@inlined
def _list_positions(search: Search, customer: int, limit: float, near_only: bool) -> int:
    """Fill `search.candidates` with the positions that the bounds leave, in routes not yet seen.

    While estimating, only the cheapest is listed. A constant tells the compiler when to leave out
    all that only several types or a limit on duty need.
    """
    if search.status[0].plain:
        return _scan(search, customer, limit, near_only, True)
    return _scan(search, customer, limit, near_only, False)


@inlined
def _scan(search: Search, customer: int, limit: float, near_only: bool, plain: bool) -> int:
    status, fleet, arcs, site = search.status[0], search.fleet, search.arcs, search.sites[customer]
    types, barred = search.vehicles.types, search.vehicles.barred
    ready, due, service, estimating = (
        site.ready,
        site.due + TOLERANCE,
        site.service,
        status.estimating,
    )
    cost_into, cost_from = arcs.cost_into[0, customer], arcs.cost[0, customer]
    minutes_into, minutes_from = arcs.minutes_into[0, customer], arcs.minutes[0, customer]
    count = 0
    for number in range(_NEAR_CUSTOMERS if near_only else status.route_rows):
        index = search.sites[search.neighbours[customer, number]].route if near_only else number
        if index == UNSERVED:
            continue
        route, slots = fleet.routes[index], fleet.slots[index]
        vehicle_type, load, end = (
            0 if plain else route.type,
            route.load + site.demand,
            route.length + 1,
        )
        full = load > types[vehicle_type].capacity
        if (
            (full and (plain or not (status.growing and route.touched)))
            or end == 1
            or route.seen == status.scans
        ):
            continue
        route.seen = status.scans
        status.work += 1 + route.length // 4
        # A new customer may make the present stations needless.
        fixed = 0.0 if estimating else (status.trust - 1.0) * (route.cost - slots[end].bound)
        if full:
            legs = (slots[end].bound - types[vehicle_type].price) / types[vehicle_type].scale
            vehicle_type, fixed = cheapest_kin(search, route, legs, load)
        if not plain and (vehicle_type == NO_TYPE or barred[vehicle_type, customer]):
            continue
        vehicle, scale = types[vehicle_type], 1.0 if plain else types[vehicle_type].scale
        if not plain:
            layer, time_layer = vehicle.layer, vehicle.time_layer
            cost_into, cost_from = arcs.cost_into[layer, customer], arcs.cost[layer, customer]
            minutes_into = arcs.minutes_into[time_layer, customer]
            minutes_from = arcs.minutes[time_layer, customer]
        for gap in range(end):
            before, after = slots[gap], slots[gap + 1]
            if before.earliest > due:
                break
            bound = scale * (cost_into[before.site] + cost_from[after.site] - before.leg) + fixed
            into, away = minutes_into[before.site], minutes_from[after.site]
            arrival = before.earliest + into
            onward = max(arrival, ready) + service + away
            fits = (bound < limit) & (arrival <= due) & (onward <= after.latest + TOLERANCE)
            if not fits or uniform(search.random) < status.blink_share:
                continue
            if (
                not plain
                and vehicle.longest < math.inf
                and not within_duty(search, index, gap, customer, into, away)
            ):
                continue
            if estimating:
                count, limit = 0, bound
            candidate = search.candidates[count]
            candidate.bound, candidate.route, candidate.gap = bound, index, gap
            candidate.type = vehicle_type
            count += 1
    return count
