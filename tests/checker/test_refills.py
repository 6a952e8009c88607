"""The amounts and technologies that the checker chooses for a plan that gives none."""

import json
import math
import random
import sys
from itertools import accumulate, count, product

import pytest

from evrp_cli.checker import check_plan
from evrp_cli.checker.journey import Journey, Refill
from evrp_cli.configuration import layer_from
from evrp_cli.errors import InputError
from evrp_cli.formats.plans import read_plan
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.instance import Instance
from evrp_cli.model.problem import Prices, Traffic
from tests.cases import DEPOT, customer, plan_of, problem_of, random_problem, station
from tests.oracle import test_worked_days as worked
from tests.oracle.brute_force import _placement_cost
from tests.oracle.drawing import draw_problem

PARTIAL = {
    "vehicle.battery_kwh": 50,
    "replenishment.recharge": "partial",
    "replenishment.minutes_per_kwh": 1,
    "depots.routes": "open",
}


def levels(verdict):
    return [stop.battery_out for stop in verdict.plan.routes[0].stops if stop.technology]


def test_slack_before_a_window_is_spent_on_charging():
    """Only one amount works, and it is neither the least nor the most."""
    nodes = [
        DEPOT,
        station("S", 40),
        customer("A", 50, ready=73, due=73),
        station("T", 60),
        customer("B", 110, due=170),
    ]
    # 23 spare minutes at S leave 13 kWh at T, reached at 83; 37 more make B at 83 + 37 + 50.
    verdict = check_plan(problem_of(nodes, PARTIAL), plan_of("D S A T B"))
    assert verdict.feasible
    assert levels(verdict) == pytest.approx([33, 50])
    nodes[-1] = customer("B", 110, due=169.999)
    assert not check_plan(problem_of(nodes, PARTIAL), plan_of("D S A T B")).feasible


@pytest.mark.parametrize(("due", "name", "cost"), [(200, "slow", 3), (100, "fast", 15)])
def test_the_cheapest_technology_that_is_in_time(due, name, cost):
    chargers = [
        {"name": "fast", "minutes_per_kwh": 0.5, "cost_per_kwh": 0.5},
        {"name": "slow", "minutes_per_kwh": 3, "cost_per_kwh": 0.1},
    ]
    nodes = [DEPOT, station("S", 40), customer("A", 80, due=due)]
    problem = problem_of(nodes, PARTIAL | {"replenishment.technologies": chargers})
    plan = check_plan(problem, plan_of("D S A")).plan
    assert plan.feasible
    assert plan.routes[0].stops[1].technology == name
    assert plan.costs["energy_bought"] == pytest.approx(cost)


@pytest.mark.parametrize(
    ("position", "field", "value"),
    [(1, "departure", 73), (2, "arrival", 113), (2, "battery_in", 3)],
)
def test_an_amount_is_read_from_the_plans_other_figures(position, field, value):
    problem = problem_of([DEPOT, station("S", 40), customer("A", 80)], PARTIAL)
    plan = plan_of("D S A")
    setattr(plan.routes[0].stops[position], field, value)
    verdict = check_plan(problem, plan)
    assert verdict.feasible
    assert levels(verdict) == pytest.approx([43])


def test_under_traffic_the_least_charge_allows_for_its_own_delay():
    nodes = [DEPOT, station("S", 150, kind="charger"), customer("A", 190)]
    verdict = check_plan(problem_of(nodes, layer_from("fan-2023")), plan_of("D S A D"))
    assert verdict.feasible
    assert verdict.plan.routes[0].stops[-1].battery_in == pytest.approx(0, abs=1e-6)


def grid_costs(journey):
    """The cost of every feasible way to finish with amounts in sixths of the room."""
    if journey.violations:
        return
    if journey.finished:
        yield journey.cost
        return
    room = journey.problem.battery.ceiling - journey.level
    for number, sixths in product(journey.site.technologies, range(7)):
        if sixths == 0 or not journey.problem.technologies[number].fills:
            yield from grid_costs(journey.branch().follow([Refill(number, room * sixths / 6)]))


