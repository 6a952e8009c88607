"""Changing the types of routes.

A ruined route keeps its type, takes one at random, or shrinks to the cheapest that will do and
grows again as customers are inserted. A new route takes the type that is cheapest for its first
customer, or an `opening` type drawn at random. An accepted route takes the cheapest free type.
"""

import math
from typing import Any

from evrp_cli.algorithms.sisr.fleet import cost_with, count_route, refresh, touch
from evrp_cli.algorithms.sisr.state import RETYPE, SETTLE, Search
from evrp_cli.algorithms.sisr.status import NO_TYPE
from evrp_cli.engine.compiling.jit import Records, inlined
from evrp_cli.engine.compiling.pointers import by_address
from evrp_cli.engine.randomness import below, uniform
from evrp_cli.engine.route.load import fits, join, no_load
from evrp_cli.model.load import Load

_GROWING_SHARE = 0.3
_RANDOM_SHARE = 0.3


@by_address(RETYPE)
def retype_ruined(search: Search) -> float:
    """Choose the types of the touched routes, which are not counted and must be refreshed."""
    iteration, types = search.status[0].iteration, search.types
    rule = uniform(search.random)
    iteration.growing = iteration.estimating and rule < _GROWING_SHARE
    if rule > 1.0 - _RANDOM_SHARE:
        iteration.opening = below(search.random, len(types))
    ruined = iteration.touched
    for index in search.touched[:ruined]:
        route = search.routes[index]
        wanted = route.type
        if rule > 1.0 - _RANDOM_SHARE and below(search.random, ruined + 1) < 2:
            wanted = below(search.random, len(types))
        load = no_load()
        for slot in search.slots[index][1 : route.length + 1]:
            load = join(load, search.sites[slot.site].load)
        if not fits(load, types[wanted].capacity):
            wanted = route.type
        if route.length > 0 and types[wanted].free <= 0 and wanted != route.type:
            _hand_over(search, wanted, route.type)
        if iteration.growing or types[wanted].free <= 0 or not fits(load, types[wanted].capacity):
            other, _ = cheapest_in_family(search, route, _legs(search, index, route.type), load)
            wanted = route.type if other == NO_TYPE else other
        route.type = wanted
        count_route(search, route, 1)
    for index in search.touched[: iteration.touched]:
        count_route(search, search.routes[index], -1)
    return 0.0


@inlined
def _hand_over(search: Search, wanted: int, given: int) -> None:
    """Free a vehicle of the wanted type by moving some untouched route to the given one."""
    status, types = search.status[0], search.types
    first = below(search.random, status.plan.route_rows)
    for turn in range(status.plan.route_rows if types[given].free > 0 else 0):
        index = (first + turn) % status.plan.route_rows
        route = search.routes[index]
        suits = route.type == wanted and fits(route.load, types[given].capacity)
        if suits and route.length > 0 and not route.touched:
            touch(search, index)
            count_route(search, route, -1)
            route.type = given
            count_route(search, route, 1)
            return


@inlined
def cheapest_in_family(
    search: Search, route: Records, legs: float, load: Load
) -> tuple[int, float]:
    """The cheapest free type of the route's family for this load and legs, and how much dearer."""
    types, own = search.types, search.types[route.type]
    best, least = NO_TYPE, math.inf
    for number in range(len(types)):
        other = types[number]
        dearer = other.price - own.price + (other.scale - own.scale) * legs
        suits = other.family == own.family and other.free > 0 and fits(load, other.capacity)
        if suits and dearer < least:
            best, least = number, dearer
    return best, least


@inlined
def change_type(search: Search, index: int, vehicle_type: int) -> bool:
    """Give a route another type, and say whether its bounds allow that."""
    route = search.routes[index]
    count_route(search, route, -1)
    route.type = vehicle_type
    count_route(search, route, 1)
    return refresh(search, index)


@by_address(SETTLE)
def settle_types(search: Search, tables: Any) -> float:
    """Give each touched route the cheapest of the free types."""
    status, types = search.status[0], search.types
    for index in search.touched[: status.iteration.touched]:
        route = search.routes[index]
        best = own = route.type
        for number in range(len(types) + 1 if route.length > 0 else 0):
            last = number == len(types)
            if last and route.type == best:
                break
            if not (last or (number != own and _may_be_cheaper(search, index, number))):
                continue
            if change_type(search, index, best if last else number) and not last:
                cost = search.slots[index, route.length + 1].bound
                if not status.traits.exact_bounds:
                    cost = cost_with(search, tables, index, route.gap, 0, route.cost)
                if cost < route.cost:
                    best, route.cost = number, cost
    return 0.0


@inlined
def _may_be_cheaper(search: Search, index: int, vehicle_type: int) -> bool:
    route, vehicle = search.routes[index], search.types[vehicle_type]
    if vehicle.free <= 0 or not fits(route.load, vehicle.capacity):
        return False
    return bool(vehicle.price + vehicle.scale * _legs(search, index, vehicle_type) < route.cost)


@inlined
def _legs(search: Search, index: int, vehicle_type: int) -> float:
    """The sum of a route's arcs in a type's layer."""
    length, vehicle = search.routes[index].length, search.types[vehicle_type]
    cost, here, legs = search.arcs.cost[vehicle.layer], vehicle.depot, 0.0
    for slot in search.slots[index][1 : length + 1]:
        here, legs = slot.site, legs + cost[here, slot.site]
    search.status[0].effort.work += length // 2
    return float(legs + cost[here, vehicle.depot])
