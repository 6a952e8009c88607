"""Changing routes, and undoing the changes."""

from typing import Any

import numpy as np

from evrp_cli.algorithms.sisr.state import UNSERVED, RouteList, Search
from evrp_cli.engine.compiling.jit import Records, entry, inlined, kernel
from evrp_cli.engine.compiling.pointers import by_reference
from evrp_cli.engine.route.cost import cost_of_slots
from evrp_cli.engine.route.load import fits, join, no_load, store
from evrp_cli.engine.route.slots import TOLERANCE, arc_signature
from evrp_cli.model.objective import score

_LEAST_GAIN = 1e-7

_score = inlined(score)


@kernel
def refresh(search: Search, index: int) -> bool:
    """Work out a route's slots from their sites; say whether its type and bounds allow it."""
    status, sites, arcs = search.status[0], search.sites, search.arcs
    route, slots = search.routes[index], search.slots[index]
    vehicle, end = search.types[route.type], route.length + 1
    cost, minutes, scale = arcs.cost[vehicle.layer], arcs.minutes[vehicle.time_layer], vehicle.scale
    slots[0].site = slots[end].site = vehicle.depot
    slots[0].earliest, slots[end].latest = vehicle.ready, vehicle.due
    slots[0].bound, slots[0].signature = vehicle.price, np.uint64(0)
    load, on_time = no_load(), True
    for position in range(1, end + 1):
        previous, slot = slots[position - 1], slots[position]
        site = sites[slot.site]
        site.route = index
        load = join(load, site.load)
        arrival = previous.earliest + minutes[previous.site, slot.site]
        on_time &= arrival <= (site.due if position < end else vehicle.due) + TOLERANCE
        slot.earliest = max(arrival, site.ready) + site.service
        previous.leg = cost[previous.site, slot.site]
        slot.bound = previous.bound + scale * previous.leg
        slot.signature = previous.signature + arc_signature(previous.site, slot.site)
    for position in range(end - 1, 0, -1):
        slot, following = slots[position], slots[position + 1]
        site = sites[slot.site]
        leave_by = following.latest - minutes[slot.site, following.site]
        slot.latest = min(site.due, leave_by - site.service)
    for position in range(1, end if status.traits.mixed else 1):
        on_time &= not search.barred[route.type, slots[position].site]
    store(route.load, load)
    route.duties_known = False
    status.effort.work += end
    return route.length == 0 or (on_time and fits(load, vehicle.capacity))


@inlined
def cost_with(
    search: Search, tables: Any, index: int, gap: int, customer: int, limit: float
) -> float:
    """A route's cost with `customer` (0 for none) after slot `gap`; maybe infinite past `limit`."""
    route, slots = search.routes[index], search.slots[index]
    if customer == 0 and route.length <= 1:
        return float(search.alone[route.type, slots[1].site]) if route.length else 0.0
    search.status[0].effort.work += 3
    return cost_of_slots(tables, search.memo, route, slots, gap, customer, limit, search.order)


@inlined
def touch(search: Search, index: int) -> None:
    """Save a route before the iteration first changes it."""
    route, iteration = search.routes[index], search.status[0].iteration
    if route.touched:
        return
    search.saved_routes[index] = route
    for position in range(route.length + 2):
        search.saved_slots[index, position] = search.slots[index, position]
    route.touched = True
    search.touched[iteration.touched] = index
    iteration.touched += 1


@inlined
def empty_route(search: Search, vehicle_type: int) -> int:
    """A route with no customers, ready to take one."""
    plan, index = search.status[0].plan, 0
    while search.routes[index].length > 0:
        index += 1
    plan.route_rows = max(plan.route_rows, index + 1)
    touch(search, index)
    search.routes[index].type = vehicle_type
    refresh(search, index)
    return index


@inlined
def count_route(search: Search, route: Records, change: int) -> None:
    """Add a route to the vehicles in use, or take it off; an empty one uses none."""
    change *= route.length > 0
    search.status[0].plan.vehicles += change
    search.types[route.type].free -= change


