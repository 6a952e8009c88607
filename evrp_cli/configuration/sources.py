"""Presets and settings files, which may extend each other."""

import os
from os import PathLike
from pathlib import Path

from evrp_cli.configuration.keys import spelled
from evrp_cli.configuration.layers import Layer, Origin, flatten, merge
from evrp_cli.errors import InputError
from evrp_cli.files import shipped_folder
from evrp_cli.formats.yaml_file import read_yaml

MAX_FILES = 64


def preset_names() -> list[str]:
    """The names of the shipped presets."""
    return sorted(path.stem for path in (shipped_folder("configs") / "presets").glob("*.yaml"))


def layer_from(name_or_path: str | PathLike[str]) -> Layer:
    """The settings of a preset or a YAML file, on top of those that it `extends`."""
    return _load(_find(str(name_or_path), Path(), (None, None)), (), [])


def _find(name: str, folder: Path, origin: Origin) -> Path:
    # Unlike Path's, these functions answer False for a name that the system refuses.
    if os.path.exists(folder / name) and not os.path.isdir(folder / name):  # noqa: PTH110, PTH112
        return folder / name
    presets = preset_names()
    if name.lower() in presets:
        return shipped_folder("configs") / "presets" / f"{name.lower()}.yaml"
    raise InputError(f"{name!r} is neither a file nor a preset ({', '.join(presets)})", *origin)


def _load(path: Path, children: tuple[Path, ...], loaded: list[Path]) -> Layer:
    loaded.append(path)
    file = read_yaml(path)
    data = {} if file.data is None else file.data
    if not isinstance(data, dict):
        raise InputError("settings are lines of `key: value`", path, 1)
    lineage = (*children, path.resolve())
    parents = []
    for key in [key for key in data if spelled(key) == "extends"]:
        names, origin = data.pop(key), (path, file.line_of([key]))
        for name in names if isinstance(names, list) else [names]:
            if not isinstance(name, str):
                raise InputError("extends takes a preset or a file, or a list of them", *origin)
            parent = _find(name, path.parent, origin)
            if parent.resolve() in lineage:
                raise InputError(f"extending {name} leads back to this file", *origin)
            if len(loaded) >= MAX_FILES:
                raise InputError(f"extends leads to more than {MAX_FILES} files", *origin)
            parents.append(_load(parent, lineage, loaded))
    return merge(*parents, flatten(data, file))
