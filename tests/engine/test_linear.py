"""Cases of the linear evaluator that random instances seldom hit, and the docs' example."""

import math

import numpy as np
import pytest

from evrp_cli.engine.compiling.jit import entry
from evrp_cli.engine.evaluator import route_cost
from evrp_cli.engine.evaluators.label_cache import OWN_ROWS
from evrp_cli.engine.evaluators.linear import LinearEvaluator, is_linear
from evrp_cli.engine.linking import link
from evrp_cli.engine.route.slots import empty_slots
from evrp_cli.model.instance import Node
from tests.cases import DEPOT, customer, problem_of, station


def stops(fleet, *names):
    problem = fleet.only_type
    tour = LinearEvaluator(problem).tour([problem.index[name] for name in names])
    return [(problem.sites[visit.site].id, round(visit.kwh, 6)) for visit in tour.visits]


@entry
def joined_after(tables, slots, gap, order):
    return route_cost(tables, slots, len(order), gap, 0, math.inf, order)


def labels_in(cache, row):
    """Each label's `extra`, `time`, `time_empty` and `charge`."""
    labels = cache.labels[row, : cache.rows[row].length]
    return [tuple(round(value, 6) for value in label.item()[:4]) for label in labels]


def test_the_worked_example_of_the_architecture_page():
    """D, A, B and S are the corners of a rectangle of 40 by 30 km, and D A B D is 10 km too far."""
    nodes = [Node("D", "depot", 0, 0, due=200), customer("A", 40), customer("B", 40, 30)]
    settings = {
        "vehicle.battery_kwh": 110,
        "replenishment.minutes_per_kwh": 1,
        "recharge": "partial",
    }
    fleet = problem_of([*nodes, station("S", 0, 30)], settings)
    tables, slots = LinearEvaluator(fleet.only_type).tables, empty_slots(4)
    slots.site, slots.bound = (0, 1, 2, 0), (0, 40, 70, 120)
    # With these signatures, a part of the route with so many arcs has that row of a cache.
    slots.signature = np.arange(4) << 32
    order = np.array([1, 2], np.int32)
    costs = [joined_after(link(tables), slots, gap, order) for gap in (1, 2)]

    assert labels_in(tables.forward, -OWN_ROWS) == [(0, 0, -110, 110)]
    assert labels_in(tables.forward, 1) == [(0, 40, -30, 70)]
    assert labels_in(tables.forward, 2) == [(0, 70, 30, 40), (60, 150, 150, 70)]
    assert labels_in(tables.backward, -OWN_ROWS) == [(0, 200, 200, 0)]
    assert labels_in(tables.backward, 1) == [(0, 150, 100, 50), (20, 130, 60, 40)]
    assert costs == pytest.approx([140, 140])
    assert stops(fleet, "A", "B") == [("D", 0), ("A", 0), ("B", 0), ("S", 30), ("D", 0)]


def test_a_station_at_the_depot_does_not_hide_the_way_straight_home():
    """Going on from S to H is no longer, but filling up there too would miss closing time."""
    # 80 km of driving, and 50 minutes at S on the way back; filling up at H adds 30 more.
    nodes = [Node("D", "depot", 0, 0, due=131), customer("C", 40, due=40)]
    nodes += [station("H", 0), station("S", 30)]
    problem = problem_of(nodes, {"vehicle.battery_kwh": 50, "replenishment.minutes_per_kwh": 1})
    assert stops(problem, "C") == [("D", 0), ("C", 0), ("S", 50), ("D", 0)]


def test_a_far_customer_is_reached_by_stations_in_a_row():
    """With 30 km of range, each of three stations is needed on the way out and on the way back."""
    nodes = [DEPOT, customer("C", 85), *(station(f"S{km}", km) for km in (25, 50, 75))]
    problem = problem_of(nodes, {"vehicle.battery_kwh": 30})
    visited = [name for name, _ in stops(problem, "C")]
    assert visited == ["D", "S25", "S50", "S75", "C", "S75", "S50", "S25", "D"]


def test_time_that_would_be_spent_waiting_is_spent_charging():
    """A and B leave no time to charge between them, so S gives more than the way to T needs."""
    nodes = [DEPOT, customer("A", 40, ready=100, due=100), customer("B", 50, due=110)]
    nodes += [station("S", 30), station("T", 45)]
    settings = {
        "vehicle.battery_kwh": 35,
        "replenishment.minutes_per_kwh": 1,
        "recharge": "partial",
    }
    # It reaches S with 5, and needs 20 to B and 5 more back to T.
    assert stops(problem_of(nodes, settings), "A", "B")[1] >= ("S", 20)


@pytest.mark.parametrize(
    ("settings", "linear"),
    [
        ({}, True),
        ({"replenishment": "swap"}, True),
        ({"replenishment.max_charges": 1}, False),
        ({"energy.kwh_per_km_kg": 0.001}, False),
        ({"rounding": "round"}, False),
    ],
)
def test_it_takes_only_the_problems_that_it_can_represent(settings, linear):
    """Rounded, the way by S (1 + 1) is shorter than the arc (3)."""
    nodes = [DEPOT, customer("C", 2.8, demand=1), station("S", 1.4)]
    problem = problem_of(nodes, {"vehicle.battery_kwh": 50, **settings})
    assert is_linear(problem.only_type) is linear
