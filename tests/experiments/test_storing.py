"""Nothing is lost, and nothing stale is reused."""

import errno
import json
import os
import shutil
import signal
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from evrp_cli.errors import InputError
from evrp_cli.experiments.running import task
from evrp_cli.experiments.running.pool import RUN_THREAD
from evrp_cli.experiments.storage.results import load_results
from evrp_cli.solving import check_instance
from tests.experiments.support import (
    STOPS,
    TINY,
    Recorder,
    plan,
    rows_but_times,
    run,
    stored_files,
    wait_until,
)

pytestmark = pytest.mark.usefixtures("no_report")

MATRIX = "km,D,A,B,S\nD,0,{},50,36\nA,30,0,40,20\nB,50,40,0,20\nS,36,20,20,0\n"


def key_of(path, **options):
    return plan(path, **options)[0].case.runs[0].key


def test_only_missing_and_damaged_runs_are_done_again(write):
    path = write(TINY + "seeds: 4")
    assert len(run(path)[1]) == 4
    before = rows_but_times("out")
    assert run(path)[1] == []
    gone, cut, changed, _ = stored_files("out")
    gone.unlink()
    cut.write_bytes(cut.read_bytes()[:50])
    changed.write_bytes(changed.read_bytes().replace(b'"arrival":', b'"arrival":1'))
    assert {each.key for each in run(path)[1]} == {gone.stem, cut.stem, changed.stem}
    assert rows_but_times("out") == before
    assert [each.seed for each in run(path, overrides={"seeds": 5})[1]] == [5]


def test_the_key_follows_content_and_not_place(write, monkeypatch):
    stops, matrix = write(STOPS, "a/stops.csv"), write(MATRIX.format(30), "a/km.csv")
    path = write("instances: stops.csv\nroads.distances: km.csv", "a/study.yaml")
    keys = [key_of(path)]
    shutil.copytree("a", "b")
    assert key_of("b/study.yaml") == keys[0]
    keys += [key_of(path, overrides=change) for change in ({"seed": 2}, {"recharge": "partial"})]
    matrix.write_text(MATRIX.format(31))
    keys.append(key_of(path))
    stops.write_text(STOPS.replace("30,0,10", "30,0,11"))
    keys.append(key_of(path))
    monkeypatch.setattr("evrp_cli.experiments.running.run_keys.__version__", "99")
    keys.append(key_of(path))
    assert len(set(keys)) == 6


def test_the_folder_needs_nothing_else(write):
    """D-A-B-D is 31 + 40 + 50 by the matrix, and 120 the other way round."""
    write(STOPS, "a/stops.csv")
    write(MATRIX.format(31), "a/km.csv")
    run(write("instances: stops.csv\ndistances: km.csv\niterations: 50", "a/study.yaml"))
    shutil.rmtree("a")
    results = load_results(shutil.move("out", "moved"))
    (key,), instance = results.runs["key"], results.instance("stops")
    assert instance.distances[0, 1] == 31
    verdict = check_instance(instance, results.settings(key), results.plan(key))
    assert (verdict.violations, verdict.plan.distance) == ([], 120)


def test_failed_runs_are_marked_and_retried_and_infeasible_ones_are_kept(write, monkeypatch):
    path = write(TINY + "seeds: 2\ngrid: {vehicle.capacity_kg: [0.5, 200]}")
    solve = task.solve_instance

    def faulty(instance, settings, **options):
        if (settings.seed, settings.vehicle.capacity_kg) == (1, 200):
            raise MemoryError("too large")
        return solve(instance, settings, **options)

    with monkeypatch.context() as patch:
        patch.setattr(task, "solve_instance", faulty)
        runs = run(path)[0].runs
    assert list(runs["status"]) == ["infeasible", "infeasible", "failed", "ok"]
    assert list(runs["feasible"]) == list(runs["cost"].notna()) == [False, False, False, True]
    assert runs["message"][2] == "MemoryError: too large"
    results, done = run(path)
    assert (len(done), results.runs["status"][2]) == (1, "ok")


