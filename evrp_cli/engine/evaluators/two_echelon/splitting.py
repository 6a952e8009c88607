"""The kernel that evaluates a truck's order of customers, both echelons together.

It cuts the order into vans' trips and outliers, and picks each trip's depot. A label says that
the first so many customers are supplied, and the truck is `free` to leave `place` at some time.
Trips that follow each other at one depot share a stop, if the rules let them.
"""

import math
from typing import NamedTuple

from evrp_cli.engine.compiling.jit import Array, Records, entry, inlined, kernel
from evrp_cli.engine.evaluator import ORDER_COST
from evrp_cli.engine.route.load import fits, join, no_load
from evrp_cli.model.load import Load
from evrp_cli.model.two_echelon.network import CENTRAL, SLACK


class SplitTables(NamedTuple):
    """What the kernel gets, by the network's sites; `site_of` maps the search's to them.

    `labels[i, : positions[i].labels]` cover the first `i` customers. `positions[i].ahead` is a
    lower bound on the kilometres after customer `i`.
    """

    rules: Records
    sites: Records
    loads: Records
    site_of: Array
    allowed: Array
    candidates: Array
    km: Array
    truck_minutes: Array
    van_minutes: Array
    kwh: Array
    kwh_per_kg: Array
    positions: Records
    labels: Records
    arrivals: Records
    work: Array


@entry
def split(tables: SplitTables, order: Array, size: int, limit: float) -> float:
    """The least kilometres of the truck and its vans; `rules.last` names the final label."""
    rules, positions = tables.rules[0], tables.positions
    if not fits(_lay_out(tables, order, size), rules.truck_capacity):
        return math.inf
    first = tables.labels[0, 0]
    first.km, first.free, first.place = 0.0, tables.sites[CENTRAL].ready, CENTRAL
    positions[0].labels = 1
    for start in range(size):
        if positions[start].labels == 0:
            continue
        customer = positions[start].site
        if tables.sites[customer].outlier:
            _visit_outlier(tables, start, limit)
        for depot in tables.candidates[customer]:
            if depot == CENTRAL:
                break
            arrivals = _drive_to(tables, start, depot, limit)
            if arrivals > 0:
                _extend_trip(tables, start, size, depot, arrivals, limit)
    best = math.inf
    for index in range(positions[size].labels):
        label = tables.labels[size, index]
        km = label.km + tables.km[label.place, CENTRAL]
        back = label.free + tables.truck_minutes[label.place, CENTRAL]
        if km < best and back <= tables.sites[CENTRAL].due:
            best, rules.last = km, index
    return best


@ORDER_COST.version(SplitTables)
def _order_cost(tables: SplitTables, order: Array, size: int, limit: float) -> float:
    return split(tables, order, size, limit)


@inlined
def _lay_out(tables: SplitTables, order: Array, size: int) -> Load:
    """Reset the positions, and return the load."""
    positions = tables.positions
    positions[size].site, positions[size].labels, positions[size].ahead = CENTRAL, 0, 0.0
    load = no_load()
    for index in range(size - 1, -1, -1):
        here, onward = positions[index], positions[index + 1]
        here.site, here.labels = tables.site_of[order[index]], 0
        # Where the straight road is missing, there may still be a way by the depots.
        km = tables.km[here.site, onward.site]
        here.ahead = onward.ahead + (km if km < math.inf else 0.0)
        load = join(tables.loads[here.site], load)
    tables.work[0] += size
    return load


@inlined
def _visit_outlier(tables: SplitTables, start: int, limit: float) -> None:
    outlier = tables.positions[start].site
    site = tables.sites[outlier]
    for index in range(tables.positions[start].labels):
        label = tables.labels[start, index]
        arrival = label.free + tables.truck_minutes[label.place, outlier]
        if arrival <= site.due:
            km, free = label.km + tables.km[label.place, outlier], max(arrival, site.ready)
            _keep(tables, start + 1, outlier, km, free + site.service, start, index, limit)


