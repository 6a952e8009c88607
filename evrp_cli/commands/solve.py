"""`evrp solve`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from evrp_cli.commands import options
from evrp_cli.commands.terminal import show, show_data, tell
from evrp_cli.model.objective import counts_vehicles

EXAMPLES = """Examples:

evrp solve demo-100 --recharge partial --out plan.json --plot plan.png

evrp solve stops.csv --set vehicle.battery_kwh=60 --out dispatch.csv

evrp solve r101_21 --config fan-2023 --time-limit 60 --jobs 4
"""

Jobs = Annotated[
    int | None,
    options.option("--jobs", options.SEARCH, "Search on N cores and keep the best plan.", "N"),
]
Initial = Annotated[
    Path | None, options.option("--initial", options.SEARCH, "Start from this plan.", "PLAN")
]


@options.with_flags(**options.MODEL_FLAGS, **options.SEARCH_FLAGS)
def solve(
    source: options.InstanceArgument,
    config: options.Config = None,
    assignments: options.Assignments = None,
    jobs: Jobs = None,
    initial: Initial = None,
    out: options.Out = None,
    plot: options.Plot = None,
    stops: options.Stops = False,
    as_json: options.Json = False,
    **flags: Any,
) -> None:
    """Find a plan for an instance. Ctrl-C keeps the best plan so far."""
    from evrp_cli import api
    from evrp_cli.commands.outputs import Outputs, routes_listed
    from evrp_cli.effects.changes import model_changes
    from evrp_cli.families.best_known import best_known
    from evrp_cli.formats.plans import plan_json
    from evrp_cli.question import Question
    from evrp_cli.report.summary import summary, verdict_line
    from evrp_cli.report.violations import listed_changes

    given = options.given_settings(assignments, jobs=jobs, **flags)
    instance = api.read(source)
    question = Question(instance, None, config, given)
    settings = question.settings
    outputs = Outputs(instance, out or [], plot or [])
    outputs.validate(source, config, *settings.files)
    instance = question.instance
    start = None if initial is None else api.read_plan(instance, initial)
    if start and (changes := listed_changes(model_changes(instance, start, settings))):
        tell(f"The initial plan was made for another model. Solving with {changes}.", "yellow")

    # Only now, so that bad input is answered without waiting for Numba.
    from evrp_cli.commands.progress import SearchDisplay

    with SearchDisplay(instance.name, counts_vehicles(settings.objective)) as display:
        plan = display.run(
            lambda: question.solve(
                initial=start,
                on_advance=display.on_advance,
                stop_requested=display.stop_requested,
            )
        )
        with outputs.writing(plan):
            if as_json:
                show_data(plan_json(plan))
            else:
                show(summary(plan, best_known(instance, settings)))
                show([*routes_listed(instance, plan, stops), ("", None), verdict_line(plan)])
    if fault := plan.search and plan.search.notes.get("fault"):
        tell(f"The plan of {settings.algorithm} is infeasible: {fault}", "red")
    elif plan.unserved:
        limit = settings.fleet.max_vehicles
        fleet = "" if limit is None else f" with fleet.max_vehicles={limit}"
        tell(f"No complete plan was found{fleet}. Unserved: {', '.join(plan.unserved)}", "red")
        if plan.search and (shortage := plan.search.notes.get("shortage")):
            tell(f"Too few vehicles for the plans that were found: {shortage}.", "red")
    if display.stop_requested():
        tell("Interrupted: this is the best plan so far.", "yellow")
        raise typer.Exit(130)
    if not plan.feasible:
        raise typer.Exit(1)
