"""The evaluators against brute force and the checker, one order of customers at a time."""

import math
from collections import Counter

import pytest

from evrp_cli.engine.evaluators.choice import evaluator_for
from evrp_cli.engine.evaluators.general.evaluator import GeneralEvaluator
from evrp_cli.engine.evaluators.piecewise import PiecewiseEvaluator
from evrp_cli.model.stations import amounts_compete
from tests.oracle.asking import (
    bound_of,
    cost_of,
    features_of,
    longest_row_of_stations,
    station_visits,
    verify_tour,
)
from tests.oracle.brute_force import best_route
from tests.oracle.drawing import draw_plain_problem, draw_problem


def check_route(problem, evaluator, most_visits):
    """Compare the route through all customers with the oracle; return its tour."""
    priced, order = problem.priced_by_objective(), list(problem.customers)
    tour, cost = evaluator.tour(order), cost_of(evaluator, order)
    oracle, bound = (
        best_route(priced, order, most_visits),
        bound_of(priced, evaluator.bounds, order),
    )
    assert cost <= oracle + 1e-6, problem.name
    assert bound <= cost + 1e-6, problem.name
    if evaluator.bounds.exact and sum(site.demand for site in problem.sites) <= problem.capacity:
        assert bound == pytest.approx(cost), problem.name
    if tour is None:
        assert cost == math.inf, problem.name
        return None
    verify_tour(problem, tour)
    assert bound - 1e-6 <= tour.objective <= cost + 1e-9, problem.name
    assert cost_of(evaluator, order, cost + 1e-6) <= oracle + 1e-6, problem.name
    assert (tour.departure is not None) == priced.departure_matters, problem.name
    chooses = priced.departure_matters or not all(each.fills for each in problem.technologies)
    if station_visits(tour) <= most_visits and not (problem.traffic and chooses):
        assert tour.objective == pytest.approx(oracle, abs=1e-6), problem.name
    return tour


@pytest.mark.parametrize(("roads", "seeds"), [(False, range(300)), (True, range(300, 500))])
def test_general_evaluator_equals_brute_force(roads, seeds):
    """Under any settings, with or without non-metric roads: optimal, drivable, above its bound."""
    visits = Counter()
    for seed in seeds:
        problem = draw_problem(seed, roads=roads)[0].only_type
        tour = check_route(problem, GeneralEvaluator(problem.priced_by_objective()), 3)
        visits[min(2, station_visits(tour)) if tour else None] += 1
    # The draws are worth little unless they often need no station, one, several, or fail.
    assert min(visits[count] for count in (0, 1, 2, None)) >= 10


def test_chosen_evaluator_equals_brute_force_on_plain_problems():
    """Both policies, instant charging, any speed, no station, one customer, stations in a row."""
    seen = Counter()
    for seed in range(300):
        problem = draw_plain_problem(seed)
        evaluator = evaluator_for(problem)
        assert not isinstance(evaluator, GeneralEvaluator)
        if tour := check_route(problem, evaluator, 4):
            seen["in a row"] += longest_row_of_stations(tour) > 1
            seen["no station"] += not problem.stations
            seen["one customer"] += len(problem.customers) == 1
            for charger in problem.technologies if station_visits(tour) else ():
                seen[charger.fills, charger.minutes_per_kwh == 0] += 1
    assert len(seen) == 7
    assert min(seen.values()) >= 5


def check_evaluators(problem):
    """Check the general evaluator and the chosen one; return what the route shows."""
    priced = problem.priced_by_objective()
    tour = check_route(problem, GeneralEvaluator(priced), 3)
    if not isinstance(chosen := evaluator_for(priced), GeneralEvaluator):
        check_route(problem, chosen, 3)
    return features_of(problem, tour) if tour else {"infeasible"}


@pytest.mark.parametrize(
    ("extras", "features"),
    [
        ({"curves": True}, {"past a bend", "infeasible"}),
        ({"duty": True}, {"leaves late", "infeasible"}),
        ({"curves": True, "duty": True}, {"past a bend", "leaves late"}),
    ],
    ids=["curves", "duty", "both"],
)
def test_evaluators_equal_brute_force_with_curves_and_duty(extras, features):
    """Under any other settings, and on plain problems, which have longer routes."""
    problems = [draw_problem(seed, **extras)[0].only_type for seed in range(546, 600)]
    problems += [draw_plain_problem(seed, **extras) for seed in range(300, 330)]
    seen = Counter(feature for each in problems for feature in check_evaluators(each))
    assert min(seen[feature] for feature in features) >= 10


def test_evaluators_equal_brute_force_for_each_type():
    """With its own home, shift, battery and prices."""
    seen = Counter()
    for seed in range(600, 640):
        problem, _ = draw_problem(seed, curves=True, duty=True, types=True)
        for kind in problem.types:
            seen.update(check_evaluators(kind.problem))
    assert min(seen[feature] for feature in ("one home of two", "no battery", "infeasible")) >= 5


def test_piecewise_evaluator_equals_brute_force_unless_two_amounts_compete():
    """Where they do it may be dearer, but its tours hold and are no dearer than it said."""
    seen = Counter()
    for seed in range(700, 900):
        extras = {"roads": seed % 2 == 1, "curves": seed % 3 == 0, "duty": seed % 5 == 0}
        windows = {"time.windows": "hard" if seed % 4 else "none"}
        problem = draw_problem(seed, traffic=False, given=windows, **extras)[0].only_type
        priced, order = problem.priced_by_objective(), list(problem.customers)
        evaluator, compete = PiecewiseEvaluator(priced), amounts_compete(priced)
        if not compete:
            tour = check_route(problem, evaluator, 3)
        elif tour := evaluator.tour(order):
            verify_tour(problem, tour)
            assert tour.objective <= cost_of(evaluator, order) + 1e-9, problem.name
        seen[compete] += bool(tour and station_visits(tour))
    assert min(seen.values()) >= 15
