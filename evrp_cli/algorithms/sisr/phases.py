"""The phases of a search: a first plan, fewer vehicles, then a lower cost."""

import math
import os

from evrp_cli.algorithms.sisr.run import PricedRoute, Run


def K(name: str, default: float) -> float:
    return float(os.environ.get(name, default))


def construct(run: Run) -> None:
    """Insert every customer that the given routes, if any, leave out."""
    customers, routes = run.problem.customers, []
    for given in run.monitor.initial:
        order = tuple(visit.site for visit in given.visits if visit.site in customers)
        if order and (tour := run.evaluator.tour(order)):
            routes.append(PricedRoute(order, tour.objective))
    run.status.most_routes = _largest_fleet(run)
    run.load(routes[: run.status.most_routes])
    run.search.sites.penalty = run.prohibitive
    run.advance(1)


def reduce_fleet(run: Run) -> None:
    """Drop a route and find its customers a place, for as long as that works."""
    status, monitor = run.status, run.monitor
    fewer_is_better = status.vehicles_first or status.route_price > 0
    fewest = max(1, math.ceil(run.search.sites.demand.sum() / status.capacity))
    status.stop_when_complete = True
    scale = run.leg_cost()
    status.temperature = K("FT", 1.0) * scale
    status.penalty_step = K("FS", 0.01) * scale
    run.search.sites.penalty = K("FP", 10) * scale
    while not monitor.finished() and monitor.progress < run.parameters.fleet_share:
        if status.unserved == 0:
            if not fewer_is_better or status.vehicles <= fewest:
                break
            routes = sorted(run.current_routes(), key=lambda route: len(route.order))
            status.most_routes = len(routes) - 1
            run.load(routes[1:])
            run.search.sites.penalty = K("FP", 10) * scale
        run.advance()
    status.stop_when_complete = False


def anneal(run: Run) -> None:
    """Lower the cost of the best plan with the rest of the budget."""
    status, monitor, parameters = run.status, run.monitor, run.parameters
    run.load(run.best_routes())
    keep_fleet = status.vehicles_first and status.unserved == 0
    status.most_routes = status.vehicles if keep_fleet else _largest_fleet(run)
    scale = run.leg_cost()
    tight = status.most_routes < status.customers and status.unserved == 0
    run.search.sites.penalty = K("AP", 7) * scale if tight else run.prohibitive
    status.penalty_step = K("AS", 0.001) * scale
    begun = monitor.progress
    cooling = parameters.end_temperature / parameters.start_temperature
    while not monitor.finished():
        share = (monitor.progress - begun) / (1.0 - begun)
        status.temperature = scale * parameters.start_temperature * cooling**share
        run.advance()


def _largest_fleet(run: Run) -> int:
    customers = len(run.problem.customers)
    return min(run.problem.max_vehicles or customers, customers)
