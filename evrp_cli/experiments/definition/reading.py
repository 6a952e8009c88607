"""From an experiment file, and those that it extends, to an `Experiment`."""

import difflib
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from evrp_cli.configuration import Layer, flatten, layer_from, merge, preset_names
from evrp_cli.configuration.keys import is_section, locate, spelled
from evrp_cli.configuration.layers import Origin
from evrp_cli.configuration.sources import MAX_FILES
from evrp_cli.errors import InputError
from evrp_cli.experiments.definition.error_messages import explain
from evrp_cli.experiments.definition.file_lookup import find_file
from evrp_cli.experiments.definition.grid import axes_from
from evrp_cli.experiments.definition.schema import Design, Experiment, InstanceEntry, Variant
from evrp_cli.formats.yaml_file import KeyPath, YamlFile, read_yaml

Part = TypeVar("Part", bound=BaseModel)

_INTERNAL = {"settings", "origin", "sources"}


def read_experiment(path: Path) -> Experiment:
    """The experiment as its file gives it. An unknown key is an error with its line."""
    return _load(path, (), [])


def _load(path: Path, children: tuple[Path, ...], loaded: list[Path]) -> Experiment:
    loaded.append(path)
    reader = _Reader(read_yaml(path))
    lineage = (*children, path.resolve())
    experiment = Experiment()
    for name, origin in reader.extended(reader.file.data, ()):
        parent = find_file(name, path.parent)
        if name.lower() in preset_names() and parent != path.parent / name:
            inherited = Experiment(settings=layer_from(name))
        elif parent is None:
            raise InputError(_no_such_parent(name), *origin)
        elif parent.resolve() in lineage:
            raise InputError(f"extending {name} leads back to this file", *origin)
        elif len(loaded) >= MAX_FILES:
            raise InputError(f"extends leads to more than {MAX_FILES} files", *origin)
        else:
            inherited = _load(parent, lineage, loaded)
        experiment = _over(experiment, inherited)
    return _over(experiment, reader.experiment())


def _over(parent: Part, child: Part) -> Part:
    """The child's keys replace the parent's; settings and `quick` are merged key by key."""
    update = {name: getattr(child, name) for name in child.model_fields_set}
    for name, value in update.items():
        if isinstance(value, Layer):
            update[name] = merge(getattr(parent, name), value)
        elif isinstance(value, Design):
            update[name] = _over(getattr(parent, name), value)
        elif name == "sources":
            update[name] = getattr(parent, name) | value
    return parent.model_copy(update=update)


def _no_such_parent(name: str) -> str:
    return f"{name!r} is neither a file nor a preset ({', '.join(preset_names())})"


