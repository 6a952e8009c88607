"""The papers' rule for depots, stations and amounts."""

import pytest

from evrp_cli.engine.evaluators.station_rule import RuleEvaluator
from evrp_cli.model.problem import Prices, Technology, VisitLimits
from tests.algorithms.cases import PARTIAL, customer, plane, station


def ids(problem, order, **options):
    tour = RuleEvaluator(problem, **options).tour(order)
    return tour and [problem.sites[visit.site].id for visit in tour.visits]


def test_nearest_and_least_detour_choose_differently():
    """After C10, 20 kWh do not reach C35. S10,3 is 3 km off; S15 is 5 km off but on the way."""
    sites = customer(10), customer(35), station(10, 3), station(15)
    problem = plane(*sites, kwh=30, shape="open")
    assert ids(problem, [1, 2]) == ["D0", "C10,0", "S10,3", "C35,0"]
    assert ids(problem, [1, 2], least_detour=True) == ["D0", "C10,0", "S15,0", "C35,0"]


def test_it_stops_before_a_customer_that_would_strand_it():
    """25 kWh reach C20, but the 5 left there reach nothing."""
    problem = plane(customer(20), station(10), kwh=25)
    assert ids(problem, [1]) == ["D0", "S10,0", "C20,0", "S10,0", "D0"]


def test_a_partial_charge_is_what_the_rest_of_the_route_needs():
    """On the way back it has 35 - 30 = 5 kWh at S10, and needs 10."""
    tour = RuleEvaluator(plane(customer(20), station(10), kwh=35)).tour([1])
    assert [visit.kwh for visit in tour.visits] == pytest.approx([0, 0, 5, 0])


def test_stations_follow_each_other_where_one_is_not_enough():
    """With 12 kWh, every station on the way is needed."""
    problem = plane(customer(35), station(10), station(20), station(30), kwh=12, shape="open")
    assert ids(problem, [1]) == ["D0", "S10,0", "S20,0", "S30,0", "C35,0"]


def test_after_its_one_charge_it_swaps():
    """The charger S20 is nearer than the swapping station S21, but is no longer allowed."""
    sites = customer(33), station(10), station(20), station(21, technologies=(1,))
    technologies = PARTIAL, Technology("swap", swap=True)
    limits = VisitLimits(charges=1)
    problem = plane(*sites, kwh=14, shape="open", technologies=technologies, limits=limits)
    assert ids(problem, [1]) == ["D0", "S10,0", "S21,0", "C33,0"]


@pytest.mark.parametrize(("shape", "end"), [("half-open", "D100"), ("closed", "D0")])
def test_depots_are_the_nearest(shape, end):
    """A route starts nearest its first customer and, if it may, ends nearest its last."""
    problem = plane(customer(10), customer(90), depots=(100, 0), shape=shape)
    assert ids(problem, [2, 3]) == ["D0", "C10,0", "C90,0", end]


@pytest.mark.parametrize(("due", "technology"), [(100, 0), (30, 1), (20, None)])
def test_it_uses_the_cheapest_technology_that_is_in_time(due, technology):
    """20 km and 5 kWh take 70 minutes with the slow charger and 25 with the fast one."""
    slow = Technology("slow", fills=False, minutes_per_kwh=10, cost_per_kwh=1)
    fast = Technology("fast", fills=False, minutes_per_kwh=1, cost_per_kwh=2)
    sites = customer(20, due=due), station(10, technologies=(0, 1))
    tour = RuleEvaluator(plane(*sites, kwh=15, shape="open", technologies=(slow, fast))).tour([1])
    assert (tour and tour.visits[1].technology) == technology


def test_it_pays_for_a_curve_and_the_duty_from_the_opening():
    """At S20 it charges from 10 to 25 kWh: 10 minutes below the bend, and 20 above it."""
    taper = Technology("taper", fills=False, curve=((0, 0), (20, 20), (30, 60)))
    prices = Prices(charging_minute=10, duty_minute=100)
    sites = customer(45), station(20)
    problem = plane(*sites, kwh=30, shape="open", technologies=(taper,), prices=prices)
    assert RuleEvaluator(problem).tour([1]).objective == pytest.approx(45 + 10 * 30 + 100 * 75)


@pytest.mark.parametrize(("longest", "route"), [(60, ["D0", "C10,0", "D0"]), (59, None)])
def test_it_leaves_at_the_opening_and_keeps_the_longest_duty(longest, route):
    problem = plane(customer(10, ready=50), free_departure=True, max_duration=longest)
    assert ids(problem, [1]) == route


def test_it_leaves_from_the_home():
    assert ids(plane(customer(10), depots=(0, 100), home=1), [2]) == ["D100", "C10,0", "D100"]
