"""How a model differs from the one that a plan was made for."""

import hashlib
from collections.abc import Collection, Iterator, Mapping
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from evrp_cli.configuration import resolve_settings
from evrp_cli.configuration.keys import PATH_KEYS
from evrp_cli.configuration.stored import model_values, plan_layer
from evrp_cli.effects.reasons import MATRIX_OF
from evrp_cli.effects.trial import Trial
from evrp_cli.model.instance import ROAD_MATRICES, Instance
from evrp_cli.model.plan import Plan
from evrp_cli.model.settings import Settings
from evrp_cli.paths import portable

_ANOTHER_MATRIX = "another matrix"
# A check asks three times, and an experiment once for each run.
_CHECKSUMS: WeakKeyDictionary[Instance, dict[str, str]] = WeakKeyDictionary()


def matrix_checksums(instance: Instance) -> dict[str, str]:
    """A checksum of each road matrix, whatever its form, diagonal and order of stops."""
    if instance not in _CHECKSUMS:
        _CHECKSUMS[instance] = _checksums(instance)
    return dict(_CHECKSUMS[instance])


def _checksums(instance: Instance) -> dict[str, str]:
    order = np.array(sorted(range(len(instance.nodes)), key=lambda at: instance.nodes[at].id))
    checksums = {}
    for name, matrix in instance.matrices.items():
        checksum = hashlib.sha256()
        for position, origin in enumerate(order):
            # Converting a unit may change the last digits.
            row = matrix[origin, order].astype(np.float32)
            row[position] = 0.0
            checksum.update(row.data)
        checksums[name] = checksum.hexdigest()[:16]
    return checksums


def model_changes(
    instance: Instance, plan: Plan, settings: Settings, arrays: Collection[str] = ()
) -> dict[str, Any]:
    """The settings that make the problem another than the plan's; none if the plan holds none.

    A matrix that was edited or lost starts no replay by itself: the plan's figures are checked.
    `arrays` names the matrices that came with the call.
    """
    if not plan.settings:
        return {}
    own = resolve_settings(instance, plan_layer(plan))
    changes = _other_settings(Trial.of(instance, settings), model_values(own))
    unasked: dict[str, Any] = {}
    for name, file, earlier in _other_matrices(instance, plan, settings, own):
        # A VRPLIB file may hold its distances, and is read anew like all else that it says.
        edited = instance.format == "vrplib" and name == "distances" and name not in arrays
        is_array = file is None and name in instance.matrices
        asked = file != earlier or (is_array and not edited)
        (changes if asked else unasked)[f"roads.{name}"] = _ANOTHER_MATRIX if is_array else file
    return changes | unasked if changes else {}


def _other_settings(trial: Trial, before: Mapping[str, Any]) -> dict[str, Any]:
    """The values that differ, without those that could be undone to no effect."""
    other = {k: v for k, v in trial.values.items() if v != before[k] and k not in PATH_KEYS}
    if not other:
        return {}

    def undone_in(model: Trial) -> dict[str, Any]:
        idle: dict[str, Any] = {}
        for key in other:
            if model.is_same(model.but(idle | {key: before[key]})):
                idle[key] = before[key]
        return idle

    idle = undone_in(trial.smallest)
    if idle and not trial.is_same(trial.but(idle)):
        idle = undone_in(trial)
    return {key: value for key, value in other.items() if key not in idle}


def lost_matrices(instance: Instance, plan: Plan, settings: Settings) -> Iterator[str]:
    """A warning for each matrix that is not the plan's own, though nobody asked for another."""
    if not plan.settings or not plan.matrix_checksums:
        return
    own = resolve_settings(instance, plan_layer(plan))
    for name, file, earlier in _other_matrices(instance, plan, settings, own):
        if file and file == earlier:
            yield (
                f"{portable(file)} holds other {MATRIX_OF[name]} than the plan was made with; "
                f"to replay the plan on them, give the file again as roads.{name}"
            )
        elif earlier is None and name not in instance.matrices:
            yield (
                f"the plan was made with a matrix of {MATRIX_OF[name]} that it does not hold; "
                f"give it again as roads.{name}"
            )


def _other_matrices(
    instance: Instance, plan: Plan, settings: Settings, own: Settings
) -> Iterator[tuple[str, str | None, str | None]]:
    """Each matrix that differs from the plan's, with its file now and its file then."""
    then = plan.matrix_checksums
    now = {} if then is None else matrix_checksums(instance)
    for name in ROAD_MATRICES:
        file, earlier = getattr(settings.roads, name), getattr(own.roads, name)
        if file != earlier if then is None else now.get(name) != then.get(name):
            yield name, file, earlier
