"""The operators of the annealing, the adaptive genetic algorithm and the swarm."""

import math

import numpy as np
import pytest

from evrp_cli.algorithms.age_hn import AgeHn
from evrp_cli.algorithms.age_hn import search as age_hn
from evrp_cli.algorithms.baselines import genetics, moves
from evrp_cli.algorithms.pso import Pso
from evrp_cli.algorithms.pso import search as pso
from evrp_cli.algorithms.sa import Sa
from evrp_cli.algorithms.sa import search as sa
from evrp_cli.engine.randomness import random_state
from tests.algorithms.cases import customer, genes, plane, search_on

LINE = [customer(x, demand=1) for x in range(1, 7)]


@pytest.mark.parametrize(
    ("kind", "after"),
    [
        (moves.SWAP, [1, 5, 3, 4, 2, 6]),
        (moves.INSERT, [1, 3, 4, 5, 2, 6]),
        (moves.FLIP, [1, 5, 4, 3, 2, 6]),
    ],
)
def test_a_move_and_its_undoing(uncompiled, kind, after):
    """Each move acts between positions 1 and 4."""
    row = genes(1, 2, 3, 4, 5, 6)
    moves.apply_move(row, kind, 1, 4)
    assert row.tolist() == after
    moves.apply_move(row, kind, 4, 1)
    assert row.tolist() == [1, 2, 3, 4, 5, 6]


def test_acceptance_follows_the_temperature(uncompiled):
    """A worsening of T ln 4 passes a quarter of the time; at zero only a gain passes."""
    random = random_state(1)
    passed = [moves.accepts(random, 10 * math.log(4), 10.0) for _ in range(1000)]
    assert np.mean(passed) == pytest.approx(0.25, abs=0.04)
    assert [moves.accepts(random, change, 0.0) for change in (-1, 0, 1)] == [True, False, False]


def test_schedules_are_the_published_ones():
    """Step 3 of 600 is at 100 * 0.98^3, and the inertia falls from 0.9 to 0.4."""
    assert sa.temperature_at(3 / 600, Sa()) == pytest.approx(100 * 0.98**3)
    assert [pso.inertia_at(at, Pso()) for at in (0, 0.5, 1)] == pytest.approx([0.9, 0.65, 0.4])


def test_separators_and_full_vehicles_end_routes():
    """With room for three, the routes are 1, then 2 3 4, then 5 6: 2 + 8 + 12 km."""
    search = search_on(plane(*LINE, capacity=3))
    assert search.judge(genes([1, -1, -2, 2, 3, 4, 5, 6])).tolist() == [22]


def test_the_smallest_route_beyond_the_fleet_goes_unserved():
    """Of three routes and two vehicles, that of customer 4 alone is given up."""
    search = search_on(plane(*LINE, max_vehicles=2))
    search.judge(genes([1, 2, 3, -1, 4, -2, 5, 6]))
    assert search.solution().unserved == (4,)


@pytest.mark.parametrize(("objective", "routes"), [("distance", 2), ("vehicles-distance", 1)])
def test_fewer_vehicles_win_only_where_the_objective_says(objective, routes):
    """One route that zigzags drives 84 km, and two routes drive 44."""
    search = search_on(plane(*map(customer, (10, -10, 11, -11)), objective=objective))
    search.judge(genes([1, 3, -1, 2, 4], [1, 2, 3, 4, -1]))
    assert len(search.solution().tours) == routes


def test_order_crossover(uncompiled):
    """Genes 3 and 4 stay; from there on the donor's order is 2, 1, 5, -1."""
    child, kept = np.zeros(6, np.int32), np.zeros(9, bool)
    genetics.order_crossover(genes(1, 2, 3, 4, 5, -1), genes(5, 4, -1, 3, 2, 1), 2, 3, child, kept)
    assert child.tolist() == [5, -1, 3, 4, 2, 1]


def test_mutation_swaps_once_a_route(uncompiled):
    """Routes of two customers can only be reversed."""
    row = genes(1, 2, -1, 3, 4)
    genetics.mutate(random_state(1), row)
    assert row.tolist() == [2, 1, -1, 4, 3]


def test_roulette_favours_the_cheap():
    """A third of the cost is three times the chance."""
    fitness = genetics.fitness_of(np.array([1.0, 3.0]))
    parents = genetics.roulette(np.random.default_rng(1), fitness, 4000)
    assert parents.mean() == pytest.approx(0.25, abs=0.03)


def test_adaptive_crossover_probability():
    """Rows 0 and 1 differ by 2 over a range of 4; the parents' mean fitness is 0.9 of the best."""
    rows, pairs = genes([1, 2, 3, 4], [2, 1, 3, 4]), np.array([[0, 1], [0, 0]])
    fitness = np.array([1.0, 0.8])
    adaptive = age_hn.crossover_probabilities(rows, fitness, pairs, AgeHn())
    assert adaptive == pytest.approx([0.5 * 2 / 4 * 0.9, 0])
    fixed = age_hn.crossover_probabilities(rows, fitness, pairs, AgeHn(adaptive=False))
    assert fixed.tolist() == [0.8, 0.8]


@pytest.mark.parametrize(("difference", "expected"), [("mean", 0.5 / 4), ("relative", 0.5 / 0.25)])
def test_the_other_readings_of_the_parents_difference(difference, expected):
    rows, pairs = genes([1, 2, 3, 4], [2, 1, 3, 4]), np.array([[0, 1], [0, 0]])
    method = AgeHn(difference=difference)
    chances = age_hn.crossover_probabilities(rows, np.array([1.0, 0.8]), pairs, method)
    assert chances == pytest.approx([0.5 * expected * 0.9, 0])


def test_mutation_adapts_only_in_a_concentrated_population():
    """The best never mutates, the average at the set rate, and the worst more."""
    close, scattered = np.array([1.0, 0.9, 0.8]), np.array([1.0, 0.5, 0.1])
    assert age_hn.mutation_probabilities(close, AgeHn()) == pytest.approx([0, 0.06, 0.12])
    assert age_hn.mutation_probabilities(scattered, AgeHn()).tolist() == [0.06] * 3


def test_hill_climbing_reaches_the_shortest_route():
    """Out to 6 and back is 12 km."""
    search, rows = search_on(plane(*LINE)), genes([6, 1, 5, 2, 4, 3])
    costs = search.judge(rows)
    age_hn.climb(search, rows, costs, 0, 200)
    assert costs.tolist() == search.judge(rows).tolist() == [12]


def test_a_particle_decodes_as_in_the_paper():
    """Tables 3 and 4 of ding-2022."""
    vehicles, turns = np.array([[1, 2, 3, 1, 3, 2, 1, 1, 3], [3, 2, 3, 1, 1, 1, 4, 2, 2]])
    row = pso.giant_tours(np.array([[vehicles / 3 - 0.1, turns / 4]]), range(1, 10), 3)[0]
    assert row.tolist() == [4, 8, 1, 7, -2, 6, 2, -1, 5, 9, 3]


def test_a_particle_keeps_its_inertia_and_is_pulled_to_the_leader():
    """Particle 0 leads and only coasts; particle 1 is at rest below it."""
    positions = np.array([0.5, 0.5, 0.1, 0.1]).reshape(2, 2, 1)
    velocities = np.array([0.2, 2.0, 0.0, 0.0]).reshape(2, 2, 1)
    pso.fly(random_state(1), positions, velocities, positions.copy(), 0, 0.5, 1.0, 1.0)
    assert positions[0].ravel() == pytest.approx([0.6, 1.0])
    assert ((positions[1] > 0.1) & (positions[1] < 0.5)).all()
