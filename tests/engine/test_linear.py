"""Cases of the linear evaluator that random instances seldom hit."""

import pytest

from evrp_cli.engine.evaluators.linear import LinearEvaluator, is_linear
from evrp_cli.model.instance import Node
from tests.cases import DEPOT, customer, problem_of, station


def stops(fleet, *names):
    problem = fleet.only_type
    tour = LinearEvaluator(problem).tour([problem.index[name] for name in names])
    return [(problem.sites[visit.site].id, round(visit.kwh, 6)) for visit in tour.visits]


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
