"""Files that a released commit wrote still open whole. Never write them again with a later one."""

import csv
import json
import shutil
from pathlib import Path

import pytest

import evrp_cli
from evrp_cli.report.folder import write_report

RELEASE = Path(__file__).parent / "9c79ac3"


def stored(name):
    return json.loads((RELEASE / name).read_text())


def holds(new, old):
    """Whether all that `old` says is in `new`, which may say more."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(holds, new, old))
    return new == (pytest.approx(old) if isinstance(old, float) else old)


@pytest.mark.parametrize(
    ("instance", "name"), [("demo-stops", "plan.json"), ("demo-10", "two-echelon.json")]
)
def test_a_json_plan_checks_with_every_figure(instance, name):
    verdict, old = evrp_cli.check(instance, RELEASE / name), stored(name)
    assert verdict.feasible
    del old["format"]
    assert holds(verdict.plan.model_dump(mode="json"), old)


@pytest.mark.parametrize("name", ["plan.csv", "plan.geojson", "plan.sol"])
def test_another_format_holds_the_same_plan(name):
    plan = evrp_cli.check("demo-stops", RELEASE / name, config=RELEASE / "van.yaml").plan
    old = stored("plan.json")
    assert plan.feasible and plan.cost == pytest.approx(old["cost"], rel=1e-4)
    assert [[stop.id for stop in route.stops] for route in plan.routes] == [
        [stop["id"] for stop in route["stops"]] for route in old["routes"]
    ]


def test_a_result_folder_gives_its_runs_plans_and_table(tmp_path):
    folder = shutil.copytree(RELEASE / "study", tmp_path / "study")
    with (folder / "runs.csv").open(encoding="utf-8-sig") as stream:
        costs = {row["key"]: float(row["cost"]) for row in csv.DictReader(stream)}
    results = evrp_cli.load_results(folder)
    assert len(costs) == 4
    assert dict(zip(results.runs["key"], results.runs["cost"], strict=True)) == pytest.approx(costs)
    assert {key: results.plan(key).cost for key in costs} == pytest.approx(costs)
    shutil.rmtree(folder / "tables")
    write_report(results)
    table = "tables/distances.csv"
    assert results.runs.groupby("variant")["vehicles"].nunique().min() > 1
    unmarked = (folder / table).read_text().replace("distance mixes fleet sizes", "")
    assert unmarked == (RELEASE / "study" / table).read_text()


def test_an_experiment_file_gives_the_same_runs(tmp_path):
    columns = ["instance", "variant", "seed", "status"]
    again = evrp_cli.run(RELEASE / "study.yaml", out=tmp_path).runs[columns]
    assert again.equals(evrp_cli.load_results(RELEASE / "study").runs[columns])
