"""The settings that a plan holds."""

from operator import attrgetter
from typing import Any

from evrp_cli.configuration.keys import setting_types
from evrp_cli.configuration.layers import Layer, flatten, merge
from evrp_cli.configuration.resolving import nested, resolve_settings
from evrp_cli.errors import InputError
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan
from evrp_cli.model.settings import MODEL_KEYS, SHORT_KEYS, Settings

_DEPARTURE = "time.departure"
_ALWAYS_STORED = {"objective", "rounding", "algorithm", "seed", _DEPARTURE, *SHORT_KEYS.values()}


def stored_settings(instance: Instance, settings: Settings) -> dict[str, Any]:
    """The main choices, and all that was set on top of the instance.

    What the instance file says is left to it, so that a plan is checked against the vehicle
    that the file describes on the day of the check.
    """
    own = flatten(resolve_settings(instance).model_dump(mode="json", exclude_unset=True))
    given = flatten(settings.model_dump(mode="json", exclude_unset=True))
    stored = Layer()
    for key in setting_types():
        if key in _ALWAYS_STORED:
            stored[key] = attrgetter(key)(settings)
        elif key in given and (key, given[key]) not in own.items():
            stored[key] = given[key]
    if settings.parameters:
        stored["parameters"] = settings.parameters
    return nested(stored)


def plan_layer(plan: Plan) -> Layer:
    """The settings that the plan holds."""
    try:
        return merge(implied_layer(plan), plan.settings)
    except InputError as error:
        raise InputError(f"in the plan's settings: {error.cause}") from error


def implied_layer(plan: Plan) -> Layer:
    """Settings that lack `time.departure` date from when all routes left at the opening."""
    time = plan.settings.get("time")
    stated = _DEPARTURE in plan.settings or (isinstance(time, dict) and "departure" in time)
    return flatten({_DEPARTURE: "opening"} if plan.settings and not stated else {})


def model_values(settings: Settings) -> Layer:
    """Every setting of the model, and none of the search."""
    return flatten(settings.model_dump(mode="json", include=MODEL_KEYS))
