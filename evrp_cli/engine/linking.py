"""Calling an evaluator through a pointer.

A search that calls `order_cost` on an evaluator's own tables is compiled again for each kind of
evaluator, and the evaluator again for each search. On `link(tables)`, each is compiled once.
"""

from functools import cache
from types import FunctionType
from typing import Any, NamedTuple

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from evrp_cli.engine.compiling import Array, Records, callback, entry
from evrp_cli.engine.evaluator import ORDER_COST, ROUTE_COST, order_cost, route_cost
from evrp_cli.engine.slots import empty_slots

_WHOLE_ORDER = -1
_PACKED_WORDS = 1024
# The arguments of `route_cost` after the tables.
_QUESTION = numba.typeof((empty_slots(1), 0, 0, 0, 0.0, np.zeros(1, np.int32)))


class Linked(NamedTuple):
    """Stands in for an evaluator's tables, which must outlive it."""

    work: Array
    packed: Array
    function: int
    no_slots: Records


def link(tables: Any) -> Any:
    """Tables that are of one type whatever the evaluator."""
    if numba.config.DISABLE_JIT:
        return tables
    packed = np.zeros(_PACKED_WORDS, np.uint64)
    pack, evaluate = _compiled_for(numba.typeof(tables))
    pack(tables, packed)
    return Linked(tables.work, packed, evaluate.address, empty_slots(1))


@cache
def _compiled_for(tables_type: Any) -> tuple[Any, Any]:
    owner = tables_type.instance_class
    signature = types.float64(types.CPointer(tables_type), types.CPointer(_QUESTION))
    return entry(_copy_for(owner, _pack)), callback(signature, _copy_for(owner, _evaluate))


def _copy_for(owner: type, function: Any) -> Any:
    """A name for each evaluator gives each its own cache file, which no other's run can spoil."""
    copy = FunctionType(function.__code__, function.__globals__)
    copy.__qualname__ = f"{function.__name__}.{owner.__module__}.{owner.__name__}"
    return copy


def _evaluate(packed: Any, question: Any) -> float:
    tables = _load(packed)
    slots, size, gap, customer, limit, order = _load(question)
    if gap == _WHOLE_ORDER:
        return order_cost(tables, order, size, limit)
    return route_cost(tables, slots, size, gap, customer, limit, order)


@ORDER_COST.version(Linked)
def _order_cost(tables: Linked, order: Array, size: int, limit: float) -> float:
    question = (tables.no_slots, size, _WHOLE_ORDER, 0, limit, order)
    return _call(tables.function, tables.packed.ctypes.data, question)


@ROUTE_COST.version(Linked)
def _route_cost(
    tables: Linked, slots: Records, size: int, gap: int, customer: int, limit: float, order: Array
) -> float:
    question = (slots, size, gap, customer, limit, order)
    return _call(tables.function, tables.packed.ctypes.data, question)


def _pack(tables: Any, packed: Array) -> None:
    _store(tables, packed.ctypes.data)


@intrinsic
def _store(typing: Any, tables: Any, address: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        layout = context.get_data_type(tables)
        if context.get_abi_sizeof(layout) > 8 * _PACKED_WORDS:
            raise TypeError(f"{tables} is too large to link")
        pointer = builder.inttoptr(values[1], layout.as_pointer())
        context.pack_value(builder, tables, values[0], pointer)
        return context.get_dummy_value()

    return types.none(tables, address), generate


@intrinsic
def _load(typing: Any, pointer: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return context.unpack_value(builder, pointer.dtype, values[0])

    return pointer.dtype(pointer), generate


@intrinsic
def _call(typing: Any, function: Any, packed: Any, question: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        asked = cgutils.alloca_once(builder, context.get_data_type(_QUESTION))
        context.pack_value(builder, _QUESTION, values[2], asked)
        tables = builder.inttoptr(values[1], cgutils.voidptr_t)
        prototype = ir.FunctionType(ir.DoubleType(), [tables.type, asked.type])
        return builder.call(builder.inttoptr(values[0], prototype.as_pointer()), [tables, asked])

    return types.float64(function, packed, _QUESTION), generate
