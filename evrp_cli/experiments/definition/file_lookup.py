"""From what a user typed to experiment files: a path, a folder or a shipped name."""

import difflib
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.files import shipped_folder

SUFFIXES = (".yaml", ".yml")


@dataclass(frozen=True)
class Located:
    """An experiment file. `name` finds it again, and `place` is its folder below `--out`."""

    path: Path
    name: str
    place: Path


def shipped_experiments() -> dict[str, Path]:
    """The experiments that come with the package, by name."""
    root = shipped_folder("configs") / "experiments"
    return {path.relative_to(root).with_suffix("").as_posix(): path for path in _files_in(root)}


def find_file(name: str, folder: Path = Path()) -> Path | None:
    """The file at this path, or else the shipped experiment of this name."""
    # Unlike Path's, this function answers False for a name that the system refuses.
    if os.path.isfile(folder / name):  # noqa: PTH113
        return folder / name
    return shipped_experiments().get(name.lower().removesuffix(".yaml"))


def locate_experiments(typed: Sequence[str]) -> list[Located]:
    """The files that were meant. One goes straight into `--out`; several get a subfolder each."""
    if not typed:
        raise InputError("give an experiment file, or a name from `evrp run --list`")
    if len(typed) == 1 and (only := find_file(typed[0])):
        return [Located(only, typed[0], Path())]
    files = {
        path.resolve(): (path, name) for text in typed for name, path in _matches(text).items()
    }
    root = Path(os.path.commonpath([resolved.parent for resolved in files]))
    found: dict[Path, Located] = {}
    for resolved, (path, name) in files.items():
        place = resolved.relative_to(root).with_suffix("")
        if place in found:
            raise InputError(f"{name} and {found[place].name} would share the folder {place}")
        found[place] = Located(path, name, place)
    return list(found.values())


def default_out(typed: Sequence[str]) -> Path:
    """`results/` and the name of the one experiment or folder that was given."""
    if len(typed) > 1:
        return Path("results")
    given = Path(typed[0])
    if given.is_file() or (given.is_dir() and _files_in(given)):
        return Path("results", given.resolve().stem)
    return Path("results", typed[0].lower().removesuffix(".yaml"))


def _matches(text: str) -> dict[str, Path]:
    if path := find_file(text):
        return {text: path}
    if os.path.isdir(text) and (paths := _files_in(Path(text))):  # noqa: PTH112
        return {str(path): path for path in paths}
    shipped = shipped_experiments()
    prefix = text.lower().rstrip("/") + "/"
    if group := {name: path for name, path in shipped.items() if name.startswith(prefix)}:
        return group
    nearest = difflib.get_close_matches(text, shipped, 1)
    hint = f"; the nearest is {nearest[0]}" if nearest else "; `evrp run --list` names those"
    raise InputError(f"{text!r} is neither an experiment file nor a shipped experiment{hint}")


def _files_in(folder: Path) -> list[Path]:
    """The folder's experiments, without those named `_...`, which are for others to extend."""
    return sorted(
        path
        for path in folder.rglob("*")
        if path.suffix in SUFFIXES
        and not any(part.startswith((".", "_")) for part in path.relative_to(folder).parts)
    )
