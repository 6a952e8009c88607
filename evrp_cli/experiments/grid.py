"""The axes of a grid: a key with its values, or a name with several sets of settings."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from evrp_cli.configuration import Layer, flatten
from evrp_cli.configuration.keys import PATH_KEYS, is_section, locate, spelled
from evrp_cli.configuration.layers import Origin
from evrp_cli.errors import InputError
from evrp_cli.experiments.outputs import level_text
from evrp_cli.experiments.provenance import portable
from evrp_cli.formats.yaml_file import KeyPath, YamlFile, parse_value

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
    """`name` is the axis's column, spelled as the user spelled it."""

    name: str
    levels: tuple[Level, ...]
    origin: Origin = (None, None)

    @property
    def keys(self) -> set[str]:
        """The settings that the axis moves."""
        return {key for level in self.levels for key in level.settings}


def axes_from(
    grid: Mapping[str, Any], source: YamlFile | None = None, at: KeyPath = (), prefix: str = ""
) -> Iterator[Axis]:
    """The axes of a `grid:`, which `source` holds `at` these keys."""
    for typed, values in grid.items():
        name, place = prefix + typed, (*at, typed)
        origin: Origin = (source.path, source.line_of(place)) if source else (None, None)
        try:
            entries = _entries(values)
            if not entries:
                raise InputError(f"{name} has no values")
            if all(isinstance(value, Mapping) for value in entries.values()) and _is_free(name):
                levels = _bundles(name, values, source, place)
            elif isinstance(values, Mapping) and is_section(spelled(name)):
                yield from axes_from(values, source, place, f"{name}.")
                continue
            else:
                levels = [_value(name, *entry, source, place) for entry in entries.items()]
            _refuse_repeats(name, levels)
        except InputError as error:
            raise error if error.file else InputError(error.cause, *origin) from None
        yield Axis(name, tuple(levels), origin)


def axis_from_option(text: str) -> Axis:
    """The axis of `--vary KEY=V1,V2,...` or `--vary KEY=START:STOP:STEP`."""
    key, equals, values = text.partition("=")
    if not equals or not values.strip():
        raise InputError(f"--vary takes KEY=V1,V2,... or KEY=START:STOP:STEP, not {text!r}")
    locate(key)
    if re.search(r"""[\[{"']""", values):
        listed = parse_value(f"[{values}]")
    else:
        listed = [parse_value(value) for value in values.split(",") if value.strip()]
    return next(axes_from({key.strip(): listed}))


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
    """Decimal arithmetic makes 0:0.3:0.1 end at 0.3, exactly as if that had been typed."""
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


def _bundles(name: str, values: Any, source: YamlFile | None, at: KeyPath) -> list[Level]:
    levels = []
    for label, mapping in _entries(values).items():
        settings = flatten(mapping, source, (*at, label))
        cells = _cells(settings)
        joined = " / ".join(map(level_text, cells.values())) or "default"
        own = _label(label) if isinstance(label, str) else joined
        levels.append(Level({name: own} | cells | {name: own}, settings))
    return levels


def _label(text: str) -> Any:
    """A label that is a number stays one, so that a curve can place it."""
    number = parse_value(text) if re.fullmatch(_NUMBER, text) else text
    return number if level_text(number) == text else text


def _cells(settings: Layer) -> dict[str, Any]:
    def cell(key: str, value: Any) -> Any:
        if value is None:
            return "none"
        if isinstance(value, list | dict):
            return json.dumps(value, ensure_ascii=False)
        return portable(value) if key in PATH_KEYS and isinstance(value, str) else value

    return {key: cell(key, value) for key, value in settings.items()}


def _refuse_repeats(name: str, levels: list[Level]) -> None:
    seen = set()
    for level in levels:
        text = level_text(level.cells[name])
        if text in seen:
            raise InputError(f"{name} has the value {text} twice")
        seen.add(text)
