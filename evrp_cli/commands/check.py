"""`evrp check`."""

from typing import Annotated, Any

import typer

from evrp_cli.commands import options
from evrp_cli.commands.terminal import show, show_data, tell

EXAMPLES = """Examples:

evrp check demo-100 plan.json

evrp check R101.txt R101.sol --rounding dimacs

evrp check demo-100 plan.json --energy driving-cycle --repair --out repaired.json
"""

# The violations that another rule of rounding could make go away.
_BY_ROUNDING = {"figure", "time", "battery", "charge", "overlap"}

Repair = Annotated[
    bool, typer.Option("--repair", help="Keep the order of customers and place the stations anew.")
]


@options.with_flags(**options.MODEL_FLAGS)
def check(
    source: options.InstanceArgument,
    plan_file: options.PlanArgument,
    repair: Repair = False,
    config: options.Config = None,
    assignments: options.Assignments = None,
    out: options.Out = None,
    plot: options.Plot = None,
    stops: options.Stops = False,
    as_json: options.Json = False,
    **flags: Any,
) -> None:
    """Simulate a plan and list every violation, under its own settings or others."""
    from evrp_cli import api
    from evrp_cli.commands.outputs import Outputs, routes_listed
    from evrp_cli.families.best_known import best_known
    from evrp_cli.formats.plans import plan_json
    from evrp_cli.question import Question
    from evrp_cli.report.summary import summary
    from evrp_cli.report.violations import (
        repair_summary,
        replay_line,
        verdict_json,
        violation_lines,
    )
    from evrp_cli.solving import explaining_rounding

    given = options.given_settings(assignments, **flags)
    instance = api.read(source)
    plan = api.read_plan(instance, plan_file)
    question = Question(instance, plan, config, given)
    settings = question.settings
    outputs = Outputs(instance, out or [], plot or [])
    outputs.validate(source, config, *settings.files)
    instance = question.instance
    verdict = question.check(plan)
    if verdict.changes:
        tell(replay_line(verdict))
    best = best_known(instance, settings)

    if repair:
        from evrp_cli.commands.progress import SearchDisplay

        with SearchDisplay(instance.name) as display:
            result = display.run(lambda: question.repair(plan))
        report = [
            *violation_lines(verdict),
            *repair_summary(plan, verdict, result),
            *summary(result, best),
            *routes_listed(instance, result, stops),
        ]
    else:
        result = verdict.plan
        listed = [*routes_listed(instance, result, stops), ("", None)] if stops else []
        report = [*summary(result, best), *listed, *violation_lines(verdict)]
    with outputs.writing(result):
        if as_json:
            show_data(plan_json(result) if repair else verdict_json(verdict))
        else:
            show(report)
    kinds = {each.kind for each in verdict.violations}
    if kinds and kinds <= _BY_ROUNDING and (rule := explaining_rounding(instance, settings, plan)):
        tell(f"The plan passes with --rounding {rule}: it was probably made under that rule.")
    if not result.feasible or (verdict.violations and not repair):
        raise typer.Exit(1)
