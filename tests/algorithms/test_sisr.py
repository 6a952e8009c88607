"""The default search: its bookkeeping, its phases and its budget."""

import numpy as np
import pytest

import evrp_cli
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.sisr import search as sisr
from evrp_cli.algorithms.sisr.construction import construct
from evrp_cli.algorithms.sisr.controller import Controller
from evrp_cli.algorithms.sisr.elite import Elite
from evrp_cli.building import build_problem
from evrp_cli.checker import verify_solution
from evrp_cli.engine.evaluators.choice import evaluator_for, evaluators_for
from evrp_cli.families.best_known import best_known
from evrp_cli.families.generate import GeneratorSettings, generate
from evrp_cli.model.settings import Settings
from evrp_cli.question import settings_for
from tests.cases import DEPOT, customer, problem_of


def generated(customers, **flags):
    instance = generate(GeneratorSettings(customers=customers))
    return build_problem(instance, settings_for(instance, None, None, None, flags))


def solved(problem, iterations, seed=1, **monitor):
    monitor = Monitor(iteration_limit=iterations, **monitor)
    return sisr.solve(problem, Settings(seed=seed), monitor), monitor


@pytest.mark.parametrize("recharge", ["full", "partial"])
@pytest.mark.parametrize("customers", [25, 200])
def test_slots_kept_by_insertions_and_undoing_equal_fresh_ones(customers, recharge):
    """Nothing drifts: the updated slots are those worked out anew, and the costs are real."""
    problem = generated(customers, recharge=recharge)
    evaluator = evaluator_for(problem.only_type)
    control = Controller(problem, [evaluator], Settings(), Monitor(iteration_limit=3000))
    construct(control)
    control.phase.temperature = 20.0
    while not control.monitor.finished():
        control.advance()
    routes = control.current_routes()
    lengths = control.search.routes.length
    kept = [control.search.slots[row, : size + 2].copy() for row, size in enumerate(lengths)]
    kept = [slots for slots in kept if len(slots) > 2]
    unserved = control.search.unserved[: control.plan.unserved].tolist()
    assert sorted([*unserved, *(site for route in routes for site in route.order)]) == [
        *problem.customers
    ]

    control.start_from(routes)
    for route, slots, fresh in zip(routes, kept, control.search.slots, strict=False):
        fresh = fresh[: len(slots)]
        assert slots.signature.tolist() == fresh.signature.tolist()
        assert np.allclose(slots.bound, fresh.bound)
        assert np.allclose(slots.earliest[:-1], fresh.earliest[:-1])
        assert np.allclose(slots.latest[1:], fresh.latest[1:])
        assert slots.bound[-1] - 1e-6 <= evaluator.tour(route.order).objective <= route.cost + 1e-6


def test_a_seed_and_a_count_of_iterations_fix_the_plan():
    """The count is spent exactly, and only the seed changes the result."""
    problem = generated(60)
    (first, monitor), (again, _) = solved(problem, 2000), solved(problem, 2000)
    assert monitor.iterations == 2000
    assert first == again
    assert first != solved(problem, 2000, seed=2)[0]


def test_the_search_improves_on_its_first_plan_and_records_it():
    """The curve only falls, and ends at the plan that is returned."""
    problem = generated(60)
    solution, monitor = solved(problem, 3000)
    curve = [(point.vehicles, point.objective) for point in monitor.convergence]
    assert curve == sorted(curve, reverse=True)
    assert curve[-1] < curve[0]
    assert (len(solution.tours), solution.objective) == pytest.approx(curve[-1], rel=1e-3)
    assert verify_solution(problem, solution).feasible


