"""The five algorithms, whole, against the checker."""

import random
from dataclasses import replace

import pytest

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.registry import AllSettings, find_algorithm
from evrp_cli.checker import verify_solution
from evrp_cli.engine.evaluators.choice import evaluator_for
from evrp_cli.families import load_instance
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.settings import Settings
from tests.algorithms.cases import customer, plane, resolved, station

ALGORITHMS = ["sa", "ga", "age-hn", "pso", "alns-sa"]
CHOICES = {
    "energy.model": ["linear", "load-speed", "driving-cycle"],
    "replenishment.mode": ["charge", "swap", "hybrid"],
    "replenishment.recharge": ["full", "partial"],
    "replenishment.max_charges": [None, 1],
    "replenishment.max_visits": [None, 3],
    "depots.routes": ["closed", "half-open", "open"],
    "stations.roles": [["both"], ["depot", "both", "both"]],
    "time.windows": ["hard", "soft", "none"],
    "time.max_duration_minutes": [None, 900],
    "vehicle.start_charge": [None, 0.6],
    "objective": ["cost", "distance", "vehicles-distance"],
    "fleet.max_vehicles": [None, 7],
    "costs.per_late_minute": [0.3],
    "costs.per_early_minute": [0.0, 0.1],
    "costs.per_driving_minute": [0.0, 0.5],
    "costs.per_kwh_used": [0.0, 0.2],
}


def solved(name, problem, settings, **budget):
    monitor = Monitor(**budget)
    solution = find_algorithm(name)(problem.priced_by_objective(), settings, monitor)
    return solution, verify_solution(problem, solution), monitor


@pytest.fixture(scope="module")
def duan():
    return resolved(load_instance("duan-2023-20-4"), "duan-2023")


@pytest.mark.parametrize("name", ALGORITHMS)
@pytest.mark.parametrize(
    ("instance", "preset"),
    [("ding-2022-1", "ding-2022"), ("li-2020-29", "li-2020"), ("duan-2023-20-4", "duan-2023")],
)
def test_it_beats_its_starting_solution(name, instance, preset):
    """The curve starts at iteration 0, and ends lower, at the cost of the checked plan."""
    problem, settings = resolved(load_instance(instance), preset)
    budget = 2000 if name == "alns-sa" else 40
    solution, plan, monitor = solved(name, problem, settings, iteration_limit=budget)
    first, last = monitor.convergence[0], monitor.convergence[-1]
    assert (first.iteration, monitor.iterations, solution.unserved) == (0, budget, ())
    assert plan.cost == pytest.approx(last.objective)
    assert last.objective < first.objective


@pytest.mark.parametrize("seed", range(24))
def test_every_model_gives_a_checked_plan(seed):
    """Random combinations of settings; whoever can be served is, or the fleet is all in use."""
    draw = random.Random(seed)
    changes = {key: draw.choice(values) for key, values in CHOICES.items()}
    if changes["energy.model"] != "driving-cycle" and seed % 2:
        changes["traffic.factors"] = [0.9, 1.2, 0.7]
    problem, settings = resolved(load_instance("duan-2023-20-4"), "duan-2023", changes)
    evaluator = evaluator_for(problem.priced_by_objective().only_type)
    hopeless = tuple(each for each in problem.customers if not evaluator.tour([each]))
    for name in ALGORITHMS:
        budget = 200 if name == "alns-sa" else 3
        solution, plan, _ = solved(name, problem, settings, iteration_limit=budget)
        assert 0 < plan.vehicles <= (problem.max_vehicles or len(problem.customers))
        assert set(solution.unserved) >= set(hopeless)
        assert solution.unserved == hopeless or plan.vehicles == problem.max_vehicles


@pytest.mark.parametrize("name", ALGORITHMS)
def test_the_seed_settles_the_plan(name, duan):
    """The same seed gives the same plan, and another seed another."""
    problem, settings = duan
    plans = [
        solved(name, problem, settings.model_copy(update={"seed": seed}), iteration_limit=30)[0]
        for seed in (1, 1, 2)
    ]
    assert plans[0] == plans[1] != plans[2]


@pytest.mark.parametrize("name", ALGORITHMS)
def test_an_interrupted_search_returns_its_start(name, duan):
    """Even a stop at once leaves a whole plan."""
    _, plan, monitor = solved(name, *duan, stop_requested=lambda: True)
    assert (monitor.interrupted, monitor.iterations, plan.unserved) == (True, 0, [])


@pytest.mark.parametrize(
    ("name", "iterations"),
    [("sa", 600), ("ga", 600), ("age-hn", 350), ("pso", 200), ("alns-sa", 25_000)],
)
def test_the_default_budget_on_one_customer(name, iterations):
    """With no budget the paper's applies, also where no move is possible."""
    _, plan, monitor = solved(name, FleetProblem.with_one_type(plane(customer(5))), Settings())
    assert (monitor.iterations, plan.distance) == (iterations, 10)


@pytest.mark.parametrize("name", ALGORITHMS)
def test_a_time_limit_replaces_the_default_budget(name, duan):
    """The search ends by the clock alone."""
    _, _, monitor = solved(name, *duan, time_limit=0.05)
    assert (monitor.iteration_limit, monitor.progress) == (None, 1.0)


@pytest.mark.parametrize("name", ALGORITHMS)
def test_too_small_a_fleet_names_the_unserved(name, duan):
    """The load needs eight vehicles."""
    problem = duan[0].with_each(lambda own: replace(own, max_vehicles=5))
    _, plan, _ = solved(name, problem, duan[1], iteration_limit=5)
    assert plan.vehicles == 5
    assert plan.unserved


@pytest.mark.parametrize("name", ["sa", "ga", "alns-sa"])
def test_our_evaluator_finds_the_station_that_the_rule_misses(name):
    """Short of energy at C20, the rule turns aside to the nearest station; S10 is on the way."""
    problem = FleetProblem.with_one_type(plane(customer(20), station(20, 4), station(10), kwh=35))
    distances = {}
    for rule in ("nearest", "evaluator"):
        settings = AllSettings(**{name.replace("-", "_"): {"stations": rule}})
        distances[rule] = solved(name, problem, settings, iteration_limit=20)[1].distance
    assert distances["evaluator"] == pytest.approx(40)
    assert distances["nearest"] > 41
