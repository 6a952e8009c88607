"""Asking the evaluator for a route's cost, at most once for as long as the memo holds it."""

import math
from typing import Any

import numpy as np

from evrp_cli.algorithms.sisr.state import Search
from evrp_cli.engine.compiling.jit import inlined
from evrp_cli.engine.evaluator import route_cost
from evrp_cli.engine.route.slots import arc_signature, table_row

_TYPE_STEP = np.uint64(0x9E3779B97F4A7C15)


@inlined
def price(search: Search, tables: Any, index: int, gap: int, customer: int, limit: float) -> float:
    """A route's cost with `customer` (0 for none) after slot `gap`; maybe infinite past `limit`."""
    length, slots = search.fleet.routes[index].length, search.fleet.slots[index]
    vehicle_type = search.fleet.routes[index].type
    signature = slots[length + 1].signature + np.uint64(vehicle_type) * _TYPE_STEP
    if customer != 0:
        before, after = slots[gap].site, slots[gap + 1].site
        signature += arc_signature(before, customer) + arc_signature(customer, after)
        signature -= arc_signature(before, after)
    elif length <= 1:
        return float(search.vehicles.alone[vehicle_type, slots[1].site]) if length else 0.0
    search.status[0].work += 3
    # A negative entry is a limit that the cost is known to exceed.
    known = search.memo[table_row(signature, len(search.memo))]
    if known.signature == signature:
        if known.cost >= 0:
            return known.cost
        if -known.cost >= limit:
            return math.inf
    tables.chosen[0] = vehicle_type
    cost = route_cost(tables, slots, length, gap, customer, limit, search.order)
    if cost < math.inf or limit > 0:
        known.signature, known.cost = signature, cost if cost < math.inf else -limit
    return cost
