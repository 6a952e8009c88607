"""What a function is given, against the checker and against trying everything."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest

import evrp_cli
from tests.user_code.support import inside

MODELS = [
    {},
    {"recharge": "partial", "objective": "distance"},
    {"config": "fan-2023"},
    {"settings": {"depots.routes": "open"}},
]


@pytest.fixture(params=MODELS, ids=str)
def model(request):
    return request.param


@pytest.fixture
def problem(model):
    return inside(lambda problem, run: problem, **model)


def test_arrays_are_by_site_and_read_only():
    problem, instance = inside(lambda problem, run: problem), evrp_cli.read("demo-10")
    for site, node in zip(problem.customers, instance.of_kind("customer"), strict=True):
        assert (problem.ids[site], problem.demands[site]) == (node.id, node.demand)
        assert (*problem.windows[site], problem.service[site]) == (
            node.ready,
            node.due,
            node.service,
        )
        assert problem.distances[0, site] == pytest.approx(math.dist(*problem.positions[[0, site]]))
    assert problem.vehicle.battery_kwh == instance.settings["vehicle.battery_kwh"]
    arrays = [value for value in vars(problem).values() if isinstance(value, np.ndarray)]
    assert len(arrays) == 11 and not any(each.flags.writeable for each in arrays)


def test_costs_are_the_evaluators_however_they_are_asked(problem):
    orders = list(itertools.permutations(problem.customers.tolist()[:7], 3))
    tours = [problem._costs.evaluator.tour(order) for order in orders]
    expected = pytest.approx([tour.objective if tour else math.inf for tour in tours], rel=1e-3)
    assert any(tours)
    assert [problem.cost(order) for order in orders] == expected
    for form in (orders, np.array(orders, np.int16), [*np.array(orders)], iter(orders)):
        assert problem.costs(form).tolist() == expected


def test_a_plan_costs_what_the_function_was_told(model):
    told = []

    def method(problem, run):
        routes = problem.split(problem.customers)
        told.append(problem.costs(routes).sum())
        return routes

    plan = evrp_cli.solve("demo-10", algorithm=method, **model)
    value = plan.cost if plan.settings["objective"] == "cost" else plan.distance
    assert plan.feasible and value == pytest.approx(told[0], rel=1e-3)
    assert plan.search.convergence[-1].objective == value


def test_split_and_insertion_are_the_best_of_all_choices(problem):
    tour = problem.customers[problem.windows[problem.customers, 1].argsort()].tolist()[:8]
    cuts = (c for n in range(8) for c in itertools.combinations(range(1, 8), n))
    plans = [[tour[a:b] for a, b in itertools.pairwise([0, *cut, 8])] for cut in cuts]
    routes = problem.split(tour)
    assert problem.score(routes) == pytest.approx(min(map(problem.score, plans)))

    def placed(customer, route, position):
        changed = [*map(list, routes), []]
        changed[route].insert(position, customer)
        return changed

    places = [(n, at) for n, route in enumerate([*routes, []]) for at in range(len(route) + 1)]
    for customer in set(problem.customers.tolist()) - set(tour):
        *place, added = problem.insertion(routes, customer)
        best = min(problem.score(placed(customer, *each)) for each in places)
        assert problem.score(placed(customer, *place)) == pytest.approx(best)
        total = problem.costs(placed(customer, *place)).sum()
        assert total == pytest.approx(problem.costs(routes).sum() + added)


def test_improve_completes_any_routes_and_never_loses(problem):
    first = problem.improve([problem.customers[:6]], 1)
    better = problem.improve(first, 300)
    assert (
        sorted(itertools.chain(*first)) == sorted(itertools.chain(*better)) == [*problem.customers]
    )
    alone = problem.score([[customer] for customer in problem.customers])
    assert problem.score(better) <= problem.score(first) < alone
    assert problem.score(problem.improve(better, 1)) <= problem.score(better)


def test_a_customer_behind_a_missing_road_is_served_by_way_of_another():
    nodes = [evrp_cli.Node("D", "depot", 0, 0)]
    nodes += [evrp_cli.Node(name, "customer", 0, 0) for name in "AB"]
    km = np.array([[0, 1, math.inf], [math.inf, 0, 2], [4, math.inf, 0]])
    ring = replace(evrp_cli.Instance("ring", tuple(nodes)), distances=km)
    problem = inside(lambda problem, run: problem, ring)
    assert problem.costs([[1], [2], [2, 1], [1, 2]]).tolist() == [math.inf] * 3 + [7]
    assert problem.split([1, 2]) == [[1, 2]]


def test_wrong_orders_are_named_and_never_reach_memory():
    problem = inside(lambda problem, run: problem)
    assert (problem.cost([]), problem.cost([1] * 500)) == (0, math.inf)
    assert problem.costs([]).tolist() == [] and problem.split([]) == []
    for stranger in (0, -1, int(problem.stations[0]), 10**12):
        for ask in (problem.cost, problem.split, lambda order: problem.costs([[1], order])):
            with pytest.raises(ValueError, match=f"^{stranger} is not a customer"):
                ask([2, stranger])
    for ask in (problem.cost, lambda order: problem.costs([order])):
        with pytest.raises(TypeError):
            ask([1.5])
    with pytest.raises(ValueError, match="on a route already"):
        problem.insertion([[1]], 1)
    with pytest.raises(ValueError, match="more than once"):
        problem.score([[1], [1]])


def test_the_run_counts_iterations_and_is_seeded():
    def draws(problem, run):
        return run.seed, [run.rng.random() for _ in iter(run.going, False)], run.progress

    seed, numbers, progress = inside(draws, seed=7)
    assert (seed, len(numbers), progress) == (7, 5, 1)
    assert inside(draws, seed=7)[1] == numbers != inside(draws, seed=8)[1]
