"""Curves, departures and homes in the general evaluator, on cases worked out by hand."""

import math
from dataclasses import replace

import pytest

from evrp_cli.engine.evaluators.general.evaluator import GeneralEvaluator
from evrp_cli.model.problem import Prices, Technology, Traffic
from tests.algorithms.cases import customer, plane, station
from tests.oracle.asking import cost_of

# A kWh takes 1 minute up to 20 kWh, and 4 minutes above.
TAPER = Technology("taper", fills=False, curve=((0, 0), (20, 20), (30, 60)))
# Half speed from 07:00 to 09:00 and from 14:00 to 16:00.
PEAKS = Traffic((0, 420, 540, 840, 960), (1, 0.5, 1, 0.5, 1), (0,) * 5)


def quick_cost(problem):
    """What a search on a large instance is told of the route through all customers."""
    evaluator = GeneralEvaluator(problem)
    evaluator.tables.rules.small = False
    return cost_of(evaluator, problem.customers)


def tour_of(problem):
    return GeneralEvaluator(problem).tour(problem.customers)


def afternoon(*stations, **fields):
    """The depot opens at 06:00, and two customers 10 and 20 km away are open from 15:00."""
    customers = [customer(x, ready=900, due=960, service=10) for x in (10, 20)]
    problem = plane(*customers, *stations, free_departure=True, **fields)
    return replace(problem, sites=(replace(problem.sites[0], ready=360), *problem.sites[1:]))


def test_a_curve_is_left_at_its_bend_where_the_next_station_is_faster():
    """It reaches S30 empty and needs 45 kWh. The 5 above a bend cost 20 minutes anywhere."""
    sites = customer(5), customer(40), customer(75), station(30), station(50)
    prices = Prices(km=0, charging_minute=1)
    problem = plane(*sites, kwh=30, shape="open", technologies=(TAPER,), prices=prices)
    tour = tour_of(problem)
    assert [visit.kwh for visit in tour.visits if visit.kwh] == pytest.approx([20, 25])
    assert (tour.objective, quick_cost(problem)) == pytest.approx((60, 60))


@pytest.mark.parametrize(("traffic", "departure"), [(None, 890), (PEAKS, 880)])
def test_a_short_shift_leaves_just_in_time(traffic, departure):
    problem = afternoon(max_duration=240, traffic=traffic)
    tour = tour_of(problem)
    assert (tour.objective, tour.departure, quick_cost(problem)) == pytest.approx(
        (40, departure, 40)
    )


@pytest.mark.parametrize("traffic", [None, PEAKS])
@pytest.mark.parametrize("fills", [False, True])
def test_the_quick_pass_finds_a_short_shift_that_has_to_charge(traffic, fills):
    charger = Technology("charger", fills=fills, minutes_per_kwh=2)
    problem = afternoon(
        station(15), kwh=30, technologies=(charger,), max_duration=240, traffic=traffic
    )
    assert quick_cost(problem) == pytest.approx(40)


@pytest.mark.parametrize(("longest", "cost"), [(60, 40), (59.9, math.inf)])
def test_the_limit_counts_driving_and_service(longest, cost):
    assert quick_cost(afternoon(max_duration=longest)) == cost


@pytest.mark.parametrize(("free", "minutes", "departure"), [(True, 60, 890), (False, 590, None)])
def test_duty_is_paid_from_the_departure(free, minutes, departure):
    tour = tour_of(replace(afternoon(prices=Prices(duty_minute=2)), free_departure=free))
    assert (tour.objective, tour.departure) == (40 + 2 * minutes, departure)


def test_a_paid_driver_leaves_after_the_peak():
    problem = plane(customer(10), customer(20), traffic=PEAKS, free_departure=True)
    depot = replace(problem.sites[0], ready=420, due=720)
    problem = replace(problem, sites=(depot, *problem.sites[1:]), prices=Prices(duty_minute=1))
    assert (tour_of(problem).departure, quick_cost(problem)) == pytest.approx((540, 80))


@pytest.mark.parametrize(("late_price", "departure"), [(3, 10), (0.5, 80)])
def test_it_leaves_late_for_one_customer_only_if_that_is_cheaper_than_waiting(
    late_price, departure
):
    sites = customer(10, due=20), customer(20, ready=100)
    prices = Prices(duty_minute=1, late_minute=late_price)
    problem = plane(*sites, soft_windows=True, free_departure=True, prices=prices)
    assert tour_of(problem).departure == departure


def test_the_limit_sets_the_split_between_a_cheap_and_a_fast_charger():
    """C70 opens at 250 and S80 adds 20 kWh, so the route ends at 300 and may leave at 100.

    C50 closes at 190, which leaves 40 minutes for 30 kWh: 5 slow ones and 25 dear ones.
    """
    slow = Technology("slow", fills=False, minutes_per_kwh=3)
    dear = Technology("dear", fills=False, minutes_per_kwh=1, cost_per_kwh=1)
    technologies = slow, dear, replace(dear, name="free", cost_per_kwh=0)
    stations = station(20), station(40, technologies=(1,)), station(80, technologies=(2,))
    sites = customer(50, due=190), customer(70, ready=250), customer(100), *stations
    problem = plane(*sites, kwh=50, shape="open", technologies=technologies)
    tour = tour_of(replace(problem, free_departure=True, max_duration=200))
    assert (tour.objective, tour.departure) == pytest.approx((100 + 25, 100))


@pytest.mark.parametrize(("shape", "ends"), [("closed", (1, 1)), ("half-open", (1, 0))])
def test_a_route_leaves_from_its_home(shape, ends):
    first, *_, last = tour_of(plane(customer(10), depots=(0, 100), shape=shape, home=1)).visits
    assert (first.site, last.site) == ends
