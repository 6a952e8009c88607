"""The piecewise evaluator's versions of the operations that searches call."""

import math

import numpy as np

from evrp_cli.engine.compiling.jit import Array, Records, entry, inlined
from evrp_cli.engine.compiling.pointers import ByAddress, by_reference
from evrp_cli.engine.evaluator import ROUTE_COST
from evrp_cli.engine.evaluators.piecewise.arcs import arc_of
from evrp_cli.engine.evaluators.piecewise.extending import begin, end_at, extend
from evrp_cli.engine.evaluators.piecewise.joining import join
from evrp_cli.engine.evaluators.piecewise.labels import drive, least_cost, meet_window
from evrp_cli.engine.evaluators.piecewise.steps import Step
from evrp_cli.engine.evaluators.piecewise.tables import (
    BACKWARD,
    CHEAPEST,
    DIRECT,
    FORWARD,
    HEAD_ROW,
    TAIL_ROW,
    WIDE_LABELS,
    PiecewiseTables,
)
from evrp_cli.engine.randomness import scramble
from evrp_cli.engine.route.slots import TOLERANCE, arc_signature, table_row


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
    return cheapest(by_reference(tables), slots, size, gap, customer, limit)


@inlined
def lay_out(tables: PiecewiseTables, order: Array, size: int) -> bool:
    """Put an order into `tables.slots`; say whether the vehicle can carry its load."""
    slots, load = tables.slots, 0.0
    for position in range(1, size + 2):
        previous, slot = slots[position - 1], slots[position]
        slot.site = order[position - 1] if position <= size else 0
        slot.signature = previous.signature + arc_signature(previous.site, slot.site)
        load += tables.sites[slot.site].demand
    tables.work[0] += size
    return bool(load <= tables.rules[0].capacity + TOLERANCE)


@inlined
def weigh(tables: PiecewiseTables, slots: Records, size: int, gap: int, customer: int) -> None:
    """Note the load on the arc that leaves each slot, where it changes the energy."""
    if tables.rules[0].weighted:
        load = 0.0
        for position in range(size, -1, -1):
            load += tables.sites[customer].demand * (position == gap)
            tables.loads[position] = load
            load += tables.sites[slots[position].site].demand
        tables.loads[size + 1] = 0.0


@entry
def _cheapest_kernel(
    tables: PiecewiseTables, slots: Records, size: int, gap: int, customer: int, limit: float
) -> float:
    """Join at the new customer, or else at the slot where the route last changed."""
    rules = tables.rules[0]
    weigh(tables, slots, size, gap, customer)
    unaided = not rules.small and _within_range(tables, slots, size, gap, customer)
    best, limit = math.inf, limit + TOLERANCE
    for ends in range(len(tables.ends)):
        cost = math.inf
        if unaided:
            cost = drive_direct(tables, slots, size, gap, customer, ends, limit)
        if cost == math.inf and (not unaided or not rules.metric or rules.weighted or ends == 0):
            cost = _by_labels(tables, slots, size, gap, customer, ends, limit)
        if cost < best:
            best = limit = cost
    return best


PRICING = ByAddress(_cheapest_kernel, CHEAPEST, referenced=True)
cheapest = PRICING.call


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


