"""`evrp sweep`."""

from typing import Annotated

import typer

from evrp_cli.commands import experiment_options as shared
from evrp_cli.commands import options

EXAMPLES = """Examples:

evrp sweep demo-100 --vary recharge=full,partial --time-limit 2

evrp sweep demo-100 --vary vehicle.battery_kwh=80:140:20 --vary replenishment=charge,swap --jobs 4
"""

Source = Annotated[
    str,
    typer.Argument(metavar="INSTANCE|EXPERIMENT", help="An instance, a family or an experiment."),
]
Vary = Annotated[
    list[str],
    options.option(
        "--vary", shared.RUNS, "A key with V1,V2,... or START:STOP:STEP; repeatable.", "KEY=VALUES"
    ),
]


def sweep(
    source: Source,
    vary: Vary,
    config: options.Config = None,
    assignments: options.Assignments = None,
    energy: options.Energy = None,
    replenishment: options.Replenishment = None,
    recharge: options.Recharge = None,
    objective: options.Objective = None,
    rounding: options.Rounding = None,
    distances: options.Distances = None,
    durations: options.Durations = None,
    algorithm: options.Algorithm = None,
    time_limit: options.TimeLimit = None,
    iterations: options.Iterations = None,
    patience: options.Patience = None,
    seed: options.Seed = None,
    seeds: shared.Seeds = None,
    jobs: shared.Jobs = 1,
    dry_run: shared.DryRun = False,
    fetch: shared.Fetch = False,
    store: shared.Store = None,
    scheduler: shared.Scheduler = None,
    out: shared.Out = None,
) -> None:
    """Vary settings, on three seeds by default, and get a table with a curve or a heat map."""
    from evrp_cli.commands.conducting import RunDisplay, conduct
    from evrp_cli.experiments.runner import Options
    from evrp_cli.experiments.sweep import assign_sweep

    overrides = shared.given_overrides(
        assignments,
        seeds,
        energy=energy,
        replenishment=replenishment,
        recharge=recharge,
        objective=objective,
        rounding=rounding,
        distances=distances,
        durations=durations,
        algorithm=algorithm,
        time_limit=time_limit,
        iterations=iterations,
        patience=patience,
        seed=seed,
    )
    given = Options(overrides, fetch=fetch, jobs=jobs, scheduler=scheduler, store=store)
    display = RunDisplay()
    conduct([assign_sweep(source, vary, config, out, given, display)], given, display, dry_run)
