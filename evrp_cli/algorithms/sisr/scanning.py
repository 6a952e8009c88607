"""Listing the positions for a customer that the load, the windows and the bounds leave."""

import math

from evrp_cli.algorithms.sisr.duty import within_duty
from evrp_cli.algorithms.sisr.retyping import cheapest_in_family
from evrp_cli.algorithms.sisr.state import SCAN, UNSERVED, Search
from evrp_cli.algorithms.sisr.status import NO_TYPE
from evrp_cli.engine.compiling.jit import Records, inlined
from evrp_cli.engine.compiling.pointers import by_address
from evrp_cli.engine.randomness import uniform
from evrp_cli.engine.route.load import fits, join
from evrp_cli.engine.route.slots import TOLERANCE

_NEAR_CUSTOMERS = 30


@inlined
def list_positions(search: Search, customer: int, limit: float, near_only: bool) -> int:
    """Fill `search.candidates` from the routes not yet seen, and count them.

    While estimating, only the cheapest is listed.
    """
    if search.status[0].traits.plain:
        return _scan(search, None, customer, limit, near_only)
    return int(scan_by_type(search, customer, limit, near_only))


@inlined
def _scan(search: Search, types: Records, customer: int, limit: float, near_only: bool) -> int:
    """Where `types` is None, Numba leaves out all that only several types or a duty need."""
    status, arcs, site = search.status[0], search.arcs, search.sites[customer]
    iteration, effort, estimating = status.iteration, status.effort, status.iteration.estimating
    ready, due, service = site.ready, site.due + TOLERANCE, site.service
    vehicle_type, capacity, scale = 0, search.types[0].capacity, 1.0
    cost_into, cost_from = arcs.cost_into[0, customer], arcs.cost[0, customer]
    minutes_into, minutes_from = arcs.minutes_into[0, customer], arcs.minutes[0, customer]
    routes, all_slots, count = search.routes, search.slots, 0
    for number in range(_NEAR_CUSTOMERS if near_only else status.plan.route_rows):
        index = search.sites[search.neighbours[customer, number]].route if near_only else number
        if index == UNSERVED:
            continue
        route, slots = routes[index], all_slots[index]
        load, end, may_grow = join(route.load, site.load), route.length + 1, False
        if types is not None:
            vehicle_type, capacity = route.type, types[route.type].capacity
            may_grow = iteration.growing and route.touched
        full = not fits(load, capacity)
        if (full and not may_grow) or end == 1 or route.seen == effort.scans:
            continue
        route.seen = effort.scans
        effort.work += 1 + route.length // 4
        # A new customer may make the present stations needless.
        stations = route.cost - slots[end].bound
        fixed = 0.0 if estimating else (iteration.station_share - 1.0) * stations
        if types is not None:
            if full:
                legs = (slots[end].bound - types[vehicle_type].price) / types[vehicle_type].scale
                vehicle_type, fixed = cheapest_in_family(search, route, legs, load)
            if vehicle_type == NO_TYPE or search.barred[vehicle_type, customer]:
                continue
            vehicle = types[vehicle_type]
            layer, time_layer, scale = vehicle.layer, vehicle.time_layer, vehicle.scale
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
            passes = (bound < limit) & (arrival <= due) & (onward <= after.latest + TOLERANCE)
            if not passes or uniform(search.random) < status.settings.blink_share:
                continue
            if types is not None:
                limited = vehicle.max_duty < math.inf
                if limited and not within_duty(search, index, gap, customer, into, away):
                    continue
            if estimating:
                count, limit = 0, bound
            candidate = search.candidates[count]
            candidate.bound, candidate.route, candidate.gap = bound, index, gap
            candidate.type = vehicle_type
            count += 1
    return count


@by_address(SCAN)
def scan_by_type(search: Search, customer: int, limit: float, near_only: bool) -> float:
    return float(_scan(search, search.types, customer, limit, near_only))
