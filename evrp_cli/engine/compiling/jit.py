"""How kernels are compiled, cached and dispatched."""

from collections.abc import Callable
from functools import wraps
from types import SimpleNamespace
from typing import Any, Generic, TypeVar, cast

import numba
import numpy as np
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.extending import overload

from evrp_cli.engine.compiling.code_cache import CodeCache
from evrp_cli.engine.compiling.sources import VERSIONS

Function = TypeVar("Function", bound=Callable[..., Any])

# Records have fields by attribute, which the type checker cannot follow.
Records = Any
Array = np.ndarray[Any, Any]

# Without reference counts a kernel cannot allocate, and passing it arrays costs next to nothing.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def _compile(function: Function, **options: Any) -> Function:
    compiled = numba.njit(**_OPTIONS, **options)(function)
    if hasattr(compiled, "get_call_template"):
        # Otherwise Numba compiles a kernel again for each constant that a caller passes.
        typed = compiled.get_call_template
        compiled.get_call_template = lambda types, named: typed(
            tuple(map(numba.types.unliteral, types)), named
        )
    return cast(Function, compiled)


class _UnbuiltLibrary(JITCodeLibrary):
    """A kernel's code, to be linked into its callers. Numba would optimise and assemble it too."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0

    @property
    def codegen(self) -> Any:
        # With no machine code there is nowhere to put the environment, which kernels never read.
        return SimpleNamespace(set_env=lambda *_: None) if self._finalized else self._codegen


class _ForCallers(Compiler):
    def compile_extra(self, function: Any) -> Any:
        self.state.library = _UnbuiltLibrary(self.state.targetctx.codegen(), function.__name__)
        return super().compile_extra(function)


_INLINED = {"no_cpython_wrapper": True, "pipeline_class": _ForCallers, "forceinline": True}


def entry(function: Function) -> Function:
    """Compile a kernel that Python calls, and cache it on disk with all that it calls."""
    compiled: Any = _compile(function, nogil=True)
    if not numba.config.DISABLE_JIT:
        compiled._cache = CodeCache(function)
    return cast(Function, compiled)


def kernel(function: Function) -> Function:
    """Compile a kernel that only other kernels call; Python must never call it."""
    return _compile(function, no_cpython_wrapper=True, pipeline_class=_ForCallers)


def inlined(function: Function) -> Function:
    """Like `kernel`, for one so hot that passing its arguments would cost more than its work."""
    return _compile(function, **_INLINED)


def machine_code(kernel: Any, *examples: Any) -> Any:
    """An `entry` compiled for arguments of exactly these types, which every call must then have.

    That spares each call Numba's look at the types, which can outlast a short kernel.
    """
    if not hasattr(kernel, "compile"):
        return kernel
    return kernel.compile(tuple(map(numba.typeof, examples)))


def compile_as(function: Callable[..., Any], choose: Callable[..., Any]) -> None:
    """Where a kernel calls `function`, inline what `choose` returns for the arguments' types."""
    overload(function, jit_options=_OPTIONS | _INLINED, strict=False)(choose)


class Operation(Generic[Function]):
    """A kernel with one version for each class of its first argument, chosen while compiling.

    Kernels call `call`. The function given here serves the classes that have no version.
    """

    def __init__(self, default: Function) -> None:
        self._versions: dict[type, Callable[..., Any]] = {}

        @wraps(default)
        def call(*arguments: Any) -> Any:
            return self._versions.get(type(arguments[0]), default)(*arguments)

        @wraps(default)
        def choose(*types: Any) -> Any:
            return self._versions.get(types[0].instance_class, default)

        compile_as(call, choose)
        self.call = cast(Function, call)

    def version(self, owner: type) -> Callable[[Function], Function]:
        """Register an uncompiled function as the version for the NamedTuple class `owner`."""

        def register(function: Function) -> Function:
            self._versions[owner] = function
            VERSIONS[owner.__module__].add(function.__module__)
            return function

        return register


def records(shape: int | tuple[int, ...], **fields: Any) -> Records:
    """A zeroed array of records, whose fields read as attributes with or without Numba."""
    return np.zeros(shape, np.dtype(list(fields.items()), align=True)).view(np.recarray)


def record_of(values: dict[str, Any]) -> Records:
    """An array of one record that holds these values, each in a field of its own type."""
    record = records(1, **{name: type(value) for name, value in values.items()})
    record[0] = tuple(values.values())
    return record


def floats(names: str) -> dict[str, type]:
    """Fields for `records`, by their names with spaces between."""
    return dict.fromkeys(names.split(), np.float64)


def integers(names: str) -> dict[str, type]:
    """Like `floats`, for whole numbers."""
    return dict.fromkeys(names.split(), np.int64)


def kernel_matrix(values: Array) -> Array:
    """The matrix in the one layout for which kernels are compiled; a copy only if need be."""
    return np.require(values, np.float64, ["C", "W", "A"])
