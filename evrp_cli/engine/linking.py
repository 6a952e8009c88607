"""Calling kernels by address, and passing tables by reference, to keep compiling short.

Numba passes a tuple of arrays as hundreds of words, and compiles a kernel's machine code again
inside every kernel above it. A search on `link(tables)` is compiled once for all evaluators, and
each evaluator once for all searches. Without the compiler, everything does the obvious thing.
"""

import math
import zlib
from typing import Any, NamedTuple, TypeVar

import numba
import numpy as np
from numba.core import cgutils, types
from numba.core.types.containers import BaseNamedTuple
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    infer_getattr,
    intrinsic,
    lower_builtin,
    lower_getattr_generic,
    models,
    overload,
    register_model,
    type_callable,
)

from evrp_cli.engine.compiling.jit import Array, Records, entry
from evrp_cli.engine.evaluator import ORDER_COST, ROUTE_COST, order_cost, route_cost
from evrp_cli.engine.route.slots import empty_slots

Tables = TypeVar("Tables")

_WHOLE_ORDER = -1
_PACKED_WORDS = 1024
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
    """Tables that are of one type whatever the evaluators. All count their work in the first's."""
    work, chosen = tables[0].work, np.zeros(1, np.int64)
    sharing = [each._replace(work=work) for each in tables]
    if numba.config.DISABLE_JIT:
        return _Uncompiled(work, chosen, sharing)
    packed, functions = np.zeros((len(tables), _PACKED_WORDS), np.uint64), []
    pack, evaluate = _LINKERS
    for each, row in zip(sharing, packed, strict=True):
        pack(each, row)
        functions.append(_address(evaluate, (_Reference(numba.typeof(each)), *_QUESTION)))
    return Linked(work, chosen, packed, np.array(functions, np.int64), empty_slots(1))


@entry
def price_order(linked: Linked, order: Array, chosen: int) -> float:
    """What one of the linked evaluators asks for an order."""
    linked.chosen[0] = chosen
    return order_cost(linked, order, len(order), math.inf)


class ByAddress:
    """An `entry` that kernels `call` by its address, which is kept in `tables.code[slot]`.

    It takes the tables first, `by_reference` if `referenced`, and returns a float.
    """

    def __init__(self, function: Any, slot: int, *, referenced: bool = False) -> None:
        self._function, self._slot, self._referenced = function, slot, referenced

        def call(tables: Any, *arguments: Any) -> float:
            return float(function(tables, *arguments))

        def call_compiled(tables: Any, *arguments: Any) -> float:
            return _call_at(tables.code[slot], (tables, *arguments))

        options = {"_nrt": False, "forceinline": True}
        overload(call, jit_options=options, strict=False)(lambda tables, *arguments: call_compiled)
        self.call = call

    def link(self, tables: Any, *examples: Any) -> None:
        """Compile for arguments of exactly these types, which every call must then have."""
        if not numba.config.DISABLE_JIT:
            first = _Reference(numba.typeof(tables)) if self._referenced else numba.typeof(tables)
            signature = (first, *map(numba.typeof, examples))
            tables.code[self._slot] = _address(self._function, signature)


def _address(function: Any, signature: tuple[Any, ...]) -> int:
    function.compile(signature)
    compiled = function.overloads[signature]
    return int(compiled.library.get_pointer_to_function(compiled.fndesc.llvm_func_name))


def _pack(tables: Any, packed: Array) -> None:
    _store(tables, packed.ctypes.data)


def _evaluate(
    packed: Any, slots: Records, size: int, gap: int, customer: int, limit: float, order: Array
) -> float:
    tables = _load(packed)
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
    return _call_at(tables.functions[chosen], (tables.packed[chosen].ctypes.data, *question))


def _asking_chosen(operation: Any) -> Any:
    return lambda tables, *question: operation(tables.tables[tables.chosen[0]], *question)


ORDER_COST.version(_Uncompiled)(_asking_chosen(order_cost))
ROUTE_COST.version(_Uncompiled)(_asking_chosen(route_cost))


class _Reference(types.Type):
    """A pointer to a NamedTuple, whose fields read as the tuple's do."""

    def __init__(self, target: Any) -> None:
        self.target = target
        # The name tells cached code apart, and the target's own is thousands of letters long.
        fields = zlib.crc32(target.name.encode())
        super().__init__(f"Reference({target.instance_class.__name__}, {fields})")

    @property
    def key(self) -> Any:
        return self.target


@register_model(_Reference)
class _ReferenceModel(models.PrimitiveModel):
    def __init__(self, manager: Any, reference: _Reference) -> None:
        pointer = manager.lookup(reference.target).get_value_type().as_pointer()
        super().__init__(manager, reference, pointer)


@infer_getattr
class _ReferenceFields(AttributeTemplate):
    key = _Reference

    def generic_resolve(self, reference: _Reference, name: str) -> Any:
        return reference.target[reference.target.fields.index(name)]


@lower_getattr_generic(_Reference)
def _load_field(context: Any, builder: Any, reference: _Reference, pointer: Any, name: str) -> Any:
    field = reference.target.fields.index(name)
    return builder.load(cgutils.gep_inbounds(builder, pointer, 0, field))


def by_reference(tables: Tables) -> Tables:
    """The tables as one word, good until the calling kernel returns."""
    return tables


# Not an inlined overload: after one, Numba drops stores through the pointer as dead code.
@type_callable(by_reference)
def _type_reference(context: Any) -> Any:
    return lambda tables: _Reference(tables)


@lower_builtin(by_reference, BaseNamedTuple)
def _take_reference(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return cgutils.alloca_once_value(builder, arguments[0])


@intrinsic
def _store(typing: Any, tables: Any, address: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        if context.get_abi_sizeof(values[0].type) > 8 * _PACKED_WORDS:
            raise TypeError(f"{tables} is too large to link")
        builder.store(values[0], builder.inttoptr(values[1], values[0].type.as_pointer()))
        return context.get_dummy_value()

    return types.none(tables, address), generate


@intrinsic
def _load(typing: Any, reference: Any) -> Any:
    return reference.target(reference), lambda context, builder, _, values: builder.load(values[0])


@intrinsic
def _call_at(typing: Any, address: Any, arguments: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        convention = context.call_conv
        pointer = convention.get_function_type(types.float64, arguments.types).as_pointer()
        status, result = convention.call_function(
            builder,
            builder.inttoptr(values[0], pointer),
            types.float64,
            arguments.types,
            cgutils.unpack_tuple(builder, values[1]),
        )
        with cgutils.if_unlikely(builder, status.is_error):
            convention.return_status_propagate(builder, status)
        return result

    return types.float64(address, arguments), generate
