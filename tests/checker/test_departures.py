"""When a route leaves, how long it lasts, and what its duty costs."""

import random
from dataclasses import replace

import pytest

from evrp_cli.checker import check_plan, refills, verify_solution
from evrp_cli.checker.best_case import is_hopeless
from evrp_cli.checker.journey import Journey, Refill
from evrp_cli.errors import InternalError
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.problem import Battery, Prices, Traffic, VisitLimits
from evrp_cli.model.solution import Solution, Tour, Visit
from tests.cases import plan_of
from tests.oracle.drawing import draw_problem
from tests.oracle.test_worked_days import charging, customer, depot, road, station

# Leaving at 60, it waits 30 minutes at C10 and 90 at C20, and is back at 220.
DAY = road(
    depot(ready=60), customer(10, ready=100, due=150), customer(20, ready=200), free_departure=True
)
ROUTE = "D0 C10 C20 D0"
SOFT = replace(DAY, soft_windows=True)


def check(problem, route=ROUTE, **first_stop):
    plan = plan_of(route)
    plan.routes[0].stops[0] = plan.routes[0].stops[0].model_copy(update=first_stop)
    return check_plan(FleetProblem.with_one_type(problem), plan)


def departure(plan):
    return plan.routes[0].stops[0].departure


def searched(problem, cost, leaves=None):
    visits = tuple(Visit(site) for site in (0, 1, 2, 0))
    return verify_solution(
        FleetProblem.with_one_type(problem), Solution((Tour(visits, cost, leaves),))
    )


@pytest.mark.parametrize(
    ("problem", "leaves", "cost"),
    [
        (DAY, 140, 40),
        (replace(DAY, free_departure=False), 60, 40),
        (replace(DAY, max_duration=80), 140, 40),
        (replace(DAY, prices=Prices(duty_minute=2)), 140, 40 + 2 * 80),
        (replace(DAY, prices=Prices(duty_minute=2), free_departure=False), 60, 40 + 2 * 160),
        (replace(SOFT, prices=Prices(late_minute=1)), 140, 40),
        (replace(SOFT, prices=Prices(early_minute=1)), 60, 40 + 120),
        (replace(SOFT, prices=Prices(duty_minute=2, late_minute=3)), 140, 40 + 2 * 80),
        (replace(SOFT, prices=Prices(duty_minute=2, late_minute=1)), 180, 40 + 2 * 40 + 40),
        (replace(SOFT, prices=Prices(late_minute=1), max_duration=70), 150, 40 + 10),
        (replace(DAY, traffic=Traffic((0,), (1,), (0,))), 60, 40),
    ],
)
def test_the_departure_that_nobody_chose(problem, leaves, cost):
    for plan in (check(problem).plan, searched(problem, cost)):
        assert plan.feasible
        assert (departure(plan), plan.cost) == pytest.approx((leaves, cost))
        assert plan.totals["duty_minutes"] == pytest.approx(220 - leaves)
        assert check_plan(FleetProblem.with_one_type(problem), plan).plan == plan


def test_a_stated_departure_is_followed():
    paid = replace(DAY, prices=Prices(duty_minute=2))
    plan = check(paid, departure=70).plan
    assert plan.feasible
    assert (departure(plan), plan.costs["duty"]) == (70, 2 * 150)
    assert check(paid, arrival=60, departure=70).feasible
    assert departure(searched(paid, 40 + 2 * 150, leaves=70)) == 70


@pytest.mark.parametrize(("field", "time", "leaves"), [("arrival", 70, 60), ("arrival", 95, 85)])
def test_the_departure_is_read_from_the_first_time_stated(field, time, leaves):
    plan = plan_of(ROUTE)
    setattr(plan.routes[0].stops[1], field, time)
    verdict = check_plan(FleetProblem.with_one_type(DAY), plan)
    assert verdict.feasible
    assert departure(verdict.plan) == pytest.approx(leaves)


@pytest.mark.parametrize(
    ("longest", "stated", "message"),
    [
        (500, 50, "route 1, stop D0: leaves 10 min before its start, 60"),
        (500, 145, "route 1, stop C10: arrives 5 min late; it is due by 150"),
        (100, 110, "route 1, stop D0: ends 10 min past the longest duration of 100 min"),
        (75, None, "route 1, stop D0: ends 5 min past the longest duration of 75 min"),
    ],
)
def test_a_departure_that_does_not_work(longest, stated, message):
    problem = replace(DAY, max_duration=longest)
    assert [str(each) for each in check(problem, departure=stated).violations] == [message]
    with pytest.raises(InternalError, match=message):
        searched(problem, 40, stated)


def test_a_search_may_not_move_a_fixed_departure():
    with pytest.raises(InternalError, match="leaves 10 min after its start"):
        searched(replace(DAY, free_departure=False), 40, leaves=70)


def test_under_traffic_a_short_duty_waits_for_the_fast_hours():
    """The 60 km take 120 minutes until minute 300, and 60 from then on."""
    traffic = Traffic((0, 300), (0.5, 1), (0, 0))
    day = road(depot(due=600), customer(30), free_departure=True, max_duration=70, traffic=traffic)
    plan = check(day, "D0 C30 D0").plan
    assert plan.feasible
    assert departure(plan) == pytest.approx(280, abs=1e-3)


