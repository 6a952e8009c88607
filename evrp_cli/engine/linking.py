"""The link between a search and its evaluators, which it calls by address.

A search on `link(tables)` is compiled once for all evaluators, and each evaluator once for all
searches.
"""

from typing import Any, NamedTuple

import numba
import numpy as np

from evrp_cli.engine.compiling.jit import Array, Records, entry
from evrp_cli.engine.compiling.pointers import (
    PACKED_WORDS,
    Reference,
    address_of,
    call_at,
    load,
    write_tables,
)
from evrp_cli.engine.evaluator import ORDER_COST, ROUTE_COST, order_cost, route_cost
from evrp_cli.engine.route.slots import empty_slots

_WHOLE_ORDER = -1
# The arguments of `route_cost` after the tables.
_QUESTION = numba.typeof((empty_slots(1), 0, 0, 0, 0.0, np.zeros(1, np.int32)))


class Linked(NamedTuple):
    """Stands in for the tables of some evaluators, which must outlive it; `chosen[0]` answers."""

    work: Array
    chosen: Array
    packed: Array
    functions: Array
    no_slots: Records


class _Uncompiled(NamedTuple):
    work: Array
    chosen: Array
    tables: list[Any]


def link(*tables: Any) -> Any:
    """Join evaluators' tables into a value of one type. All count their work in the first's."""
    linked = unlinked(len(tables), tables[0].work)
    sharing = [each._replace(work=linked.work) for each in tables]
    if numba.config.DISABLE_JIT:
        return _Uncompiled(linked.work, linked.chosen, sharing)
    pack, evaluate = _LINKERS
    for row, each in enumerate(sharing):
        pack(each, linked.packed[row])
        linked.functions[row] = address_of(evaluate, (Reference(numba.typeof(each)), *_QUESTION))
    return linked


def unlinked(count: int, work: Array) -> Linked:
    """Room for some evaluators. A search can be compiled for it, but must not run on it."""
    packed = np.zeros((count, PACKED_WORDS), np.uint64)
    return Linked(work, np.zeros(1, np.int64), packed, np.zeros(count, np.int64), empty_slots(1))


def _pack(tables: Any, packed: Array) -> None:
    write_tables(tables, packed.ctypes.data)


def _evaluate(
    packed: Any, slots: Records, size: int, gap: int, customer: int, limit: float, order: Array
) -> float:
    tables = load(packed)
    if gap == _WHOLE_ORDER:
        return order_cost(tables, order, size, limit)
    return route_cost(tables, slots, size, gap, customer, limit, order)


_LINKERS = entry(_pack), entry(_evaluate)


@ORDER_COST.version(Linked)
def _order_cost(tables: Linked, order: Array, size: int, limit: float) -> float:
    return route_cost(tables, tables.no_slots, size, _WHOLE_ORDER, 0, limit, order)


@ROUTE_COST.version(Linked)
def _route_cost(
    tables: Linked, slots: Records, size: int, gap: int, customer: int, limit: float, order: Array
) -> float:
    question = (slots, np.int64(size), np.int64(gap), np.int64(customer), np.float64(limit), order)
    chosen = tables.chosen[0]
    return call_at(tables.functions[chosen], (tables.packed[chosen].ctypes.data, *question))


def _asking_chosen(operation: Any) -> Any:
    return lambda tables, *question: operation(tables.tables[tables.chosen[0]], *question)


ORDER_COST.version(_Uncompiled)(_asking_chosen(order_cost))
ROUTE_COST.version(_Uncompiled)(_asking_chosen(route_cost))
