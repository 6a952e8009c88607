"""Removing strings of customers from neighbouring routes (Christiaens and Vanden Berghe 2020)."""

import math

from evrp_cli.algorithms.sisr.fleet import count_route, refresh, touch
from evrp_cli.algorithms.sisr.retyping import retype_ruined
from evrp_cli.algorithms.sisr.state import CUT_OFF, UNSERVED, Search
from evrp_cli.engine.compiling.jit import Records, inlined
from evrp_cli.engine.compiling.pointers import by_address
from evrp_cli.engine.randomness import below, uniform

_KEEP_ANOTHER = 0.9
_SPLIT_ROUTE_SHARE = 0.1


@inlined
def ruin(search: Search) -> bool:
    """Add customers to `search.removed`; say whether the routes that remain keep their bounds."""
    status, random = search.status[0], search.random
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
        if index == UNSERVED or search.routes[index].touched:
            continue
        touch(search, index)
        _remove_string(search, index, customer, longest)
        if status.iteration.touched == strings:
            break
    if status.iteration.touched > 0 and uniform(random) < settings.tail_swap_share:
        _swap_tails(search)
    for index in search.touched[: status.iteration.touched]:
        count_route(search, search.saved_routes[index], -1)
    if status.phase.retyping:
        retype_ruined(search)
    allowed = True
    for index in search.touched[: status.iteration.touched]:
        route = search.routes[index]
        in_bounds = refresh(search, index)
        if search.slots[index, route.length + 1].bound == math.inf:
            remove_cut_off(search, index)
            in_bounds = refresh(search, index)
        count_route(search, route, 1)
        allowed &= in_bounds & (search.types[route.type].free >= 0)
    return allowed


@by_address(CUT_OFF)
def remove_cut_off(search: Search, index: int) -> float:
    """Remove more customers, until a road leads from each that remains to the next."""
    route, slots = search.routes[index], search.slots[index]
    cost, kept = search.arcs.cost[search.types[route.type].layer], 0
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
    return 0.0


@inlined
def _set_aside(search: Search, customer: int) -> None:
    status = search.status[0]
    search.sites[customer].route = UNSERVED
    search.removed[status.iteration.waiting].site = customer
    status.iteration.waiting += 1


@inlined
def _remove_string(search: Search, index: int, customer: int, longest: float) -> None:
    status, random = search.status[0], search.random
    route, slots = search.routes[index], search.slots[index]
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
    status, random = search.status[0], search.random
    one = search.touched[0]
    if not status.traits.timed and uniform(random) < 0.5:
        _reverse(search.routes[one], search.slots[one])
    if status.plan.vehicles < status.phase.most_routes and uniform(random) < _SPLIT_ROUTE_SHARE:
        other = 0
        while search.routes[other].length > 0 or search.routes[other].touched:
            other += 1
        status.plan.route_rows = max(status.plan.route_rows, other + 1)
        touch(search, other)
        search.routes[other].gap, search.routes[other].type = 0, search.routes[one].type
    elif status.iteration.touched > 1:
        other = search.touched[1 + below(random, status.iteration.touched - 1)]
    else:
        return
    first, second = search.routes[one], search.routes[other]
    first_tail, second_tail = first.length - first.gap, second.length - second.gap
    if max(first.gap + second_tail, second.gap + first_tail) + 2 > search.slots.shape[1]:
        return
    for offset in range(1, max(first_tail, second_tail) + 1):
        ours = search.slots[one, first.gap + offset]
        theirs = search.slots[other, second.gap + offset]
        ours.site, theirs.site = theirs.site, ours.site
    first.length, second.length = first.gap + second_tail, second.gap + first_tail
