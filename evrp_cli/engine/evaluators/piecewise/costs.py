"""The piecewise evaluator's versions of the operations that searches call."""

import math

import numpy as np

from evrp_cli.engine.compiling.jit import Array, Records, inlined
from evrp_cli.engine.compiling.pointers import by_address, by_reference
from evrp_cli.engine.evaluator import ROUTE_COST
from evrp_cli.engine.evaluators.label_cache import cached_walk
from evrp_cli.engine.evaluators.piecewise.arcs import arc_of
from evrp_cli.engine.evaluators.piecewise.extending import begin, end_at, extend
from evrp_cli.engine.evaluators.piecewise.joining import join
from evrp_cli.engine.evaluators.piecewise.labels import drive, least_cost, meet_window
from evrp_cli.engine.evaluators.piecewise.steps import Step, step_to, unless_small
from evrp_cli.engine.evaluators.piecewise.tables import (
    BACKWARD,
    DIRECT,
    EVALUATE,
    FORWARD,
    HEAD_ROW,
    TAIL_ROW,
    WIDE_LABELS,
    PiecewiseTables,
)
from evrp_cli.engine.randomness import scramble
from evrp_cli.engine.route.load import after_serving, load_slots
from evrp_cli.engine.route.slots import TOLERANCE


@ROUTE_COST.version(PiecewiseTables)
def _route_cost(
    tables: PiecewiseTables,
    slots: Records,
    size: int,
    gap: int,
    customer: int,
    limit: float,
    order: Array,
) -> float:
    return evaluate(by_reference(tables), slots, size, gap, customer, limit)


@by_address(EVALUATE)
def evaluate(
    tables: PiecewiseTables, slots: Records, size: int, gap: int, customer: int, limit: float
) -> float:
    """A route's cost, joined at the new customer or else at the slot where it last changed."""
    rules = tables.rules[0]
    if rules.load_matters:
        load_slots(tables.cargo, slots, size, gap, customer)
    in_range = not rules.small and _within_range(tables, slots, size, gap, customer)
    best, limit = math.inf, limit + TOLERANCE
    for ends in range(len(tables.ends)):
        cost = math.inf
        if in_range:
            cost = drive_direct(tables, slots, size, gap, customer, ends, limit)
        if cost == math.inf and (
            not in_range or not rules.metric or rules.load_matters or ends == 0
        ):
            cost = _by_labels(tables, slots, size, gap, customer, ends, limit)
        if cost < best:
            best = limit = cost
    return best


@inlined
def _within_range(
    tables: PiecewiseTables, slots: Records, size: int, gap: int, customer: int
) -> bool:
    """Whether the route is likely to need no station. With none to need, labels are quicker."""
    if len(tables.stations) == 0:
        return False
    left, before, after = tables.rules[0].start, slots[gap].site, slots[gap + 1].site
    if customer != 0:
        left -= tables.kwh[before, customer] + tables.kwh[customer, after]
    for position in range(size + 1):
        if position != gap or customer == 0:
            left -= tables.kwh[slots[position].site, slots[position + 1].site]
    tables.work[0] += size // 4
    return bool(left >= 0.0)


@by_address(DIRECT)
def drive_direct(
    tables: PiecewiseTables,
    slots: Records,
    size: int,
    gap: int,
    customer: int,
    ends: int,
    limit: float,
) -> float:
    """The cost with no station, where the route's depots leave no choice."""
    rules, start, end = tables.rules[0], tables.ends[ends, FORWARD], tables.ends[ends, BACKWARD]
    if start.last - start.first + end.last - end.first > 2:
        return math.inf
    heads, tails = tables.scratch[HEAD_ROW], tables.scratch[TAIL_ROW]
    head, tail, here, load = heads[0], tails[0], start.first, tables.cargo.on_arc[0]
    begin(tables, FORWARD, here, head)
    tables.work[0] += size
    for turn in range(1, size + 1 + (customer != 0)):
        site = slots[turn - (customer != 0 and turn > gap)].site
        site = customer if customer != 0 and turn == gap + 1 else site
        arc, window = arc_of(tables, FORWARD, here, site), tables.windows[FORWARD, site]
        if not (drive(rules, head, arc, load) and meet_window(head, window[0], window[1])):
            return math.inf
        here, load = site, after_serving(tables.cargo, load, site)
    begin(tables, BACKWARD, end.first, tail)
    window = tables.windows[BACKWARD, here]
    if rules.open:
        ended = end_at(tables, here, tail)
    else:
        ended = drive(rules, tail, arc_of(tables, BACKWARD, end.first, here), 0.0)
        ended = ended and meet_window(tail, window[0], window[1])
    rules.position = size
    return join(tables, heads, 1, tails, 1, limit) if ended else math.inf


