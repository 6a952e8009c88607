"""The checker's figures, its violations, and its guard on the search."""

import random
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from evrp_cli.checker import check_plan, verify_solution
from evrp_cli.checker.driving import drive
from evrp_cli.configuration import layer_from
from evrp_cli.errors import InternalError
from evrp_cli.model.instance import Node
from evrp_cli.model.plan import Plan
from evrp_cli.model.solution import Solution, Tour, Visit
from tests.cases import DEPOT, customer, plan_of, problem_of, station

NODES = [
    replace(DEPOT, due=300),
    Node("E", "depot", 0, 0),
    customer("A", 10, demand=30, ready=20, due=40, service=5),
    customer("B", 40, demand=20, due=130, service=5),
    station("S", 30, service=1),
]
BASE = {
    "vehicle.battery_kwh": 60,
    "vehicle.capacity_kg": 50,
    "replenishment.minutes_per_kwh": 2,
    "time.departure": "opening",
}
GOOD = "D A S B D"


def check(*routes, settings=None, **fields):
    return check_plan(problem_of(NODES, BASE | (settings or {})), plan_of(*routes, **fields))


def faults(verdict):
    return [(v.kind, v.route, v.stop, pytest.approx(v.amount)) for v in verdict.violations]


def test_a_plan_of_ids_gets_every_figure():
    verdict = check(GOOD)
    assert verdict.feasible and verdict.plan.feasible
    # At S: a minute's service, and 30 kWh at 2 minutes each.
    assert [tuple(stop.model_dump().values())[:7] for stop in verdict.plan.routes[0].stops] == [
        ("D", 0, 0, 60, 60, 50, None),
        ("A", 10, 25, 50, 50, 20, None),
        ("S", 45, 106, 30, 60, 20, "charge"),
        ("B", 116, 121, 50, 50, 0, None),
        ("D", 161, 161, 10, 10, 0, None),
    ]
    assert (verdict.plan.vehicles, verdict.plan.distance, verdict.plan.cost) == (1, 80, 80)


def test_every_component_of_the_cost():
    settings = {
        "replenishment": {"mode": "hybrid", "swap_minutes": 4},
        "time.windows": "soft",
        "energy.kg_co2_per_kwh": 0.5,
        "costs": {
            "per_vehicle": 100,
            "per_km": 2,
            "per_driving_minute": 3,
            "per_service_minute": 4,
            "per_charging_minute": 5,
            "per_swapping_minute": 6,
            "per_kwh_used": 7,
            "per_kwh_bought": 8,
            "per_charge": 9,
            "per_swap": 10,
            "per_kg_co2": 11,
            "per_early_minute": 12,
            "per_late_minute": 13,
        },
    }
    nodes = [replace(node, due=110) if node.id == "B" else node for node in NODES]
    plan = plan_of("D A S B S D")
    plan.routes[0].stops[2].technology, plan.routes[0].stops[4].technology = "Charge", "swap"
    checked = check_plan(problem_of(nodes, BASE | settings), plan).plan
    assert checked.feasible
    assert checked.costs == {
        "vehicles": 100,
        "distance": 2 * 80,
        "driving": 3 * 80,
        "service": 4 * 10,
        "charging": 5 * 60,
        "swapping": 6 * 4,
        "energy_used": 7 * 80,
        "energy_bought": 8 * 30,
        "visit_fees": 9,
        "swaps": 10,
        "carbon": 11 * 40,
        "earliness": 12 * 10,
        "lateness": 13 * 6,
        "duty": 0,
        "fuel": 0,
    }
    assert checked.cost == sum(checked.costs.values())
    assert checked.totals == {
        "kwh_used": 80,
        "kwh_bought": 30 + 20,
        "kg_co2": 40,
        "driving_minutes": 80,
        "service_minutes": 12,
        "charging_minutes": 60,
        "swapping_minutes": 4,
        "waiting_minutes": 10,
        "late_minutes": 6,
        "duration_minutes": checked.routes[0].stops[-1].arrival,
        "duty_minutes": checked.routes[0].stops[-1].arrival,
        "charges": 1,
        "swaps": 1,
        "load_kg": 50,
    }