def test_a_partial_plan_has_no_cost(write):
    """One vehicle of 10 kg serves one of the two customers."""
    write(STOPS, "stops.csv")
    text = "instances: stops.csv\niterations: 20\nvehicle.capacity_kg: 10\nfleet.max_vehicles: 1"
    run(write(text))
    (row,) = rows_but_times("out")
    assert [row[name] for name in ("status", "unserved", "distance")] == ["infeasible", "1", ""]


def test_a_milp_that_runs_out_of_time_says_so_and_keeps_its_bound(write, monkeypatch):
    """The time ends after the first relaxation."""

    def spend_the_time(cuts, values):
        monkeypatch.setattr("evrp_cli.algorithms.monitor.Monitor.seconds", 500.0)

    monkeypatch.setattr("evrp_cli.algorithms.milp.cuts.CapacityCuts.add_broken", spend_the_time)
    write(STOPS, "stops.csv")
    path = write("instances: stops.csv\nalgorithm: milp\nobjective: distance\ntime_limit: 500")
    run(path)
    (row,) = rows_but_times("out")
    assert (row["status"], row["note_status"]) == ("timeout", "stopped before any plan was found")
    assert row["message"] == "it ran out of time before it found a plan"
    assert 0 < float(row["note_bound"]) <= 120
    assert run(path)[1] == []


