"""Customers that cannot be served, and those that only look so."""

import math
from dataclasses import replace

import numpy as np
import pytest

from evrp_cli.diagnosis import find_obstacles, least_travel
from evrp_cli.model.fleet import FleetProblem, VehicleType
from evrp_cli.model.instance import Node
from tests.cases import DEPOT, customer, problem_of, random_problem, station
from tests.oracle.brute_force import best_route
from tests.oracle.drawing import draw_problem

BASE = {"vehicle.battery_kwh": 50, "replenishment.minutes_per_kwh": 1}
CHAIN = [DEPOT, station("S", 50), station("T", 100), station("U", 150)]


def reasons(nodes, settings=None, **fields):
    obstacles = find_obstacles(problem_of(nodes, BASE | (settings or {}), **fields))
    return {obstacle.customer: obstacle.reason for obstacle in obstacles}


def test_every_obstacle_is_listed_with_its_reason_and_amount():
    nodes = [
        replace(DEPOT, due=100),
        station("Unreachable", 200),
        customer("Fine", 5),
        customer("Heavy", 5, demand=12.5),
        customer("Far", 190),
        customer("Early", 20, due=15),
        customer("Last", 20, ready=80, service=7),
    ]
    obstacles = find_obstacles(problem_of(nodes, BASE | {"vehicle.capacity_kg": 10}))
    assert [obstacle.message for obstacle in obstacles] == [
        "Heavy is too heavy: it needs 12.5 kg; a vehicle holds 10",
        "Far is out of range: it needs 380 kWh from the nearest depot or station within reach "
        "and on to the next; 50 usable",
        "Early cannot be reached in time: the earliest arrival is at 00:20, "
        "5 min after its window closes at 00:15",
        "Last cannot be reached in time: the route would end 7 min too late",
    ]


def test_stations_in_a_row_extend_the_range():
    nodes = [*CHAIN, customer("In", 175), customer("Out", 175.1)]
    assert reasons(nodes) == {"Out": "out of range"}
    assert reasons(nodes, {"depots.routes": "open"}) == {}


def test_the_limit_on_visits_counts_both_ways():
    nodes = [*CHAIN, customer("C", 175)]
    assert reasons(nodes, {"replenishment.max_charges": 6}) == {}
    assert reasons(nodes, {"replenishment.max_charges": 5}) == {"C": "out of range"}


def test_charging_time_counts_and_a_partial_charge_saves_some():
    # Full charges make it 110 + 2 * 50; the least take 50 and 20.
    nodes = [*CHAIN, customer("C", 110, due=180)]
    assert reasons(nodes) == {"C": "cannot be reached in time"}
    assert reasons(nodes, {"replenishment.recharge": "partial"}) == {}
    assert reasons(nodes, {"time.windows": "soft"}) == {}


def test_any_depot_will_do():
    nodes = [DEPOT, Node("E", "depot", 100, 0), customer("C", 110)]
    assert reasons(nodes) == {}
    one_way = np.array([[0, 99, 10], [99, 0, 99], [99, 10, 0.0]])
    assert reasons(nodes, {"depots.routes": "half-open"}, distances=one_way) == {}
    assert reasons(nodes, distances=one_way) == {"C": "out of range"}


@pytest.mark.parametrize("steps", [math.inf, 0])
def test_a_shortcut_by_another_customer_is_no_obstacle(steps, monkeypatch):
    """In small problems, and in large ones, where the bound is coarser."""
    monkeypatch.setattr(least_travel, "_MOST_STEPS", steps)
    nodes = [DEPOT, customer("A", 0), customer("B", 0, due=25), customer("Far", 0), station("S", 0)]
    km = np.full((5, 5), 99.0)
    km[0, 1] = km[1, 2] = km[2, 0] = 10
    assert reasons(nodes, distances=km) == {"Far": "out of range"}


@pytest.mark.parametrize("traffic", [False, True])
def test_against_brute_force(traffic):
    """None that brute force can serve is listed, and most of the others are."""
    listed = unservable = 0
    for seed in range(25 if traffic else 90):
        problem = random_problem(seed, traffic=traffic)
        named = {obstacle.customer for obstacle in find_obstacles(problem)}
        for each in problem.customers:
            servable = best_route(problem.only_type, [each]) < math.inf
            assert not (servable and problem.sites[each].id in named), seed
            unservable += not servable
        listed += len(named)
    assert listed >= (0.3 if traffic else 0.8) * unservable > 0


def test_the_longest_duration_counts_from_the_departure():
    nodes = [DEPOT, customer("Afternoon", 20, ready=900, due=960), customer("Long", 20, service=25)]
    problem = problem_of(nodes, BASE).with_each(
        lambda own: replace(own, free_departure=True, max_duration=60)
    )
    assert [obstacle.message for obstacle in find_obstacles(problem)] == [
        "Long takes too long: its route would last at least 5 min "
        "over the longest duration of 60 min"
    ]


def test_each_type_says_why_it_cannot_serve_a_customer():
    day = problem_of([DEPOT, customer("Zone", 30, demand=5), customer("Open", 30)], BASE).only_type
    diesel = problem_of([DEPOT, customer("Zone", 30, demand=5), customer("Open", 30)]).only_type
    types = (
        VehicleType("van", day),
        VehicleType("bike", replace(diesel, capacity=2), count=None),
        VehicleType("diesel", diesel, barred=frozenset({1})),
        VehicleType("hired", diesel, count=0),
    )
    (obstacle,) = find_obstacles(FleetProblem.of(*types))
    assert obstacle.message.split("\n    ") == [
        "Zone can be served by no type:",
        "van: Zone is out of range: it needs 60 kWh from the nearest depot or station within reach "
        "and on to the next; 50 usable",
        "bike: Zone is too heavy: it needs 5 kg; a vehicle holds 2",
        "diesel: Zone does not allow this type",
        "hired: Zone allows this type, but its count is 0",
    ]


def test_against_brute_force_with_types_curves_and_duty():
    listed = 0
    for seed in range(40):
        problem, _ = draw_problem(seed, curves=True, duty=True, types=seed % 2)
        for obstacle in find_obstacles(problem):
            each = problem.index[obstacle.customer]
            allowed = [kind.problem for kind in problem.fleet if each not in kind.barred]
            assert all(best_route(own, [each]) == math.inf for own in allowed), seed
            listed += 1
    assert listed > 4
