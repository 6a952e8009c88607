"""Days on a straight road, with costs that plain arithmetic gives, for the MILP and brute force.

A kilometre takes a minute and a kWh, and costs 1.
"""

from dataclasses import replace

import numpy as np
import pytest

from evrp_cli.algorithms.milp import search as milp
from evrp_cli.algorithms.milp.formulation import Formulation
from evrp_cli.algorithms.milp.running import Runner
from evrp_cli.algorithms.milp.sparse_model import value_of
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.model.day import Site
from evrp_cli.model.fleet import FleetProblem, VehicleType
from evrp_cli.model.problem import Battery, Prices, Problem, Technology
from evrp_cli.model.settings import Settings
from tests.oracle.brute_force import best_plan

# A minute a kWh up to 20 kWh, and three from there to 40.
TAPER = Technology("taper", fills=False, curve=((0, 0), (20, 20), (40, 80)))


def road(*sites, **fields):
    km = np.array([[abs(one.x - other.x) for other in sites] for one in sites], float)
    return Problem("road", sites, km, km, km, objective="cost", **fields)


def depot(x=0, **fields):
    return Site(f"D{x}", "depot", x, 0, **fields)


def customer(x, **fields):
    return Site(f"C{x}", "customer", x, 0, **fields)


def station(x, **fields):
    return Site(f"S{x}", "station", x, 0, technologies=(0,), **fields)


def charging(*sites, start=40, technology=TAPER, **fields):
    battery = Battery(40, 0, 40, start)
    return road(*sites, battery=battery, technologies=(technology,), shape="open", **fields)


def as_fleet(problem):
    return problem if isinstance(problem, FleetProblem) else FleetProblem.with_one_type(problem)


def optimum(problem, cost):
    """The MILP's tours, once it and brute force have both found this cost."""
    problem = as_fleet(problem)
    solution = milp.solve(problem, Settings(), Monitor())
    assert solution.notes["status"].startswith("optimal")
    assert (solution.objective, best_plan(problem)[1]) == pytest.approx((cost, cost))
    return solution.tours


def assert_no_plan(problem):
    problem = as_fleet(problem)
    assert best_plan(problem) is None
    assert milp.solve(problem, Settings(), Monitor()).unserved


@pytest.mark.parametrize(("fills", "kwh", "minutes"), [(False, 5, 15), (True, 10, 30)])
def test_a_charge_starts_where_the_battery_is_on_its_curve(fills, kwh, minutes):
    """It arrives with 30 kWh, past the bend, and needs 35."""
    day = charging(
        depot(),
        customer(45),
        station(10),
        technology=replace(TAPER, fills=fills),
        prices=Prices(charging_minute=1),
    )
    (tour,) = optimum(day, 45 + minutes)
    assert tour.visits[1].kwh == pytest.approx(kwh)


def test_two_short_charges_beat_one_past_the_bend():
    """20 kWh at each station take 40 minutes; 40 kWh at the first would take 80."""
    sites = depot(), customer(80), station(40), station(60)
    (tour,) = optimum(charging(*sites, prices=Prices(charging_minute=1)), 80 + 40)
    assert [visit.kwh for visit in tour.visits[1:3]] == pytest.approx([20, 20])


def test_a_charge_is_not_slowed_to_dodge_the_price_of_waiting():
    """Each kWh costs more than the wait that it saves, so it takes the 10 needed, in 10 minutes."""
    day = charging(
        depot(),
        customer(50, ready=100),
        station(40),
        technology=replace(TAPER, cost_per_kwh=5),
        soft_windows=True,
        prices=Prices(early_minute=1),
    )
    optimum(day, 50 + 5 * 10 + 40)


def test_a_route_leaves_late_enough_for_its_duty_and_no_later():
    """Leaving at 290 meets the window's opening; leaving at 0 would take 310 minutes."""
    day = road(depot(), customer(10, ready=300, due=400), free_departure=True, max_duration=60)
    (tour,) = optimum(day, 20)
    assert tour.departure == pytest.approx(290)


