"""Best-first search for the stations of one order of customers.

An item of the queue is a label that goes straight on (even) or by way of a station (odd). Items
leave the queue in an order that does not depend on the limit, so a higher limit or budget never
gives a dearer route.
"""

import math

from evrp_cli.engine.compiling.jit import Records, inlined, kernel
from evrp_cli.engine.compiling.pointers import by_address
from evrp_cli.engine.evaluators.driving import is_station
from evrp_cli.engine.evaluators.general.arcs import ends_of, near_stations
from evrp_cli.engine.evaluators.general.departures import add_starts
from evrp_cli.engine.evaluators.general.heap import pop, push
from evrp_cli.engine.evaluators.general.labels import has_room
from evrp_cli.engine.evaluators.general.lower_bounds import (
    bound_by_station,
    bound_through,
    describe_steps,
    last_position,
    step_from,
)
from evrp_cli.engine.evaluators.general.moves import move
from evrp_cli.engine.evaluators.general.polygons import beats, can_compare, covers, extent
from evrp_cli.engine.evaluators.general.tables import CHARGE, COST, DURATION, TIME, GeneralTables
from evrp_cli.engine.evaluators.problem_records import NONE, UNLIMITED
from evrp_cli.engine.route.slots import TOLERANCE

# Past this many labels at one stop, only a fuller or an earlier one is still extended, or one of a
# shorter duty where that is limited. The quick search allows so many for each piece of a curve.
QUICK_CROWD = 8
THOROUGH_CROWD = 200


@by_address(slot=0)
def search(tables: GeneralTables, first_start: int, last_start: int, limit: float) -> float:
    """The cost of the cheapest route found from these depots, whose last label is `best_label`."""
    rules, labels, corners = tables.rules[0], tables.labels, tables.corners
    describe_steps(tables)
    rules.label_count = rules.corner_count = rules.heap_size = 0
    for depot in range(first_start, last_start):
        add_starts(tables, depot)
    best, cutoff, queued = math.inf, limit + rules.margin + TOLERANCE, 0
    while True:
        # New labels all come from one label, and those at one site follow each other.
        site = step = NONE
        for index in range(queued, rules.label_count):
            label = labels[index]
            if label.position == last_position(rules):
                cost = extent(corners, label.first, label.count, COST)[0]
                if cost < best:
                    best, rules.best_label = cost, index
                    cutoff = min(cutoff, best + rules.margin - TOLERANCE)
            else:
                if label.site != site:
                    site, step = label.site, step_from(tables, label.position, label.site)
                key = bound_through(tables, label, step)
                if key < cutoff:
                    push(rules, tables.heap, key, 2 * index)
        queued = rules.label_count
        if rules.heap_size == 0 or tables.heap[0].key >= cutoff or not has_room(tables, 1):
            break

        item = pop(rules, tables.heap)
        index = item >> 1
        label = labels[index]
        if item & 1:
            count = _list_stations(tables, label)
        elif _is_outdone(tables, index):
            continue
        else:
            key = bound_by_station(tables, label, step_from(tables, label.position, label.site))
            if key < cutoff:
                push(rules, tables.heap, key, item + 1)
            first, last = ends_of(rules, tables.steps[label.position].target)
            count = last - first
            for place in range(count):
                tables.targets[place] = first + place
        for place in range(count):
            move(tables, index, tables.targets[place])
    tables.work[0] += 3 * rules.length + 7 * rules.label_count
    return best


@inlined
def _list_stations(tables: GeneralTables, label: Records) -> int:
    """Put the stations that the label may visit next into `targets`; their number."""
    rules, targets = tables.rules[0], tables.targets
    count = 0
    if rules.guided:
        for stop in tables.trace[: rules.trace_size]:
            on_this_arc = stop.position == label.position and stop.site != label.site
            if on_this_arc and is_station(rules, stop.site) and count < len(targets):
                targets[count] = stop.site
                count += 1
        return count
    if rules.thorough:
        for station in tables.stations:
            if station != label.site:
                targets[count] = station
                count += 1
        return count
    listed = near_stations(tables, label.site, tables.steps[label.position].target)
    if not is_station(rules, label.site):
        return listed
    # A second station in a row is for one that the stop before could not reach.
    before = tables.labels[label.parent]
    energy = extent(tables.corners, before.first, before.count, CHARGE)[1] - rules.floor
    load = tables.steps[label.position].load
    for place in range(listed):
        station = targets[place]
        kwh = tables.kwh[before.site, station] + tables.kwh_per_kg[before.site, station] * load
        km = tables.km[before.site, station]
        if km == math.inf or kwh + rules.most_kwh_per_km * km > energy:
            targets[count] = station
            count += 1
    return count


@inlined
def _has_as_many_visits_left(rules: Records, label: Records, other: Records) -> bool:
    return bool(
        (rules.most_charges == UNLIMITED or label.charges <= other.charges)
        and (rules.most_swaps == UNLIMITED or label.swaps <= other.swaps)
        and (
            rules.most_visits == UNLIMITED
            or label.charges + label.swaps <= other.charges + other.swaps
        )
    )


@inlined
def _is_outdone(tables: GeneralTables, index: int) -> bool:
    """Whether a label already extended from this stop does as well. If not, this one is filed."""
    rules, labels, corners = tables.rules[0], tables.labels, tables.corners
    label = labels[index]
    if not can_compare(rules):
        return False
    bucket = (label.position * 61 + label.site) & (len(tables.buckets) - 1)
    head = tables.buckets[bucket]
    # The buckets are never cleared: an entry counts only if its label says so.
    if head >= rules.label_count or labels[head].bucket != bucket:
        head = NONE
    crowd, rival = 0, head
    while rival != NONE:
        other = labels[rival]
        rival = other.next
        if not _is_rival(rules, other, label):
            continue
        if other.count == 1 and label.count == 1:
            if beats(rules, corners, other.first, label.first):
                return True
        elif covers(rules, corners, other.first, other.count, label.first, label.count):
            return True
        crowd += 1
    most = THOROUGH_CROWD if rules.thorough else QUICK_CROWD * rules.most_pieces
    if crowd >= most and not _stands_out(tables, label, head):
        return True
    label.bucket, label.next = bucket, head
    tables.buckets[bucket] = index
    return False


@inlined
def _is_rival(rules: Records, other: Records, label: Records) -> bool:
    same_stop = other.site == label.site and other.position == label.position
    return bool(same_stop and _has_as_many_visits_left(rules, other, label))


@kernel
def _stands_out(tables: GeneralTables, label: Records, rival: int) -> bool:
    """Whether the label is fuller, or earlier, or of a shorter limited duty than all its rivals."""
    rules, corners = tables.rules[0], tables.corners
    fullest = extent(corners, label.first, label.count, CHARGE)[1]
    earliest = extent(corners, label.first, label.count, TIME)[0]
    shortest = extent(corners, label.first, label.count, DURATION)[0]
    fuller, earlier, shorter = True, True, bool(rules.duty_limited)
    while rival != NONE and (fuller or earlier or shorter):
        other = tables.labels[rival]
        rival = other.next
        if _is_rival(rules, other, label):
            fuller = fuller and fullest > extent(corners, other.first, other.count, CHARGE)[1]
            earlier = earlier and earliest < extent(corners, other.first, other.count, TIME)[0]
            shorter = shorter and shortest < extent(corners, other.first, other.count, DURATION)[0]
    return fuller or earlier or shorter
