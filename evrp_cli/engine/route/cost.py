"""What a route costs, for every search: by the memo, else by the screen, else by the evaluator.

A cost above the caller's `limit` may come out as infinite.
"""

import math
from typing import Any

import numpy as np

from evrp_cli.engine.compiling.jit import Array, Records, entry, inlined, records
from evrp_cli.engine.evaluator import order_cost, route_cost
from evrp_cli.engine.randomness import scramble
from evrp_cli.engine.route.screen import Screen, bound_of
from evrp_cli.engine.route.slots import arc_signature, table_row

_UNKNOWN = -1.0
_TYPE_STEP = np.uint64(0x9E3779B97F4A7C15)
# Most routes cost little more than their bound, and a tight limit spares the evaluator much work.
_LIKELY_EXCESS = 0.05


def empty_memo(rows: int = 1 << 16) -> Records:
    """Costs by signature, in a power of two of rows. A negative one is a limit that it exceeds."""
    return records(rows, signature=np.uint64, cost=float)


@inlined
def signature_of(order: Array) -> np.uint64:
    """A hash of the stops in their order. Unlike the slots' sum, it suits stops that come twice."""
    bits = np.uint64(1)
    for position in range(len(order)):
        bits = scramble(bits + np.uint64(order[position]))
    return bits


@inlined
def _evaluate(
    tables: Any, slots: Records, size: int, gap: int, customer: int, limit: float, order: Array
) -> float:
    """The one place where a search's kernels ask the evaluator; about `order` if no `slots`."""
    if slots is None:
        return order_cost(tables, order, size, limit)
    return route_cost(tables, slots, size, gap, customer, limit, order)


@inlined
def _recall(memo: Records, signature: np.uint64, limit: float) -> float:
    known = memo[table_row(signature, len(memo))]
    if known.signature == signature:
        if known.cost >= 0:
            return known.cost
        if -known.cost >= limit:
            return math.inf
    return _UNKNOWN


@inlined
def _remember(memo: Records, signature: np.uint64, cost: float, limit: float) -> None:
    if cost < math.inf or limit > 0:
        known = memo[table_row(signature, len(memo))]
        known.signature, known.cost = signature, cost if cost < math.inf else -limit


@inlined
def cost_of(
    tables: Any, screen: Screen, memo: Records, order: Array, limit: float, tight_first: bool
) -> float:
    """The cost of an order. With `tight_first`, a limit just above its bound is tried first."""
    if len(order) <= 1:
        return screen.sites[order[0]].alone if len(order) else 0.0
    signature = signature_of(order)
    cost = _recall(memo, signature, limit)
    if cost != _UNKNOWN:
        return cost
    bound = bound_of(screen, order)
    if bound == math.inf or bound > limit:
        return math.inf
    likely = min(limit, bound * (1 + _LIKELY_EXCESS)) if tight_first else limit
    cost = _evaluate(tables, None, len(order), 0, 0, likely, order)
    if cost > likely and limit > likely:
        cost = _evaluate(tables, None, len(order), 0, 0, limit, order)
    # Past the limit, the evaluator need not have found the least cost.
    cost = cost if cost <= limit else math.inf
    _remember(memo, signature, cost, limit)
    return cost


@inlined
def cost_of_slots(
    tables: Any,
    memo: Records,
    route: Records,
    slots: Records,
    gap: int,
    customer: int,
    limit: float,
    scratch: Array,
) -> float:
    """The cost of a `route` of some `length` and `type`, with `customer` after slot `gap`.

    As for `route_cost`, customer 0 is none, and the slots have served as the screen.
    """
    signature = slots[route.length + 1].signature + np.uint64(route.type) * _TYPE_STEP
    if customer != 0:
        before, after = slots[gap].site, slots[gap + 1].site
        signature += arc_signature(before, customer) + arc_signature(customer, after)
        signature -= arc_signature(before, after)
    cost = _recall(memo, signature, limit)
    if cost == _UNKNOWN:
        tables.chosen[0] = route.type
        cost = _evaluate(tables, slots, route.length, gap, customer, limit, scratch)
        _remember(memo, signature, cost, limit)
    return cost


@entry
def cost_by_type(tables: Any, order: Array, vehicle_type: int) -> float:
    """The cost of an order that is asked about once, and so needs no memo."""
    tables.chosen[0] = vehicle_type
    return _evaluate(tables, None, len(order), 0, 0, math.inf, order)
