"""The exact method's proofs, refusals and ways of stopping."""

import csv
import math
import subprocess
import sys
from dataclasses import replace

import pytest

from evrp_cli.algorithms.milp import NO_PLAN_YET, highs_job, paths, running
from evrp_cli.algorithms.milp import search as milp
from evrp_cli.algorithms.milp.sparse_model import Programme
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.sisr import search as sisr
from evrp_cli.building import build_problem
from evrp_cli.checker import verify_solution
from evrp_cli.configuration import layer_from, resolve_settings
from evrp_cli.errors import InputError
from evrp_cli.families import load_instance
from evrp_cli.families.generate import GeneratorSettings, generate
from evrp_cli.model.instance import Instance, Node

# A range of 10 km and stations at 9 and 18 km: the customer at 22 km needs both, each way.
LINE = Instance(
    "line",
    (
        Node("D", "depot", 0, 0),
        Node("near", "customer", -3, 0, demand=1),
        Node("far", "customer", 22, 0, demand=1),
        Node("S1", "station", 9, 0),
        Node("S2", "station", 18, 0),
    ),
    settings={"vehicle.battery_kwh": 10},
)


def solve(instance, *layers, algorithm=milp, monitor=None):
    settings = resolve_settings(instance, *layers)
    problem = build_problem(instance, settings)
    solution = algorithm.solve(problem.priced_by_objective(), settings, monitor or Monitor())
    verify_solution(problem, solution)
    return solution