@inlined
def _drive_to(tables: SplitTables, start: int, depot: int, limit: float) -> int:
    """List the undominated ways to have unloaded at the depot, and count them."""
    site, here, arrivals = tables.sites[depot], tables.positions[start], tables.arrivals
    most_km = limit - tables.km[depot, here.site] - here.ahead + SLACK
    latest = tables.sites[here.site].due - tables.van_minutes[depot, here.site]
    count = 0
    for index in range(here.labels):
        label = tables.labels[start, index]
        km, free = label.km, label.free
        if label.place != depot or not tables.rules[0].shared_stops:
            km += tables.km[label.place, depot]
            free = max(free + tables.truck_minutes[label.place, depot], site.ready) + site.service
        if km > most_km or free > latest:
            continue
        kept = 0
        for other in range(count):
            if arrivals[other].km <= km and arrivals[other].free <= free:
                kept = -1
                break
            if arrivals[other].km < km or arrivals[other].free < free:
                arrivals[kept] = arrivals[other]
                kept += 1
        if kept >= 0:
            arrivals[kept].km, arrivals[kept].free, arrivals[kept].parent = km, free, index
            count = kept + 1
    tables.work[0] += 1 + here.labels // 2
    return count


@inlined
def _extend_trip(
    tables: SplitTables, start: int, size: int, depot: int, arrivals: int, limit: float
) -> None:
    """Try each trip from the depot that begins with customer `start`."""
    rules, home = tables.rules[0], tables.sites[depot]
    km = kwh = kwh_per_kg = minutes = 0.0
    clock, here, load = home.ready, depot, no_load()
    # The latest end of unloading: the big-customer's deadline and, if synchronised, the trip's.
    latest = home.due
    for end in range(start, size):
        customer = tables.positions[end].site
        if not tables.allowed[customer, depot]:
            return
        site = tables.sites[customer]
        tables.work[0] += 2
        km += tables.km[here, customer]
        load = join(load, tables.loads[customer])
        kwh_per_kg += tables.kwh_per_kg[here, customer]
        kwh += tables.kwh[here, customer] + kwh_per_kg * tables.loads[customer].delivery
        minutes += tables.van_minutes[here, customer]
        clock += tables.van_minutes[here, customer]
        if clock > site.due or not fits(load, rules.trip_capacity) or kwh > rules.usable_kwh:
            return
        latest = min(latest, site.due - tables.van_minutes[depot, customer])
        if rules.synchronised:
            latest = min(latest, site.due - minutes)
        clock, here = max(clock, site.ready) + site.service, customer
        minutes += site.service
        way_back = tables.van_minutes[here, depot]
        if kwh + tables.kwh[here, depot] > rules.usable_kwh or clock + way_back > home.due:
            continue
        unloaded_by = min(latest, home.due - minutes - way_back) if rules.synchronised else latest
        for arrival in tables.arrivals[:arrivals]:
            if arrival.free <= unloaded_by:
                total = arrival.km + km + tables.km[here, depot]
                _keep(tables, end + 1, depot, total, arrival.free, start, arrival.parent, limit)


@kernel
def _keep(
    tables: SplitTables,
    covered: int,
    place: int,
    km: float,
    free: float,
    start: int,
    parent: int,
    limit: float,
) -> None:
    """Add a label, unless it must pass the limit or another at its place is as good."""
    position, labels = tables.positions[covered], tables.labels[covered]
    if km + tables.km[place, position.site] + position.ahead > limit + SLACK:
        return
    tables.work[0] += 1
    kept = 0
    for index in range(position.labels):
        other = labels[index]
        if other.place == place:
            if other.km <= km and other.free <= free:
                return
            if other.km >= km and other.free >= free:
                continue
        if kept != index:
            labels[kept] = other
        kept += 1
    if kept < len(labels):
        label = labels[kept]
        label.km, label.free, label.place = km, free, place
        label.start, label.parent = start, parent
        position.labels = kept + 1
