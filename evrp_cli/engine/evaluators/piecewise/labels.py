"""Labels: ways to drive the start or the end of a route, with the last amount still open.

A label has `charge` above the floor, a `time` at which service begins, and a `cost`. Its last
station could give `room` kWh more, each for `price` and in `rate` minutes; the first `idle` of
those minutes only shorten a wait. A charging curve gives a label for each of its pieces.

Where the duty counts, a label has also been `busy` for so many minutes, and the vehicle must
`leave_by` a time, which comes earlier once charging takes more than `spare` minutes longer.
The cost leaves out the pay for duty, which the join adds.
"""

import math

from evrp_cli.engine.compiling.jit import Records, inlined
from evrp_cli.engine.compiling.pointers import by_address
from evrp_cli.engine.evaluators.piecewise.tables import KEEP, PiecewiseTables
from evrp_cli.engine.route.slots import TOLERANCE


@inlined
def take_more(label: Records, kwh: float) -> None:
    """Settle that the last station gives so much more."""
    minutes = label.rate * kwh
    label.charge += kwh
    label.room -= kwh
    label.cost += label.price * kwh
    label.time += max(0.0, minutes - label.idle)
    label.idle = max(0.0, label.idle - minutes)
    label.busy += minutes
    label.leave_by -= max(0.0, minutes - label.spare)
    label.spare = max(0.0, label.spare - minutes)


@inlined
def drive(rules: Records, label: Records, leg: Records, load: float) -> bool:
    """Drive a leg; say whether there is a road, and the charge for it."""
    for_load = leg.kwh_per_kg * load
    label.charge -= leg.kwh + for_load
    label.cost += leg.cost + rules.kwh_price * for_load
    label.time += leg.minutes
    label.busy += leg.minutes
    if label.charge < 0.0:
        if -label.charge > label.room + TOLERANCE:
            return False
        take_more(label, min(-label.charge, label.room))
    return bool(leg.cost < math.inf)


@inlined
def meet_window(label: Records, opens: float, closes: float) -> bool:
    """Wait for the window; say whether it is met."""
    if label.time > closes + TOLERANCE:
        return False
    minutes = label.idle + max(0.0, closes - label.time)
    if label.rate * label.room > minutes:
        label.room = minutes / label.rate
    label.idle += max(0.0, opens - label.time)
    label.time = max(label.time, opens)
    latest = min(label.leave_by + label.spare, closes - label.busy)
    label.leave_by = min(label.leave_by, latest)
    label.spare = latest - label.leave_by
    return True


@inlined
def time_with(label: Records, kwh: float) -> float:
    return float(label.time + max(0.0, label.rate * kwh - label.idle))


@inlined
def leave_by_with(label: Records, kwh: float) -> float:
    return float(label.leave_by - max(0.0, label.rate * kwh - label.spare))


@inlined
def least_cost(rules: Records, label: Records) -> float:
    """The cost so far, with the duty that is certain."""
    return float(label.cost + rules.duty_price * label.busy)


@inlined
def _as_good(rules: Records, label: Records, other: Records, others_kwh: float) -> bool:
    """Whether the label can match the other when that takes so much more; it has the room."""
    kwh = max(0.0, other.charge + others_kwh - label.charge)
    dearer = label.cost + label.price * kwh - other.cost - other.price * others_kwh
    later = time_with(label, kwh) - time_with(other, others_kwh)
    good = (dearer <= TOLERANCE) & ((later <= TOLERANCE) | (not rules.timed))
    if not (good and rules.duty_counts):
        return bool(good)
    busier = label.busy + label.rate * kwh - other.busy - other.rate * others_kwh
    sooner = leave_by_with(other, others_kwh) - leave_by_with(label, kwh)
    return bool(max(busier, sooner) <= TOLERANCE or not rules.free_departure)


@inlined
def _outdoes(rules: Records, label: Records, other: Records) -> bool:
    """Whether the other is needless. If only its lower charges are, it loses those."""
    shared = min(label.charge + label.room - other.charge, other.room)
    if shared < -TOLERANCE or label.cost > other.cost + TOLERANCE:
        return False
    if rules.visits_limited and (label.charges > other.charges or label.swaps > other.swaps):
        return False
    shared = max(0.0, shared)
    if not (_as_good(rules, label, other, 0.0) & _as_good(rules, label, other, shared)):
        return False
    for turn in range(1 + rules.duty_counts):
        kink = other.spare if turn else other.idle
        if 0.0 < kink < other.rate * shared and not _as_good(
            rules, label, other, kink / other.rate
        ):
            return False
    if shared >= other.room - TOLERANCE:
        return True
    take_more(other, shared)
    return False


@by_address(KEEP)
def keep(tables: PiecewiseTables, labels: Records, count: int, width: int, new: Records) -> float:
    """Add a label unless others outdo it; the new count. A full list drops its least promising."""
    rules = tables.rules[0]
    for index in range(count):
        if _outdoes(rules, labels[index], new):
            return float(count)
    kept = 0
    for index in range(count):
        if not _outdoes(rules, new, labels[index]):
            if kept != index:
                labels[kept] = labels[index]
            kept += 1
    labels[kept] = new
    if kept < width:
        return kept + 1.0
    labels[_least_promising(rules, labels, kept + 1)] = labels[kept]
    return float(kept)


@inlined
def _least_promising(rules: Records, labels: Records, count: int) -> int:
    """The dearest for its charge, but never the one that gets farthest."""
    farthest, most = 0, -math.inf
    for index in range(count):
        if labels[index].charge + labels[index].room > most:
            farthest, most = index, labels[index].charge + labels[index].room
    worst, most = 0, -math.inf
    for index in range(count):
        label = labels[index]
        cost = label.cost - rules.least_price * label.charge
        cost += rules.duty_price * max(label.busy, label.time - label.leave_by)
        if cost > most and index != farthest:
            worst, most = index, cost
    return worst
