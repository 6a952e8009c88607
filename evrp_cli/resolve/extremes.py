"""Numbers so large or small that the model's arithmetic would overflow."""

from evrp_cli.errors import InputError
from evrp_cli.model.settings import Settings

_LARGEST = 1e15
_SECTIONS = {"vehicle", "energy", "replenishment", "time", "traffic", "costs", "roads"}


def refuse_extremes(settings: Settings) -> None:
    for key, section in settings.model_dump(include=_SECTIONS).items():
        _refuse(key, section)


def _refuse(key: str, value: object) -> None:
    if isinstance(value, dict):
        for name, entry in value.items():
            _refuse(f"{key}.{name}", entry)
    elif isinstance(value, tuple):
        for entry in value:
            _refuse(key, entry)
    elif isinstance(value, int | float) and value and not 1 / _LARGEST <= value <= _LARGEST:
        raise InputError(f"{key} must lie from {1 / _LARGEST:g} to {_LARGEST:g}")
