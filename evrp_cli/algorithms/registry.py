"""The algorithms that exist, and the settings that they add."""

import pkgutil
from collections.abc import Callable
from importlib import import_module
from typing import Any, Literal

from pydantic import create_model

from evrp_cli import algorithms
from evrp_cli.errors import InputError
from evrp_cli.model.settings import Settings

_PACKAGES = [
    import_module(f"{algorithms.__name__}.{found.name}")
    for found in pkgutil.iter_modules(algorithms.__path__)
    if found.ispkg
]
ALGORITHMS: dict[str, algorithms.Algorithm] = {
    each.ALGORITHM.name: each.ALGORITHM for each in _PACKAGES if hasattr(each, "ALGORITHM")
}
COMMAND = "command"
_NAMES: Any = Literal[(*ALGORITHMS, COMMAND)]
_FIELDS: dict[str, Any] = {
    # Any name is valid, so that a plan opens where the method that made it is unknown.
    "algorithm": (_NAMES | str, Settings.model_fields["algorithm"]),
    **{
        name.replace("-", "_"): (algorithm.settings, algorithm.settings())
        for name, algorithm in ALGORITHMS.items()
        if algorithm.settings
    },
}
AllSettings: type[Settings] = create_model(
    "AllSettings", __base__=Settings, __module__=__name__, __doc__=Settings.__doc__, **_FIELDS
)


def is_guest(name: str) -> bool:
    """Whether the name is none of ours, and so stands for a user's own function or program."""
    return name not in ALGORITHMS


def groups_not_read(settings: Settings) -> set[str]:
    """The groups of settings that belong to algorithms which these settings do not run."""
    # A user's function is given parts of the default search.
    read = {settings.algorithm, *(["sisr"] * is_guest(settings.algorithm))}
    read |= {"sisr", "milp"} if settings.two_echelon.enabled else set()
    return {name.replace("-", "_") for name in ALGORITHMS.keys() - read}


def require_echelons_known(name: str, echelons: int) -> None:
    """Refuse an algorithm that cannot route so many echelons. A guest routes one."""
    can_route = echelons == 1 if is_guest(name) else _module_of(name, echelons) is not None
    if can_route:
        return
    if echelons == 1:
        raise InputError(f"the algorithm {name} needs two echelons: use --config ding-mixed-fleet")
    able = " or ".join(each.name for each in ALGORITHMS.values() if each.two_echelons)
    raise InputError(f"the algorithm {name} routes one echelon; for two, choose {able}")


def require_types_known(settings: Settings) -> None:
    """Refuse `fleet.types` for an algorithm that has one kind of vehicle."""
    algorithm = ALGORITHMS.get(settings.algorithm)
    if settings.fleet.types and algorithm and not algorithm.knows_types:
        raise InputError(
            f"the algorithm {algorithm.name} has one kind of vehicle, so it cannot use "
            "fleet.types; choose sisr or milp"
        )


def find_algorithm(name: str, echelons: int = 1) -> Callable[..., Any]:
    """The named algorithm's `solve`."""
    require_echelons_known(name, echelons)
    return import_module(f"{algorithms.__name__}.{_module_of(name, echelons)}").solve


def _module_of(name: str, echelons: int) -> str | None:
    return ALGORITHMS[name].one_echelon if echelons == 1 else ALGORITHMS[name].two_echelons
