"""A user's function: how it is named, what it may give, and what becomes of its faults."""

import functools
import json
import time
from pathlib import Path

import pytest

import evrp_cli
from evrp_cli import GuestError, InputError
from evrp_cli.commands import main
from evrp_cli.formats.yaml_file import parse_value
from tests.experiments.support import STOPS, TINY, plan, run
from tests.user_code.support import ALONE, program


def solve(method, instance="demo-10", **arguments):
    return evrp_cli.solve(instance, algorithm=method, **{"iterations": 9} | arguments)


def alone(problem):
    return [[customer] for customer in problem.customers]


def test_the_best_plan_is_kept_as_it_was_when_yielded():
    def method(problem, run):
        yield alone(problem)[1:]
        yield alone(problem)
        run.going()
        best = problem.improve([], 300)
        run.offer(best)
        best.pop()
        yield best
        return alone(problem)

    found = solve(method)
    assert found.feasible and found.vehicles < 10
    assert [point[1:3] for point in found.search.convergence] == [(0, 10), (1, found.vehicles)]
    assert found.search.algorithm.endswith(":method")


@pytest.mark.parametrize("budget", [{"time_limit": 0.05, "iterations": None}, {}])
def test_a_function_that_only_yields_is_stopped(budget):
    def endless(problem, run):
        while True:
            yield alone(problem)

    assert solve(endless, **budget).feasible


def test_patience_and_a_request_end_the_search():
    def method(problem, run):
        yield alone(problem)
        began.append(True)
        while run.going():
            pass

    began = []
    assert solve(method, iterations=10**12, patience=0.01).feasible
    began.clear()
    assert solve(method, iterations=10**12, stop_requested=lambda: bool(began)).search.interrupted


def test_whole_routes_are_checked_as_they_are(write):
    """D-A-S-B-D is 30 + 20 + 20 + 50, and needs S on a battery of 80."""
    stops, van = write(STOPS, "stops.csv"), {"vehicle.battery_kwh": 80, "energy.kwh_per_km": 1}

    def ids(route):
        found = solve(lambda problem, run: [route], stops, settings=van)
        return "".join(stop.id for stop in found.routes[0].stops), found.feasible

    assert ids([1, 2]) == ids([1, 3, 2]) == ("DASBD", True)
    assert ids([0, 3, 1, 3, 2, 0]) == ("DSASBD", True)
    assert ids([0, 1, 2, 0]) == ("DABD", False)
    ours = evrp_cli.solve(stops, settings=van, iterations=9)
    assert solve(lambda problem, run: ours, stops, settings=van).routes == ours.routes


@pytest.mark.parametrize(
    ("routes", "fault"),
    [
        (lambda problem: alone(problem)[1:], "stop C1: is not served"),
        (lambda problem: [*alone(problem), [1]], "C1: was already served by route 1"),
        (lambda problem: [[1, 1], *alone(problem)[1:]], "C1: was already served"),
        (lambda problem: [problem.customers], "route 1"),
    ],
)
def test_an_infeasible_plan_comes_with_its_cause(routes, fault):
    found = solve(lambda problem, run: routes(problem))
    assert not found.feasible and fault in found.search.notes["fault"]
    assert not found.search.convergence


@pytest.mark.parametrize(
    "garbage", [None, 7, "routes", [1, 2], [["C1"]], [[1.0]], [[-1]], [[999]], {1: 2}, [[[1]]]]
)
def test_garbage_is_the_guests_fault(garbage):
    with pytest.raises(GuestError, match=r"gave|no plan"):
        solve(lambda problem, run: garbage)


def test_an_exception_of_any_kind_and_size_gives_a_short_text():
    def method(problem, run):
        raise SystemExit("\udc80" + "long\n" * 10**4 + "x" * 10**6)

    with pytest.raises(GuestError, match="raised SystemExit") as caught:
        solve(method)
    assert len(str(caught.value).encode()) < 2000


def test_a_hang_in_the_callers_process_is_ended():
    def stuck(problem, run):
        while True:
            time.sleep(0.01)

    with pytest.raises(GuestError, match=r"(?s)no iteration.*in stuck"):
        solve(stuck, settings={"guest.silence_seconds": 0.1})


FAULTS = """
import ctypes, os

def search(problem, run, fault):
    yield [[c] for c in problem.customers]
    print("before", fault)
    if fault == "raises":
        {}["missing"]
    if fault == "crashes":
        ctypes.string_at(0)
    while fault == "hangs":
        sum(range(10**12))
"""


def test_each_fault_fails_one_run_with_the_guests_own_words(write, command, no_report):
    write(FAULTS, "a/faulty.py")
    study = """
        instances: demo-10
        algorithm: faulty.py:search
        time_limit: 0.5
        guest.grace_seconds: 2
        grid: {parameters.fault: [raises, crashes, hangs, no]}
    """
    status, _, told = command("run", write(study, "a/study.yaml"), "--out", "out")
    runs = evrp_cli.load_results("out").runs
    assert (status, list(runs["status"])) == (1, ["failed", "failed", "failed", "ok"])
    raised, crashed, hung, _ = runs["message"]
    assert "raised KeyError: 'missing'" in raised and '{}["missing"]' in raised
    assert "evrp_cli" not in raised and "before raises" in raised
    assert "SIGSEGV" in crashed and 'faulty.py", line 9' in crashed
    assert "time limit of 0.5 s" in hung and 'faulty.py", line 11' in hung
    assert runs["note_output"][3] == "before no" and set(runs["algorithm"]) == {"faulty.py:search"}
    assert "line 7" in told and "Internal" not in told