@inlined
def _by_labels(
    tables: PiecewiseTables,
    slots: Records,
    size: int,
    gap: int,
    customer: int,
    ends: int,
    limit: float,
) -> float:
    rules, last_head, first_tail = tables.rules[0], gap, gap + 1
    if customer == 0:
        last_head = first_tail = min(max(1, gap), size)
    context = tables, size, ends
    # The start of a route depends on all the load that it sets out with.
    salt = _salt(ends, tables.cargo.on_arc[0] if rules.load_matters else 0.0)
    row = _row_at(context, tables.forward, True, slots, size, last_head, salt)
    heads, head_count = tables.forward.labels[row], tables.forward.rows[row].length
    if head_count == 0:
        return math.inf
    row = _row_at(context, tables.backward, False, slots, size, first_tail, _salt(ends, 0.0))
    tails, tail_count = tables.backward.labels[row], tables.backward.rows[row].length
    if tail_count == 0:
        return math.inf
    if customer != 0:
        before = slots[gap].site if gap > 0 else -1 - ends
        after = slots[gap + 1].site if gap < size else -1 - ends
        load, most, needs = tables.cargo.on_arc[gap], limit, 0.0
        if after >= 0 and not rules.small:
            arc = arc_of(tables, FORWARD, customer, after)
            most, needs = _allowance(rules, tails, tail_count, limit - arc.least_cost)
            needs += arc.least_kwh
        step = Step(FORWARD, before, customer, load, WIDE_LABELS, unless_small(rules, most), needs)
        head_count = int(extend(tables, step, heads, head_count, tables.scratch[HEAD_ROW]))
        if head_count == 0:
            return math.inf
        heads, load = tables.scratch[HEAD_ROW], after_serving(tables.cargo, load, customer)
        most, needs = _allowance(rules, heads, head_count, limit)
        step = Step(BACKWARD, after, customer, load, WIDE_LABELS, unless_small(rules, most), needs)
        tail_count = int(extend(tables, step, tails, tail_count, tables.scratch[TAIL_ROW]))
        tails = tables.scratch[TAIL_ROW]
    tables.work[0] += 4 + head_count * tail_count // 4
    return join(tables, heads, head_count, tails, tail_count, limit)


@inlined
def _allowance(rules: Records, labels: Records, count: int, limit: float) -> tuple[float, float]:
    """What these labels leave of the limit to the rest of the route, and the charge it needs."""
    lowest = for_its_charge = math.inf
    for label in labels[:count]:
        cost = least_cost(rules, label)
        lowest = min(lowest, cost)
        for_its_charge = min(for_its_charge, cost - rules.least_price * label.charge)
    if rules.least_price == 0.0:
        return limit - lowest, 0.0
    return limit - lowest, rules.usable + (for_its_charge - lowest) / rules.least_price


@inlined
def _salt(ends: int, load: float) -> np.uint64:
    """A hash of what labels depend on beside their sites: the depots and a load."""
    weight = np.uint64(load * 1e6)
    return scramble(scramble(np.uint64(ends)) + weight) if ends or weight else np.uint64(0)


@inlined
def _extend_slot(
    context: tuple[PiecewiseTables, int, int],
    forward: bool,
    slots: Records,
    index: int,
    source: Records,
    count: int,
    target: Records,
) -> int:
    tables, size, ends = context
    direction, width = FORWARD if forward else BACKWARD, tables.rules[0].width
    step = step_to(tables, direction, slots, size, index, ends, width, math.inf, 0.0)
    return int(extend(tables, step, source, count, target))


_row_at = cached_walk(_extend_slot)
