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
    assert "No violations. That is with hindsight" in checked.out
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


def test_a_choice_that_the_route_does_not_need_is_told_apart(cli):
    solved_day(cli)
    checked = cli("check stops.csv plan.json --set roads.time_factor=0.5")
    assert "would also hold as planned:\n  route 1, stop D: leaves at 09:15" in checked.out
    assert checked.out.endswith("No violations.\n")
    cli("solve line.txt --recharge partial --iterations 50 --out line.json")
    for factor, needed in ((0.9, False), (1.05, True)):
        verdict = evrp_cli.check("line.txt", "line.json", settings={"roads.energy_factor": factor})
        assert {each.needed for each in verdict.hindsight} == {needed}


def test_an_edited_matrix_that_is_named_again_starts_a_replay(cli):
    solved_day(cli)
    assert cli("check stops.csv plan.json --durations minutes.csv").err == ""
    Path("slow.csv").replace("minutes.csv")
    checked = cli("check stops.csv plan.json --durations minutes.csv")
    assert (checked.status, "Replaying" in checked.err, "Warning" in checked.err) == (
        0,
        True,
        False,
    )


def test_a_false_time_is_also_given_on_the_clock(cli):
    solved_day(cli)
    Path("minutes.csv").write_text("minutes,D,A\nD,0,90\nA,100,0\n")
    assert "arrival as 690 (11:30), but it is 700 (11:40)" in cli("check stops.csv plan.json").out


def test_a_matrix_in_the_instances_own_file_is_checked_and_not_replayed(cli):
    text = (
        "NAME: two\nTYPE: CVRP\nDIMENSION: 2\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
        "EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 {}\n4 0\n"
        "DEMAND_SECTION\n1 0\n2 1\nDEPOT_SECTION\n1\n-1\nEOF\n"
    )
    Path("two.vrp").write_text(text.format(4))
    cli("solve two.vrp --iterations 5 --out two.json")
    assert evrp_cli.check("two.vrp", "two.json", distances=[[0, 7], [4, 0]]).feasible
    Path("two.vrp").write_text(text.format(7))
    checked = cli("check two.vrp two.json")
    assert (checked.status, checked.err) == (1, "")


def test_a_picture_says_that_it_shows_a_replay(cli):
    solved_day(cli)
    drawn = cli("plot stops.csv plan.json --durations slow.csv --kind timeline")
    assert "roads.durations=slow.csv" in drawn.err
    assert "chose departures or amounts anew" in drawn.err


def test_a_replay_of_two_echelons_lists_what_vans_charge_between_trips(folder):
    Path("town.csv").write_text(
        "id,kind,x,y,demand\nD,depot,0,0,0\nS,charger,50,0,0\n"
        "A,customer,60,0,8\nB,customer,50,10,8\n"
    )
    model = {
        "two_echelon": {"enabled": True, "max_evs_per_depot": 1, "truck_capacity_kg": 20},
        "vehicle": {"battery_kwh": 30, "capacity_kg": 10},
        "replenishment": {"recharge": "partial", "power_kw": 60},
        "energy.kwh_per_km": 1,
        "time.day_minutes": 600,
    }
    plan = evrp_cli.solve("town.csv", iterations=20, settings=model)
    verdict = evrp_cli.check("town.csv", plan, settings={"roads.energy_factor": 1.1})
    chosen = [(each.stop, each.planned, each.chosen, each.needed) for each in verdict.hindsight]
    assert chosen == [("S", pytest.approx(10), pytest.approx(14), True)]
