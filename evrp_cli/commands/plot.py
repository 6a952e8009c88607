"""`evrp plot`."""

from pathlib import Path
from typing import Annotated

import typer

from evrp_cli.commands import options
from evrp_cli.commands.terminal import tell

EXAMPLES = """Examples:

evrp plot demo-100 plan.json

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


def plot(
    source: options.InstanceArgument,
    plan_file: options.PlanArgument,
    out: Pictures = None,
    config: options.Config = None,
    assignments: options.Assignments = None,
    energy: options.Energy = None,
    replenishment: options.Replenishment = None,
    recharge: options.Recharge = None,
    objective: options.Objective = None,
    rounding: options.Rounding = None,
    distances: options.Distances = None,
    durations: options.Durations = None,
) -> None:
    """Draw a plan's route map and each vehicle's battery over time."""
    from evrp_cli import api
    from evrp_cli.commands.outputs import Outputs
    from evrp_cli.report.summary import counted

    given = options.given_settings(
        assignments,
        energy=energy,
        replenishment=replenishment,
        recharge=recharge,
        objective=objective,
        rounding=rounding,
        distances=distances,
        durations=durations,
    )
    instance = api.read(source)
    verdict = api.check(instance, plan_file, config=config, settings=given)
    outputs = Outputs(instance, [], out or [plan_file.with_suffix(".png")])
    outputs.validate(source, plan_file)
    with outputs.writing(verdict.plan):
        if verdict.violations:
            found = counted(len(verdict.violations), "violation")
            tell(f"The plan has {found}, which `evrp check` lists.", "yellow")
