"""From an experiment's `instances:` to the instances themselves."""

import difflib
import glob
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from pydantic import ValidationError

from evrp_cli.configuration.keys import spelled
from evrp_cli.errors import InputError
from evrp_cli.experiments.definition.error_messages import explain
from evrp_cli.experiments.definition.schema import InstanceEntry
from evrp_cli.experiments.storage.instance_archive import digest_of
from evrp_cli.experiments.storage.manifest import class_named_by
from evrp_cli.families import Known, known_names, load_instance, matching
from evrp_cli.families.catalogue import FAMILIES
from evrp_cli.families.generate import GeneratorSettings, generate
from evrp_cli.formats.matrices import with_road_matrices
from evrp_cli.model.instance import Instance
from evrp_cli.model.settings import Settings

Source = Known | Path | GeneratorSettings

# What lies beside benchmark files without being an instance.
_PLAN_SUFFIXES = (".sol", ".md")


@dataclass(frozen=True)
class Listed:
    """An instance that is named but not yet read."""

    label: str
    source: Source
    entry: InstanceEntry

    @property
    def instance_class(self) -> str | None:
        """The class that the entry states, or else that the name or the label gives."""
        source = self.source
        name = source.stem if isinstance(source, Path) else getattr(source, "name", "")
        return self.entry.instance_class or class_named_by(name) or class_named_by(self.label)


class InstanceLibrary:
    """Reads each instance once, however many runs and experiments use it."""

    def __init__(self, fetch: bool, notice: Callable[[str], None]) -> None:
        self._fetch = fetch
        self._notice = notice
        self._read: dict[str, Instance] = {}
        self._mapped: dict[tuple[Instance, str], tuple[Instance, str]] = {}

    def listed(self, entries: list[InstanceEntry]) -> list[Listed]:
        """The instances that the entries name, in order, each under a label of its own."""
        items = []
        for entry in entries:
            sources = _sources(entry)
            if entry.label is not None and len(sources) > 1:
                cause = f"a label is for one instance, but {entry.name} names {len(sources)}"
                raise InputError(cause, *entry.origin)
            items += [Listed(entry.label or self._name(s, entry), s, entry) for s in sources]
        found: dict[str, Listed] = {}
        for item in _told_apart(items):
            earlier = found.setdefault(item.label, item)
            if earlier.source == item.source and earlier.instance_class != item.instance_class:
                cause = f"{item.label!r} is listed twice, with different classes"
                raise InputError(cause, *item.entry.origin)
            if (earlier.source, earlier.entry.settings) != (item.source, item.entry.settings):
                cause = f"two instances are called {item.label!r}: give one a `label`"
                raise InputError(cause, *item.entry.origin)
        return list(found.values())

    def read(self, source: Source, entry: InstanceEntry) -> Instance:
        """The instance, from its file, its family or the generator."""
        if repr(source) not in self._read:
            try:
                self._read[repr(source)] = self._load(source)
            except InputError as error:
                raise error if error.file else InputError(error.cause, *entry.origin) from None
        return self._read[repr(source)]

    def with_roads(self, instance: Instance, settings: Settings) -> tuple[Instance, str]:
        """The instance with the settings' road matrices in it, and its digest."""
        key = (instance, repr(settings.roads.files))
        if key not in self._mapped:
            mapped = with_road_matrices(instance, settings.roads)
            mapped = replace(mapped, settings=dict(mapped.settings))
            self._mapped[key] = mapped, digest_of(mapped)
        return self._mapped[key]

    def _name(self, source: Source, entry: InstanceEntry) -> str:
        if isinstance(source, GeneratorSettings):
            return self.read(source, entry).name
        return source.stem if isinstance(source, Path) else source.name

    def _load(self, source: Source) -> Instance:
        if isinstance(source, GeneratorSettings):
            return generate(source)
        if isinstance(source, Path):
            return load_instance(source)
        if not source.path.is_file():
            if not self._fetch:
                remedy = f"add --fetch, or run `evrp instances fetch {source.family}`"
                raise InputError(f"{source.name} is not fetched yet: {remedy}")
            from evrp_cli.families.fetch import fetch_family

            self._notice(f"Fetching the {source.family} instances.")
            fetch_family(source.family)
        return load_instance(source.path)


def _told_apart(items: list[Listed]) -> Iterator[Listed]:
    """Files of one name go by as much of their paths as it takes, such as `monday/stops`."""
    namesakes: dict[str, list[Source]] = {}
    for item in items:
        if item.source not in namesakes.setdefault(item.label, []):
            namesakes[item.label].append(item.source)
    for item in items:
        others = [source for source in namesakes[item.label] if source != item.source]
        if others and item.entry.label is None and isinstance(item.source, Path):
            taken = {item.label}.union(*(_endings(o) for o in others if isinstance(o, Path)))
            free = (label for label in _endings(item.source) if label not in taken)
            item = replace(item, label=next(free, item.label))
        yield item


def _endings(path: Path) -> list[str]:
    folders = path.parts[1:-1]
    starts = range(len(folders), -1, -1)
    return ["/".join([*folders[at:], name]) for name in (path.stem, path.name) for at in starts]


def _sources(entry: InstanceEntry) -> list[Source]:
    if entry.name is None:
        given = {spelled(key): value for key, value in (entry.generate or {}).items()}
        try:
            return [GeneratorSettings.model_validate(given)]
        except ValidationError as error:
            raise InputError(explain(GeneratorSettings, error)[1], *entry.origin) from error
    folder = entry.origin[0].parent if entry.origin[0] else Path()
    name = os.path.expanduser(entry.name)  # noqa: PTH111
    # Unlike Path's, these functions answer False for a name that the system refuses.
    if os.path.isfile(folder / name):  # noqa: PTH113
        return [_plain(folder / name)]
    known = matching(entry.name)
    sources: list[Source] = [*(known or _files(folder, name))]
    if not all(each.path.is_file() for each in known):
        # The user's own copy of a family that is not fetched; a result folder is none.
        suffixes = {each.path.suffix.lower() for each in known} | {".txt", ".vrp"}
        copies: list[Source] = [p for p in _files(folder, name) if p.suffix.lower() in suffixes]
        sources = copies or sources
    if not sources:
        nearest = difflib.get_close_matches(entry.name[:100], [*known_names(), *FAMILIES], 1, 0.7)
        hint = f"did you mean {nearest[0]}?" if nearest else "`evrp instances list` gives the names"
        cause = f"{entry.name!r} matches no file and no known instance; {hint}"
        raise InputError(cause, *entry.origin)
    return sources


def _plain(path: Path) -> Path:
    """One spelling for each file, which keeps the name of a link."""
    return path.parent.resolve() / path.name


def _files(folder: Path, pattern: str) -> Iterator[Path]:
    if "\0" in pattern:
        return
    if os.path.isdir(folder / pattern):  # noqa: PTH112
        pattern = f"{glob.escape(pattern)}/*"
    for match in sorted(glob.glob(pattern, root_dir=folder, recursive=True)):  # noqa: PTH207
        path = _plain(folder / match)
        if path.is_file() and path.suffix.lower() not in _PLAN_SUFFIXES:
            yield path
