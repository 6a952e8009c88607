"""From the name of a function to its address and its code. No run starts here."""

import contextlib
import difflib
import hashlib
import inspect
import os
import pickle
import sys
import threading
from collections.abc import Callable
from importlib import metadata
from pathlib import Path
from typing import Any, cast

from evrp_cli.algorithms.registry import ALGORITHMS, COMMAND
from evrp_cli.errors import InputError
from evrp_cli.model.settings import Settings
from evrp_cli.user_code.code import Code, gather, path_from
from evrp_cli.user_code.functions import host
from evrp_cli.user_code.functions.function import Function
from evrp_cli.user_code.functions.watching import LOADING_SECONDS
from evrp_cli.user_code.imports import is_installed, module_files
from evrp_cli.user_code.parameters import Signature, signature_of, written_signature
from evrp_cli.user_code.process import guest_process

ENTRY_POINTS = "evrp.algorithms"


def find_function(settings: Settings, files: list[Path]) -> tuple[Function, Signature]:
    """The function that `algorithm` names, with further `files` that it reads."""
    home = settings.folder_of("algorithm")
    if callable(settings.given_guest):
        return _pickled(settings.given_guest, files)
    place, _, name = (
        settings.algorithm if ":" in settings.algorithm else _entry_point(settings.algorithm)
    ).rpartition(":")
    if not place or not all(map(str.isidentifier, name.split("."))):
        raise InputError(f"{settings.algorithm!r} is not of the form FILE.py:FUNCTION")
    if place.lower().endswith(".py") or not all(map(str.isidentifier, place.split("."))):
        address, sources = _in_file(path_from(home, place), name)
        home = sources[-1].parent
    else:
        address, sources = _in_module(place, name, home if ":" in settings.algorithm else None)
        home = address.folders[0] if address.folders else home
    signature = written_signature(sources[-1], name) or _probed(address)
    if signature is None:
        raise InputError(f"{place} has no function {name!r}")
    code = gather(home, [*sources, *files], address.folders)
    return Function(_with_imports(address, code), code, is_installed(sources[-1])), signature


def _entry_point(name: str) -> str:
    installed = {each.name: each for each in metadata.entry_points(group=ENTRY_POINTS)}
    if name in installed:
        return f"{installed[name].module}:{installed[name].attr or ''}"
    if name.lower().endswith(".py"):
        raise InputError(f"name the function in the file too, as in {name}:search")
    known = [*ALGORITHMS, COMMAND, *installed]
    near = "".join(f" (is it {each}?)" for each in difflib.get_close_matches(name, known, 1))
    choices = f"{', '.join(known)}, or your own FILE.py:FUNCTION"
    raise InputError(f"unknown algorithm {name!r}{near}; choose {choices}")


def _in_file(path: Path, name: str) -> tuple[host.Address, list[Path]]:
    """A file's address and sources. One in a package is imported with it, for relative imports."""
    if not os.path.isfile(path) or path.suffix != ".py":  # noqa: PTH113
        raise InputError(f"the algorithm's file {path} is not a Python file that exists")
    root = next(folder for folder in path.parents if not (folder / "__init__.py").is_file())
    parts = path.relative_to(root).with_suffix("").parts
    if len(parts) > 1 and all(map(str.isidentifier, parts)):
        module = ".".join(parts)
        return host.Address((root, path.parent), module, name), module_files(module, [root])
    return host.Address((path.parent,), path.stem, name, path), [path]


def _in_module(module: str, name: str, home: Path | None) -> tuple[host.Address, list[Path]]:
    sources = module_files(module, [home] if home else [])
    last = sources[-1] if sources else Path("none")
    stem = last.parent if last.name == "__init__.py" else last.with_name(last.name.split(".")[0])
    parts = tuple(module.split("."))
    if not sources or stem.parts[-len(parts) :] != parts:
        raise InputError(f"there is no module {module!r}; name a file as FILE.py:{name}")
    folders = () if is_installed(last) else (stem.parents[len(parts) - 1],)
    return host.Address(folders, module, name), sources


def _with_imports(address: host.Address, code: Code) -> host.Address:
    """Add the folders of this process's own path from which a file travels along."""
    carried = [file.path for file in code.files if file.content is not None]
    folders = [Path(each).absolute() for each in sys.path]
    used = [each for each in folders if any(path.is_relative_to(each) for path in carried)]
    return address._replace(folders=tuple(dict.fromkeys([*address.folders, *used])))


def _probed(address: host.Address) -> Signature | None:
    """Import the function in another process. If that fails, its runs will say how."""
    with guest_process() as process:
        process.start(host.command("describe"), talks=True)
        timer = threading.Timer(LOADING_SECONDS, process.kill)
        timer.start()
        try:
            with process.stdin as stream:
                pickle.dump(address, stream)
            with process.stdout as stream:
                return cast(Signature | None, pickle.load(stream)[0])
        except (OSError, EOFError, pickle.PickleError):
            return Signature(open=True)
        finally:
            timer.cancel()


def _pickled(function: Callable[..., Any], files: list[Path]) -> tuple[Function, Signature]:
    """The function as it is in memory, for a notebook's has no file and a module's may be old."""
    import cloudpickle

    module = inspect.getmodule(getattr(function, "func", function))
    source = Path(getattr(module, "__file__", None) or "").absolute()
    sources = [source] * source.is_file()
    with contextlib.ExitStack() as registered:
        if module and sources and not is_installed(source):
            cloudpickle.register_pickle_by_value(module)
            registered.callback(cloudpickle.unregister_pickle_by_value, module)
        try:
            pickled = cloudpickle.dumps(function)
        except Exception as error:
            raise InputError(f"the function cannot be sent to a worker: {error}") from error
    code = gather(source.parent, [*sources, *files], [])
    code.digests["the function"] = hashlib.sha256(pickled).hexdigest()[:16]
    address = _with_imports(host.Address((), pickled=pickled), code)
    return Function(address, code), signature_of(function)