class _Reader:
    """Reads one file, and knows the line of everything in it."""

    def __init__(self, file: YamlFile) -> None:
        self.file = file

    def experiment(self) -> Experiment:
        fields = self._design(Experiment, self.file.data, ())
        if "quick" in fields:
            at = self._place(self.file.data, "quick", ())
            fields["quick"] = self._build(Design, self._design(Design, fields["quick"], at), at)
        return self._build(Experiment, fields | {"sources": dict.fromkeys(fields, self.file)}, ())

    def extended(self, data: Any, at: KeyPath) -> Iterator[tuple[str, Origin]]:
        """The names after `extends`."""
        for key, names in self._mapping(data, at).items():
            if spelled(key) == "extends":
                for name in names if isinstance(names, list) else [names]:
                    if not isinstance(name, str):
                        cause = "extends takes a preset or a file, or a list of them"
                        raise InputError(cause, *self._origin((*at, key)))
                    yield name, self._origin((*at, key))

    def _design(self, model: type[Design], data: Any, at: KeyPath) -> dict[str, Any]:
        fields = self._fields(model, data, at)
        if "instances" in fields:
            given, place = fields["instances"], self._place(data, "instances", at)
            entries = enumerate(given if isinstance(given, list) else [given])
            fields["instances"] = [self._instance(item, (*place, n)) for n, item in entries]
        if "variants" in fields:
            place = self._place(data, "variants", at)
            fields["variants"] = {
                name: self._variant(variant, (*place, name))
                for name, variant in self._mapping(fields["variants"], place).items()
            }
        if "grid" in fields:
            place = self._place(data, "grid", at)
            fields["grid"], grid = {}, self._mapping(fields["grid"], place)
            for axis in axes_from(grid, self.file, place):
                if fields["grid"].setdefault(axis.name, axis) is not axis:
                    raise InputError(f"{axis.name} is given twice", *axis.origin)
        return fields

    def _instance(self, data: Any, at: KeyPath) -> InstanceEntry:
        mapping = data if isinstance(data, dict) else {"name": data}
        entry = self._build(InstanceEntry, self._fields(InstanceEntry, mapping, at), at)
        if (entry.name is None) == (entry.generate is None):
            raise InputError("an instance takes either `name` or `generate`", *entry.origin)
        return entry

    def _variant(self, data: Any, at: KeyPath) -> Variant:
        fields = self._fields(Variant, data, at)
        if isinstance(fields.get("instances"), str):
            fields["instances"] = [fields["instances"]]
        return self._build(Variant, fields, at)

    def _fields(self, model: type[BaseModel], data: Any, at: KeyPath) -> dict[str, Any]:
        """The part's own keys, with all others gathered as its settings."""
        own = {field.alias or name for name, field in model.model_fields.items()} - _INTERNAL
        fields: dict[str, Any] = {}
        settings, block = {}, Layer()
        for key, value in self._mapping(data, at).items():
            place = (*at, key)
            if spelled(key) in fields:
                raise InputError(f"{spelled(key)} is given twice", *self._origin(place))
            if spelled(key) in own:
                fields[spelled(key)] = value
            elif spelled(key) == "settings":
                block = flatten(self._mapping(value, place), self.file, place)
            elif spelled(key) != "extends":
                self._refuse_misspelled(key, [*own, "extends"], place)
                settings[key] = value
        layer = flatten(settings, self.file, at)
        for key, value in block.items():
            if key in layer:
                raise InputError(f"{key} is given twice", *block.origin(key))
            layer.put(key, value, block.origin(key))
        # At the top, `extends` may name whole experiments, so `_load` follows it.
        parents = [self._settings_of(*parent) for parent in self.extended(data, at)] if at else []
        return fields | {"settings": merge(*parents, layer), "origin": self._origin(at)}

    def _settings_of(self, name: str, origin: Origin) -> Layer:
        beside = self.file.path.parent / name
        if find_file(name, self.file.path.parent) == beside:
            return layer_from(beside)
        if name.lower() not in preset_names():
            raise InputError(_no_such_parent(name), *origin)
        return layer_from(name)

    def _refuse_misspelled(self, key: str, own: Iterable[str], at: KeyPath) -> None:
        """Name one of the part's own keys where that is nearer than any setting."""
        try:
            locate(key)
        except InputError:
            nearest = difflib.get_close_matches(spelled(key), own, 1, cutoff=0.75)
            if nearest and not is_section(spelled(key)):
                cause = f"unknown key {key!r}; the nearest valid key is {nearest[0]}"
                raise InputError(cause, *self._origin(at)) from None

    def _build(self, model: type[Part], fields: dict[str, Any], at: KeyPath) -> Part:
        try:
            return model.model_validate(fields)
        except ValidationError as error:
            place, cause = explain(model, error)
            raise InputError(cause, *self._origin((*at, *place))) from error

    def _mapping(self, data: Any, at: KeyPath) -> Mapping[str, Any]:
        if data is not None and not isinstance(data, dict):
            what = at[-1] if at else "an experiment"
            raise InputError(f"{what} takes lines of `key: value`", *self._origin(at))
        return data or {}

    def _place(self, data: Mapping[str, Any], name: str, at: KeyPath) -> KeyPath:
        return (*at, next(key for key in data if spelled(key) == name))

    def _origin(self, at: KeyPath) -> Origin:
        return self.file.path, self.file.line_of(at) or 1