def test_a_full_disk_stops_the_command_and_loses_nothing(write, monkeypatch):
    path = write(TINY + "seeds: 5")

    def no_space(_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with monkeypatch.context() as patch, pytest.raises(InputError, match="No space left"):
        run(path, listener=Recorder({2: lambda: patch.setattr(os, "fsync", no_space)}))
    assert list(Path("out").rglob("*.tmp")) == []
    assert list(load_results("out").runs["status"]) == ["ok"] * 2 + ["missing"] * 3
    assert [each.seed for each in run(path)[1]] == [3, 4, 5]


@pytest.mark.parametrize("number", [errno.ENOLCK, errno.EOPNOTSUPP])
def test_a_file_system_without_locks_is_used_with_a_notice(write, monkeypatch, number):
    """A draft may then be another command's, and is left alone."""

    def no_locks(*_):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr(pytest.importorskip("fcntl"), "flock", no_locks)
    draft, listener = write("", "out/raw/runs/.draft.tmp"), Recorder()
    assert list(run(write(TINY), listener=listener)[0].runs["status"]) == ["ok"]
    assert "has no locks" in listener.notices[0] and draft.exists()


def test_an_interrupted_search_is_not_stored(write):
    """Ctrl-C comes while the second run, of ten minutes, is waited for."""
    path = write(TINY + "variants: {short: {}, long: {time_limit: 600}}")
    ctrl_c = threading.Timer(0.2, signal.pthread_kill, [threading.get_ident(), signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        run(path, listener=Recorder({1: ctrl_c.start}))
    assert [row["status"] for row in rows_but_times("out")] == ["ok", "missing"]
    wait_until(lambda: all(thread.name != RUN_THREAD for thread in threading.enumerate()))
    assert len(stored_files("out")) == 1


def test_a_second_command_on_the_folder_waits_and_repeats_nothing(write):
    path, second = write(TINY + "seeds: 3"), Recorder()
    with ThreadPoolExecutor(1) as pool:
        started = []

        def start_second():
            started.append(pool.submit(run, path, listener=second, overrides={"seeds": 4}))
            wait_until(lambda: second.notices)

        assert len(run(path, listener=Recorder({1: start_second}))[1]) == 3
        assert [each.seed for each in started[0].result()[1]] == [4]
    assert "Waiting for another evrp command" in second.notices[0]
    assert [row["status"] for row in rows_but_times("out")] == ["ok"] * 4


def test_experiments_share_identical_runs(write):
    """Within a command they always do, and between commands through --store."""
    write(TINY + "seeds: 2", "set/a.yaml")
    write(TINY + "seeds: 3\nvariants: {same: {}, again: {}}", "set/b.yaml")
    write("not an experiment", "set/_base.yaml")
    assert len(run("set", store=Path("common"))[1]) == 3
    assert (len(rows_but_times("out/a")), len(rows_but_times("out/b"))) == (2, 6)
    assert run("set/a.yaml", out="other", store=Path("common"))[1] == []
    shutil.rmtree("common")
    assert list(load_results("other").runs["status"]) == ["ok", "ok"]


def test_a_replay_repairs_the_plan_under_its_own_model(write):
    """The tour is 120 km. With 80 kWh it strands, unless it stops at S, which lies on its way."""
    write(STOPS, "stops.csv")
    text = """
        instances: stops.csv
        iterations: 50
        seeds: [4]
        variants:
          small: {replay: large, vehicle.battery_kwh: 80}
          large: {vehicle.battery_kwh: 200}
          same: {replay: large, vehicle.battery_kwh: 150}
        grid: {vehicle.capacity_kg: [20, 5]}
    """
    path = write(text)
    results = run(path)[0]
    small, hopeless, large, _, same, _ = results.runs.to_dict("records")
    assert (small["seed"], small["replay_feasible"], same["replay_feasible"]) == (4, 0, 1)
    assert (small["replay_infeasible_routes"], same["replay_infeasible_routes"]) == (1, 0)
    assert (same["replay_routes"], same["replay_cost"], same["replay_extra_minutes"]) == (1, 120, 0)
    assert (large["charges"], small["charges"], small["distance"]) == (0, 1, 120)
    assert hopeless["status"] == "infeasible"
    assert hopeless["message"].startswith("there is no plan to replay")
    Path("out/raw/runs", f"{large['key']}.jsonl").unlink()
    assert [each.planned.case.variant for each in run(path)[1]] == ["large", "small", "same"]


def test_names_stay_text_and_choose_no_path(write):
    text = "instances: {generate: {customers: 5}, label: =1+1}\nvariants: {'@../../x': {}}"
    run(write(text + "\niterations: 5\ngrid: {-a: {+b: {patience: 9}}}"))
    (row,) = rows_but_times("out")
    assert (row["instance"], row["variant"], row["'-a"]) == ("'=1+1", "'@../../x", "'+b")
    assert sorted(path.name for path in Path().iterdir()) == ["out", "study.yaml"]


def test_provenance_holds_no_path_of_this_machine(write, tmp_path, monkeypatch):
    write(STOPS, "stops.csv")
    overrides = {"roads.distances": str(write(MATRIX.format(30), "km.csv"))}
    path = write("instances: stops.csv\niterations: 5")
    (tmp_path / "here").mkdir()
    monkeypatch.chdir(tmp_path / "here")
    run(path, out=tmp_path / "here" / "a" / "b", overrides=overrides)
    record = json.loads(Path("a/b/provenance.json").read_text())
    assert record["command"] == "evrp run study.yaml --set roads.distances=km.csv --out a/b"
    assert {"evrp", "python", "numba"} <= set(record["versions"])
    assert f"{os.cpu_count()} logical cores" in record["hardware"]
    for file in Path("a").rglob("*.*"):
        assert str(tmp_path).encode() not in file.read_bytes(), file


def test_git_sees_no_raw_run_and_a_foreign_raw_folder_is_left_alone(write):
    path = write(TINY)
    run(path)
    subprocess.run(["git", "init", "-q", "out"], check=True)
    seen = subprocess.check_output(["git", "-C", "out", "ls-files", "-o", "--exclude-standard"])
    assert seen.split() == [b"provenance.json", b"runs.csv"]
    write("mine", "data/raw/survey.csv")
    with pytest.raises(InputError, match="did not write"):
        run(path, out="data")


def test_a_folder_of_another_format_or_none_is_refused(write):
    with pytest.raises(InputError, match="holds no stored runs"):
        load_results("out")
    for content, cause in [('{"format": 2}', "has format 2"), ('{"format": 1', "damaged")]:
        write(content, "out/raw/manifest.json")
        with pytest.raises(InputError, match=cause):
            load_results("out")