@inlined
def insert(search: Search, index: int, gap: int, customer: int) -> None:
    """Put a customer after slot `gap`, updating only the slots that this changes."""
    status, sites, arcs = search.status[0], search.sites, search.arcs
    touch(search, index)
    route, slots = search.routes[index], search.slots[index]
    previous, after = slots[gap], slots[gap + 1].site
    vehicle = search.types[route.type]
    layer, scale, minutes = vehicle.layer, vehicle.scale, arcs.minutes[vehicle.time_layer]
    into, onward = arcs.cost_into[layer, customer, previous.site], arcs.cost[layer, customer, after]
    added_cost = scale * (into + onward - previous.leg)
    arriving = arc_signature(previous.site, customer)
    added = arriving + arc_signature(customer, after) - arc_signature(previous.site, after)
    for position in range(route.length + 2, gap + 1, -1):
        slots[position] = slots[position - 1]
        slots[position].bound += added_cost
        slots[position].signature += added
    new = slots[gap + 1]
    new.site, new.leg, previous.leg = customer, onward, into
    new.bound, new.signature = previous.bound + scale * into, previous.signature + arriving
    route.length += 1
    count_route(search, route, int(route.length == 1))
    store(route.load, join(route.load, sites[customer].load))
    route.gap, route.duties_known = gap, False
    sites[customer].route = index
    for position in range(gap + 1, route.length + 1):
        previous, slot = slots[position - 1], slots[position]
        arrival = previous.earliest + minutes[previous.site, slot.site]
        earliest = max(arrival, sites[slot.site].ready) + sites[slot.site].service
        if not status.traits.timed or (earliest == slot.earliest and position > gap + 1):
            break
        slot.earliest = earliest
    for position in range(gap + 1, 0, -1):
        slot, following = slots[position], slots[position + 1]
        leave_by = following.latest - minutes[slot.site, following.site]
        latest = min(sites[slot.site].due, leave_by - sites[slot.site].service)
        if latest == slot.latest and position <= gap:
            break
        slot.latest = latest


@inlined
def undo(search: Search) -> None:
    """Return to the plan from before the iteration."""
    status = search.status[0]
    for index in search.touched[: status.iteration.touched]:
        saved = search.saved_routes[index]
        count_route(search, search.routes[index], -1)
        count_route(search, saved, 1)
        search.routes[index] = saved
        search.routes[index].duties_known = False
        for position in range(saved.length + 2):
            search.slots[index, position] = search.saved_slots[index, position]
            search.sites[search.slots[index, position].site].route = index
    for customer in search.unserved[: status.plan.unserved]:
        search.sites[customer].route = UNSERVED


@kernel
def _store_plan(search: Search, target: RouteList) -> int:
    count = start = 0
    for index in range(search.status[0].plan.route_rows):
        route, stored = search.routes[index], target.routes[count]
        if route.length > 0:
            stored.start, stored.length, stored.cost = start, route.length, route.cost
            stored.type = route.type
            for offset in range(route.length):
                target.sites[start + offset] = search.slots[index, offset + 1].site
            start += route.length
            count += 1
    return count


@inlined
def note_if_best(search: Search) -> None:
    """Keep the current plan if it beats the best, or the best of this round."""
    status = search.status[0]
    plan, record, vehicles_first = status.plan, status.best, status.traits.vehicles_first
    if plan.unserved == 0 and plan.cost < status.round_best.cost - _LEAST_GAIN:
        status.round_best.cost = plan.cost
        status.round_best.vehicles = _store_plan(search, search.round_best)
    to_beat = _score(vehicles_first, record.vehicles, record.cost - _LEAST_GAIN, record.unserved)
    if _score(vehicles_first, plan.vehicles, plan.cost, plan.unserved) < to_beat:
        record.cost, record.unserved = plan.cost, plan.unserved
        record.vehicles = _store_plan(search, search.best)


@entry
def set_routes(whole: Search, source: RouteList) -> None:
    """Begin a round from these routes; customers on none of them are unserved."""
    search = by_reference(whole)
    status, sites = search.status[0], search.sites
    for customer in range(len(sites)):
        sites[customer].route = UNSERVED
    for index in range(status.plan.route_rows):
        search.routes[index].length, search.routes[index].cost = 0, 0.0
        search.slots[index, 1].site = 0
    status.plan.route_rows, status.plan.vehicles = len(source.routes), 0
    for vehicle in search.types:
        vehicle.free = vehicle.count
    status.plan.cost, status.plan.unserved = 0.0, 0
    for index in range(len(source.routes)):
        stored, route = source.routes[index], search.routes[index]
        route.length, route.cost, route.type = stored.length, stored.cost, stored.type
        count_route(search, route, 1)
        for offset in range(stored.length):
            search.slots[index, offset + 1].site = source.sites[stored.start + offset]
        refresh(search, index)
        status.plan.cost += stored.cost
    for customer in range(status.traits.first_customer, len(sites)):
        if sites[customer].route == UNSERVED:
            search.unserved[status.plan.unserved] = customer
            status.plan.unserved += 1
    note_if_best(search)
