"""Compiled code on disk. Nothing that happens to it can do worse than make us compile again.

Numba's own cache numbers its files in an index that two processes may write at once, trusts what
it reads, and misses a change to a callee in another file.
"""

import contextlib
import hashlib
import logging
import pickle
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
from numba.core import caching, compiler, serialize, sigutils

from evrp_cli.engine.compiling import spare_cache
from evrp_cli.errors import InputError
from evrp_cli.files import cache_folder, write_atomically

_PACKAGE = Path(__file__).parents[2]
# Files without kernels that compiled code depends on. A test finds any that is missing here.
_FURTHER_SOURCES = (
    "engine/compiling/code_cache.py",
    "engine/compiling/jit.py",
    "engine/compiling/pointers.py",
    *(f"model/{name}.py" for name in ("load", "objective", "sizes", "two_echelon/network")),
)

_CHECKSUM_BYTES = hashlib.sha256().digest_size
_log = logging.getLogger(__name__)


class CodeCache(caching.NullCache):
    """A kernel's files: one for each signature, written atomically and headed by a checksum."""

    def __init__(self, function: Callable[..., Any]) -> None:
        if function.__closure__:
            raise TypeError(f"{function} cannot be cached: its name does not tell its variables")
        self._name = f"{function.__module__}.{function.__qualname__}"
        # Now, because the sources may be edited before the kernel is first called.
        self._folder, self._version = _home()

    def load_overload(self, signature: Any, context: Any) -> Any:
        """The compiled kernel, or None if no sound file holds it."""
        context.refresh()
        types = tuple(sigutils.normalize_signature(signature)[0])
        for folder in (lambda: self._folder, spare_cache.find):
            with contextlib.suppress(Exception):
                content = (folder() / self._file(types, context)).read_bytes()
                checksum, code = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
                if hashlib.sha256(code).digest() == checksum:
                    stored_types, parts = pickle.loads(code)
                    if stored_types == types:
                        return compiler.CompileResult._rebuild(context, *parts)
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        """Keep the kernel in the cache, or failing that for the rest of this command."""
        if compiled.library.has_dynamic_globals:
            _log.warning(f"{self._name} is not cached: it holds an address of this process.")
            return
        types = tuple(sigutils.normalize_signature(signature)[0])
        file = self._file(types, compiled.target_context)
        code = serialize.dumps((types, compiled._reduce()))
        content = hashlib.sha256(code).digest() + code
        try:
            write_atomically(self._folder / file, content)
        except InputError as error:
            warned = False
            with contextlib.suppress(OSError, InputError):
                warned = not spare_cache.make()
                write_atomically(spare_cache.find() / file, content)
            if not warned:
                _warn_once(f"{self._folder} {error.cause}")

    def _file(self, types: tuple[Any, ...], context: Any) -> Path:
        """Computers that share a home folder may differ in their processors' instructions."""
        processor = context.codegen().magic_tuple()
        folder = f"{self._version}-{_digest(*processor)}"
        return Path(folder, f"{self._name}-{_digest(*types)}.nbc")


def kernel_sources() -> dict[Path, bytes]:
    """Every file that compiled code depends on, with its content."""
    further = {_PACKAGE / name for name in _FURTHER_SOURCES}
    sources = {path: path.read_bytes() for path in sorted(_PACKAGE.rglob("*.py"))}
    return {p: text for p, text in sources.items() if p in further or b"compiling.jit" in text}


@cache
def _home() -> tuple[Path, str]:
    """The cache's folder, and a name for these sources under this compiler."""
    tools = sys.implementation.cache_tag, numba.__version__, llvmlite.__version__
    sources = hashlib.sha256(b"".join(kernel_sources().values())).hexdigest()
    return cache_folder().absolute() / "compiled", _digest(*tools, sources)


def _digest(*parts: object) -> str:
    return hashlib.sha256("\n".join(map(str, parts)).encode()).hexdigest()[:16]


@cache
def _warn_once(cause: str) -> None:
    _log.warning(
        f"{cause}. The next command compiles again, unless EVRP_CACHE names another folder."
    )