def test_the_amounts_are_chosen_with_the_departure():
    """It must charge 10 kWh in all. Only at the second station does that fall into a wait."""
    sites = depot(), customer(20, ready=100, due=100), customer(50, ready=140), station(10)
    day = charging(*sites, station(30), free_departure=True, max_duration=60)
    verdict = check(day, "D0 S10 C20 S30 C50")
    assert verdict.feasible
    assert departure(verdict.plan) == pytest.approx(80)
    assert not check(replace(day, max_duration=59.9), "D0 S10 C20 S30 C50").feasible


def test_a_route_to_another_depot_leaves_before_its_own_closes():
    sites = depot(due=50), depot(30), customer(10, ready=200)
    day = road(*sites, shape="half-open", free_departure=True, prices=Prices(duty_minute=1))
    assert departure(check(day, "D0 C10 D30").plan) == 50
    (late,) = check(day, "D0 C10 D30", departure=60).violations
    assert str(late) == "route 1, stop D0: leaves 10 min after it closes"


def rush_hour(due):
    """A route with five stations, under traffic and duty pay."""
    stops = [station(x) for x in range(30, 151, 30)]
    stops += [customer(45, ready=400, due=480), customer(100, ready=700), customer(170, due=due)]
    traffic = Traffic((0, 420, 570), (1, 0.5, 1), (0, 0, 0))
    prices = Prices(duty_minute=0.4, charging_minute=0.2)
    day = charging(depot(due=1300), *stops, free_departure=True, traffic=traffic, prices=prices)
    return day, "D0 S30 C45 S60 S90 C100 S120 S150 C170"


@pytest.fixture
def taken(monkeypatch):
    """An entry for each refill that is tried."""
    taken, take = [], Journey.take
    monkeypatch.setattr(Journey, "take", lambda *visit: taken.append(take(*visit)))
    return taken


def test_under_traffic_a_departure_is_chosen_on_few_refills(monkeypatch, taken):
    """Trying many for each departure takes ten times as many, and does no better."""
    plan = check(*rush_hour(due=1200)).plan
    assert plan.feasible
    assert len(taken) < 10_000
    monkeypatch.setattr(refills, "_few", refills._many)
    assert plan.cost <= check(*rush_hour(due=1200)).plan.cost + 0.01


def test_under_traffic_no_fault_is_reported_on_few_refills_alone(monkeypatch):
    monkeypatch.setattr(refills, "_few", lambda journeys: journeys[-1:])
    assert check(*rush_hour(due=830)).feasible
    assert [each.kind for each in check(*rush_hour(due=760)).violations] == ["time"]


@pytest.mark.parametrize(
    ("due", "changes", "kind"),
    [
        pytest.param(760, {}, "time", id="late with no charging"),
        pytest.param(790, {}, "time", id="late by charging"),
        pytest.param(1200, {"max_duration": 400}, "time", id="too long"),
        pytest.param(1200, {"battery": Battery(40, 0, 29, 29)}, "battery", id="stranded"),
        pytest.param(1200, {"limits": VisitLimits(charges=4)}, "visits", id="too many charges"),
    ],
)
def test_under_traffic_a_hopeless_route_is_not_searched_again(taken, due, changes, kind):
    day, route = rush_hour(due)
    assert {each.kind for each in check(replace(day, **changes), route).violations} == {kind}
    assert len(taken) < 15_000


@pytest.mark.parametrize("seed", range(20))
def test_no_route_is_hopeless_that_only_just_holds(seed):
    """Drawn refills are driven, and the deadlines and the duration are set to what they took."""
    draw = random.Random(seed)
    given = {"traffic.factors": [1.0, 0.5, 1.3], "traffic.period_minutes": 40}
    given |= {"energy.model": draw.choice(["linear", "load-speed"]), "energy.kwh_per_km_kg": 0}
    problem, _ = draw_problem(seed, traffic=False, roads=False, curves=seed % 2, given=given)
    sites = [replace(site, due=1e4) for site in problem.sites]
    day = replace(problem.only_type, sites=tuple(sites), free_departure=True, soft_windows=False)
    for _ in range(20):
        path = [*day.customers, *draw.choices(day.stations or day.customers, k=4)]
        draw.shuffle(path)
        stops = plan_of(" ".join(sites[at].id for at in [0, *path, 0])).routes[0].stops
        driven = Journey(day, stops, 1, sites[0].ready + draw.choice([0, 100 * draw.random()]))
        while not driven.finished:
            room = day.battery.ceiling - driven.level
            kwh = room * draw.choice([1, draw.random()])
            driven.take(Refill(draw.choice(driven.site.technologies), kwh))
        if not driven.violations:
            due = {stop.id: stop.arrival for stop in driven.stops}
            tight = tuple(replace(site, due=due.get(site.id, site.due)) for site in sites)
            for each in (day, replace(day, sites=tight)):
                held = replace(each, max_duration=driven.time - driven.departure)
                assert not is_hopeless(Journey(held, stops, 1))
