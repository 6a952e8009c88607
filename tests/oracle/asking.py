"""Calling an evaluator's kernel from a test, and reading its answers."""

import math
from itertools import groupby, pairwise

import numpy as np

from evrp_cli.checker import verify_solution
from evrp_cli.engine.compiling.jit import entry
from evrp_cli.engine.evaluator import order_cost
from evrp_cli.engine.linking import link
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.solution import Solution


@entry
def _order_cost(tables, order, limit):
    return order_cost(tables, order, len(order), limit)


def cost_of(evaluator, order, limit=math.inf):
    """The cost that a search is told."""
    return _order_cost(link(evaluator.tables), np.array(order, np.int32), limit)


def verify_tour(problem, tour):
    """Raise unless the checker can drive the tour in this type's own problem, at its cost."""
    served = {visit.site for visit in tour.visits}
    unserved = tuple(each for each in problem.customers if each not in served)
    return verify_solution(FleetProblem.with_one_type(problem), Solution((tour,), unserved))


def station_visits(tour):
    return sum(visit.technology >= 0 for visit in tour.visits)


def longest_row_of_stations(tour):
    runs = groupby(tour.visits, key=lambda visit: visit.technology >= 0)
    return max((len(list(run)) for at_station, run in runs if at_station), default=0)


def features_of(problem, tour):
    """What a tour puts to the test, so that a test can tell that its draws are worth something."""
    (route,) = verify_tour(problem, tour).routes
    curved = [
        (stop.battery_out, problem.technologies[visit.technology].curve)
        for visit, stop in zip(tour.visits, route.stops, strict=True)
        if visit.kwh > 0 and problem.technologies[visit.technology].curve
    ]
    opening = problem.sites[tour.visits[0].site].ready
    features = {
        "past a bend": any(level > curve[1][0] for level, curve in curved),
        "leaves late": tour.departure is not None and tour.departure > opening + 1,
        "one home of two": len(problem.homes) < len(problem.depots),
        "no battery": not problem.battery.limited,
    }
    return {name for name, shown in features.items() if shown}


def bound_of(problem, bounds, order):
    """What `Bounds` promises of an order: infinite if it is late even so."""
    cost, time = bounds.route_cost, bounds.ready[0]
    for here, there in pairwise([0, *order, 0]):
        cost, time = cost + bounds.cost[here, there], time + bounds.minutes[here, there]
        if time > bounds.due[there] + 1e-9:
            return math.inf
        time = max(time, bounds.ready[there]) + problem.sites[there].service
    return cost
