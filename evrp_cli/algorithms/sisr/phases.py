"""The phases of a search: a first plan, fewer vehicles, then a lower cost."""

import math
import os

from evrp_cli.algorithms.sisr.elite import Elite
from evrp_cli.algorithms.sisr.partition import recombine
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
    fewest = len(customers)
    if run.status.vehicles_first or run.status.route_price > 0:
        fewest = max(1, math.ceil(run.search.sites.demand.sum() / run.status.capacity))
    reduce_fleet(run, fewest, run.parameters.fleet_share)


def reduce_fleet(run: Run, fewest: int, share: float) -> None:
    """Drop a route and find its customers a place, down to `fewest` routes if that works.

    An attempt that stalls ends the sooner, the more customers it still leaves out.
    """
    status, monitor = run.status, run.monitor
    scale = run.leg_cost()
    status.stop_when_complete = True
    status.temperature = K("FT", 1.0) * scale
    status.penalty_step = K("FS", 0.01) * scale
    run.search.sites.penalty = K("FP", 10) * scale
    status.fewest_unserved = status.unserved
    end, improved = monitor.progress + share, monitor.progress
    while not monitor.finished() and monitor.progress < end:
        if status.unserved == 0:
            if status.vehicles <= fewest:
                break
            routes = sorted(run.current_routes(), key=lambda route: len(route.order))
            status.most_routes = len(routes) - 1
            run.load(routes[1:])
            run.search.sites.penalty = K("FP", 10) * scale
            status.fewest_unserved, improved = status.unserved, monitor.progress
        left_out = status.fewest_unserved
        if monitor.progress - improved > share / left_out ** K("GU", 1.5):
            break
        run.advance()
        if status.fewest_unserved < left_out:
            improved = monitor.progress
    status.stop_when_complete = False


def improve(run: Run, seed: int) -> None:
    """Anneal from new plans, then from crosses of the best, for as many rounds as there is time."""
    status, monitor, parameters = run.status, run.monitor, run.parameters
    iterations = parameters.round_iterations * max(0.2, status.customers / 100) ** K("EXP", 2.5)
    elite, pool = Elite(run, seed), {}
    run.load(run.best_routes())
    fleet, recombined, end = status.best_vehicles, monitor.progress, K("END", 0.95)
    began = monitor.progress
    hottest = parameters.start_temperature
    while not monitor.finished() and monitor.progress < end:
        _anneal(run, hottest, iterations, end)
        if status.vehicles_first and status.best_vehicles < fleet:
            fleet, elite.members = status.best_vehicles, []
            elite.add(run.best_routes())
        elif routes := run.round_routes():
            elite.add(routes)
        if K("TRAIL", 0): print(round(monitor.progress, 2), hottest, round(status.round_cost, 1), len(elite.members))
        for route, cost in run.take_pool(int(K("RP", 1000))).items():
            pool[route] = min(cost, pool.get(route, math.inf))
        due = monitor.progress >= min(end, recombined + K("SE", 0.2))
        if due and not monitor.finished() and status.best_unserved == 0 and K("SP", 1):
            pool = dict(sorted(pool.items(), key=lambda item: item[1])[: int(K("POOL", 4000))])
            seconds = math.inf if monitor.time_limit is None else min(3.0, 0.03 * monitor.time_limit)
            t, c = monitor.seconds, status.best_cost
            run.load(recombine([*pool], run.best_routes(), run.problem.customers, _fleet_limit(run), seconds))
            elite.add(run.best_routes())
            recombined = monitor.progress
            if K("TRAIL", 0): print("SP", len(pool), round(monitor.seconds - t, 2), round(100 * (1 - status.best_cost / c), 2))
        if monitor.finished() or monitor.progress >= end:
            break
        if len(elite.members) < 2 or monitor.progress < began + K("FR", 0.35) * (end - began):
            _restart(run)
            hottest = parameters.start_temperature
        else:
            run.load(elite.offspring())
            hottest = K("OT", 0.3) * parameters.start_temperature
    run.load(run.best_routes())
    _anneal(run, K("PT", 0.1) * parameters.start_temperature, math.inf, 1.0)


def _restart(run: Run) -> None:
    """Start from a new plan with the best one's fleet, or from the best if none comes quickly."""
    status = run.status
    if status.best_unserved == 0:
        status.most_routes = _largest_fleet(run)
        run.load([])
        run.search.sites.penalty = run.prohibitive
        run.advance(1)
        if status.vehicles_first or status.route_price > 0 or status.unserved > 0:
            reduce_fleet(run, status.best_vehicles, K("RF", 0.03))
    if status.unserved > 0 or status.vehicles > _fleet_limit(run):
        run.load(run.best_routes())
    else:
        run.load(run.current_routes())


def _anneal(run: Run, hottest: float, iterations: float, end: float) -> None:
    """Cool for about so many iterations: an even part of the budget up to `end`."""
    status, monitor = run.status, run.monitor
    status.most_routes = _fleet_limit(run)
    scale = run.leg_cost()
    tight = status.most_routes < status.customers and status.best_unserved == 0
    run.search.sites.penalty = K("AP", 5) * scale if tight else run.prohibitive
    status.penalty_step = K("AS", 0.005) * scale
    cooling = min(1.0, run.parameters.end_temperature / hottest)
    begun, counted = monitor.progress, monitor.iterations
    length, share = end - begun, 0.0
    while not monitor.finished() and share < 1.0:
        status.temperature = scale * hottest * cooling**share
        status.pool_margin = K("PM", 0.03) if share > K("PS", 0.4) else -1.0
        run.advance(int(min(iterations / 30, 1 << 40)) + 1)
        spent, done = monitor.progress - begun, monitor.iterations - counted
        if share < 0.2 and spent > 0:
            expected = done * (end - begun) / spent
            length = (end - begun) / max(1, round(expected / iterations))
        share = spent / length if length > 0 else 1.0
    status.pool_margin = -1.0


def _fleet_limit(run: Run) -> int:
    status = run.status
    keep_fleet = status.vehicles_first and status.best_unserved == 0
    return int(status.best_vehicles) if keep_fleet else _largest_fleet(run)


def _largest_fleet(run: Run) -> int:
    customers = len(run.problem.customers)
    return min(run.problem.max_vehicles or customers, customers)
