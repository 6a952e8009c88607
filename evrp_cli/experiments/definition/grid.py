"""The axes of a grid: a key with its values, or a name with several sets of settings."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from evrp_cli.configuration import Layer, flatten
from evrp_cli.configuration.keys import FLEET_TYPES, PATH_KEYS, is_section, locate, spelled
from evrp_cli.configuration.layers import Origin
from evrp_cli.errors import InputError
from evrp_cli.experiments.definition.outputs import level_text
from evrp_cli.formats.yaml_file import KeyPath, YamlFile, parse_value
from evrp_cli.paths import portable

MAX_RUNS = 100_000

_NUMBER = r"\s*([-+]?(?:[0-9]{1,18}(?:\.[0-9]{0,18})?|\.[0-9]{1,18})(?:[eE][-+]?[0-9]{1,2})?)\s*"
_RANGE = re.compile(":".join([_NUMBER] * 3))
_CLOCK_WITH_SECONDS = re.compile(r"[0-9]{2}:[0-5][0-9]:00")


@dataclass(frozen=True)
class Level:
    """One value of an axis: its cells in `runs.csv`, and the settings that it stands for."""

    cells: dict[str, Any]
    settings: Layer


@dataclass(frozen=True)
class Axis:
    """One thing that a grid varies. `name` is its column, as the user spelled it."""

    name: str
    levels: tuple[Level, ...]
    origin: Origin = (None, None)

    @property
    def keys(self) -> set[str]:
        """The settings that the axis moves."""
        return {key for level in self.levels for key in level.settings}


def axes_from(
    grid: Mapping[str, Any], source: YamlFile | None = None, at: KeyPath = ()
) -> list[Axis]:
    """The axes of a `grid:`, which `source` holds `at` these keys."""
    listed, points = [], 1
    for name, values, place in _dotted(grid, "", at):
        with _faults_at(source, place):
            entries = _entries(values)
            points *= len(entries)
            if not entries:
                raise InputError(f"{name} has no values")
            if points > MAX_RUNS:
                cause = f"with {name} the grid has {points:,} points"
                raise InputError(f"{cause}; the limit is {MAX_RUNS:,} runs")
        listed.append((name, entries, place))
    axes = []
    for name, entries, place in listed:
        with _faults_at(source, place) as origin:
            level = _bundle if _are_bundles(name, entries.values()) else _value
            levels = [level(name, *entry, source, place) for entry in entries.items()]
            _refuse_repeats(name, levels)
            axes.append(Axis(name, tuple(levels), origin))
    return axes


def axes_from_options(texts: Iterable[str]) -> list[Axis]:
    """The axes of each `--vary KEY=V1,V2,...` or `--vary KEY=START:STOP:STEP`."""
    grid: dict[str, Any] = {}
    varied = set()
    for text in texts:
        typed, equals, values = text.partition("=")
        if not equals or not values.strip():
            raise InputError(f"--vary takes KEY=V1,V2,... or KEY=START:STOP:STEP, not {text!r}")
        key, _ = locate(typed)
        if key in varied:
            raise InputError(f"{key} is varied twice")
        varied.add(key)
        if re.search(r"""[\[{"']""", values):
            grid[typed.strip()] = parse_value(f"[{values}]")
        else:
            grid[typed.strip()] = [parse_value(item) for item in values.split(",") if item.strip()]
    return axes_from(grid)


@contextmanager
def _faults_at(source: YamlFile | None, place: KeyPath) -> Iterator[Origin]:
    origin: Origin = (source.path, source.line_of(place)) if source else (None, None)
    try:
        yield origin
    except InputError as error:
        raise error if error.file else InputError(error.cause, *origin) from None


def _dotted(
    grid: Mapping[str, Any], prefix: str, at: KeyPath
) -> Iterator[tuple[str, Any, KeyPath]]:
    for typed, values in grid.items():
        name, place = prefix + typed, (*at, typed)
        nested = isinstance(values, Mapping) and is_section(spelled(name))
        if nested and not _are_bundles(name, values.values()):
            yield from _dotted(values, f"{name}.", place)
        else:
            yield name, values, place


def _are_bundles(name: str, values: Iterable[Any]) -> bool:
    return all(isinstance(value, Mapping) for value in values) and _is_free(name)


def _is_free(name: str) -> bool:
    """Whether no setting of this name could take a mapping as its value."""
    try:
        locate(name)
    except InputError:
        return True
    return is_section(spelled(name))


def _entries(values: Any) -> dict[str | int, Any]:
    """Values by their label, or by position where they have none, with ranges written out."""
    if isinstance(values, Mapping):
        return dict(values)
    listed: list[Any] = []
    for value in values if isinstance(values, list) else [values]:
        listed += _range(value)
        if len(listed) > MAX_RUNS:
            raise InputError(f"an axis may have at most {MAX_RUNS:,} values")
    return dict(enumerate(listed))


def _range(value: Any) -> list[Any]:
    """A range's values, or the value alone. In decimals, 0:0.3:0.1 ends at exactly 0.3."""
    match = _RANGE.fullmatch(value) if isinstance(value, str) else None
    if not match or _CLOCK_WITH_SECONDS.fullmatch(value):
        return [value]
    start, stop, step = map(Decimal, match.groups())
    if step == 0 or (stop - start) / step < 0:
        raise InputError(f"the range {value} never reaches its end; write START:STOP:STEP")
    count = int((stop - start) / step) + 1
    if count > MAX_RUNS:
        raise InputError(f"the range {value} has {count:,} values; the limit is {MAX_RUNS:,} runs")
    kind = int if start == int(start) and step == int(step) else float
    return [kind(start + index * step) for index in range(count)]


def _value(name: str, label: str | int, value: Any, source: YamlFile | None, at: KeyPath) -> Level:
    if isinstance(value, Mapping) and is_section(spelled(name)):
        raise InputError(f"{name} mixes plain values with sets of settings")
    settings = flatten({name: value}, source, (*at, label))
    if not settings:
        raise InputError(f"{name} has an empty value")
    (cell,) = _cells(settings).values()
    return Level({name: _label(label) if isinstance(label, str) else cell}, settings)


def _bundle(name: str, label: str | int, value: Any, source: YamlFile | None, at: KeyPath) -> Level:
    settings = flatten(value, source, (*at, label))
    cells = _cells(settings)
    joined = " / ".join(map(level_text, cells.values())) or "default"
    own = _label(label) if isinstance(label, str) else joined
    return Level({name: own} | cells | {name: own}, settings)


def _label(text: str) -> Any:
    """A label's cell. A number stays one, so that a curve can place it."""
    number = parse_value(text) if re.fullmatch(_NUMBER, text) else text
    return number if level_text(number) == text else text


def _cells(settings: Layer) -> dict[str, Any]:
    def cell(key: str, value: Any) -> Any:
        if value is None:
            return "none"
        file, line = settings.origin(key)
        if key == FLEET_TYPES and file and line is None:
            return portable(str(file))
        if isinstance(value, list | dict):
            return json.dumps(value, ensure_ascii=False)
        if isinstance(value, str):
            return portable(value) if key in PATH_KEYS else str(value)
        return value

    return {key: cell(key, value) for key, value in settings.items()}


def _refuse_repeats(name: str, levels: list[Level]) -> None:
    seen = set()
    for level in levels:
        text = level_text(level.cells[name])
        if text in seen:
            raise InputError(f"{name} has the value {text} twice")
        seen.add(text)
