"""`evrp plot`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from evrp_cli.commands import options
from evrp_cli.commands.terminal import tell

EXAMPLES = """Examples:

evrp plot demo-100 plan.json

evrp plot demo-100 plan.json --kind timeline --out day.pdf

evrp plot demo-100 plan.json --energy load-speed --out replay.svg
"""

Pictures = Annotated[
    list[Path] | None,
    typer.Option(
        "--out",
        "--plot",
        metavar="FILE",
        help="A .png, .svg or .pdf file; repeatable. By default PLAN with the suffix .png.",
        show_default=False,
    ),
]
Kinds = Annotated[
    list[str] | None,
    typer.Option(
        "--kind",
        metavar="KIND",
        help="Draw only this panel: routes, timeline or battery; repeatable.",
        show_default=False,
    ),
]


@options.with_flags(**options.MODEL_FLAGS)
def plot(
    source: options.InstanceArgument,
    plan_file: options.PlanArgument,
    out: Pictures = None,
    kinds: Kinds = None,
    config: options.Config = None,
    assignments: options.Assignments = None,
    **flags: Any,
) -> None:
    """Draw a plan's route map, and each vehicle's timeline and battery."""
    from evrp_cli import api
    from evrp_cli.commands.outputs import Outputs
    from evrp_cli.report.summary import counted
    from evrp_cli.report.violations import replay_line, worth_listing

    given = options.given_settings(assignments, **flags)
    instance = api.read(source)
    verdict = api.check(instance, plan_file, config=config, settings=given)
    outputs = Outputs(instance, [], out or [plan_file.with_suffix(".png")], kinds or ())
    outputs.validate(source, plan_file)
    with outputs.writing(verdict.plan):
        if verdict.changes:
            tell(replay_line(verdict))
        if verdict.hindsight:
            tell("It chose departures or amounts anew, which `evrp check` lists.", "yellow")
        if verdict.violations:
            found = counted(len(worth_listing(verdict.violations)), "violation")
            tell(f"The plan has {found}, which `evrp check` lists.", "yellow")
