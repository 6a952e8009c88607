"""The default search, the MILP and brute force agree on whole plans."""

from collections import Counter

import pytest

from evrp_cli.algorithms.milp import search as milp
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.sisr import search as sisr
from evrp_cli.checker import verify_solution
from evrp_cli.diagnosis import find_obstacles
from tests.oracle.asking import features_of, longest_row_of_stations, station_visits
from tests.oracle.brute_force import best_plan
from tests.oracle.drawing import draw_problem


def rank(problem, vehicles, cost):
    """One number that orders plans as the objective does; no drawn plan costs 10,000."""
    return cost + (1e4 * vehicles if problem.objective == "vehicles-distance" else 0.0)


def solved(algorithm, problem, settings, monitor):
    solution = algorithm.solve(problem.priced_by_objective(), settings, monitor)
    verify_solution(problem, solution)
    return solution, rank(problem, len(solution.tours), solution.objective)


def check_plans(problem, settings):
    """Compare the three on one problem; return the MILP's tours if all were held equal."""
    best = best_plan(problem.priced_by_objective())
    if best is None:
        return ()
    assert not find_obstacles(problem), problem.name
    oracle = rank(problem, *best)
    found, searched = solved(sisr, problem, settings, Monitor(iteration_limit=400))
    assert not found.unserved, problem.name
    assert searched <= oracle + 1e-5, problem.name
    if problem.fleet[0].problem.traffic:
        return ()
    proof, proven = solved(milp, problem, settings, Monitor())
    assert searched <= proven + 1e-5 or proof.unserved, problem.name
    # Brute force stops at three visits a route, and the MILP at two in a row.
    if any(station_visits(each) > 3 or longest_row_of_stations(each) > 2 for each in found.tours):
        return ()
    assert proof.notes["status"].startswith("optimal"), problem.name
    assert (searched, proven) == pytest.approx((oracle, oracle), abs=1e-5), problem.name
    return proof.tours


def test_search_and_milp_equal_brute_force():
    """Under any settings, on up to three customers."""
    assert sum(bool(check_plans(*draw_problem(seed))) for seed in range(1010, 1060)) >= 20


def test_search_and_milp_equal_brute_force_with_curves_and_duty():
    """Half of the problems have a paid or limited duty too."""
    seen = Counter()
    for seed in range(1100, 1130):
        problem, settings = draw_problem(
            seed, traffic=False, curves=True, duty=seed % 2 == 0, given={"objective": "cost"}
        )
        for tour in check_plans(problem, settings):
            seen.update(features_of(problem.only_type, tour))
    assert min(seen["past a bend"], seen["leaves late"]) >= 3


def test_search_and_milp_equal_brute_force_with_types():
    """With counts, homes, shifts, barred customers and duty pay; every third has curves too."""
    seen = Counter()
    for seed in range(1204, 1240):
        problem, settings = draw_problem(seed, curves=seed % 3 == 0, duty=True, types=True)
        used = Counter(problem.types[tour.vehicle_type] for tour in check_plans(problem, settings))
        seen["mixed"] += len(used) > 1
        seen["all of a type"] += any(count == kind.count for kind, count in used.items())
        seen["barred"] += bool(used) and any(kind.barred for kind in problem.types)
    assert min(seen.values()) >= 3
