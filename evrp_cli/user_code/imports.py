"""Which files a Python file imports, found without running any of them."""

import ast
import contextlib
import importlib.util
import os
import sys
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

_SUFFIXES = (*EXTENSION_SUFFIXES, ".py")
_IMPORTERS = ("import_module", "__import__")
# A cluster's worker has several threads, and Python 3.11 can fail if two of them parse at once.
_PARSING = threading.Lock()


def is_installed(path: Path) -> bool:
    """Whether a package manager put the file where it is."""
    return not {"site-packages", "dist-packages"}.isdisjoint(path.parts)


def parsed(path: Path) -> ast.Module | None:
    """A file's syntax tree; None if it is not sound Python, which is left for its run to report."""
    faults = OSError, SyntaxError, ValueError, RecursionError, MemoryError
    with _PARSING, contextlib.suppress(*faults), warnings.catch_warnings(action="ignore"):
        return ast.parse(path.read_bytes())
    return None


def module_files(name: str, folders: Sequence[Path]) -> list[Path]:
    """The files that importing a dotted name runs, as far as they exist, outermost first."""
    top = name.partition(".")[0]
    for folder in folders:
        if files := _files_below(folder, name.split(".")):
            return files
    with contextlib.suppress(ImportError, ValueError):
        # This also finds a package that is installed in editable mode.
        if top not in sys.stdlib_module_names and (spec := importlib.util.find_spec(top)):
            places = spec.submodule_search_locations or [spec.origin or ""]
            return [f for at in places for f in _files_below(Path(at).parent, name.split("."))]
    return []


def imported_files(
    start: Iterable[Path], folders: Sequence[Path], follows: Callable[[Path], bool]
) -> set[Path]:
    """These files and all that they import, read on into those that `follows` accepts."""
    found, folders = set(start), list(folders)
    waiting = sorted(found)
    while waiting:
        path = waiting.pop()
        if path.suffix != ".py" or not (tree := parsed(path)):
            continue
        folders += [each for each in _added_folders(tree, path) if each not in folders]
        new = set(_imports(tree, path, folders)) - found
        found |= new
        waiting += sorted(filter(follows, new))
    return found


def _files_below(folder: Path, parts: Sequence[str]) -> list[Path]:
    files = []
    for part in filter(str.isidentifier, parts):
        choices = [folder / part / "__init__.py", *(folder / (part + end) for end in _SUFFIXES)]
        files += [each for each in choices if os.path.isfile(each)][:1]  # noqa: PTH113
        folder /= part
    return files


def _imports(tree: ast.Module, path: Path, folders: Sequence[Path]) -> Iterator[Path]:
    for node in ast.walk(tree):
        names: list[str] = []
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            names = [f"{node.module or ''}.{alias.name}" for alias in node.names]
            if node.level:
                for package in path.parents[node.level - 1 : node.level]:
                    yield from (f for name in names for f in _files_below(package, name.split(".")))
                continue
        elif isinstance(node, ast.Call) and node.args and _called(node) in _IMPORTERS:
            names = _texts(node.args[0])
        for name in names:
            yield from module_files(name, folders)


def _added_folders(tree: ast.Module, path: Path) -> Iterator[Path]:
    """Where a call such as `sys.path.insert(0, str(Path(__file__).parent / "lib"))` may point."""
    for node in ast.walk(tree):
        is_addition = isinstance(node, ast.Call) and _called(node) in ("insert", "append")
        if is_addition and ast.unparse(node).startswith("sys.path."):
            for base in (*path.parents[:3], Path.cwd()):
                folder = os.path.normpath(base.joinpath(*_texts(node)))
                if os.path.isdir(folder):  # noqa: PTH112
                    yield Path(folder)


def _called(call: ast.Call) -> str:
    return getattr(call.func, "attr", "") or getattr(call.func, "id", "")


def _texts(node: ast.AST) -> list[str]:
    if isinstance(node, ast.Constant):
        return [node.value] if isinstance(node.value, str) else []
    return [text for child in ast.iter_child_nodes(node) for text in _texts(child)]