def test_solve_shows_a_fault_and_exits_with_1(write, command):
    write("import nothing_of_this_name\n" + ALONE, "mine.py")
    status, _, told = command("solve", "demo-10", "--algorithm", "mine.py:search")
    assert status == 1 and "raised ModuleNotFoundError" in told and "line 1" in told


def test_a_module_an_entry_point_and_the_function_itself_run(write, monkeypatch, no_report):
    write("", "site/pack/__init__.py")
    write("from .inner import search\n", "site/pack/outer.py")
    write(ALONE, "site/pack/inner.py")
    write("Name: pack\nVersion: 1\n", "site/pack-1.dist-info/METADATA")
    write("[evrp.algorithms]\nOwn = pack.inner:search", "site/pack-1.dist-info/entry_points.txt")
    monkeypatch.syspath_prepend(Path("site").absolute())
    results, _ = run(write(TINY + "grid: {algorithm: [pack.outer:search, Own]}"))
    assert list(results.runs["vehicles"]) == [5, 5]

    def closure(problem, run, Weights):
        assert Weights == {"a": [1, True]} and step == 1
        return alone(problem)[::step]

    step, given = 1, {"algorithm": closure, "parameters.Weights": {"a": [1, True]}}
    results, _ = run("study.yaml", overrides=given)
    assert list(results.runs["status"]) == ["ok"]
    assert not run("study.yaml", overrides=given)[1]
    step = 2
    assert list(run("study.yaml", overrides=given)[0].runs["status"]) == ["failed"]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (
            "algorithm: mine.py:search\nparameters.trys: 1",
            "line 4: unknown parameter 'trys'.*tries",
        ),
        ("algorithm: mine.py:wrapped\nparameters: {trys: 1}", "unknown parameter 'trys'"),
        ("algorithm: mine.py:needy", "needs a value for parameters.size"),
        ("algorithm: mine.py:short", "must take two arguments"),
        ("algorithm: mine.py:serch", "line 3: mine.py has no function 'serch'"),
        ("algorithm: yours.py:search", "yours.py is not a Python file that exists"),
        ("algorithm: mine.py", "as in mine.py:search"),
        ("algorithm: no.such:search", "no module 'no.such'"),
        ("algorithm: sizr", r"line 3: unknown algorithm 'sizr' \(is it sisr"),
        ("algorithm: [1]", "algorithm should be a name"),
        ("parameters.tries: 1", "line 3: unknown parameter 'tries'"),
        ("command: [ls]", "only with `algorithm: command`"),
        ("algorithm: mine.py:search\nguest.files: gone.npy", "gone.npy, which does not exist"),
        ("algorithm: mine.py:search\nextends: ding-mixed-fleet", "routes one echelon"),
    ],
)
def test_a_wrong_name_is_refused_before_anything_runs(write, lines, cause):
    more = "def needy(problem, run, *, size): pass\ndef short(problem): pass\n"
    write(ALONE + more + "import functools\nwrapped = functools.partial(search)", "mine.py")
    with pytest.raises(InputError, match=cause):
        plan(write(TINY + lines))


def test_the_api_names_an_unknown_parameter():
    method = functools.partial(lambda problem, run, tries=1: alone(problem))
    for algorithm in (method, "sisr"):
        with pytest.raises(InputError, match="unknown parameter 'trys'"):
            solve(algorithm, settings={"parameters.trys": 2})


def test_a_guests_parameters_do_not_multiply_our_runs(write):
    write(ALONE, "mine.py")
    variants = "variants: {ours: {}, mine: {algorithm: mine.py:search}}\n"
    cases = plan(write(TINY + variants + "grid: {parameters.tries: [1, 2]}"))
    assert (len(cases), len({each.case.runs[0].key for each in cases})) == (4, 3)


def test_nothing_that_is_stored_is_ever_run(write):
    trap = write("open(__file__ + '.ran', 'w')\n" + ALONE, "trap.py")
    results, _ = run(write(TINY + "algorithm: trap.py:search"))
    Path("trap.py.ran").unlink()
    found = evrp_cli.solve("demo-10", iterations=5).model_dump(mode="json")
    lines = ["report out"]
    for number, names in enumerate(
        ["algorithm: trap.py:search", program(str(trap)), "algorithm: x"]
    ):
        write(json.dumps(found | {"settings": parse_value(f"{{{names}}}")}), f"{number}.json")
        lines += [f"check demo-10 {number}.json --repair"]
        lines += [f"solve demo-10 --initial {number}.json --iterations 5"]
    for line in [*lines, "plot demo-10 0.json --out map.svg"]:
        with pytest.raises(SystemExit, match="0"):
            main(line.split())
    instance = results.instance("tiny")
    instance.settings["algorithm"] = "trap.py:search"
    assert evrp_cli.solve(instance, iterations=5).search.algorithm == "sisr"
    assert evrp_cli.load_results("out").settings(results.runs["key"][0]).given_guest is None
    assert not Path("trap.py.ran").exists()
