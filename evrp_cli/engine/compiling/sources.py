"""The sources that compiled code can depend on: its modules and all that they import."""

import hashlib
import re
import sys
import time
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from evrp_cli.version import IMPORTED_AT

# For a module, those that give an `Operation` a version for one of its classes.
VERSIONS: defaultdict[str, set[str]] = defaultdict(set)

_ROOT = Path(__file__).parents[3]
_IMPORT = re.compile(r"(?:from|import) (evrp_cli[\w.]*)(?: import (\([^)]*|.*))?")


def source_digest(modules: Iterable[str]) -> str | None:
    """A hash of the modules' sources. None if one is not what this process may have imported."""
    try:
        files = source_files(modules)
        states = [path.stat() for path in files]
    except (OSError, LookupError, AttributeError):
        return None
    # Copying can keep `st_mtime`, but on Windows `st_ctime` does not follow an edit.
    changes = (each.st_mtime if sys.platform == "win32" else each.st_ctime for each in states)
    # A date in the future is a file server's wrong clock, and must not turn the cache off.
    if any(IMPORTED_AT < changed < time.time() + 1 for changed in changes):
        return None
    return hashlib.sha256(b"".join(_read(path)[0] for path in files)).hexdigest()[:16]


def source_files(modules: Iterable[str]) -> list[Path]:
    """The files of the modules, and of all that they lead to in the package."""
    found: dict[str, Path] = {}
    waiting = set(modules)
    while waiting:
        name = waiting.pop()
        found[name] = _file(name) or Path(str(sys.modules[name].__file__))
        waiting |= (_read(found[name])[1] | VERSIONS[name]).difference(found)
    return [found[name] for name in sorted(found)]


@cache
def _read(path: Path) -> tuple[bytes, set[str]]:
    """A file's hash, and the modules of the package that it imports anywhere."""
    content, names = path.read_bytes(), set()
    for module, parts in _IMPORT.findall(re.sub("#.*", "", content.decode())):
        names |= {module, *(f"{module}.{part}" for part in re.findall(r"\w+", parts))}
    return hashlib.sha256(content).digest(), set(filter(_file, names))


@cache
def _file(module: str) -> Path | None:
    path = _ROOT.joinpath(*module.split("."))
    return next(filter(Path.is_file, (path / "__init__.py", path.with_suffix(".py"))), None)
