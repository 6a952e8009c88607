"""Calling kernels by address, and passing tables by reference, to keep compiling short.

Numba passes a tuple of arrays as hundreds of words, and compiles a kernel's machine code again
inside every kernel above it. Without the compiler, everything here does the obvious thing.
"""

import zlib
from collections.abc import Callable
from typing import Any, TypeVar

import numba
from numba.core import cgutils, types
from numba.core.types.containers import BaseNamedTuple
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    infer_getattr,
    intrinsic,
    lower_builtin,
    lower_getattr_generic,
    models,
    register_model,
    type_callable,
)

from evrp_cli.engine.compiling.jit import compile_as, entry

Tables = TypeVar("Tables")

# The room that `write_tables` may fill.
PACKED_WORDS = 1024


class ByAddress:
    """An `entry` that kernels call by its address, which is kept in `tables.code[slot]`."""

    def __init__(self, function: Any, slot: int, referenced: bool) -> None:
        self._function, self._slot, self._referenced = function, slot, referenced

        def call_compiled(tables: Any, *arguments: Any) -> float:
            return call_at(tables.code[slot], (tables, *arguments))

        compile_as(self, lambda tables, *arguments: call_compiled)

    def __call__(self, tables: Any, *arguments: Any) -> float:
        return float(self._function(tables, *arguments))

    def link(self, tables: Any, *examples: Any) -> None:
        """Compile for arguments of exactly these types, which every call must then have."""
        if not numba.config.DISABLE_JIT:
            first = Reference(numba.typeof(tables)) if self._referenced else numba.typeof(tables)
            signature = (first, *map(numba.typeof, examples))
            tables.code[self._slot] = address_of(self._function, signature)


def by_address(slot: int, *, referenced: bool = True) -> Callable[[Any], ByAddress]:
    """Make a kernel `ByAddress`. It takes the tables first, maybe `by_reference`; gives a float."""
    return lambda function: ByAddress(entry(function), slot, referenced)


def address_of(function: Any, signature: tuple[Any, ...]) -> int:
    """Where the machine code of an `entry` for these types begins. It is compiled if need be."""
    function.compile(signature)
    compiled = function.overloads[signature]
    return int(compiled.library.get_pointer_to_function(compiled.fndesc.llvm_func_name))


class Reference(types.Type):
    """A pointer to a NamedTuple, whose fields read as the tuple's do."""

    def __init__(self, target: Any) -> None:
        self.target = target
        # The name tells cached code apart, and the target's own is thousands of letters long.
        fields = zlib.crc32(target.name.encode())
        super().__init__(f"Reference({target.instance_class.__name__}, {fields})")

    @property
    def key(self) -> Any:
        return self.target


@register_model(Reference)
class _ReferenceModel(models.PrimitiveModel):
    def __init__(self, manager: Any, reference: Reference) -> None:
        pointer = manager.lookup(reference.target).get_value_type().as_pointer()
        super().__init__(manager, reference, pointer)


@infer_getattr
class _ReferenceFields(AttributeTemplate):
    key = Reference

    def generic_resolve(self, reference: Reference, name: str) -> Any:
        return reference.target[reference.target.fields.index(name)]


@lower_getattr_generic(Reference)
def _load_field(context: Any, builder: Any, reference: Reference, pointer: Any, name: str) -> Any:
    field = reference.target.fields.index(name)
    return builder.load(cgutils.gep_inbounds(builder, pointer, 0, field))


def by_reference(tables: Tables) -> Tables:
    """The tables as one word, good until the calling kernel returns."""
    return tables


# Not an inlined overload: after one, Numba drops stores through the pointer as dead code.
@type_callable(by_reference)
def _type_reference(context: Any) -> Any:
    return lambda tables: Reference(tables)


@lower_builtin(by_reference, BaseNamedTuple)
def _take_reference(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return cgutils.alloca_once_value(builder, arguments[0])


@intrinsic
def write_tables(typing: Any, tables: Any, address: Any) -> Any:
    """Copy the tables to `PACKED_WORDS` words at an address, which then refers to them."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        if context.get_abi_sizeof(values[0].type) > 8 * PACKED_WORDS:
            raise TypeError(f"{tables} is too large to link")
        builder.store(values[0], builder.inttoptr(values[1], values[0].type.as_pointer()))
        return context.get_dummy_value()

    return types.none(tables, address), generate


@intrinsic
def load(typing: Any, reference: Any) -> Any:
    """The tables that a `Reference` points to."""
    return reference.target(reference), lambda context, builder, _, values: builder.load(values[0])


@intrinsic
def call_at(typing: Any, address: Any, arguments: Any) -> Any:
    """Call the kernel at an address, which takes exactly these arguments and returns a float."""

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
