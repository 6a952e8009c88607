"""A table of stored runs. Every plan passes today's checker first, whoever made it."""

import json
from collections.abc import Sequence

import pandas as pd

import evrp_cli
from benchmarks.roads.runs import Run
from evrp_cli.families.best_known import best_known
from evrp_cli.model.objective import counts_vehicles, score_of
from evrp_cli.question import settings_for


def table(runs: Sequence[Run]) -> str:
    """Means over the seeds by instance and solver, then over the instances of each work."""
    rows = pd.DataFrame(map(_row, runs)).dropna(axis="columns", how="all")
    means = rows.groupby(["work", "instance", "solver"], sort=False).mean()
    totals = means.groupby(["work", "solver"], sort=False).mean()
    least_share = f"Least share of a core that a run got: {rows['core share'].min():.2f}"
    return "\n\n".join([*(each.round(2).to_string() for each in (means, totals)), least_share])


def _row(run: Run) -> dict[str, object]:
    stored = json.loads(run.path.read_text())
    instance, given = evrp_cli.read(run.instance), evrp_cli.Plan.model_validate(stored["plan"])
    verdict = evrp_cli.check(instance, given, config=run.config, settings=dict(run.settings))
    if not verdict.feasible:
        raise RuntimeError(f"{run.path} fails the check: {verdict.violations[0]}")
    plan, search = verdict.plan, given.search
    settings = settings_for(instance, None, run.config, dict(run.settings))
    objective = score_of(plan, settings.objective).value
    listed = best_known(instance, settings)
    comparable = listed and not counts_vehicles(settings.objective)
    return {
        "work": run.work,
        "instance": run.name,
        "solver": f"{run.solver}, {run.seconds:g} s",
        "vehicles": plan.vehicles,
        "objective": objective,
        "gap %": 100 * (objective / listed.value - 1) if comparable else None,
        "iterations/s": search and round(search.iterations / search.seconds),
        "core share": stored["cores"],
    }