@entry
def _drive_direct_kernel(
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
    head, tail, here, load = heads[0], tails[0], start.first, tables.loads[0]
    begin(tables, FORWARD, here, head)
    tables.work[0] += size
    for turn in range(1, size + 1 + (customer != 0)):
        site = slots[turn - (customer != 0 and turn > gap)].site
        site = customer if customer != 0 and turn == gap + 1 else site
        arc, window = arc_of(tables, FORWARD, here, site), tables.windows[FORWARD, site]
        if not (drive(rules, head, arc, load) and meet_window(head, window[0], window[1])):
            return math.inf
        here, load = site, load - rules.weighted * tables.sites[site].demand
    begin(tables, BACKWARD, end.first, tail)
    window = tables.windows[BACKWARD, here]
    if rules.open:
        ended = end_at(tables, here, tail)
    else:
        ended = drive(rules, tail, arc_of(tables, BACKWARD, end.first, here), 0.0)
        ended = ended and meet_window(tail, window[0], window[1])
    rules.position = size
    return join(tables, heads, 1, tails, 1, limit) if ended else math.inf


DRIVING_DIRECT = ByAddress(_drive_direct_kernel, DIRECT, referenced=True)
drive_direct = DRIVING_DIRECT.call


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
    head_row = _cached_row(tables, FORWARD, slots, size, last_head, ends)
    heads, head_count = tables.labels[FORWARD, head_row], tables.rows[FORWARD, head_row].length
    if head_count == 0 and last_head > 0:
        return math.inf
    tail_row = _cached_row(tables, BACKWARD, slots, size, first_tail, ends)
    tails, tail_count = tables.labels[BACKWARD, tail_row], tables.rows[BACKWARD, tail_row].length
    if tail_count == 0 and first_tail <= size:
        return math.inf
    if customer != 0:
        before = slots[gap].site if gap > 0 else -1 - ends
        after = slots[gap + 1].site if gap < size else -1 - ends
        load, most, needs = tables.loads[gap], limit, 0.0
        if after >= 0 and not rules.small:
            arc = arc_of(tables, FORWARD, customer, after)
            most, needs = allowance(rules, tails, tail_count, limit - arc.least_cost)
            needs += arc.least_kwh
        step = Step(FORWARD, before, customer, load, WIDE_LABELS, unless_small(rules, most), needs)
        head_count = int(extend(tables, step, heads, head_count, tables.scratch[HEAD_ROW]))
        if head_count == 0:
            return math.inf
        heads, load = (
            tables.scratch[HEAD_ROW],
            load - rules.weighted * tables.sites[customer].demand,
        )
        most, needs = allowance(rules, heads, head_count, limit)
        step = Step(BACKWARD, after, customer, load, WIDE_LABELS, unless_small(rules, most), needs)
        tail_count = int(extend(tables, step, tails, tail_count, tables.scratch[TAIL_ROW]))
        tails = tables.scratch[TAIL_ROW]
    tables.work[0] += 4 + head_count * tail_count // 4
    return join(tables, heads, head_count, tails, tail_count, limit)


@inlined
def unless_small(rules: Records, limit: float) -> float:
    """Dropping labels by their cost overlooks shortcuts by several stations in a row."""
    return math.inf if rules.small and not rules.metric else limit


@inlined
def allowance(rules: Records, labels: Records, count: int, limit: float) -> tuple[float, float]:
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
def _cached_row(
    tables: PiecewiseTables, direction: int, slots: Records, size: int, position: int, ends: int
) -> int:
    """The row of the labels at a slot, extended from the nearest slot whose labels are cached."""
    rows, labels, forward = tables.rows[direction], tables.labels[direction], direction == FORWARD
    spare = len(rows) - 1
    depot, onward = (0, 1) if forward else (size + 1, -1)
    # The start of a route depends on all the load that it sets out with.
    weight = np.uint64(tables.loads[0] * 1e6) if forward else np.uint64(0)
    salt = scramble(scramble(np.uint64(ends)) + weight) if ends or weight else np.uint64(0)
    known, row = depot, spare
    for index in range(position, depot, -onward):
        signature = _signature(slots, size, index, forward) + salt
        if rows[table_row(signature, spare)].signature == signature:
            known, row = index, table_row(signature, spare)
            break
    for index in range(known + onward, position + onward, onward):
        signature = _signature(slots, size, index, forward) + salt
        target = table_row(signature, spare)
        if target == row:
            target = spare
        rows[target].signature = signature
        origin = slots[index - onward].site if index - onward != depot else -1 - ends
        load, width = tables.loads[index - forward], tables.rules[0].width
        step = Step(direction, origin, slots[index].site, load, width, math.inf, 0.0)
        rows[target].length = int(
            extend(tables, step, labels[row], rows[row].length, labels[target])
        )
        row = target
    return row


@inlined
def _signature(slots: Records, size: int, index: int, forward: bool) -> np.uint64:
    so_far: np.uint64 = slots[index].signature
    return so_far if forward else slots[size + 1].signature - so_far
