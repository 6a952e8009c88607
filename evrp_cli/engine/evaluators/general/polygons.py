"""Convex sets of (charge, time, cost): the states that open charging amounts still allow.

A shape is a run of rows of `corners`: a point, a segment or a flat polygon. A departure that is
still open spans it as an amount does. Duty pay enters the cost as a credit for the time of leaving
and, at the route's end, a charge for the time then; so on the way an earlier state is never dearer.
"""

from evrp_cli.engine.compiling.jit import Array, Records, inlined, kernel
from evrp_cli.engine.evaluators.general.tables import (
    CHARGE,
    COLUMNS,
    COST,
    DEPARTURE,
    DURATION,
    TIME,
)
from evrp_cli.engine.route.slots import TOLERANCE


@inlined
def copy_corner(corners: Array, source: int, target: int) -> None:
    for column in range(COLUMNS):
        corners[target, column] = corners[source, column]


@inlined
def copy_shape(corners: Array, source: int, count: int, target: int) -> None:
    for row in range(count):
        copy_corner(corners, source + row, target + row)


@inlined
def _value(corners: Array, row: int, column: int) -> float:
    if column == DURATION:
        return float(corners[row, TIME] - corners[row, DEPARTURE])
    return float(corners[row, column])


@inlined
def edge_count(count: int) -> int:
    """The edges of a shape with so many corners. A point has one of no length."""
    return count if count > 2 else 1


@inlined
def edge_end(first: int, count: int, edge: int) -> int:
    return first + edge + 1 if edge + 1 < count else first


@inlined
def extent(corners: Array, first: int, count: int, column: int) -> tuple[float, float]:
    """The least and the greatest value in a column."""
    low = high = _value(corners, first, column)
    for row in range(first + 1, first + count):
        value = _value(corners, row, column)
        low, high = min(low, value), max(high, value)
    return low, high


@inlined
def clip(corners: Array, first: int, count: int, column: int, sign: float, bound: float) -> int:
    """Keep the part with `sign * value <= sign * bound`, in place; the new count of corners."""
    outside = 0
    for row in range(first, first + count):
        outside += sign * (_value(corners, row, column) - bound) > TOLERANCE
    if outside == 0:
        return count
    if outside == count:
        return 0
    return _cut(corners, first, count, column, sign, bound)


@kernel
def _cut(corners: Array, first: int, count: int, column: int, sign: float, bound: float) -> int:
    """Sutherland and Hodgman's clipping, with the rows after the shape as scratch space."""
    scratch = kept = first + count
    for edge in range(count):
        start, end = first + edge, edge_end(first, count, edge)
        over_start = sign * (_value(corners, start, column) - bound)
        over_end = sign * (_value(corners, end, column) - bound)
        if over_start <= TOLERANCE:
            copy_corner(corners, start, kept)
            kept += 1
        crosses = min(over_start, over_end) < -TOLERANCE and max(over_start, over_end) > TOLERANCE
        if crosses and edge < edge_count(count):
            share = over_start / (over_start - over_end)
            for each in range(COLUMNS):
                rise = corners[end, each] - corners[start, each]
                corners[kept, each] = corners[start, each] + share * rise
            kept += 1
    copy_shape(corners, scratch, kept - scratch, first)
    return kept - scratch


@inlined
def can_compare(rules: Records) -> bool:
    """Whether one state can be surely better: not where the hour sets the cost or the energy."""
    return not (rules.thorough and rules.hour_matters)


@inlined
def _shortfalls(rules: Records, corners: Array, row: int, other: int) -> tuple[float, float, float]:
    """By how much a corner is worse than another in charge, time and cost, less the tolerance.

    Being early or full counts against it at the most that it could cost in waiting.
    """
    emptier = corners[other, CHARGE] - corners[row, CHARGE]
    later = corners[row, TIME] - corners[other, TIME]
    dearer = corners[row, COST] - corners[other, COST]
    dearer -= rules.early_price * later + rules.fullness_price * emptier
    if not rules.deadlines and rules.early_price == 0.0:
        later = 0.0
    return emptier - TOLERANCE, later - TOLERANCE, dearer - TOLERANCE


@inlined
def _longer_out(corners: Array, row: int, other: int) -> float:
    """The shortfall in the departure, which counts where the duration is limited."""
    return float(corners[other, DEPARTURE] - corners[row, DEPARTURE] - TOLERANCE)


@inlined
def beats(rules: Records, corners: Array, row: int, other: int) -> bool:
    """Whether the first corner can do all that the other can, for no more."""
    emptier, later, dearer = _shortfalls(rules, corners, row, other)
    as_good = emptier <= 0.0 and later <= 0.0 and dearer <= 0.0
    return as_good and not (rules.duty_limited and _longer_out(corners, row, other) > 0.0)


@inlined
def _narrow(low: float, high: float, at_start: float, at_end: float) -> tuple[float, float]:
    """The part of an edge, as shares of it, on which a linear shortfall is not positive."""
    if at_start > 0.0:
        if at_end > 0.0:
            return 1.0, 0.0
        return max(low, at_start / (at_start - at_end)), high
    if at_end > 0.0:
        return low, min(high, at_start / (at_start - at_end))
    return low, high


@kernel
def covers(
    rules: Records, corners: Array, first: int, count: int, other: int, other_count: int
) -> bool:
    """Whether some point of the first shape beats each corner of the other, and so all of it."""
    for row in range(other, other + other_count):
        beaten = False
        for edge in range(edge_count(count)):
            one, two = first + edge, edge_end(first, count, edge)
            start = _shortfalls(rules, corners, one, row)
            end = _shortfalls(rules, corners, two, row)
            low, high = _narrow(0.0, 1.0, start[0], end[0])
            low, high = _narrow(low, high, start[1], end[1])
            low, high = _narrow(low, high, start[2], end[2])
            if rules.duty_limited:
                at_start, at_end = _longer_out(corners, one, row), _longer_out(corners, two, row)
                low, high = _narrow(low, high, at_start, at_end)
            if low <= high:
                beaten = True
                break
        if not beaten:
            return False
    return True


@kernel
def simplify(rules: Records, corners: Array, first: int, count: int) -> int:
    """Shrink a shape to a corner that beats all the others, if there is one."""
    if not can_compare(rules):
        return count
    for row in range(first, first + count):
        beaten = 0
        for other in range(first, first + count):
            beaten += beats(rules, corners, row, other)
        if beaten == count:
            copy_corner(corners, row, first)
            return 1
    return count