def test_no_grid_of_amounts_beats_the_checkers_choice():
    compared = 0
    for seed in range(250):
        problem, draw = random_problem(seed), random.Random(seed)
        sites = problem.sites
        order = [s.id for s in sorted(sites, key=lambda s: s.ready) if s.kind == "customer"]
        for name in ("S0", "S1"):
            order.insert(draw.randrange(len(order)), name)
        plan = plan_of(" ".join(["D0", *order, *([] if problem.shape == "open" else ["D0"])]))
        on_grid = min(
            grid_costs(Journey(problem.only_type, plan.routes[0].stops, 1)), default=math.inf
        )
        if on_grid < math.inf:
            verdict = check_plan(problem, plan)
            assert verdict.feasible, seed
            assert verdict.plan.cost <= on_grid + 1e-4, seed
            assert check_plan(problem, verdict.plan).feasible, seed
            compared += 1
    assert compared > 30


def on_the_taper(due=math.inf):
    """It needs 40 kWh from two stations: a minute each up to a level of 20, three above."""
    sites = worked.depot(), worked.customer(80, due=due), worked.station(40), worked.station(55)
    return worked.charging(*sites, prices=Prices(charging_minute=1))


def test_on_a_curve_the_amounts_keep_to_its_fast_part():
    verdict = check_plan(FleetProblem.with_one_type(on_the_taper()), plan_of("D0 S40 S55 C80"))
    assert verdict.feasible
    assert verdict.plan.totals["charging_minutes"] == pytest.approx(35 + 5 * 3)


def test_a_route_that_is_late_on_a_curve_is_late_by_the_least():
    verdict = check_plan(
        FleetProblem.with_one_type(on_the_taper(due=120)), plan_of("D0 S40 S55 C80")
    )
    assert [(each.kind, each.amount) for each in verdict.violations] == [
        ("time", pytest.approx(10))
    ]


def test_on_a_curve_an_amount_is_read_from_the_time_of_leaving():
    plan = plan_of("D0 S40 S55 C80")
    plan.routes[0].stops[1].departure = 40 + 20 + 3 * 7
    verdict = check_plan(FleetProblem.with_one_type(on_the_taper()), plan)
    assert verdict.feasible
    assert levels(verdict) == pytest.approx([27, 25])


def test_amounts_and_departure_are_those_of_brute_force():
    """On drawn routes with curves, duty pay and a longest duration."""
    feasible = 0
    for seed in range(30):
        problem, _ = draw_problem(seed, traffic=False, curves=True, duty=True)
        own = problem.only_type
        draw, sites, path = random.Random(seed), problem.sites, list(problem.customers)
        for stop in draw.choices(problem.stations, k=2):
            path.insert(draw.randrange(len(path)), stop)
        path += [] if problem.shape == "open" else [0]
        loads = list(accumulate(sites[site].demand for site in reversed(path)))[::-1]
        if loads[0] > own.capacity or own.limits != type(own.limits)():
            continue
        offers = [[own.technologies[t] for t in sites[at].technologies] or [None] for at in path]
        least = min(
            _placement_cost(own, [(0, None, 0), *zip(path, used, loads, strict=True)], math.inf)
            for used in product(*offers)
        )
        verdict = check_plan(problem, plan_of(" ".join(sites[site].id for site in [0, *path])))
        assert verdict.feasible == (least < math.inf), seed
        if verdict.feasible:
            # Without duty pay or a limit, brute force leaves at the opening, at the same cost.
            assert verdict.plan.cost == pytest.approx(least, abs=1e-3), seed
            assert check_plan(problem, verdict.plan).feasible, seed
            feasible += 1
    assert feasible > 4


def test_the_work_grows_in_proportion_to_the_station_visits():
    """Every visit is late, so the violations pile up too."""
    sites = (
        worked.depot(),
        worked.customer(30),
        worked.station(10, due=1),
        worked.station(20, due=1),
    )
    day = worked.charging(*sites, traffic=Traffic((0,), (1,), (0,)))

    def calls(pairs):
        counter = count()
        sys.setprofile(lambda *_: next(counter))
        try:
            check_plan(FleetProblem.with_one_type(day), plan_of("D0 " + "S10 S20 " * pairs + "C30"))
        finally:
            sys.setprofile(None)
        return next(counter)

    assert calls(20) < 2.2 * calls(10)


def test_a_route_with_too_many_station_visits_is_refused(tmp_path):
    instance, path = Instance("day", (DEPOT, station("S", 40), customer("A", 80))), tmp_path / "p"
    most = ["D", "A", *["S"] * 1000, "D"]
    path.write_text(json.dumps([most, most]))
    assert len(read_plan(path, instance).routes) == 2
    path.write_text(json.dumps([most, [*most, "D"]]))
    with pytest.raises(InputError, match="route 2 has 1,001 station visits, more than the limit"):
        read_plan(path, instance)
