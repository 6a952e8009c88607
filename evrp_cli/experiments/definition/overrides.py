"""What the command line changes in an experiment: `--quick`, `--seeds` and `--set`."""

from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import ValidationError

from evrp_cli.configuration import Layer, flatten, merge
from evrp_cli.configuration.keys import spelled
from evrp_cli.errors import InputError
from evrp_cli.experiments.definition.error_messages import explain
from evrp_cli.experiments.definition.grid import Axis, axes_from
from evrp_cli.experiments.definition.schema import DEFAULT_VARIANT, Design, Experiment, Variant

Seeds = int | list[int]


def variants_of(design: Design) -> dict[str, Variant]:
    """The variants by name. An experiment that names none has one."""
    return design.variants or {DEFAULT_VARIANT: Variant()}


def quickened(experiment: Experiment) -> Experiment:
    """The experiment with its `quick:` block on top."""
    quick = experiment.quick
    variants = {
        name: variant.model_copy(update={"settings": merge(variant.settings, quick.settings)})
        for name, variant in variants_of(experiment).items()
    }
    experiment = experiment.model_copy(update={"variants": variants})
    if quick.seeds is not None:
        experiment = with_seeds(experiment, quick.seeds)
    variants = dict(experiment.variants)
    for name, changes in quick.variants.items():
        if name not in variants:
            cause = f"quick changes the variant {name!r}, but there is only {', '.join(variants)}"
            raise InputError(cause, *changes.origin)
        update = {key: getattr(changes, key) for key in changes.model_fields_set}
        update["settings"] = merge(variants[name].settings, changes.settings)
        variants[name] = variants[name].model_copy(update=update)
    for name, axis in quick.grid.items():
        if name not in experiment.grid:
            raise InputError(f"quick changes {name}, which is not in the grid", *axis.origin)
    return experiment.model_copy(
        update={
            "instances": quick.instances or experiment.instances,
            "variants": variants,
            "grid": experiment.grid | quick.grid,
        }
    )


def with_seeds(experiment: Experiment, seeds: Seeds) -> Experiment:
    """The experiment with these seeds; a variant that has fewer of its own keeps those."""
    count = seed_count(seeds)
    variants = {
        name: variant.model_copy(update={"seeds": _at_most(variant.seeds, count)})
        for name, variant in experiment.variants.items()
    }
    own = experiment.seeds
    if isinstance(seeds, int) and isinstance(own, list) and seeds <= len(own):
        seeds = own[:seeds]
    return experiment.model_copy(update={"seeds": seeds, "variants": variants})


def overridden(experiment: Experiment, overrides: Mapping[str, Any]) -> tuple[Experiment, Layer]:
    """Apply `seeds` and `instances`, and return the rest as the strongest layer of settings."""
    own = {spelled(key): value for key, value in overrides.items() if is_design_key(key)}
    layer = flatten({key: value for key, value in overrides.items() if not is_design_key(key)})
    if "instances" in own:
        names = own["instances"] if isinstance(own["instances"], list) else [own["instances"]]
        own["instances"] = [{"name": name} for name in names]
    try:
        changes = Design.model_validate(own)
    except ValidationError as error:
        raise InputError(explain(Design, error)[1]) from error
    if changes.seeds is not None:
        experiment = with_seeds(experiment, changes.seeds)
    if "seed" in layer and isinstance(experiment.seeds, list):
        experiment = experiment.model_copy(update={"seeds": len(experiment.seeds)})
    update = {
        "instances": changes.instances or experiment.instances,
        "grid": {name: _pinned(axis, layer) for name, axis in experiment.grid.items()},
    }
    return experiment.model_copy(update=update), layer


def is_design_key(key: str) -> bool:
    """Whether `--set` takes this key although it is no setting."""
    return spelled(key) in ("seeds", "instances")


def seed_count(seeds: Seeds | None) -> int:
    """How many seeds these are."""
    return len(seeds) if isinstance(seeds, list) else seeds or 1


def seed_list(seeds: Seeds | None, first: int) -> Sequence[int]:
    """The seeds themselves. A count starts at `first`."""
    if isinstance(seeds, list):
        return list(dict.fromkeys(seeds))
    return range(first, first + seed_count(seeds))


def _at_most(seeds: Seeds | None, count: int) -> Seeds | None:
    if seeds is None:
        return None
    return seeds[:count] if isinstance(seeds, list) else min(seeds, count)


def _pinned(axis: Axis, overrides: Layer) -> Axis:
    """The axis with only the value that `--set` gives it, if any, so its column stays true."""
    clashes = sorted(axis.keys & set(overrides))
    if not clashes:
        return axis
    if any(len(level.cells) > 1 for level in axis.levels):
        cause = f"{clashes[0]} cannot be set, because the axis {axis.name} moves it"
        raise InputError(cause, *axis.origin)
    return axes_from({axis.name: [overrides[clashes[0]]]})[0]
