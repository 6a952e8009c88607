"""The linear evaluator's versions of the operations that searches call."""

import math

import numpy as np

from evrp_cli.engine.compiling.jit import Array, Records, entry, inlined, kernel
from evrp_cli.engine.evaluator import ORDER_COST, ROUTE_COST
from evrp_cli.engine.evaluators.label_cache import OWN_ROWS, cached_walk
from evrp_cli.engine.evaluators.linear.detours import detours_of
from evrp_cli.engine.evaluators.linear.labels import extend_backward, extend_forward, join
from evrp_cli.engine.evaluators.linear.tables import LinearTables
from evrp_cli.engine.route.load import load_order
from evrp_cli.engine.route.slots import TOLERANCE

_WORK_PER_LABEL = 5


@inlined
def _step(
    tables: LinearTables,
    source: Records,
    count: int,
    origin: int,
    site: int,
    target: Records,
    limit: float,
) -> int:
    model, network = tables.model[0], tables.network
    option = detours_of(network, model, origin, site)
    tables.work[0] += _WORK_PER_LABEL * (count + 1)
    km = network.km[origin, site]
    return extend_forward(
        model, source, count, km, network.detours, option, tables.sites[site], target, limit
    )


@inlined
def _extend(
    tables: LinearTables,
    forward: bool,
    slots: Records,
    index: int,
    source: Records,
    count: int,
    target: Records,
) -> int:
    model, network, site = tables.model[0], tables.network, slots[index].site
    if forward:
        return _step(tables, source, count, slots[index - 1].site, site, target, math.inf)
    following = slots[index + 1].site
    km, option = network.km[site, following], detours_of(network, model, site, following)
    tables.work[0] += _WORK_PER_LABEL * (count + 1)
    return extend_backward(
        model, source, count, km, network.detours, option, tables.sites[site], target
    )


_row_at = cached_walk(_extend)


@ROUTE_COST.version(LinearTables)
def _route_cost(
    tables: LinearTables,
    slots: Records,
    size: int,
    gap: int,
    customer: int,
    limit: float,
    order: Array,
) -> float:
    model, network = tables.model[0], tables.network
    before, after = slots[gap].site, slots[gap + 1].site
    bound = slots[size + 1].bound
    if customer != 0:
        km = network.km[customer, before] + network.km[customer, after] - network.km[before, after]
        bound += model.km_price * km + tables.sites[customer].service_cost
    slack = limit - bound + TOLERANCE
    row = _row_at(tables, tables.forward, True, slots, size, gap, np.uint64(0))
    heads, head_count = tables.forward.labels[row], tables.forward.rows[row].length
    if customer != 0:
        extended = tables.forward.labels[len(tables.forward.rows) - 1]
        head_count = _step(tables, heads, head_count, before, customer, extended, slack)
        heads, before = extended, customer
    if head_count == 0:
        return math.inf
    row = _row_at(tables, tables.backward, False, slots, size, gap + 1, np.uint64(0))
    tails, tail_count = tables.backward.labels[row], tables.backward.rows[row].length
    if tail_count == 0:
        return math.inf
    tables.work[0] += _WORK_PER_LABEL * head_count
    option = detours_of(network, model, before, after)
    km = network.km[before, after]
    return bound + join(
        model, heads, head_count, km, network.detours, option, tails, tail_count, slack
    )


@kernel
def _cost_forward(
    tables: LinearTables, order: Array, size: int, limit: float, rows: Records
) -> float:
    """The cost of an order by forward labels alone. Slot `i` uses row `i % len(rows)`."""
    model = tables.model[0]
    bound, previous = model.vehicle_price, 0
    for index in range(size + 1):
        site = int(order[index]) if index < size else 0
        bound += model.km_price * tables.network.km[previous, site]
        bound += tables.sites[site].service_cost
        previous = site
    if bound > limit + TOLERANCE or not load_order(tables.cargo, order, size):
        return math.inf
    source, count = tables.forward.labels[len(tables.forward.rows) - OWN_ROWS], 1
    for index in range(size + 1):
        site = int(order[index]) if index < size else 0
        target = rows[index % len(rows)]
        count = _step(tables, source, count, previous, site, target, limit - bound + TOLERANCE)
        if count == 0:
            return math.inf
        source, previous = target, site
    return bound + source[0].extra


@ORDER_COST.version(LinearTables)
def _order_cost(tables: LinearTables, order: Array, size: int, limit: float) -> float:
    return _cost_forward(tables, order, size, limit, tables.forward.labels[-2:])


@entry
def trace_labels(tables: LinearTables, order: Array, limit: float, rows: Records) -> float:
    """The cost of an order, leaving in `rows` the labels from which its stations follow."""
    return _cost_forward(tables, order, len(order), limit, rows)
