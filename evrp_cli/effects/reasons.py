"""Why a setting has no effect, found by taking away what might stand in its way."""

import json
import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, Literal, get_args, get_origin

from evrp_cli.configuration import Layer
from evrp_cli.configuration.keys import FLEET_TYPES, PATH_KEYS, setting_types
from evrp_cli.configuration.stored import model_values
from evrp_cli.effects.trial import Trial
from evrp_cli.energy.catalogue import CATALOGUE
from evrp_cli.model.settings import Settings
from evrp_cli.paths import portable

MATRIX_OF = {
    "distances": "distances",
    "durations": "driving times",
    "energy": "energy",
    "energy_per_kg": "energy per kg",
}
# What reaches a field of the problem whatever else is set.
_FACTORS = {
    "minutes": ("every driving time", "roads.time_factor"),
    "kwh": ("all energy", "roads.energy_factor"),
    "battery.capacity": ("every battery", "vehicle.battery_scale"),
}
_OF_THE_STOPS: dict[str, dict[str, Any]] = {
    "the stations' own power or technology in the file wins": {
        "power_kw": None,
        "technologies": (),
        "curve": None,
    },
    "the opening hours in the file win": {"ready": 0.0, "due": math.inf},
}
_BATTERY = "vehicle.battery_kwh"


@cache
def default_values() -> Layer:
    return model_values(Settings())


def written(key: str, value: Any) -> str:
    """A setting as a user would give it."""
    return f"{key}={_text(portable(value) if key in PATH_KEYS and value else value)}"


def why_idle(trial: Trial, changes: Mapping[str, Any]) -> str:
    """What keeps these changes from reaching the problem, and what would reach it."""
    trial = trial.smallest
    for cause, remedies, freed in _obstacles(trial, list(changes)):
        if reached := freed.differing_fields(freed.but(changes)):
            return _sentence(cause, remedies, reached, changes)
    return "the problem is the same either way"


def types_not_reached(trial: Trial, key: str) -> str:
    """If only some types take the key, which keep their own value, and what would reach them."""
    types = trial.values[FLEET_TYPES]
    # A van without a battery is not meant to get one.
    owners = [kind for kind in types if _own(kind, key).get(key.partition(".")[2]) is not None]
    if len(owners) in (0, len(types)):
        return ""
    few, value = trial.sample, trial.values[key]
    reached = few.differing_fields(few.but({key: 0.9 * value} if type(value) is float else {}))
    return _sentence(*_own_values(owners, key), reached, [key])


def _sentence(cause: str, remedies: Sequence[str], reached: set[str], keys: Collection[str]) -> str:
    factors = [
        f"scale {what} with {key}"
        for field, (what, key) in _FACTORS.items()
        if field in reached and key not in keys
    ]
    ways = ", or ".join([*remedies, *(() if "km" in reached else factors)])
    return f"{cause}; {ways}" if ways else cause


def _obstacles(trial: Trial, keys: list[str]) -> Iterator[tuple[str, list[str], Trial]]:
    """Each thing that might win over the keys, what to do about it, and the model without it."""
    types = trial.values[FLEET_TYPES]
    owned = [(key, [kind for kind in types if _own(kind, key)]) for key in keys]
    key, owners = next((each for each in owned if each[1]), (keys[0], []))
    if not owners:
        yield from ((cause, [], freed) for cause, freed in _other_obstacles(trial, keys))
        return
    cause, remedies = _own_values(owners, key)
    shared = trial.but({FLEET_TYPES: [_without_own(kind, keys) for kind in types]})
    yield cause, remedies, shared
    # The type's own value has no effect either, so it is no remedy.
    yield from ((other, [], freed) for other, freed in _other_obstacles(shared, keys))


def _other_obstacles(trial: Trial, keys: list[str]) -> Iterator[tuple[str, Trial]]:
    for name in trial.instance.matrices:
        without: dict[str, Any] = {name: None}
        freed = Trial(replace(trial.instance, **without), trial.values)
        yield f"the matrix of {MATRIX_OF[name]} wins", freed
    for cause, blank in _OF_THE_STOPS.items():
        nodes = tuple(replace(node, **blank) for node in trial.instance.nodes)
        yield cause, Trial(replace(trial.instance, nodes=nodes), trial.values)
    others = {k: v for k, v in trial.values.items() if k not in (*keys, *PATH_KEYS)}
    electric = trial
    if others.get(_BATTERY, 0) is None:
        electric = trial.but({_BATTERY: 1.0})
        yield f"no vehicle has a battery ({_BATTERY})", electric
    nodes = trial.instance.nodes
    if all(node.kind in ("depot", "customer") for node in nodes):
        last = trial.instance.of_kind("customer")[-1:]
        nodes = tuple(replace(node, kind="station") if node in last else node for node in nodes)
        yield "there is no station", Trial(replace(trial.instance, nodes=nodes), electric.values)
    for key, value in others.items():
        if not _choices(key) and value != default_values()[key]:
            yield f"{key} wins", trial.but({key: default_values()[key]})
    for key, value in others.items():
        for choice in (each for each in _choices(key) if each != value):
            cause = f"{key} is {_text(value)}, and it counts with {_text(choice)}"
            yield cause, trial.but({key: choice})
    for key in (key for key, value in others.items() if value == 0 and not _choices(key)):
        yield f"{key} is 0", trial.but({key: 1})


def _own_values(owners: list[dict[str, Any]], key: str) -> tuple[str, list[str]]:
    names = ", ".join(f"'{kind['name']}'" for kind in owners[:5]) + " and more" * (len(owners) > 5)
    whose = f"the type {names} has its" if len(owners) == 1 else f"the types {names} have their"
    short = key.partition(".")[2] if key not in ("energy.model", "vehicle.type") else key
    return f"{whose} own value, which wins", [f"set {FLEET_TYPES}.{owners[0]['name']}.{short}"]


def _own(kind: Mapping[str, Any], key: str) -> dict[str, Any]:
    """The type's own value for a common setting under its name, or nothing."""
    group, _, name = key.partition(".")
    own = kind if group == "time" else kind.get(group, {})
    if group == "vehicle" and own.get("type"):
        own = CATALOGUE[own["type"]]._asdict() | dict(own)
    name = name.partition(".")[0]
    return {name: own[name]} if name in own else {}


def _without_own(kind: Mapping[str, Any], keys: list[str]) -> dict[str, Any]:
    bare = dict(kind)
    for key in (key for key in keys if _own(kind, key)):
        group, name = key.split(".")[:2]
        if group == "time":
            del bare[name]
        else:
            bare[group] = {k: v for k, v in bare[group].items() if k not in (name, "type")}
    return bare


def _choices(key: str) -> Sequence[Any]:
    kind = setting_types()[key]
    return (True, False) if kind is bool else get_args(kind) if get_origin(kind) is Literal else ()


def _text(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
