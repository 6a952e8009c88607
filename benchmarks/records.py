"""Keep the plans that are better than the listed best-known value, under results/records.

python -m benchmarks.records results/schneider results/cevrp

A record that no longer beats its listed value is deleted, also if no folder is named.
"""

import sys
from pathlib import Path

import evrp_cli
from benchmarks.markdown import markdown_table
from evrp_cli.experiments.storage.results import load_results
from evrp_cli.families.best_known import BestKnown, best_known, identify
from evrp_cli.families.fetch import fetch_family
from evrp_cli.files import write_atomically
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan
from evrp_cli.question import settings_for

RECORDS = Path("results/records")
# Listed values are rounded to two decimals, so a smaller gain may be the very same plan.
LEAST_GAIN = 0.01
_INTRODUCTION = """# Plans better than the listed value

Each has fewer vehicles than the source named, where those count first, or else a value that is
lower by more than 0.01. Other work may have better ones still. A plan is the best of all our runs,
of whatever length; [the benchmarks](../../docs/benchmarks.md) give single runs, with their losses.
The value is the distance, or for `montoya` the hours of driving and charging.
To verify one, run this in this folder:
`evrp check NAME FAMILY/RECHARGE/NAME.sol --recharge RECHARGE`.
"""


def listed_for(instance: Instance, recharge: str) -> BestKnown:
    return best_known(instance, settings_for(instance, None, None, {"recharge": recharge}))


def beats(plan: Plan, rival: Plan | BestKnown, listed: BestKnown) -> bool:
    """By the measure of the listed value, and by the fleet first if that lists one."""
    if listed.vehicles is not None and plan.vehicles != rival.vehicles:
        return plan.vehicles < rival.vehicles
    value = rival.value if isinstance(rival, BestKnown) else getattr(rival, listed.measure)
    return getattr(plan, listed.measure) < value - LEAST_GAIN


def keep_if_better(instance: Instance, plan: Plan, recharge: str) -> None:
    """A record is `FAMILY/RECHARGE/INSTANCE.sol`."""
    listed = listed_for(instance, recharge)
    if listed is None:
        return
    path = RECORDS / identify(instance)[0].name / recharge / f"{instance.name}.sol"
    kept = [evrp_cli.check(instance, path, recharge=recharge).plan] if path.exists() else []
    if all(beats(plan, rival, listed) for rival in [listed, *kept]):
        evrp_cli.write(instance, plan, path)


def prune_and_index() -> None:
    """Delete the records that do not beat their listed value, and list the others.

    Every record is checked again, so its family is fetched if it is missing.
    """
    paths = sorted(RECORDS.glob("*/*/*.sol"))
    for family in {path.parts[-3] for path in paths}:
        fetch_family(family)
    rows = []
    for path in paths:
        instance, recharge = evrp_cli.read(path.stem), path.parent.name
        verdict = evrp_cli.check(instance, path, recharge=recharge)
        if verdict.violations:
            sys.exit(f"{path} fails the check: {verdict.violations[0]}")
        listed = listed_for(instance, recharge)
        if beats(verdict.plan, listed, listed):
            rows.append(_index_row(path, verdict.plan, listed))
        else:
            path.unlink()
            print(f"Deleted {path}: it does not beat the listed value.")
    write_atomically(RECORDS / "README.md", f"{_INTRODUCTION}\n{markdown_table(rows)}")


def _index_row(path: Path, plan: Plan, listed: BestKnown) -> dict[str, object]:
    link = path.relative_to(RECORDS).as_posix()
    return {
        "Plan": f"[{link}]({link})",
        "Vehicles": plan.vehicles,
        "Value": f"{getattr(plan, listed.measure):.2f}",
        "Published vehicles": listed.vehicles or "",
        "Published value": f"{listed.value:.2f}",
        "Source": listed.source,
    }


def main() -> None:
    for results in map(load_results, sys.argv[1:]):
        runs = results.runs
        # Only a run of the benchmark's own model has a listed value.
        listed = runs.best_known_distance.notna() | runs.best_known_cost.notna()
        for run in runs[runs.feasible & listed].itertuples():
            recharge = results.settings(run.key).replenishment.recharge
            keep_if_better(results.instance(run.instance), results.plan(run.key), recharge)
    prune_and_index()


if __name__ == "__main__":
    main()
