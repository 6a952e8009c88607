"""The kernels' loads agree with the plain ones."""

import numpy as np
import pytest

from evrp_cli.engine.compiling.jit import entry, records
from evrp_cli.engine.route import load
from evrp_cli.engine.route.slots import empty_slots
from evrp_cli.model.day import Site
from evrp_cli.model.load import fewest_routes, most_customers, on_each_arc
from evrp_cli.model.problem import Problem

SITES = (
    Site("D", "depot", 0, 0),
    *(Site(f"C{kg}", "customer", 0, 0, kg) for kg in (1.0, 2.0, 4.0, 8.0)),
)
ARCS = np.zeros((5, 5))
PROBLEM = Problem("loads", SITES, ARCS, ARCS, ARCS, capacity=7.0)


@entry
def _load_order(cargo, order):
    return load.load_order(cargo, order, len(order))


@entry
def _load_slots(cargo, slots, size, gap, customer):
    load.load_slots(cargo, slots, size, gap, customer)
    return load.after_serving(cargo, cargo.on_arc[gap], customer)


@entry
def _add_up(sites, routes):
    for site in range(len(sites)):
        load.store(routes[0].load, load.join(routes[0].load, sites[site]))
    return load.peak(routes[0].load)


@pytest.mark.parametrize(("order", "fits"), [([3, 1, 2], True), ([4], False), ([], True)])
def test_an_order_is_loaded_arc_by_arc(order, fits):
    cargo = load.empty_cargo(PROBLEM)
    assert _load_order(cargo, np.array(order, np.int32)) == fits
    assert cargo.on_arc[: len(order) + 1].tolist() == on_each_arc(PROBLEM, order)


@pytest.mark.parametrize(
    ("gap", "customer", "on_arc", "after"),
    [(0, 2, [7, 1, 0], 5), (1, 2, [7, 3, 0], 1), (2, 2, [7, 3, 2], 0), (1, 0, [5, 1, 0], 1)],
)
def test_slots_are_loaded_with_a_further_customer(gap, customer, on_arc, after):
    cargo, slots = load.empty_cargo(PROBLEM), empty_slots(4)
    slots.site = [0, 3, 1, 0]
    assert _load_slots(cargo, slots, 2, gap, customer) == after
    assert cargo.on_arc[:3].tolist() == on_arc


def test_a_record_keeps_a_load():
    routes = records(1, length=np.int64, load=load.LOAD)
    assert _add_up(load.site_loads(PROBLEM), routes) == 15.0


@pytest.mark.parametrize(("capacity", "routes", "customers"), [(7, 3, 3), (6.9, 3, 2), (15, 1, 4)])
def test_the_loads_bound_the_routes_and_their_length(capacity, routes, customers):
    assert fewest_routes(PROBLEM, capacity) == routes
    assert most_customers(PROBLEM, capacity) == customers
