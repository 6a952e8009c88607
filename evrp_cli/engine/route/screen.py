"""Ruling an order out by its load, its windows and its bound, as if there were no battery."""

import math
from typing import Any, NamedTuple

import numpy as np

from evrp_cli.engine.compiling.jit import Array, Records, floats, inlined, kernel_matrix, records
from evrp_cli.engine.evaluator import Bounds
from evrp_cli.engine.route.load import LOAD, fits, join, no_load, site_loads
from evrp_cli.engine.route.slots import TOLERANCE
from evrp_cli.model.day import Day
from evrp_cli.model.load import Load
from evrp_cli.model.problem import Problem


class Screen(NamedTuple):
    """One vehicle's `Bounds` and capacity. A site's `alone` is the cost of a route for it only."""

    sites: Records
    cost: Array
    minutes: Array
    route_cost: float
    capacity: float


class Walk(NamedTuple):
    """The start of a route: its last site, the earliest departure from it, its load and bound."""

    here: int | np.int64
    clock: float
    load: Load
    bound: float


def screened_sites(day: Day, bounds: Bounds, **further: Any) -> Records:
    """The depots' and customers' windows, service times and loads, and `further` zeroed fields."""
    first, count = day.customers.start, day.customers.stop
    sites = records(count, **floats("ready due service"), load=LOAD, **further)
    sites.ready, sites.due = bounds.ready[:count], bounds.due[:count]
    sites.service[first:] = [site.service for site in day.sites[first:count]]
    sites.load = site_loads(day)[:count]
    return sites


def build_screen(problem: Problem, bounds: Bounds) -> Screen:
    """A screen whose `sites.alone` is still to be filled."""
    sites = screened_sites(problem, bounds, alone=float)
    arcs = kernel_matrix(bounds.cost), kernel_matrix(bounds.minutes)
    return Screen(sites, *arcs, float(bounds.route_cost), float(problem.capacity))


@inlined
def leave_depot(screen: Screen) -> Walk:
    return Walk(0, screen.sites[0].ready, no_load(), screen.route_cost)


@inlined
def go_to(screen: Screen, walk: Walk, stop: int | np.int64) -> tuple[Walk, bool]:
    """The walk one stop on, and whether that stop is in time and its load fits. 0 is the end."""
    site = screen.sites[stop]
    arrival, load = walk.clock + screen.minutes[walk.here, stop], join(walk.load, site.load)
    bound = walk.bound + screen.cost[walk.here, stop]
    allowed = arrival <= site.due + TOLERANCE and fits(load, screen.capacity)
    return Walk(stop, max(arrival, site.ready) + site.service, load, bound), allowed


@inlined
def allowed_start(screen: Screen, order: Array) -> tuple[int, Walk]:
    """How many of the first stops pass, and the walk over them. Stations are passed over."""
    walk = leave_depot(screen)
    for position in range(len(order)):
        if order[position] < len(screen.sites):
            further, allowed = go_to(screen, walk, np.int64(order[position]))
            if not allowed:
                return position, walk
            walk = further
    return len(order), walk


@inlined
def bound_of(screen: Screen, order: Array) -> float:
    """The least that an order can cost; infinite if some stop does not pass."""
    size, walk = allowed_start(screen, order)
    return walk.bound + screen.cost[walk.here, 0] if size == len(order) else math.inf