def test_waiting_counts_in_the_longest_duty():
    """One van would leave by 10 and be back at 220, so it takes two."""
    sites = depot(), customer(10, due=20), customer(20, ready=200)
    day = road(*sites, free_departure=True, max_duration=210)
    assert len(optimum(day, 40)) == 1
    assert len(optimum(replace(day, max_duration=209), 60)) == 2
    assert_no_plan(replace(day, max_duration=209, max_vehicles=1))


@pytest.mark.parametrize(("free", "duty", "departure"), [(True, 20, 90), (False, 110, None)])
def test_duty_is_paid_from_the_departure(free, duty, departure):
    """A van that must leave at the opening is paid for its 90 minutes of waiting."""
    sites = depot(), customer(10, ready=100)
    (tour,) = optimum(
        road(*sites, free_departure=free, prices=Prices(duty_minute=2)), 20 + 2 * duty
    )
    assert tour.departure == pytest.approx(departure)


def test_a_paid_wait_is_spent_at_the_charger():
    """The van must wait for the second customer anyway, so its 10 kWh add no duty."""
    sites = depot(), customer(10, due=10), customer(50, ready=100), station(30)
    prices = Prices(vehicle=500, duty_minute=1)
    optimum(charging(*sites, free_departure=True, prices=prices), 500 + 50 + 100)


@pytest.mark.parametrize(("shape", "km"), [("closed", 180), ("half-open", 100), ("open", 90)])
def test_a_route_leaves_from_its_home(shape, km):
    """The other depot is nearer, and only a half-open route may end there."""
    (tour,) = optimum(road(depot(0), depot(100), customer(10), home=1, shape=shape), km)
    assert tour.visits[0].site == 1


def test_types_keep_to_their_counts_and_their_customers():
    """Each van carries one order. The cheap one takes the far customer, unless it is barred."""
    day = road(depot(), customer(10, demand=1), customer(-30, demand=1), capacity=1)
    cheap = VehicleType("cheap", day, count=1)
    dear = VehicleType("dear", replace(day, prices=Prices(km=2)))

    def customers_by_type(cost, *types):
        tours = optimum(FleetProblem.of(*types), cost)
        return sorted((tour.vehicle_type, tour.visits[1].site) for tour in tours)

    assert customers_by_type(60 + 40, cheap, dear) == [(0, 2), (1, 1)]
    assert customers_by_type(20 + 120, replace(cheap, barred={2}), dear) == [(0, 1), (1, 2)]
    assert customers_by_type(40 + 120, replace(cheap, count=0), dear) == [(1, 1), (1, 2)]
    assert_no_plan(replace(FleetProblem.of(cheap, dear), max_vehicles=1))


def test_the_cuts_allow_for_the_largest_type():
    """The default van holds one order and the truck both."""
    day = road(depot(), customer(10, demand=1), customer(20, demand=1), capacity=1)
    types = VehicleType("van", day), VehicleType("truck", replace(day, capacity=2))
    (tour,) = optimum(FleetProblem.of(*types), 40)
    assert tour.vehicle_type == 1


def test_a_stopped_plan_waits_where_a_vehicle_would():
    """A heuristic may pay to idle at the first customer; the van waits free at the station."""
    sites = depot(), customer(10), customer(60), station(30, ready=100)
    day = charging(*sites, soft_windows=True, prices=Prices(early_minute=1), max_vehicles=1)
    formulation = Formulation(as_fleet(day), 1, all_served=True)
    runner = Runner(formulation.programme, Monitor(), 0, lambda _: None)
    values = runner.minimise(formulation.cost, None, 0.0).values
    values[list(formulation.programme.cases)] = 0.0
    polished = runner.polish(formulation.cost, [], values)
    assert value_of(formulation.cost, polished) == pytest.approx(60)
    assert polished[list(formulation.programme.cases)].any()
