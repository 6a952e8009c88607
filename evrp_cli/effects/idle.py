"""The settings that a user gave and that change nothing."""

from collections import ChainMap
from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

from evrp_cli.algorithms.registry import groups_not_read
from evrp_cli.configuration import Layer, flatten, resolve_settings
from evrp_cli.configuration.keys import FLEET_TYPES, PATH_KEYS
from evrp_cli.configuration.stored import model_values
from evrp_cli.effects.reasons import default_values, types_not_reached, why_idle, written
from evrp_cli.effects.trial import Trial
from evrp_cli.files import shipped_folder
from evrp_cli.model.settings import MODEL_KEYS, Origin, Settings
from evrp_cli.model.settings.fleet import OWN_SECTIONS
from evrp_cli.paths import portable

_LONGEST_SHOWN = 80


class Given(NamedTuple):
    """A setting as it was given, and where."""

    text: str
    origin: Origin

    def __str__(self) -> str:
        file, line = self.origin
        place = f" ({portable(str(file))}{f', line {line}' if line else ''})" if file else ""
        return (self.text if len(self.text) < _LONGEST_SHOWN else self.text.split("=")[0]) + place


class IdleSettings:
    """Finds the settings that have no effect in any of the models that they are given for."""

    def __init__(self, varied: Collection[str] = ()) -> None:
        """Whether a `varied` key has an effect is for its values together to show."""
        self._varied = varied
        self._reasons: dict[Given, str] = {}
        self._active: set[Given] = set()
        self._partly: dict[Given, str] = {}

    def look_at(
        self, trial: Trial, settings: Settings, given: Layer, below: Mapping[str, Any]
    ) -> None:
        """Try what is `given` in one model. Without it, the settings `below` would count."""
        shipped, unread = shipped_folder("configs"), groups_not_read(settings)
        otherwise: Layer | None = None
        tries: dict[Given, list[dict[str, Any]]] = {}
        for key, value in given.items():
            setting, group = Given(written(key, value), given.origin(key)), key.partition(".")[0]
            file = setting.origin[0]
            # A preset is a whole model, and a file may spell out a default.
            if file and (file.is_relative_to(shipped) or _is_default(key, value)):
                continue
            if key in self._varied:
                if key in trial.values and (why := types_not_reached(trial, key)):
                    self._partly.setdefault(Given(key, setting.origin), why)
            elif key == FLEET_TYPES:
                for own, numbers in _own_numbers(trial).items():
                    each = Given(f"the types' own {own}", setting.origin)
                    if each not in self._active:
                        tries[each] = [_nudged(trial, numbers)]
            elif group in unread:
                self._reasons.setdefault(setting, f"the algorithm is {settings.algorithm}")
            elif group not in MODEL_KEYS or key in PATH_KEYS:
                self._active.add(setting)
            elif setting not in self._active:
                otherwise = otherwise or model_values(resolve_settings(None, below))
                tries[setting] = list(_tries(trial, key, value, otherwise))
                if not file and key in trial.values and (why := types_not_reached(trial, key)):
                    self._partly[setting] = why
        idle = _idle_among(trial, tries)
        self._active |= tries.keys() - idle
        for setting in (each for each in idle if each not in self._reasons):
            self._reasons[setting] = why_idle(trial, tries[setting][0])

    def warnings(self) -> list[str]:
        """A sentence for each reason."""
        idle = {each: why for each, why in self._reasons.items() if each not in self._active}
        warnings = []
        for reason in dict.fromkeys(idle.values()):
            named = [str(each) for each, why in idle.items() if why == reason]
            verb = "has" if len(named) == 1 else "have"
            warnings.append(f"{', '.join(named)} {verb} no effect: {reason}")
        partly = ((each, why) for each, why in self._partly.items() if each not in idle)
        return warnings + [f"{each} does not reach every vehicle: {why}" for each, why in partly]


def _idle_among(trial: Trial, tries: Mapping[Given, list[dict[str, Any]]]) -> list[Given]:
    """The settings whose other values all leave the problem as it is."""

    def idle_in(model: Trial, setting: Given) -> bool:
        return all(model.is_same(model.but(changes)) for changes in tries[setting])

    suspects = [each for each in tries if tries[each] and idle_in(trial.smallest, each)]
    # A large problem is slow to build, so they are first tried all at once.
    together = [dict(ChainMap(*(tries[each][end] for each in suspects))) for end in (0, -1)]
    if not suspects or all(trial.is_same(trial.but(changes)) for changes in together):
        return suspects
    return [each for each in suspects if idle_in(trial, each)]


def _is_default(key: str, value: Any) -> bool:
    return key in default_values() and default_values()[key] == value


def _tries(trial: Trial, key: str, value: Any, otherwise: Layer) -> Iterator[dict[str, Any]]:
    """Other values for the key: one nearby, and the one that it would have if it were not given."""
    value = trial.values.get(key, value)
    if _is_number(value):
        yield _nudged(trial, {key: value})
    if key in otherwise and otherwise[key] != value:
        yield {key: otherwise[key]}


def _own_numbers(trial: Trial) -> dict[str, dict[str, Any]]:
    """For each setting that types give themselves as a number, those numbers by their keys."""
    numbers: dict[str, dict[str, Any]] = {}
    for position, kind in enumerate(trial.values[FLEET_TYPES]):
        for key, value in flatten({group: kind.get(group) for group in OWN_SECTIONS}).items():
            if _is_number(value) and not _is_default(key, value):
                numbers.setdefault(key, {})[f"{FLEET_TYPES}.{position}.{key}"] = value
    return numbers


def _nudged(trial: Trial, numbers: Mapping[str, float]) -> dict[str, Any]:
    """Nearby values that the settings allow, if there are any."""
    for factor, step in ((0.9, 0), (1, 1), (1, 0.01)):
        nearby = {key: factor * value + step for key, value in numbers.items()}
        if nearby != numbers and trial.sample.but(nearby).parts is not None:
            break
    return nearby


def _is_number(value: Any) -> bool:
    return type(value) in (int, float)
