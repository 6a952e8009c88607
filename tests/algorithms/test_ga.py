"""The genetic algorithm's split, its start and its operators."""

import itertools
import math

import numpy as np
import pytest

from evrp_cli.algorithms.baselines.search import Search
from evrp_cli.algorithms.ga import Ga, operators
from evrp_cli.algorithms.ga.savings import Savings
from evrp_cli.algorithms.ga.search import Evolution
from evrp_cli.algorithms.ga.splitting import Splitter
from evrp_cli.algorithms.monitor import Monitor
from tests.algorithms.cases import customer, genes, plane, search_on, station


def scattered(count, seed=1, due=math.inf, **fields):
    points = np.random.default_rng(seed).uniform(-20, 20, (count, 2)).tolist()
    sites = [customer(x, y, demand=1 + at % 2, due=due) for at, (x, y) in enumerate(points)]
    stations = [station(x, y) for x in (-12, 12) for y in (-12, 12)]
    return plane(*sites, *stations, **fields)


def cheapest_of_all_splits(search, tour):
    weight, least = search.coding.penalties.vehicle, math.inf
    for count in range(search.coding.rules[0].max_vehicles):
        for cuts in itertools.combinations(range(1, len(tour)), count):
            routes = [search.evaluator.tour(part.tolist()) for part in np.split(tour, cuts)]
            if all(routes):
                least = min(least, sum(each.objective + weight for each in routes))
    return least


@pytest.mark.parametrize("stations", ["nearest", "evaluator"])
@pytest.mark.parametrize(
    "model",
    [
        {"capacity": 5},
        {"kwh": 45},
        {"kwh": 45, "due": 90},
        {"kwh": 45, "due": 90, "objective": "vehicles-distance"},
        {"kwh": 45, "shape": "open"},
        {"kwh": 45, "shape": "open", "max_vehicles": 2},
        {"kwh": 45, "shape": "open", "max_vehicles": 3, "capacity": 7},
    ],
)
def test_the_split_is_the_cheapest_of_all(model, stations):
    """Given the rounds, it equals trying every set of cuts."""
    search = Search(scattered(7, **model), Ga(stations=stations), 1, Monitor())
    tours = search.random.permuted(np.tile(genes(*search.problem.customers), (6, 1)), axis=1)
    expected = [cheapest_of_all_splits(search, tour) for tour in tours]
    assert Splitter(search, rounds=100).costs(tours) == pytest.approx(expected)


def test_the_split_does_not_fill_the_first_vehicle():
    """1 alone and then 10 and 11 drive 24 km; 1 and 10 and then 11 would drive 42."""
    search = search_on(plane(*(customer(x, demand=1) for x in (1, 10, 11)), capacity=2))
    assert Splitter(search).costs(genes([1, 2, 3])).tolist() == [24]


def test_a_split_that_runs_out_of_rounds_still_serves_everyone():
    """The bound favours one route, which the battery cannot drive."""
    search = search_on(plane(customer(10), customer(0, 10), kwh=25))
    assert Splitter(search, rounds=1).costs(genes([1, 2])).tolist() == [40]


def test_savings_shorten_the_start_unless_everyone_is_to_have_a_vehicle():
    """With nothing to join, a tour only goes on to the nearest customer."""
    search = search_on(scattered(60, capacity=12))
    joined, unjoined = (
        Splitter(search).costs(np.array([Savings(search, vehicles).tour() for _ in range(10)]))
        for vehicles in (None, 60)
    )
    assert joined.mean() < 0.95 * unjoined.mean()


@pytest.mark.parametrize(("anchor", "child"), [(1, [1, 3, 5, 2, 4, 6]), (2, [1, 5, 2, 3, 4, 6])])
def test_a_stretch_is_grafted_where_the_base_has_its_anchor(anchor, child):
    """The stretch 5 2 goes to the place of 5, or to that of 2."""
    base, donor = genes([1, 2, 3, 5, 4, 6]), genes([6, 5, 2, 1, 4, 3])
    assert operators.graft(base, donor, genes(1), genes(2), genes(anchor)).tolist() == [child]


@pytest.mark.parametrize(
    ("kind", "here", "there", "after"),
    [
        (operators.FLIP, 0, 3, [1, 4, 3, 2, 5, 6]),
        (operators.FLIP, 4, 1, [1, 4, 3, 2, 5, 6]),
        (operators.MOVE, 0, 3, [1, 4, 5, 2, 3, 6]),
        (operators.MOVE, 4, 1, [1, 4, 5, 2, 3, 6]),
        (operators.SWAP, 0, 3, [1, 4, 3, 2, 5, 6]),
        (operators.SWAP, 5, 0, [5, 2, 3, 4, 1, 6]),
    ],
)
def test_a_mutation_brings_two_customers_together(kind, here, there, after):
    assert operators.bring_together([1, 2, 3, 4, 5, 6], kind, here, there, 2) == after


def test_a_tournament_favours_the_better_rank():
    """The worse of two wins only against itself."""
    ranks = operators.tournament(np.random.default_rng(1), 2, 4000)
    assert ranks.mean() == pytest.approx(0.25, abs=0.03)


def populated(**settings):
    method = Ga(population=10, **settings)
    evolution = Evolution(Search(scattered(60, capacity=12), method, 1, Monitor()), method)
    evolution.populate()
    return evolution


def test_a_random_start_has_every_customer_once_and_is_far_from_the_savings():
    random, savings = populated(start="random"), populated()
    assert (np.sort(random.tours) == np.sort(savings.tours[0])).all()
    assert random.costs.min() > 1.3 * savings.costs.max()


@pytest.mark.parametrize(("gap", "staying"), [(0.3, 7), (1, 1)])
def test_a_generation_keeps_the_best_and_has_no_clones(gap, staying):
    evolution = populated(generation_gap=gap, mutation_probability=0.5)
    for _ in range(20):
        before = evolution.costs
        evolution.advance()
        assert set(before[:staying]) <= set(evolution.costs)
        assert (np.diff(evolution.costs) > 0).all()
        assert len(evolution.costs) <= 10
        assert (np.sort(evolution.tours) == np.arange(1, 61)).all()


@pytest.mark.parametrize(("crossover", "mutation"), [(0, 0), (1, 0), (0, 1)])
def test_only_crossover_and_mutation_make_new_tours(crossover, mutation):
    evolution = populated(crossover_probability=crossover, mutation_probability=mutation)
    before = evolution.tours
    evolution.advance()
    assert np.array_equal(before, evolution.tours) == (crossover == mutation)


@pytest.mark.parametrize("shape", ["closed", "open"])
def test_it_improves_its_start_with_the_evaluator_placing_the_stations(shape):
    method = Ga(population=10, stations="evaluator")
    search = Search(scattered(40, kwh=45, capacity=12, shape=shape), method, 1, Monitor())
    evolution = Evolution(search, method)
    evolution.populate()
    start = evolution.costs[0]
    for _ in range(100):
        evolution.advance()
    assert sum(tour.objective for tour in search.solution().tours) < start - 1e-3
