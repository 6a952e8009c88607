"""A method under vehicle types, late departures and curves, whether it knows of them or not."""

import itertools
import json
import math
from dataclasses import astuple

import pytest

import evrp_cli
from evrp_cli.errors import GuestError
from evrp_cli.model.instance import Instance
from evrp_cli.user_code.programs.problem_json import problem_json
from tests.cases import DEPOT, customer, problem_of, station
from tests.user_code.support import inside

NODES = (
    DEPOT,
    customer("A", 10, demand=1, ready=600),
    customer("B", 20, demand=1),
    customer("Zone", -30, demand=1, vehicles=("van",)),
    customer("E", -5, demand=1),
    station("S", -20),
)
TOWN = Instance("town", NODES)
A, B, ZONE, E, S = range(1, 6)
VAN = {"name": "van", "count": 1, "vehicle": {"battery_kwh": 50, "capacity_kg": 2}}
DIESEL = {"name": "diesel", "vehicle": {"capacity_kg": 3}, "costs": {"fuel_per_km": 1}}
FLEET = {
    "objective": "cost",
    "fleet.types": [VAN, DIESEL],
    "time.max_duration_minutes": 300,
    "replenishment": {"recharge": "partial", "minutes_per_kwh": 1, "curve": "montoya"},
}


@pytest.fixture(scope="module")
def problem():
    return inside(lambda problem, run: problem, TOWN, settings=FLEET)


def given(routes):
    return evrp_cli.solve(TOWN, algorithm=lambda problem, run: routes, settings=FLEET)


def test_the_types_are_described(problem):
    van, diesel = problem.vehicle_types
    assert astuple(van)[:6] == ("van", 1, 2, 50, 0, 300)
    assert (diesel.count, diesel.customers.tolist()) == (None, [A, B, E])
    assert problem.vehicle == (3, math.inf)


def test_an_order_costs_what_its_cheapest_allowed_type_does(problem):
    orders = [[A], [ZONE], [A, B, E], [A, B, ZONE]]
    by_type = [[20, 40], [60, math.inf], [math.inf, 100], [math.inf, math.inf]]
    assert problem.costs_by_type(orders).tolist() == by_type
    assert problem.costs(orders).tolist() == [20, 60, 100, math.inf]
    assert [problem.cost(order) for order in orders] == [20, 60, 100, math.inf]


def test_a_score_shares_the_vehicles_among_the_routes(problem):
    assert problem.score([[A, B], [], [ZONE, E]]) == 80 + 60
    assert problem.score([[A, B, E], [ZONE]]) == 100 + 60


def test_an_insertion_keeps_to_the_counts(problem):
    """The one van is full, or out to the zone, so a diesel must take the customer."""
    assert problem.insertion([[ZONE, E]], A) == (1, 0, 40)
    assert problem.insertion([[ZONE], [B]], A) == (1, 0, 0)
    assert problem.insertion([[A, B]], E)[2] == 20
    assert problem.insertion([], ZONE) == (0, 0, 60)


def test_every_split_keeps_the_order_and_can_be_driven(problem):
    for tour in itertools.permutations([A, B, ZONE, E]):
        routes = problem.split(tour)
        assert tuple(itertools.chain(*routes)) == tour
        assert problem.score(routes) <= 40 + 80 + 60 + 20


def test_improving_finds_the_best_plan():
    def improved(problem, run):
        return problem.score(problem.improve([[A], [B], [ZONE], [E]], 200))

    assert inside(improved, TOWN, settings=FLEET) == 140


@pytest.mark.parametrize(
    ("routes", "types", "cost"),
    [
        ([[A, B], [ZONE, E]], ["diesel", "van"], 140),
        ([("Diesel", [A, B]), ("van", [ZONE, E])], ["diesel", "van"], 140),
        ([[A, B], [0, S, ZONE, S, E, 0]], ["diesel", "van"], 140),
    ],
)
def test_routes_get_types_and_departures(routes, types, cost):
    plan = given(routes)
    assert plan.feasible
    assert [route.vehicle_type for route in plan.routes] == types
    assert (plan.cost, plan.search.convergence[-1].objective) == pytest.approx((cost, cost))
    assert plan.routes[0].stops[0].departure == pytest.approx(590)


@pytest.mark.parametrize(
    ("routes", "fault"),
    [
        ([("van", [A, B]), [ZONE, E]], "uses 2 vehicles of type van; the fleet has 1"),
        ([[A, B], ("diesel", [ZONE, E])], "does not allow vehicles of type diesel"),
    ],
)
def test_a_named_type_is_not_changed(routes, fault):
    plan = given(routes)
    assert not plan.feasible and fault in plan.search.notes["fault"]


def test_an_unknown_type_is_the_methods_fault():
    with pytest.raises(GuestError, match="type 'bike'; the fleet has van, diesel"):
        given([("bike", [A])])


def test_a_program_is_told_how_each_type_differs():
    content = json.loads(problem_json(problem_of(NODES, FLEET)))
    van, diesel = content["types"]
    assert (content["free_departure"], content["max_duration"]) == (True, 300)
    assert content["technologies"][0]["curve"][-1][0] == 50
    assert van == {"name": "van", "count": 1, "barred": []}
    assert (diesel["barred"], diesel["prices"]["km"]) == ([ZONE], 2)
    assert diesel["vehicle"] == {"capacity_kg": 3, "battery_kwh": None}
    assert "distances" not in diesel
