"""The linear evaluator's versions of the operations that searches call."""

import math

import numpy as np

from evrp_cli.engine.compiling.jit import Array, Records, entry, inlined, kernel
from evrp_cli.engine.evaluator import ORDER_COST, ROUTE_COST
from evrp_cli.engine.evaluators.linear.detours import detours_of
from evrp_cli.engine.evaluators.linear.labels import extend_backward, extend_forward, join
from evrp_cli.engine.evaluators.linear.tables import LabelCache, LinearTables
from evrp_cli.engine.route.slots import TOLERANCE, table_row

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
def _claim_row(cache: LabelCache, signature: np.uint64, source: int) -> int:
    """The row for these labels, or a scratch row if the labels they come from are there."""
    depot_row = len(cache.rows) - 3
    row = table_row(signature, depot_row)
    if row == source:
        return depot_row + 1
    cache.rows[row].signature = signature
    return row


@inlined
def _head_row(tables: LinearTables, slots: Records, position: int) -> int:
    """The forward labels at a slot, extended from the longest start that is cached."""
    cache = tables.forward
    known, row = 0, len(cache.rows) - 3
    for index in range(position, 0, -1):
        cached = table_row(slots[index].signature, row)
        if cache.rows[cached].signature == slots[index].signature:
            known, row = index, cached
            break
    for index in range(known + 1, position + 1):
        target = _claim_row(cache, slots[index].signature, row)
        cache.rows[target].length = _step(
            tables,
            cache.labels[row],
            cache.rows[row].length,
            slots[index - 1].site,
            slots[index].site,
            cache.labels[target],
            math.inf,
        )
        row = target
    return row


@inlined
def _tail_row(tables: LinearTables, slots: Records, end: int, position: int) -> int:
    """The backward labels at a slot, extended from the longest ending that is cached."""
    cache, model, network = tables.backward, tables.model[0], tables.network
    whole = slots[end].signature
    known, row = end, len(cache.rows) - 3
    for index in range(position, end):
        cached = table_row(whole - slots[index].signature, row)
        if cache.rows[cached].signature == whole - slots[index].signature:
            known, row = index, cached
            break
    for index in range(known - 1, position - 1, -1):
        site, following = slots[index].site, slots[index + 1].site
        target = _claim_row(cache, whole - slots[index].signature, row)
        tables.work[0] += _WORK_PER_LABEL * (cache.rows[row].length + 1)
        cache.rows[target].length = extend_backward(
            model,
            cache.labels[row],
            cache.rows[row].length,
            network.km[site, following],
            network.detours,
            detours_of(network, model, site, following),
            tables.sites[site],
            cache.labels[target],
        )
        row = target
    return row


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
        bound += model.km_price * km + model.service_price * tables.sites[customer].service
    slack = limit - bound + TOLERANCE
    row = _head_row(tables, slots, gap)
    heads, head_count = tables.forward.labels[row], tables.forward.rows[row].length
    if customer != 0:
        extended = tables.forward.labels[len(tables.forward.rows) - 1]
        head_count = _step(tables, heads, head_count, before, customer, extended, slack)
        heads, before = extended, customer
    if head_count == 0:
        return math.inf
    row = _tail_row(tables, slots, size + 1, gap + 1)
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
def _walk(tables: LinearTables, order: Array, size: int, limit: float, rows: Records) -> float:
    """The cost of an order by forward labels alone. Slot `i` uses row `i % len(rows)`."""
    model = tables.model[0]
    bound, load, previous = model.vehicle_price, 0.0, 0
    for index in range(size + 1):
        site = int(order[index]) if index < size else 0
        load += tables.sites[site].demand
        bound += model.km_price * tables.network.km[previous, site]
        bound += model.service_price * tables.sites[site].service
        previous = site
    if load > model.capacity + TOLERANCE or bound > limit + TOLERANCE:
        return math.inf
    source, count = tables.forward.labels[len(tables.forward.rows) - 3], 1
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
    return _walk(tables, order, size, limit, tables.forward.labels[-2:])


@entry
def trace_labels(tables: LinearTables, order: Array, limit: float, rows: Records) -> float:
    """The cost of an order, leaving in `rows` the labels from which its stations follow."""
    return _walk(tables, order, len(order), limit, rows)
