"""Which vehicles run short, and for whom."""

from dataclasses import replace

import pytest

from evrp_cli.checker import check_plan
from evrp_cli.diagnosis.shortage import lack_of_capacity, why_unserved
from evrp_cli.model.fleet import FleetProblem, VehicleType
from tests.cases import plan_of
from tests.oracle.test_worked_days import customer, depot, road

DAY = road(depot(), customer(1, demand=6), customer(2, demand=6), customer(3, demand=2))


def kind(name, count, capacity, barred=()):
    return VehicleType(name, replace(DAY, capacity=capacity), count, frozenset(barred))


@pytest.mark.parametrize(
    ("types", "most", "message"),
    [
        ((kind("van", 1, 8), kind("diesel", 1, 6)), None, None),
        ((kind("van", None, 6),), 3, None),
        (
            (kind("van", 1, 7), kind("diesel", 1, 6)),
            None,
            "the customers need 14 kg, but the fleet (1 van, 1 diesel) can carry 13",
        ),
        (
            (kind("van", 1, 8), kind("diesel", None, 20, barred=(1, 2))),
            None,
            "C1, C2 need 12 kg, but the only types for them (1 van) can carry 8",
        ),
        (
            (kind("truck", 1, 10), kind("bike", None, 2)),
            None,
            "C1, C2 need 12 kg, but the only types for them (1 truck) can carry 10",
        ),
        (
            (kind("van", None, 6),),
            2,
            "the customers need 14 kg, but the fleet (any number of van, fleet.max_vehicles=2) "
            "can carry 12",
        ),
    ],
)
def test_more_load_than_the_allowed_vehicles_hold(types, most, message):
    assert lack_of_capacity(replace(FleetProblem.of(*types), max_vehicles=most)) == message


def test_an_incomplete_plan_names_the_types_that_are_all_in_use():
    def why(vans):
        problem = FleetProblem.of(kind("van", vans, 20), kind("diesel", 5, 20, barred=(1, 2)))
        return why_unserved(problem, check_plan(problem, plan_of("D0 C1 C3 D0")).plan)

    assert why(1) == "every vehicle that can serve C2 is in use (1 van)"
    assert why(2) is None
