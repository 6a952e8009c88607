"""A replay says what it chose, and a check lists causes before their consequences."""

import json
from pathlib import Path

import numpy as np
import pytest

import evrp_cli
from tests.commands.van_day import solved_day


def test_a_departure_that_moved_is_listed_on_the_clock(cli):
    solved_day(cli)
    checked = cli("check stops.csv plan.json --durations slow.csv")
    assert "route 1, stop D: leaves at 07:45 and not at 08:30, 45 min earlier" in checked.out
    assert "No violations. That is with the changes above" in checked.out
    answer = cli("check stops.csv plan.json --durations slow.csv --json").json
    assert answer["changes"] == {"roads.durations": "slow.csv"}
    moved = [(each["kind"], each["planned"], each["chosen"]) for each in answer["hindsight"]]
    assert moved == [("departure", 510, 465)]


def test_amounts_that_changed_are_listed(cli):
    cli("solve line.txt --recharge partial --iterations 50 --out plan.json")
    planned = evrp_cli.read_plan("line.txt", "plan.json").totals["kwh_bought"]
    verdict = evrp_cli.check("line.txt", "plan.json", settings={"roads.energy_factor": 1.05})
    more = [each.chosen - each.planned for each in verdict.hindsight if each.kind == "amount"]
    assert (verdict.feasible, planned, sum(more)) == (True, pytest.approx(100), pytest.approx(10))
    assert "kWh and not" in cli("check line.txt plan.json --set roads.energy_factor=1.05").out


def test_a_replay_that_chose_nothing_anew_says_nothing(cli):
    solved_day(cli)
    checked = cli("check stops.csv plan.json --set roads.energy_factor=1.1")
    assert checked.out.endswith("No violations.\n")
    assert "hindsight" not in checked.out


def test_a_van_that_gets_home_is_below_the_reserve_and_times_are_on_the_clock(cli):
    solved_day(cli)
    checked = cli("check stops.csv plan.json --set roads.energy_factor=1.25")
    assert "arrives 5 kWh below the reserve of 15 kWh" in checked.out
    assert "it is due by 10:10" in cli("check stops.csv plan.json --set roads.time_factor=3").out


def without_checksums(path):
    plan = json.loads(Path(path).read_text())
    del plan["matrix_checksums"]
    Path(path).write_text(json.dumps(plan))


@pytest.mark.parametrize("old", [False, True])
@pytest.mark.parametrize("name", ["energy", "durations"])
def test_an_array_starts_a_replay_as_a_file_does(cli, name, old):
    solved_day(cli)
    if old:
        without_checksums("plan.json")
    Path("other.csv").write_text(",D,A\nD,0,21\nA,21,0\n")
    array = np.array([[0, 21.0], [21, 0]])
    by_file = evrp_cli.check("stops.csv", "plan.json", settings={f"roads.{name}": "other.csv"})
    by_array = evrp_cli.check("stops.csv", "plan.json", settings={f"roads.{name}": array})
    assert by_array.violations == by_file.violations == []
    assert by_array.plan.routes == by_file.plan.routes
    assert list(by_array.changes) == [f"roads.{name}"]


def test_the_plans_own_array_starts_no_replay_and_its_lack_is_named(folder, caplog):
    kwh = np.full((5, 5), 3.0)
    plan = evrp_cli.solve("line.txt", iterations=5, settings={"roads.energy": kwh})
    assert not evrp_cli.check(evrp_cli.read("line.txt", energy=kwh), plan).changes
    assert evrp_cli.check(evrp_cli.read("line.txt", energy=2 * kwh), plan).changes
    plan.distance += 1
    assert not evrp_cli.check("line.txt", plan, settings={"roads.energy": kwh}).feasible
    assert caplog.text == ""
    assert not evrp_cli.check("line.txt", plan).feasible
    assert "made with a matrix of energy that it does not hold" in caplog.text


def test_an_edited_matrix_is_named_and_the_figures_are_checked(cli):
    solved_day(cli)
    Path("km.csv").write_text("km,D,A\nD,0,81\nA,80,0\n")
    checked = cli("check stops.csv plan.json")
    assert "km.csv holds other distances than the plan was made with" in checked.err
    assert checked.status == 1


def test_false_figures_that_follow_from_a_violation_are_counted(cli):
    solved_day(cli)
    Path("km.csv").write_text("km,D,A\nD,0,100\nA,100,0\n")
    checked = cli("check stops.csv plan.json")
    violations = cli("check stops.csv plan.json --json").json["violations"]
    assert "1 violation:\n  route 1, stop D: arrives 5 kWh below the reserve" in checked.out
    assert f"the plan also has {len(violations) - 1} false figures" in checked.out
    assert "the plan gives" not in checked.out
