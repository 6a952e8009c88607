"""Removing strings of customers from neighbouring routes (Christiaens and Vanden Berghe 2020)."""

import math

from evrp_cli.algorithms.sisr.fleet import count_route, refresh, touch
from evrp_cli.algorithms.sisr.retyping import retype_ruined
from evrp_cli.algorithms.sisr.state import UNSERVED, Search
from evrp_cli.engine.compiling.jit import Records, inlined
from evrp_cli.engine.randomness import below, uniform

_KEEP_ANOTHER = 0.9
_SPLIT_ROUTE_SHARE = 0.1


@inlined
def ruin(search: Search) -> bool:
    """Add customers to `search.removed`; say whether the routes that remain keep their bounds."""
    status, fleet, random = search.status[0], search.fleet, search.random
    traits, settings, plan = status.traits, status.settings, status.plan
    if plan.vehicles == 0:
        return True
    served = traits.customers - plan.unserved
    # In a large plan, shorter strings from more routes do better.
    longest = min(max(1.0, settings.longest_string / (1 + traits.large)), served / plan.vehicles)
    strings = int(uniform(random) * max(1.0, 4.0 * settings.removed / (1.0 + longest) - 1.0)) + 1
    if plan.unserved > 0 and uniform(random) < 0.5:
        seed = search.unserved[below(random, plan.unserved)]
    else:
        seed = traits.first_customer + below(random, traits.customers)
    for customer in search.neighbours[seed]:
        index = search.sites[customer].route
        if index == UNSERVED or fleet.routes[index].touched:
            continue
        touch(fleet, status, index)
        _remove_string(search, index, customer, longest)
        if status.iteration.touched == strings:
            break
    if status.iteration.touched > 0 and uniform(random) < settings.tail_swap_share:
        _swap_tails(search)
    for index in fleet.touched[: status.iteration.touched]:
        count_route(search, fleet.saved_routes[index], -1)
    if status.phase.retyping:
        retype_ruined(search)
    allowed = True
    for index in fleet.touched[: status.iteration.touched]:
        route = fleet.routes[index]
        in_bounds = refresh(search, index)
        if fleet.slots[index, route.length + 1].bound == math.inf:
            _remove_cut_off(search, index)
            in_bounds = refresh(search, index)
        count_route(search, route, 1)
        allowed &= in_bounds & (search.vehicles.types[route.type].free >= 0)
    return allowed


@inlined
def _remove_cut_off(search: Search, index: int) -> None:
    """Remove more customers, until a road leads from each that remains to the next."""
    route, slots = search.fleet.routes[index], search.fleet.slots[index]
    cost, kept = search.arcs.cost[search.vehicles.types[route.type].layer], 0
    for position in range(1, route.length + 1):
        site = slots[position].site
        if cost[slots[kept].site, site] < math.inf:
            kept += 1
            slots[kept].site = site
        else:
            _set_aside(search, site)
    while kept > 0 and cost[slots[kept].site, slots[0].site] == math.inf:
        _set_aside(search, slots[kept].site)
        kept -= 1
    route.length, route.gap = kept, min(route.gap, kept)


@inlined
def _set_aside(search: Search, customer: int) -> None:
    status = search.status[0]
    search.sites[customer].route = UNSERVED
    search.removed[status.iteration.waiting].site = customer
    status.iteration.waiting += 1


@inlined
def _remove_string(search: Search, index: int, customer: int, longest: float) -> None:
    status, random = search.status[0], search.random
    route, slots = search.fleet.routes[index], search.fleet.slots[index]
    count = min(route.length, int(uniform(random) * min(route.length, longest)) + 1)
    spared = 0
    if 1 < count < route.length and uniform(random) < status.settings.split_share:
        spared = 1
        while count + spared < route.length and uniform(random) < _KEEP_ANOTHER:
            spared += 1
    span, position = count + spared, 1
    while slots[position].site != customer:
        position += 1
    lowest = max(1, position - span + 1)
    start = lowest + below(random, min(position, route.length - span + 1) - lowest + 1)
    first_spared = start + 1 + below(random, count - 1)
    kept = start
    for position in range(start, route.length + 1):
        site = slots[position].site
        if position >= start + span or first_spared <= position < first_spared + spared:
            slots[kept].site = site
            kept += 1
        else:
            _set_aside(search, site)
    route.length -= count
    route.gap = start - 1


@inlined
def _reverse(route: Records, slots: Records) -> None:
    for offset in range(route.length // 2):
        left, right = slots[1 + offset], slots[route.length - offset]
        left.site, right.site = right.site, left.site
    route.gap = route.length - route.gap


@inlined
def _swap_tails(search: Search) -> None:
    """Exchange what follows the gaps of two routes, which no string of removals could do."""
    status, fleet, random = search.status[0], search.fleet, search.random
    one = fleet.touched[0]
    if not status.traits.timed and uniform(random) < 0.5:
        _reverse(fleet.routes[one], fleet.slots[one])
    if status.plan.vehicles < status.phase.most_routes and uniform(random) < _SPLIT_ROUTE_SHARE:
        other = 0
        while fleet.routes[other].length > 0 or fleet.routes[other].touched:
            other += 1
        status.plan.route_rows = max(status.plan.route_rows, other + 1)
        touch(fleet, status, other)
        fleet.routes[other].gap, fleet.routes[other].type = 0, fleet.routes[one].type
    elif status.iteration.touched > 1:
        other = fleet.touched[1 + below(random, status.iteration.touched - 1)]
    else:
        return
    first, second = fleet.routes[one], fleet.routes[other]
    first_tail, second_tail = first.length - first.gap, second.length - second.gap
    if max(first.gap + second_tail, second.gap + first_tail) + 2 > fleet.slots.shape[1]:
        return
    for offset in range(1, max(first_tail, second_tail) + 1):
        if offset <= first_tail:
            search.order[offset] = fleet.slots[one, first.gap + offset].site
        if offset <= second_tail:
            fleet.slots[one, first.gap + offset].site = fleet.slots[other, second.gap + offset].site
        if offset <= first_tail:
            fleet.slots[other, second.gap + offset].site = search.order[offset]
    first.length, second.length = first.gap + second_tail, second.gap + first_tail
