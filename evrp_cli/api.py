"""The Python API.

Settings come weakest first: the instance's own, `config` (a preset's name or a YAML file),
keyword arguments named like the flags, and `settings` (any keys, nested or dotted).
"""

from collections.abc import Callable, Mapping, Sequence
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.checker import Verdict
from evrp_cli.errors import InputError
from evrp_cli.families import load_instance
from evrp_cli.formats import plans
from evrp_cli.formats.instances import instance_of_frame
from evrp_cli.formats.matrices import with_road_matrices
from evrp_cli.formats.matrices.arrays import split_arrays
from evrp_cli.model.instance import ROAD_MATRICES, Instance
from evrp_cli.model.plan import Plan, Stop
from evrp_cli.model.settings.network import Roads
from evrp_cli.question import Overrides, Question, Source

if TYPE_CHECKING:
    import pandas as pd

    from evrp_cli.experiments.storage.results import Results

Stops: TypeAlias = "Source | Instance | pd.DataFrame"


def read(instance: Stops, **matrices: Any) -> Instance:
    """An instance from a file in any supported format, by its name, or from a DataFrame of stops.

    `distances`, `durations`, `energy` and `energy_per_kg` give it matrices, as arrays or files.
    """
    if isinstance(instance, str | PathLike):
        instance = load_instance(fspath(instance))
    elif hasattr(instance, "columns"):
        instance = instance_of_frame(instance)
    elif not isinstance(instance, Instance):
        kind = type(instance).__name__
        raise InputError(f"an instance is a path, a name or a DataFrame of stops, not {kind}")
    if unknown := matrices.keys() - ROAD_MATRICES:
        raise InputError(f"read takes the matrices {', '.join(ROAD_MATRICES)}, not {min(unknown)}")
    if not matrices:
        return instance
    files, arrays = split_arrays(matrices)
    roads = Roads(**{name: fspath(path) for name, path in files.items() if path is not None})
    return with_road_matrices(instance, roads, arrays)


def read_plan(instance: Stops, plan: Source | Plan) -> Plan:
    """A plan for the instance from a file, not yet checked."""
    return plan if isinstance(plan, Plan) else plans.read_plan(Path(plan), read(instance))


def solve(
    instance: Stops,
    *,
    config: Source | None = None,
    settings: Overrides = None,
    initial: Source | Plan | None = None,
    on_advance: Callable[[Monitor], None] | None = None,
    stop_requested: Callable[[], bool] | None = None,
    **flags: Any,
) -> Plan:
    """Search for a plan, and return it checked.

    Raises InfeasibleError if a customer cannot be served even alone. If the fleet is too small,
    the plan names its `unserved` customers and is not `feasible`. The `algorithm` may be a
    function of your own; if that gives no plan, it is a GuestError.
    """
    question = Question(read(instance), None, config, settings, flags)
    return question.solve(
        on_advance=on_advance,
        stop_requested=stop_requested,
        initial=None if initial is None else read_plan(question.instance, initial),
    )


def check(
    instance: Stops,
    plan: Source | Plan,
    *,
    config: Source | None = None,
    settings: Overrides = None,
    **flags: Any,
) -> Verdict:
    """Simulate a plan under the settings that it holds, unless others are given."""
    instance = read(instance)
    plan = read_plan(instance, plan)
    return Question(instance, plan, config, settings, flags).check(plan)


def repair(
    instance: Stops,
    plan: Source | Plan,
    *,
    config: Source | None = None,
    settings: Overrides = None,
    **flags: Any,
) -> Plan:
    """Keep a plan's order of customers and place its stations anew; settings as for `check`."""
    instance = read(instance)
    plan = read_plan(instance, plan)
    return Question(instance, plan, config, settings, flags).repair(plan)


def write(instance: Stops, plan: Plan, path: Source) -> None:
    """Write a plan atomically as .json, .csv, .geojson or .sol."""
    plans.write_plan(plan, Path(path), read(instance))


def plot(instance: Stops, plan: Plan, path: Source, *, kinds: str | Sequence[str] = ()) -> None:
    """Draw a solved or checked plan as .png, .svg or .pdf.

    `kinds` chooses among the panels `routes`, `timeline` and `battery`.
    """
    from evrp_cli.report.figures.plan_figure import write_plan_figure

    write_plan_figure(
        read(instance), plan, Path(path), [kinds] if isinstance(kinds, str) else kinds
    )


def run(
    experiment: Source,
    *,
    out: Source | None = None,
    jobs: int = 1,
    settings: Mapping[str, Any] | None = None,
    scheduler: str | None = None,
    quick: bool = False,
    fetch: bool = False,
    keep_old: bool = False,
) -> "Results":
    """Do the runs of an experiment file that are still missing, and write its report."""
    from evrp_cli.experiments.definition.file_lookup import locate_experiments
    from evrp_cli.experiments.running.execution import Listener
    from evrp_cli.experiments.running.runner import Options, assign, carry_out
    from evrp_cli.report.folder import write_report

    options = Options(settings or {}, quick, fetch, jobs, scheduler, keep_old=keep_old)
    typed = [fspath(experiment)]
    if len(locate_experiments(typed)) > 1:
        raise InputError("holds several experiments; run them one by one", experiment)
    assignments = assign(typed, None if out is None else Path(out), options, Listener())
    return carry_out(assignments, options, Listener(), write_report)[0]


def stops_frame(plan: Plan) -> "pd.DataFrame":
    """A row for each stop; `route` and `stop` count from 1."""
    import pandas as pd

    rows = [
        {"route": number, "stop": position, **stop.model_dump()}
        for number, route in enumerate(plan.routes, start=1)
        for position, stop in enumerate(route.stops, start=1)
    ]
    return pd.DataFrame(rows, columns=["route", "stop", *Stop.model_fields])


def routes_frame(plan: Plan) -> "pd.DataFrame":
    """A row for each route; `route` counts from 1."""
    import pandas as pd

    rows = [
        {"route": number, **route.model_dump(exclude={"stops"}), "stops": len(route.stops)}
        for number, route in enumerate(plan.routes, start=1)
    ]
    columns = ["route", "vehicle_type", "vehicle", "stops", "distance", "cost"]
    return pd.DataFrame(rows, columns=columns)
