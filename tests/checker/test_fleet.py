"""Routes and their vehicle types."""

import math
from dataclasses import replace

import pytest

from evrp_cli.checker import check_plan, verify_solution
from evrp_cli.diagnosis import find_obstacles
from evrp_cli.errors import InternalError
from evrp_cli.model.fleet import FleetProblem, VehicleType
from evrp_cli.model.problem import Battery, Prices
from evrp_cli.model.solution import Solution, Tour, Visit
from evrp_cli.model.type_assignment import assign_types
from tests import cases
from tests.cases import DEPOT, plan_of
from tests.oracle.test_worked_days import TAPER, customer, depot, road, station

DAY = road(
    depot(),
    depot(5),
    customer(10, demand=1),
    customer(-30, demand=2),
    station(20),
    technologies=(TAPER,),
)
VAN = VehicleType("van", replace(DAY, battery=Battery(70, 0, 70, 70), kg_co2_per_kwh=0.5), count=1)
DIESEL = VehicleType("diesel", replace(DAY, prices=Prices(vehicle=7, km=2)))
ROUTES = "D0 C10 D0", "D0 C-30 D0"


def check(*names, van=VAN, diesel=DIESEL, routes=ROUTES):
    plan = plan_of(*routes)
    for route, name in zip(plan.routes, names, strict=False):
        route.vehicle_type = name
    return check_plan(FleetProblem.of(van, diesel), plan)


def own(kind, **fields):
    return replace(kind, problem=replace(kind.problem, **fields))


def test_each_route_is_driven_and_priced_as_its_type():
    plan = check("Van", "diesel").plan
    assert plan.feasible
    assert [(route.vehicle_type, route.cost) for route in plan.routes] == [
        ("van", 20),
        ("diesel", 127),
    ]
    assert [route.stops[-1].battery_in for route in plan.routes] == [50, None]
    assert (plan.cost, plan.costs["vehicles"], plan.totals["kg_co2"]) == (147, 7, 10)


@pytest.mark.parametrize(
    ("names", "van", "chosen"),
    [
        ((), VAN, ["diesel", "van"]),
        (("van",), VAN, ["van", "diesel"]),
        ((), replace(VAN, count=None), ["van", "van"]),
        ((), replace(VAN, count=0), ["diesel", "diesel"]),
        ((), replace(VAN, barred={3}), ["van", "diesel"]),
        ((), own(VAN, capacity=1), ["van", "diesel"]),
        ((), own(VAN, battery=Battery(50, 0, 50, 50)), ["van", "diesel"]),
        ((), own(VAN, home=1), ["diesel", "diesel"]),
    ],
)
def test_unnamed_routes_get_the_cheapest_types_that_can_drive_them(names, van, chosen):
    verdict = check(*names, van=van)
    assert verdict.feasible
    assert [route.vehicle_type for route in verdict.plan.routes] == chosen


@pytest.mark.parametrize(
    ("verdict", "message"),
    [
        (check("van", "van"), "the plan uses 2 vehicles of type van; the fleet has 1"),
        (
            check(diesel=replace(DIESEL, count=0)),
            "the plan uses 2 vehicles of type van; the fleet has 1",
        ),
        (check("bike"), "route 1: names the vehicle type 'bike'; the fleet has van, diesel"),
        (
            check("van", van=replace(VAN, barred={2})),
            "route 1, stop C10: does not allow vehicles of type van",
        ),
        (
            check("van", van=own(VAN, home=1)),
            "route 1, stop D0: begins the route, but the home of type van is D5",
        ),
        (
            check("van", van=own(VAN, sites=(depot(due=15), *DAY.sites[1:]))),
            "route 1, stop D0: arrives 5 min late; it is due by 15",
        ),
        (
            check("diesel", routes=("D0 C10 S20 D0", ROUTES[1])),
            "route 1, stop S20: has nothing that this vehicle can use",
        ),
    ],
)
def test_what_a_type_may_not_do(verdict, message):
    assert [str(each) for each in verdict.violations] == [message]


def test_a_search_names_types_by_their_place_in_the_fleet():
    def searched(*types):
        near = Tour((Visit(0), Visit(2), Visit(0)), 47 if types[0] else 20, None, types[0])
        far = Tour((Visit(0), Visit(3), Visit(0)), 60, None, types[1])
        return verify_solution(FleetProblem.of(VAN, DIESEL), Solution((near, far)))

    assert [route.vehicle_type for route in searched(1, 0).routes] == ["diesel", "van"]
    for types, reason in (((0, 0), "2 vehicles of type van"), ((1, 1), "127"), ((1, 2), "no type")):
        with pytest.raises(InternalError, match=reason):
            searched(*types)


def test_the_last_vehicle_goes_to_the_route_that_is_worth_most():
    costs = [[1, math.inf], [50, math.inf], [math.inf, math.inf]]
    assert assign_types(costs, [1, None]) == [0, None, None]
    assert assign_types(costs, [1, None], [1, 2, 3]) == [None, 0, None]
    assert assign_types(costs, [0, 0]) == [None, None, None]


def test_a_diesel_pays_for_fuel_and_carbon_by_the_km():
    diesel = own(DIESEL, prices=Prices(km=0, fuel_km=0.5, kg_co2=2), kg_co2_per_km=0.25)
    plan = check("van", "diesel", diesel=diesel).plan
    assert (plan.costs["fuel"], plan.costs["carbon"], plan.totals["kg_co2"]) == (30, 30, 10 + 15)


def test_a_depot_between_the_ends_of_a_route_is_its_charger():
    nodes = [replace(DEPOT, power_kw=60), cases.customer("East", 40), cases.customer("West", -40)]
    settings = {"vehicle.battery_kwh": 100, "replenishment.recharge": "partial"}
    problem = cases.problem_of(nodes, settings)
    assert not find_obstacles(problem)
    plan = check_plan(problem, plan_of("D East D West D")).plan
    assert (plan.feasible, plan.vehicles, plan.totals["charging_minutes"]) == (True, 1, 60)
    assert check_plan(problem, plan).plan == plan
    no_charger = cases.problem_of([DEPOT, *nodes[1:]], settings)
    assert check_plan(no_charger, plan_of("D East D West D")).violations[0].kind == "depot"
