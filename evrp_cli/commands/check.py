"""`evrp check`."""

from typing import Annotated

import typer

from evrp_cli.commands import options
from evrp_cli.commands.terminal import show, show_data, tell

EXAMPLES = """Examples:

evrp check demo-100 plan.json

evrp check R101.txt R101.sol --rounding dimacs

evrp check demo-100 plan.json --energy driving-cycle --repair --out repaired.json
"""

Repair = Annotated[
    bool, typer.Option("--repair", help="Keep the order of customers and place the stations anew.")
]


def check(
    source: options.InstanceArgument,
    plan_file: options.PlanArgument,
    repair: Repair = False,
    config: options.Config = None,
    assignments: options.Assignments = None,
    energy: options.Energy = None,
    replenishment: options.Replenishment = None,
    recharge: options.Recharge = None,
    objective: options.Objective = None,
    rounding: options.Rounding = None,
    distances: options.Distances = None,
    durations: options.Durations = None,
    out: options.Out = None,
    plot: options.Plot = None,
    as_json: options.Json = False,
) -> None:
    """Simulate a plan and list every violation, under its own settings or others."""
    from evrp_cli import api
    from evrp_cli.commands.outputs import Outputs, other_model
    from evrp_cli.families.best_known import best_known
    from evrp_cli.formats.plans import plan_json
    from evrp_cli.report.findings import findings, repair_summary, verdict_json
    from evrp_cli.report.summary import route_tables, summary
    from evrp_cli.solving import explaining_rounding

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
    plan = api.read_plan(instance, plan_file)
    settings = api.settings_for(instance, plan, config, given)
    outputs = Outputs(instance, out or [], plot or [])
    outputs.validate(source, config, settings.roads.distances, settings.roads.durations)
    if changes := other_model(instance, plan, settings):
        tell(f"Replaying the plan's stops under another model: {changes}")
    verdict = api.check(instance, plan, settings=settings)
    best = best_known(instance, settings)

    if repair:
        from evrp_cli.commands.progress import SearchDisplay

        with SearchDisplay(instance.name) as display:
            result = display.run(lambda: api.repair(instance, plan, settings=settings))
        report = [
            *findings(verdict),
            *repair_summary(plan, verdict, result),
            *summary(result, best),
            *route_tables(instance, result),
        ]
    else:
        result = verdict.plan
        report = [*summary(result, best), *findings(verdict)]
    with outputs.writing(result):
        if as_json:
            show_data(plan_json(result) if repair else verdict_json(verdict))
        else:
            show(report)
    if verdict.violations and (rule := explaining_rounding(instance, settings, plan)):
        tell(f"The plan passes with --rounding {rule}: it was probably made under that rule.")
    if not result.feasible or (verdict.violations and not repair):
        raise typer.Exit(1)
