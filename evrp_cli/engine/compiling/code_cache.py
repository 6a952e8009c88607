"""Compiled code on disk. Nothing that happens to it can do worse than make us compile again.

Numba's own cache numbers its files in an index that two processes may write at once, trusts what
it reads, and misses a change to a callee in another file.
"""

import contextlib
import hashlib
import logging
import os
import pickle
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
from numba.core import caching, compiler, serialize, sigutils

from evrp_cli.engine.compiling import spare_cache
from evrp_cli.engine.compiling.sources import source_digest, source_files
from evrp_cli.errors import InputError
from evrp_cli.files import cache_folder, write_atomically

_UNUSED_SECONDS = 30 * 24 * 3600
_CHECKSUM_BYTES = hashlib.sha256().digest_size
_ADVICE = "The next command compiles again, unless EVRP_CACHE names another folder."
_log = logging.getLogger(__name__)
warn_once = cache(_log.warning)


class CodeCache(caching.NullCache):
    """A kernel's files: one for each signature and state of its sources, headed by a checksum."""

    def __init__(self, function: Callable[..., Any]) -> None:
        if function.__closure__:
            raise TypeError(f"{function} cannot be cached: its name does not tell its variables")
        self._module, self._name = function.__module__, function.__qualname__
        self._folder = _home()
        # Read the sources now, because a link or a folder may be swapped before the first call.
        with contextlib.suppress(OSError, LookupError, AttributeError):
            source_files([self._module])

    def load_overload(self, signature: Any, context: Any) -> Any:
        """The compiled kernel, or None if no sound file holds it."""
        context.refresh()
        types = tuple(sigutils.normalize_signature(signature)[0])
        if (file := self._file(types, context)) is None:
            return None
        for folder in (lambda: self._folder, spare_cache.find):
            with contextlib.suppress(Exception):
                content = (folder() / file).read_bytes()
                with contextlib.suppress(OSError):
                    os.utime(folder() / file)  # It is in use, for `_remove_unused`.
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
        if (file := self._file(types, compiled.target_context)) is None:
            return
        _remove_unused(self._folder)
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
                warn_once(f"{self._folder} {error.cause}. {_ADVICE}")

    def _file(self, types: tuple[Any, ...], context: Any) -> Path | None:
        """The file within a cache, or None if a source was edited while this process ran."""
        sources = source_digest({self._module, *_modules_of(types)})
        tools = sys.implementation.cache_tag, numba.__version__, llvmlite.__version__
        # Computers that share a home folder may differ in their processors' instructions.
        folder = _digest(*tools, *context.codegen().magic_tuple())
        name = f"{self._module}.{self._name}-{_digest(sources, *types)}.nbc"
        return Path(folder, name) if sources else None


def lacks(kernel: Any, types: tuple[Any, ...]) -> bool:
    """Whether an `entry` is unused so far, and has yet to be put into the cache for these types."""
    if not hasattr(kernel, "overloads") or kernel.overloads:
        return False
    file = kernel._cache._file(types, kernel.targetctx)
    return file is not None and not os.access(_home() / file, os.R_OK)


def _modules_of(types: Iterable[Any]) -> Iterator[str]:
    """Where the package's types and the NamedTuples among these are defined, however deep."""
    for each in types:
        if type(each).__module__.startswith("evrp_cli."):
            yield type(each).__module__
        kind = getattr(each, "target", each)  # What a `Reference` points to.
        if isinstance(kind, numba.types.BaseNamedTuple):
            yield kind.instance_class.__module__
        if isinstance(kind, numba.types.BaseTuple):
            yield from _modules_of(kind)


def _remove_unused(folder: Path) -> None:
    """Remove the code that nobody has loaded for a month, as that of earlier sources."""
    with contextlib.suppress(OSError):
        for file in folder.glob("*/*.nbc"):
            if file.stat().st_mtime < time.time() - _UNUSED_SECONDS:
                file.unlink()


@cache
def _home() -> Path:
    return cache_folder().absolute() / "compiled"


def _digest(*parts: object) -> str:
    return hashlib.sha256("\n".join(map(str, parts)).encode()).hexdigest()[:16]