@pytest.mark.parametrize(
    ("routes", "settings", "expected"),
    [
        (["D A B D"], {}, [("battery", 1, "D", 20)]),
        ([GOOD], {"vehicle.min_charge": 0.25}, [("battery", 1, "D", 5)]),
        ([GOOD], {"vehicle.capacity_kg": 45}, [("load", 1, "D", 5)]),
        ([GOOD], {"replenishment.minutes_per_kwh": 3}, [("time", 1, "B", 16)]),
        ([GOOD], {"time.max_duration_minutes": 150}, [("time", 1, "D", 11)]),
        ([GOOD], {"replenishment.max_charges": 0}, [("visits", 1, "S", 1)]),
        (["D A S B S D"], {"replenishment.max_visits": 1}, [("visits", 1, "S", 1)]),
        (["D A D"], {}, [("unserved", None, "B", 1)]),
        ([GOOD, "D A D"], {}, [("repeated", 2, "A", 1)]),
        (["D A X S B D"], {}, [("unknown", 1, "X", 1)]),
        ([GOOD], {"vehicle.battery_kwh": None}, [("unknown", 1, "S", 1)]),
        (["D A D", "D S B D"], {"fleet.max_vehicles": 1}, [("fleet", None, None, 1)]),
        (["D A S B"], {}, [("depot", 1, "B", 1)]),
        (["A S B D"], {}, [("depot", 1, "A", 1)]),
        (["D D A S B D"], {}, [("depot", 1, "D", 1)]),
        (["D A S B E"], {}, [("depot", 1, "E", 1)]),
        (["D A S B E"], {"depots.routes": "half-open"}, []),
        ([GOOD], {"depots.routes": "open"}, [("depot", 1, "D", 1)]),
        (["D A B"], {"depots.routes": "open"}, []),
        (
            ["D A B"],
            {"depots.routes": "open", "time.max_duration_minutes": 58},
            [("time", 1, "B", 2)],
        ),
        ([GOOD, "D D", ""], {"fleet.max_vehicles": 1}, []),
    ],
)
def test_violations_have_their_route_stop_and_size(routes, settings, expected):
    verdict = check(*routes, settings=settings)
    assert faults(verdict) == expected
    assert verdict.plan.feasible == (not expected)


def test_all_violations_are_listed_and_a_strand_is_located():
    verdict = check("D B A D", settings={"vehicle.capacity_kg": 45})
    assert [str(violation) for violation in verdict.violations] == [
        "route 1, stop D: carries 5 kg more than its 45 kg",
        "route 1, stop A: is 10 kWh short on arrival: it strands 20 km into the 30 from B",
        "route 1, stop A: arrives 35 min late; it is due by 40",
        "route 1, stop D: is 20 kWh short on arrival",
    ]


@pytest.mark.parametrize("name", ["arrival", "departure", "battery_in", "battery_out", "load"])
@pytest.mark.parametrize("position", range(5))
def test_each_false_figure_of_a_stop_is_found(name, position):
    problem = problem_of(NODES, BASE)
    plan = Plan.model_validate_json(check(GOOD).plan.model_dump_json())
    assert check_plan(problem, plan).feasible
    stop = plan.routes[0].stops[position]
    setattr(stop, name, getattr(stop, name) - 0.01)
    assert faults(check_plan(problem, plan)) == [("figure", 1, stop.id, 0.01)]


def test_each_false_total_is_found():
    plan = check(GOOD).plan
    plan.routes[0].distance = plan.routes[0].cost = plan.distance = plan.cost = 81
    plan.vehicles, plan.costs["distance"], plan.totals["kwh_used"] = 2, 81, 81
    assert [v.kind for v in check_plan(problem_of(NODES, BASE), plan).violations] == 7 * ["figure"]


@pytest.mark.parametrize(
    ("stated", "decimals", "accepted"),
    [
        (2.83, None, True),
        (2.8, None, True),
        (2.82, None, False),
        (2.8, 2, False),
        (3, 0, True),
        (3, None, False),
    ],
)
def test_a_total_is_held_to_its_printed_precision(stated, decimals, accepted):
    # The distance is 2.8284.
    plan = plan_of("D C D", distance=stated, distance_decimals=decimals)
    assert check_plan(problem_of([DEPOT, customer("C", 1, 1)]), plan).feasible == accepted


