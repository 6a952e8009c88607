"""Paths as they are stored: never absolute, so that what holds them can be moved and shared."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path, PureWindowsPath
from typing import Any

# A slash that begins a word, and the rest of its line up to what no usual name holds.
_ROOTED = re.compile(r'(?<![\w./~)\]*-])/(?=(\.?\w[^\n"\0]{0,4096}))')


def portable(path: str) -> str:
    """A path from the working folder, or the bare name of one that lies outside it."""
    if not Path(path).is_absolute():
        return path
    inside = Path(path).is_relative_to(Path.cwd())
    return Path(path).relative_to(Path.cwd()).as_posix() if inside else Path(path).name


def relative_path(path: str, folders: Sequence[Path]) -> str:
    """The way to a file from the first of the folders that shares more than the root with it."""
    if not Path(path).is_absolute():
        return path
    file = Path(path).parent.resolve() / Path(path).name
    starts = [folder.resolve() for folder in folders]
    start = next((each for each in starts if each.parts[:2] == file.parts[:2]), starts[0])
    return Path(os.path.relpath(file, start)).as_posix() if start.drive == file.drive else file.name


def places_of(stored: str, folders: Sequence[Path]) -> Iterator[Path]:
    """Where a stored path leads from each folder, and then where a move may have taken the file."""
    starts = [folder.resolve() for folder in folders]
    yield from (Path(os.path.normpath(start / stored)) for start in starts)
    written = PureWindowsPath(stored)  # It takes the separators of both systems.
    names = [name for name in written.parts[bool(written.anchor) :] if name != ".."][-32:]
    above = dict.fromkeys(parent for start in starts for parent in start.parents)
    for around in (starts, above):
        for first in range(len(names)):
            yield from (folder.joinpath(*names[first:]) for folder in around)


def without_absolute_paths(data: Any) -> Any:
    """Text, or JSON data, in which each path of this machine is made `portable`.

    Files of one name keep as much of their folders as tells them apart.
    """
    namesakes: dict[str, set[str]] = {}

    def note(folder: str, name: str) -> str:
        namesakes.setdefault(name, set()).add(folder)
        return folder

    def shorten(folder: str, name: str) -> str:
        here, others = Path.cwd(), namesakes[name]
        if not all(Path(each).is_relative_to(here) for each in others) or here == here.parent:
            here = Path(os.path.commonpath(list(others)))
        return "".join(f"{part}/" for part in Path(folder).relative_to(here).parts)

    _with_folders(data, note)
    return _with_folders(data, shorten) if namesakes else data


def _with_folders(data: Any, change: Callable[[str, str], str]) -> Any:
    """The data with the folder of each absolute path changed, given also the name after it."""
    if isinstance(data, dict):
        return {_with_folders(k, change): _with_folders(v, change) for k, v in data.items()}
    if isinstance(data, list | tuple):
        return [_with_folders(each, change) for each in data]
    if not isinstance(data, str) or "/" not in data:
        return data
    pieces, done = [], 0
    for match in _ROOTED.finditer(data):
        # Only the disk can tell where a path with spaces ends, or that it is a path at all.
        folder, (*names, _) = "/", match[1].split("/")
        for name in names:
            if not name or not os.path.isdir(folder + name):  # noqa: PTH112
                break
            folder += f"{name}/"
        if folder != "/" and match.start() >= done:
            name = re.split(r"[^\w.-]", match[1][len(folder) - 1 :], maxsplit=1)[0]
            pieces += [data[done : match.start()], change(folder, name)]
            done = match.start() + len(folder)
    return "".join([*pieces, data[done:]])
