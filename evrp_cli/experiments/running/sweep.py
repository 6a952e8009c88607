"""A sensitivity study: an experiment that is made from the command line."""

from collections.abc import Sequence
from pathlib import Path

from evrp_cli.configuration import Layer, flatten, layer_from, merge
from evrp_cli.errors import InputError
from evrp_cli.experiments.definition.file_lookup import SUFFIXES, find_file
from evrp_cli.experiments.definition.grid import Axis, axes_from_options
from evrp_cli.experiments.definition.outputs import FigureSpec, TableSpec
from evrp_cli.experiments.definition.overrides import is_design_key
from evrp_cli.experiments.definition.reading import read_experiment
from evrp_cli.experiments.definition.schema import Experiment, InstanceEntry
from evrp_cli.experiments.running.execution import Listener
from evrp_cli.experiments.running.instance_list import InstanceLibrary
from evrp_cli.experiments.running.planning import Planned, check_models, plan_experiment
from evrp_cli.experiments.running.runner import Assignment, Options
from evrp_cli.experiments.storage.provenance import provenance_of
from evrp_cli.experiments.storage.store import RAW_FOLDER, Store
from evrp_cli.paths import portable

DEFAULT_SEEDS = 3


def assign_sweep(
    source: str,
    varied: Sequence[str],
    config: str | None,
    out: Path | None,
    options: Options,
    listener: Listener,
) -> Assignment:
    """Plan the sweep of an instance, or of an experiment in place of its own tables."""
    axes = _axes(varied, options)
    experiment = _experiment(source)
    moved = {key for axis in axes for key in axis.keys}
    kept = [axis for axis in experiment.grid.values() if not axis.keys & moved]
    preset = Layer() if config is None else layer_from(config)
    experiment = experiment.model_copy(
        update={
            "title": f"Sensitivity to {' and '.join(axis.name for axis in axes)}",
            "description": "",
            "settings": merge(experiment.settings, preset),
            "grid": {axis.name: axis for axis in [*axes, *kept]},
            "tables": [],
            "figures": [],
            "quick": experiment.quick.model_copy(update={"grid": {}}),
        }
    )
    name = "sweep-" + Path(portable(source)).stem.strip("*?")
    library = InstanceLibrary(options.fetch, listener.notice)
    planned = plan_experiment(experiment, name, library, options.overrides)
    _add_outputs(planned, len(axes))
    folder = Path("results", name) if out is None else out
    check_models(planned, Store(folder / RAW_FOLDER))
    arguments = ["sweep", source, *(word for text in varied for word in ("--vary", text))]
    arguments += [] if config is None else ["--config", config]
    arguments += [*options.arguments(), "--out", str(folder)]
    return Assignment(planned, folder, provenance_of(arguments))


def _axes(varied: Sequence[str], options: Options) -> list[Axis]:
    axes = axes_from_options(varied)
    fixed = flatten({k: value for k, value in options.overrides.items() if not is_design_key(k)})
    for axis in axes:
        if axis.keys & set(fixed):
            raise InputError(f"{axis.name} is both set and varied")
    return axes


def _experiment(source: str) -> Experiment:
    path = find_file(source)
    if path is not None and path.suffix.lower() in SUFFIXES:
        return read_experiment(path)
    return Experiment(instances=[InstanceEntry(name=source)], seeds=DEFAULT_SEEDS)


def _add_outputs(planned: Planned, swept: int) -> None:
    """A row for each point; a curve for one key, and a heat map for two or more."""
    outline = planned.outline
    several = len({each.case.instance for each in planned.cases}) > 1
    instances = ["instance"] * several
    first, *others = outline.varied
    outline.tables = [TableSpec(name="sweep", rows=[*instances, *outline.varied], average=False)]
    if swept == 1:
        figure = {"kind": "curve", "series": ["variant", *others], "panels": instances}
    else:
        variants = ["variant"] * (len(outline.variants) > 1)
        figure = {"kind": "heatmap", "y": others[0], "panels": [*instances, *variants, *others[1:]]}
    outline.figures = [FigureSpec.model_validate({"name": "sweep", "x": first, **figure})]
