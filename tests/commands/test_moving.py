"""Plans and results hold no absolute path, and plans open after a move."""

import json
import shutil
from pathlib import Path

import pytest

import evrp_cli
from evrp_cli.paths import without_absolute_paths
from tests.commands.van_day import solved_day


@pytest.mark.parametrize("plan", ["plan.json", "out/plan.json"])
def test_a_plan_opens_after_its_folder_is_renamed(cli, folder, plan):
    solved_day(cli, folder / "my day", plan)
    assert str(folder) not in Path("my day", plan).read_text()
    Path("my day").rename("sent")
    checked = cli("check sent/stops.csv", Path("sent", plan))
    assert (checked.status, checked.err) == (0, "")


def test_a_plan_that_moves_alone_finds_the_roads_by_the_instance(cli, folder):
    solved_day(cli, Path("day"), "out/plan.json")
    Path("far/away").mkdir(parents=True)
    shutil.move("day/out/plan.json", "far/away")
    assert cli("check day/stops.csv far/away/plan.json --out again.json").status == 0
    roads = json.loads(Path("again.json").read_text())["settings"]["roads"]
    assert roads == {"distances": "day/km.csv", "durations": "day/minutes.csv"}


@pytest.mark.parametrize("place", ["/gone/for/good/{}", "C:\\Users\\kim\\day\\{}"])
def test_an_old_plan_opens_after_a_move(cli, place):
    solved_day(cli)
    plan = json.loads(Path("plan.json").read_text())
    del plan["matrix_checksums"]
    plan["settings"]["roads"] = {k: place.format(v) for k, v in plan["settings"]["roads"].items()}
    Path("plan.json").write_text(json.dumps(plan))
    checked = cli("check stops.csv plan.json")
    assert checked.status == 0
    assert "is not there; reading km.csv" in checked.err
    assert "Replaying" not in checked.err


def test_a_lost_matrix_is_asked_for_and_a_copy_starts_no_replay(cli):
    solved_day(cli)
    Path("km.csv").rename("roads.csv")
    lost = cli("check stops.csv plan.json")
    assert lost.status == 2
    assert "km.csv: the plan was made with this file" in lost.err
    assert cli("check stops.csv plan.json --distances roads.csv").err == ""


def test_printed_and_dumped_plans_hold_no_absolute_path(cli, folder):
    solved_day(cli, folder)
    plan = evrp_cli.check("stops.csv", "plan.json").plan
    printed = cli("check stops.csv plan.json --json --durations", folder / "slow.csv").out
    assert str(folder) not in printed + plan.model_dump_json()
    again = evrp_cli.Plan.model_validate_json(plan.model_dump_json())
    assert evrp_cli.check("stops.csv", again).feasible


def test_a_result_folder_holds_no_absolute_path(cli, folder, tmp_path_factory):
    solved_day(cli)
    home = tmp_path_factory.mktemp("my methods")
    (home / "mine.py").write_text(
        "def fails(problem, run):\n    open(__file__ + '.gone')\n\n\n"
        "def works(problem, run, data):\n    return [[each] for each in problem.customers]\n"
    )
    Path("study.yaml").write_text(
        f"instances: [{folder}/stops.csv]\nextends: {folder}/van.yaml\niterations: 5\n"
        f"variants:\n  fails: {{algorithm: '{home}/mine.py:fails'}}\n"
        f"  works: {{algorithm: '{home}/mine.py:works', parameters.data: '{home}/mine.py'}}\n"
    )
    cli("run", folder / "study.yaml", "--out", folder / "out")
    assert list(evrp_cli.load_results("out").runs["status"]) == ["failed", "ok"]
    for file in filter(Path.is_file, Path("out").rglob("*")):
        assert str(folder.parent).encode() not in file.read_bytes(), file


def test_only_paths_of_this_machine_change_and_namesakes_stay_apart(folder, tmp_path_factory):
    away = tmp_path_factory.mktemp("away")
    for name in ("a b", "c"):
        (away / name).mkdir()
    kept = ["km/h", "1 / 2", "/no/such/place", f"https://host{away}/x", "~/x"]
    given = [f"{away}/a b/m.py:f", f"{away}/c/m.py:f", f'File "{folder}/own.py", line 3']
    changed = ["a b/m.py:f", "c/m.py:f", 'File "own.py", line 3']
    assert without_absolute_paths({"texts": kept + given}) == {"texts": kept + changed}
