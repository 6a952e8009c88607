"""Refusing a parameter or a command that would be passed over in silence."""

from collections.abc import Iterable
from typing import Any

from evrp_cli.algorithms.registry import COMMAND, is_guest
from evrp_cli.errors import InputError
from evrp_cli.model.settings import Settings


def refuse_unused(all_settings: Iterable[Settings]) -> None:
    """Refuse a parameter or a command that reaches a guest in none of the runs it is set for.

    One in a file is let be where the command line chooses another algorithm.
    """
    used: dict[tuple[str, Any], bool] = {}
    for settings in all_settings:
        takes = {f"parameters.{name}": is_guest(settings.algorithm) for name in settings.parameters}
        takes |= {"command": settings.algorithm == COMMAND} if settings.command else {}
        chosen = "algorithm" in settings.model_fields_set and not settings.origin("algorithm")[0]
        for key, taken in takes.items():
            origin = settings.origin(key)
            used[key, origin] = used.get((key, origin)) or taken or bool(chosen and origin[0])
    for key, origin in (place for place, taken in used.items() if not taken):
        if key == "command":
            raise InputError("`command` is run only with `algorithm: command`", *origin)
        cause = (
            f"unknown parameter {key.partition('.')[2]!r}: only your own method takes parameters"
        )
        raise InputError(f"{cause}; ours have settings such as sisr.removed", *origin)