@pytest.mark.parametrize(
    ("objective", "vehicles", "distance"), [("distance", 3, 60), ("vehicles-distance", 2, 80)]
)
def test_the_objective_decides_between_fleet_and_distance(objective, vehicles, distance):
    """Two vehicles of 10 kg suffice only if each takes a 6 in the east and a 4 in the west."""
    nodes = [DEPOT, *(customer(f"E{n}", 10, demand=6) for n in range(2))]
    nodes += [customer(f"W{n}", -10, demand=4) for n in range(2)]
    problem = problem_of(nodes, {"objective": objective, "vehicle.capacity_kg": 10})
    solution, _ = solved(problem, 500)
    assert (len(solution.tours), solution.objective) == (vehicles, pytest.approx(distance))


def test_a_fleet_that_is_too_small_serves_as_many_as_it_can():
    """One vehicle of 10 kg takes the three light, far customers, not the heavy, near one."""
    nodes = [DEPOT, customer("heavy", 1, demand=9)]
    nodes += [customer(f"light{n}", 50, n, demand=3) for n in range(3)]
    problem = problem_of(nodes, {"vehicle.capacity_kg": 10, "fleet.max_vehicles": 1})
    solution, _ = solved(problem, 500)
    assert solution.unserved == (problem.index["heavy"],)


def test_an_initial_plan_is_never_made_worse():
    """One iteration from a good plan is as good, where one from nothing is not."""
    problem = generated(60, objective="distance")
    good, _ = solved(problem, 5000)
    assert solved(problem, 1, initial=good.tours)[0].objective <= good.objective + 1e-6
    assert solved(problem, 1)[0].objective > good.objective + 1


def test_a_stop_request_returns_the_first_plan():
    """Even a search that is stopped at once has a whole plan to give."""
    problem = generated(60)
    solution, monitor = solved(problem, 10**9, stop_requested=lambda: True)
    assert monitor.interrupted
    assert monitor.iterations == 1
    assert verify_solution(problem, solution).feasible


def test_the_small_schneider_instances_reach_their_published_values(public_data):
    """All 36, with full recharging."""
    files = sorted((public_data / "benchmarks/schneider").glob("*C*.txt"))
    assert len(files) == 36
    for file in files:
        instance = evrp_cli.read(file)
        listed = best_known(instance, settings_for(instance, None, None, None))
        plan = evrp_cli.solve(instance, iterations=20_000)
        assert (plan.vehicles, plan.distance) <= (listed.vehicles, listed.distance + 0.01), file


def test_loading_fewer_routes_leaves_no_customer_in_an_emptied_one():
    """Undoing an iteration reads an empty route's end slot, which must be the depot."""
    problem = generated(25)
    control = Controller(problem, evaluators_for(problem), Settings(), Monitor(iteration_limit=10))
    construct(control)
    count = control.plan.vehicles
    control.start_from([])
    assert control.search.slots.site[:count, 1].tolist() == [0] * count


def test_a_cross_of_two_plans_serves_nobody_twice_within_the_fleet():
    """It holds routes of both plans."""
    problem = generated(60, objective="distance")
    control = Controller(problem, evaluators_for(problem), Settings(), Monitor(iteration_limit=10))
    elite = Elite(control, seed=1)
    for _ in range(2):
        construct(control)
        elite.add(control.current_routes())
    orders = [{route.order for route in member.routes} for member in elite.members]
    crosses = [[route.order for route in elite.offspring()] for _ in range(20)]
    for cross in crosses:
        served = [site for order in cross for site in order]
        assert len(served) == len(set(served))
        assert len(cross) <= max(map(len, orders))
    assert any(all(plan.intersection(cross) for plan in orders) for cross in crosses)


def test_one_vehicle_type_searches_on_the_problems_own_matrices():
    """A copy of each would take 400 MB more at 5,000 customers."""
    problem = generated(20)
    arcs = Controller(
        problem, evaluators_for(problem), Settings(), Monitor(iteration_limit=1)
    ).search.arcs
    assert np.shares_memory(arcs.cost, problem.km)
    assert np.shares_memory(arcs.minutes, problem.only_type.minutes)
