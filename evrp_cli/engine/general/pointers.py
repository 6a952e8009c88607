"""Two devices that keep compiling short. Without the compiler, both do the obvious thing.

Numba passes a tuple of arrays as hundreds of words, and compiles a kernel's machine code again
inside every kernel above it. For a large evaluator under a deep search, that takes minutes.
The kernels are made by `engine.compiling`.
"""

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
    overload,
    register_model,
    type_callable,
)

Tables = TypeVar("Tables")


class _Reference(types.Type):
    """A pointer to a NamedTuple, whose fields read as the tuple's do."""

    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"Reference({target.instance_class.__name__})")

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


class ByAddress:
    """An `entry` that kernels `call` by its address, so that it is compiled only once.

    It takes the tables first and returns a float. Its address is kept in `tables.code[slot]`.
    """

    def __init__(self, function: Any, slot: int) -> None:
        self._function, self._slot = function, slot

        def call(tables: Any, *arguments: Any) -> float:
            return float(function(tables, *arguments))

        def call_compiled(tables: Any, *arguments: Any) -> float:
            return _call_at(tables.code[slot], (tables, *arguments))

        options = {"_nrt": False, "forceinline": True}
        overload(call, jit_options=options, strict=False)(lambda tables, *arguments: call_compiled)
        self.call = call

    def link(self, tables: Any, *examples: Any) -> None:
        """Compile for arguments of exactly these types, which every call must then have."""
        if numba.config.DISABLE_JIT:
            return
        signature = tuple(map(numba.typeof, (tables, *examples)))
        self._function.compile(signature)
        compiled = self._function.overloads[signature]
        name = compiled.fndesc.llvm_func_name
        tables.code[self._slot] = compiled.library.get_pointer_to_function(name)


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