@pytest.mark.parametrize(
    ("field", "value", "first"),
    [
        ("battery_out", 45, ("battery", 1, "D", 5)),
        ("battery_out", 70, ("charge", 1, "S", 10)),
        ("battery_out", 25, ("charge", 1, "S", 5)),
        ("technology", "swap", ("technology", 1, "S", 1)),
    ],
)
def test_a_given_refill_is_not_replaced_by_a_better_one(field, value, first):
    plan = plan_of(GOOD)
    setattr(plan.routes[0].stops[2], field, value)
    problem = problem_of(NODES, BASE | {"replenishment.recharge": "partial"})
    assert faults(check_plan(problem, plan))[0] == first


def test_an_arc_runs_through_as_many_periods_as_it_takes():
    problem = problem_of([DEPOT, customer("C", 60)], layer_from("fan-2023")).only_type
    # From 06:00: 13.5, 18, 10.5 and 13.5 km in four quarter hours, and 4.5 km at 20 km/h.
    leg = drive(problem, 0, 1, 360, 0)
    assert leg.minutes == pytest.approx(60 + 13.5)
    pieces = [(27, 54), (18, 72), (10.5, 42), (4.5, 20)]
    assert leg.kwh == pytest.approx(sum(3.029565 * (v / 3.6) ** 2 * km / 3600 for km, v in pieces))
    assert drive(problem, 0, 1, 360 + 2 * 1440, 0) == pytest.approx(leg)


def test_leaving_later_never_arrives_earlier():
    problem = problem_of([DEPOT, customer("C", 45)], layer_from("fan-2023")).only_type
    draw = random.Random(1)
    departures = sorted(draw.uniform(0, 3000) for _ in range(500))
    arrivals = [time + drive(problem, 0, 1, time, 0).minutes for time in departures]
    assert arrivals == sorted(arrivals)


def solution(kwh=20, objective=80, technology=0, unserved=()):
    visits = (Visit(0), Visit(2), Visit(4, technology, kwh), Visit(3), Visit(0))
    return Solution((Tour(visits, objective),), unserved)


def test_a_solution_becomes_a_plan_with_its_own_amounts():
    settings = BASE | {"replenishment.recharge": "partial", "costs.per_vehicle": 5}
    plan = verify_solution(problem_of(NODES, settings), solution(kwh=25))
    assert (plan.routes[0].stops[2].battery_out, plan.cost) == (55, 85)
    partial = Solution((Tour((Visit(0), Visit(2), Visit(0)), 20),), unserved=(3,))
    plan = verify_solution(problem_of(NODES, settings), partial)
    assert (plan.feasible, plan.unserved) == (False, ["B"])


@pytest.mark.parametrize(
    ("wrong", "reason"),
    [
        (solution(kwh=19), "1 kWh short"),
        (solution(kwh=31), "past the highest level"),
        (solution(objective=79.99), "not 79.99"),
        (solution(technology=-1), "technology"),
        (solution(unserved=(3,)), "whether B"),
        (Solution(()), "whether A, B"),
    ],
)
def test_a_disagreement_with_the_search_is_an_internal_error(wrong, reason):
    problem = problem_of(NODES, BASE | {"replenishment.recharge": "partial"})
    with pytest.raises(InternalError, match=reason):
        verify_solution(problem, wrong)


def test_the_checker_imports_nothing_of_the_search():
    code = """
import importlib, pkgutil, sys
import evrp_cli.checker as checker
for module in pkgutil.iter_modules(checker.__path__, "evrp_cli.checker."):
    importlib.import_module(module.name)
print(*sys.modules)
"""
    root = Path(__file__).parents[2]
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=root, text=True).split()
    assert "evrp_cli.checker.charging_lp" in loaded
    assert not {"numba", "evrp_cli.engine", "evrp_cli.algorithms"} & set(loaded)