def test_proves_the_five_customer_schneider_optima(public_data):
    """All twelve, with the listed fleet and distance."""
    with (public_data / "reference" / "best-known.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.reader(file) if row[1].endswith("C5") and row[2] == "full"]
    assert len(rows) == 12
    for _, name, _, vehicles, distance, _ in rows:
        solution = solve(load_instance(str(public_data / f"benchmarks/schneider/{name}.txt")))
        assert solution.notes["status"] == "optimal with at most 2 station visits in a row"
        assert solution.notes["gap"] == pytest.approx(0, abs=1e-6)
        assert len(solution.tours) == solution.notes["vehicles_bound"] == int(vehicles)
        assert solution.objective == pytest.approx(float(distance), abs=0.01)


def test_search_reaches_the_optimum_with_three_priced_chargers():
    """Partial charges and hard windows, where amounts and technologies trade time for money."""
    instance, preset = load_instance("duan-2023-5-1"), layer_from("duan-2023")
    proof = solve(instance, preset)
    found = solve(instance, preset, algorithm=sisr, monitor=Monitor(iteration_limit=3000))
    assert proof.notes["status"].startswith("optimal")
    assert found.objective == pytest.approx(proof.objective, abs=1e-4)


def test_search_reaches_the_optimum_on_ten_customers():
    """`--algorithm milp` proves this value, but too slowly for a test."""
    instance, preset = load_instance("duan-2023-10-2"), layer_from("duan-2023")
    found = solve(instance, preset, algorithm=sisr, monitor=Monitor(iteration_limit=3000))
    assert found.objective == pytest.approx(1924.7529, abs=1e-3)


def test_status_names_the_visits_that_the_formulation_allows():
    """With one station in a row the far customer is left out, and nothing is called optimal."""
    assert solve(LINE).objective == pytest.approx(2 * 22 + 2 * 3)
    short = solve(LINE, {"milp.stations_in_a_row": 1})
    assert short.unserved == (2,)
    assert short.notes["status"] == (
        "no plan serves every customer with at most 1 station visit in a row"
    )


def test_a_fleet_limit_gives_the_best_partial_plan():
    """One van with room for one order serves the nearer customer: 3 km each way."""
    solution = solve(LINE, {"fleet.max_vehicles": 1, "vehicle.capacity_kg": 1})
    assert (solution.unserved, solution.objective) == ((2,), pytest.approx(6))


def test_nobody_within_reach_gives_an_empty_plan():
    """A programme with no path at all is no error."""
    alone = replace(LINE, nodes=(LINE.nodes[0], LINE.nodes[2]))
    assert solve(alone).unserved == (1,)


@pytest.mark.parametrize(
    ("layer", "reason"),
    [({"traffic.factors": [1, 0.5]}, "speed profile"), ({"milp.max_customers": 1}, "at most 1 ")],
)
def test_refusals_give_the_reason(layer, reason):
    """Speed profiles and instances past the stated size."""
    with pytest.raises(InputError, match=reason):
        solve(LINE, layer)


def test_an_interruption_stops_the_solver_and_claims_no_proof():
    """Asked to stop once it has a plan, it returns that plan."""
    monitor = Monitor()
    monitor.stop_requested = lambda: bool(monitor.convergence)
    instance = load_instance("duan-2023-10-2")
    solution = solve(instance, layer_from("duan-2023"), monitor=monitor)
    assert monitor.interrupted
    assert not solution.unserved
    assert solution.notes["status"] == "stopped before optimality was proved"


def test_building_the_programme_can_be_interrupted(monkeypatch):
    """Not long after the request, and long before its tens of thousands of rows are made."""
    rows, add = [], Programme.between
    monkeypatch.setattr(Programme, "between", lambda *row: rows.append(add(*row)))
    monitor = Monitor(stop_requested=lambda: len(rows) > 10)
    solution = solve(generate(GeneratorSettings(customers=25)), monitor=monitor)
    assert (solution.notes["status"], len(solution.unserved)) == (NO_PLAN_YET, 25)
    assert len(rows) <= 10 + milp.STEPS_BETWEEN_LOOKS


def test_a_refusal_takes_few_steps_for_each_path():
    """Trying every pair of the 20 stations would take some hundreds."""
    instance = generate(GeneratorSettings(customers=100))
    steps = []
    with pytest.raises(InputError, match="30,000 paths"):
        paths.list_paths(
            build_problem(instance, resolve_settings(instance)), 2, lambda: steps.append(1)
        )
    assert len(steps) < 30 * paths.MAX_PATHS


def test_a_process_finds_what_a_thread_does(monkeypatch):
    """Large programmes are solved in one."""
    expected = solve(LINE)
    monkeypatch.setattr(running, "LARGEST_IN_THREAD", 0)
    assert solve(LINE) == expected


def test_a_solver_that_does_not_listen_is_ended_and_its_bound_kept(monkeypatch, tmp_path):
    """It stands for HiGHS in a long presolve, and would never end by itself."""
    script, deaf = tmp_path / "deaf.py", tmp_path / "deaf"
    script.write_text(
        "import pathlib, pickle, sys\n"
        "pickle.load(sys.stdin.buffer)\n"
        "pickle.dump({'bound': 7.0}, sys.stdout.buffer)\n"
        "sys.stdout.flush()\n"
        f"pathlib.Path({str(deaf)!r}).touch()\n"
        "sys.stdin.read()\n"
    )
    processes, start = [], subprocess.Popen

    def noted(*arguments, **options):
        processes.append(start(*arguments, **options))
        return processes[-1]

    monkeypatch.setattr(subprocess, "Popen", noted)
    monkeypatch.setattr(sys, "path", [*sys.path, tmp_path])  # A program may put a Path there.
    monkeypatch.setattr(highs_job, "__file__", str(script))
    monkeypatch.setattr(running, "LARGEST_IN_THREAD", 0)
    monkeypatch.setattr(milp, "CUTTING_ROUNDS", 0)
    notes = solve(
        LINE, {"objective": "distance"}, monitor=Monitor(stop_requested=deaf.exists)
    ).notes
    assert (notes["status"], notes["bound"]) == (NO_PLAN_YET, 7.0)
    assert [process.poll() is not None for process in processes] == [True]


def test_a_run_that_stops_while_it_counts_vehicles_keeps_a_bound_on_distance(monkeypatch):
    best = solve(LINE, {"objective": "vehicles-distance"}).objective
    stopped = running.Outcome(None, -math.inf, False)
    monkeypatch.setattr(running.Runner, "minimise", lambda *_: stopped)
    notes = solve(LINE, {"objective": "vehicles-distance"}).notes
    assert notes["status"] == NO_PLAN_YET
    assert 0 < notes["bound"] <= best + 1e-6
