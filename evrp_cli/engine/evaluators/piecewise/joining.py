"""Joining the start and the end of a route at a customer, which settles both open amounts."""

import math

from evrp_cli.engine.compiling.jit import Records, inlined
from evrp_cli.engine.compiling.pointers import by_address
from evrp_cli.engine.evaluators.piecewise.labels import least_cost, leave_by_with, time_with
from evrp_cli.engine.evaluators.piecewise.tables import JOIN, PiecewiseTables
from evrp_cli.engine.evaluators.problem_records import within_limits
from evrp_cli.engine.route.slots import TOLERANCE


@by_address(JOIN)
def join(
    tables: PiecewiseTables,
    heads: Records,
    head_count: int,
    tails: Records,
    tail_count: int,
    limit: float,
) -> float:
    """The cheapest whole route below `limit`, which `rules` then describes; infinite if none."""
    rules, best = tables.rules[0], math.inf
    for head in heads[:head_count]:
        for tail in tails[:tail_count]:
            lacking = max(0.0, rules.usable - head.charge - tail.charge)
            least = least_cost(rules, head) + least_cost(rules, tail)
            least += min(head.price, tail.price) * lacking
            hopeful = (least < limit) & (lacking <= head.room + tail.room + TOLERANCE)
            charges, swaps = head.charges + tail.charges, head.swaps + tail.swaps
            if not hopeful or (rules.visits_limited and not within_limits(rules, charges, swaps)):
                continue
            cost, kwh = _best_split(rules, head, tail, min(lacking, head.room + tail.room))
            if cost < limit:
                best = limit = cost
                rules.head_trail, rules.tail_trail = head.trail, tail.trail
                rules.joined_at, rules.joined_charge = rules.position, head.charge + kwh
    return best


@inlined
def _best_split(
    rules: Records, head: Records, tail: Records, lacking: float
) -> tuple[float, float]:
    """The cost, and how much of what is lacking the head takes."""
    slack = -(head.time + tail.time)
    if slack < -TOLERANCE:
        return math.inf, 0.0
    slack = max(0.0, slack)
    low, high = max(0.0, lacking - tail.room), min(lacking, head.room)
    if head.rate * high > slack + head.idle:
        high = (slack + head.idle) / head.rate
    if tail.rate * (lacking - low) > slack + tail.idle:
        low = lacking - (slack + tail.idle) / tail.rate
    # Both amounts together must fit the slack and both waits.
    left, slower = slack + head.idle + tail.idle - tail.rate * lacking, head.rate - tail.rate
    if slower > 0.0:
        high = min(high, left / slower)
    elif slower < 0.0:
        low = max(low, left / slower)
    elif left < -TOLERANCE:
        return math.inf, 0.0
    if low > high + TOLERANCE:
        return math.inf, 0.0
    fixed = head.cost + tail.cost + tail.price * lacking
    if not rules.duty_counts:
        kwh = high if head.price < tail.price else low
        return fixed + (head.price - tail.price) * kwh, kwh
    best, best_kwh = math.inf, 0.0
    for turn in range(6 if high > low else 1):
        kwh = max(low, min(high, _turning_point(head, tail, lacking, turn)))
        duty = _duty(head, kwh, tail, lacking - kwh)
        cost = fixed + (head.price - tail.price) * kwh + rules.duty_price * duty
        if duty <= rules.max_duration + TOLERANCE and cost < best:
            best, best_kwh = cost, kwh
    return best, best_kwh


@inlined
def _turning_point(head: Records, tail: Records, lacking: float, turn: int) -> float:
    """The amounts for the head at which charging begins to take time from something else."""
    if turn < 2:
        return turn * lacking
    label = head if turn < 4 else tail
    kwh = (label.spare if turn & 1 else label.idle) / max(label.rate, TOLERANCE)
    return float(kwh if turn < 4 else lacking - kwh)


@inlined
def _duty(head: Records, heads_kwh: float, tail: Records, tails_kwh: float) -> float:
    """The shortest time from leaving to the end."""
    before, after = head.busy + head.rate * heads_kwh, tail.busy + tail.rate * tails_kwh
    leaves = min(leave_by_with(head, heads_kwh), -time_with(tail, tails_kwh) - before)
    ends = max(time_with(head, heads_kwh) + after, -leave_by_with(tail, tails_kwh))
    return float(max(before + after, ends - leaves))
