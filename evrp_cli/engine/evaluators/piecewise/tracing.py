"""The final pass over an order, whose labels leave a trail of their stops."""

import math

from evrp_cli.engine.compiling.jit import Array, inlined
from evrp_cli.engine.compiling.pointers import by_reference
from evrp_cli.engine.evaluator import ORDER_COST
from evrp_cli.engine.evaluators.piecewise.arcs import arc_of
from evrp_cli.engine.evaluators.piecewise.costs import drive_direct, evaluate
from evrp_cli.engine.evaluators.piecewise.extending import extend
from evrp_cli.engine.evaluators.piecewise.joining import join
from evrp_cli.engine.evaluators.piecewise.steps import step_to
from evrp_cli.engine.evaluators.piecewise.tables import (
    BACKWARD,
    FORWARD,
    HEAD_ROW,
    TAIL_ROW,
    WIDE_LABELS,
    PiecewiseTables,
)
from evrp_cli.engine.route.load import load_order
from evrp_cli.engine.route.slots import TOLERANCE, arc_signature

# A later pass must save more than rounding could.
_LEAST_GAIN = 1e-8


@ORDER_COST.version(PiecewiseTables)
def _order_cost(tables: PiecewiseTables, order: Array, size: int, limit: float) -> float:
    tables = by_reference(tables)
    for position in range(1, size + 2):
        previous, slot = tables.slots[position - 1], tables.slots[position]
        slot.site = order[position - 1] if position <= size else 0
        slot.signature = previous.signature + arc_signature(previous.site, slot.site)
    tables.work[0] += size
    if not load_order(tables.cargo, order, size):
        return math.inf
    if len(tables.trail) > 0:
        return _trace(tables, size)
    return evaluate(tables, tables.slots, size, (size + 1) // 2, 0, limit)


@inlined
def _trace(tables: PiecewiseTables, size: int) -> float:
    """The least cost found, whose join `rules` describes.

    The first pass finds all that the search could have. Its cost prunes the second, which tries
    more stations. Where `forward_is_exact`, there is no need of the walk backward, unless the
    labels run out of room.
    """
    rules, best = tables.rules[0], math.inf
    rules.trail_size = 0
    for ends in range(len(tables.ends)):
        best = min(best, drive_direct(tables, tables.slots, size, 0, 0, ends, best - _LEAST_GAIN))
    for both_ways in (False, True):
        if both_ways or rules.forward_is_exact:
            best, complete = _passes(tables, size, best, both_ways)
            if complete:
                break
    rules.wide = rules.small
    return best


@inlined
def _passes(tables: PiecewiseTables, size: int, best: float, both_ways: bool) -> tuple[float, bool]:
    """The least cost so far, and whether every label found room."""
    rules, complete = tables.rules[0], True
    for turn in range(1 if rules.small or len(tables.stations) == 0 else 2):
        rules.wide = rules.small or turn == 1
        for ends in range(len(tables.ends)):
            for direction in (FORWARD, BACKWARD):
                limit = best + TOLERANCE if turn == 1 else math.inf
                _walk(tables, direction, size, both_ways, ends, limit)
            for position in range(1 if both_ways else size, size + 1):
                limit = best - _LEAST_GAIN
                best = min(best, _join_at(tables, position, size, ends, limit))
            for count in tables.counts[FORWARD][1 : size + 1]:
                complete &= count < WIDE_LABELS
    return best, complete


@inlined
def _walk(
    tables: PiecewiseTables, direction: int, size: int, both_ways: bool, ends: int, limit: float
) -> None:
    """Fill in the labels at the slots, but for those that cannot end below the limit."""
    rules, slots, forward = tables.rules[0], tables.slots, direction == FORWARD
    labels, counts = tables.walks[direction], tables.counts[direction]
    rest, needs = _least_last_leg(tables, direction, slots[size if forward else 1].site, ends)
    for position in range(1, size):
        arc = arc_of(tables, FORWARD, slots[position].site, slots[position + 1].site)
        rest, needs = rest + arc.least_cost, needs + arc.least_kwh
    width, onward = WIDE_LABELS if rules.wide else rules.width, 1 if forward else -1
    for turn in range(size if both_ways or forward else 1):
        position = 1 + turn if forward else size - turn
        if turn > 0:
            arc = arc_of(tables, direction, slots[position - onward].site, slots[position].site)
            rest, needs = rest - arc.least_cost, needs - arc.least_kwh
        step = step_to(
            tables, direction, tables.slots, size, position, ends, width, limit - rest, needs
        )
        source, count = labels[position - onward], counts[position - onward]
        counts[position] = int(extend(tables, step, source, count, labels[position]))


@inlined
def _least_last_leg(
    tables: PiecewiseTables, direction: int, customer: int, ends: int
) -> tuple[float, float]:
    """The least cost and charge for what a walk has before it at its last customer."""
    rules, depots = tables.rules[0], tables.ends[ends, 1 - direction]
    if rules.open and direction == FORWARD:
        return 0.0, 0.0
    cost = kwh = math.inf
    for depot in range(depots.first, depots.last):
        arc = arc_of(tables, direction, customer, depot)
        cost, kwh = min(cost, arc.least_cost), min(kwh, arc.least_kwh)
    if direction == FORWARD:
        return cost, kwh
    return cost + rules.vehicle_price, kwh + rules.usable - rules.start


@inlined
def _join_at(tables: PiecewiseTables, position: int, size: int, ends: int, limit: float) -> float:
    """The cost of joining at a slot. As in the search, the last step to it drops no label."""
    rules, walks, counts = tables.rules[0], tables.walks, tables.counts
    heads, head_count = walks[FORWARD, position], counts[FORWARD, position]
    tails, tail_count = walks[BACKWARD, position], counts[BACKWARD, position]
    for direction in range(0 if rules.wide else 2):
        previous = position - 1 if direction == FORWARD else position + 1
        step = step_to(
            tables, direction, tables.slots, size, position, ends, WIDE_LABELS, limit, 0.0
        )
        target = tables.scratch[HEAD_ROW if direction == FORWARD else TAIL_ROW]
        count = int(
            extend(tables, step, walks[direction, previous], counts[direction, previous], target)
        )
        if direction == FORWARD:
            heads, head_count = target, count
        else:
            tails, tail_count = target, count
    rules.position = position
    return join(tables, heads, head_count, tails, tail_count, limit)
