"""The evaluator for one depot, one technology, and time and energy that follow distance."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from evrp_cli.engine.evaluator import Bounds
from evrp_cli.engine.evaluators.linear.costs import trace_labels
from evrp_cli.engine.evaluators.linear.schedule import sites_visited, with_amounts
from evrp_cli.engine.evaluators.linear.tables import (
    TIE_BREAK,
    Breadth,
    LinearTables,
    build_tables,
    empty_labels,
    km_price,
    needs_battery,
    station_technology,
)
from evrp_cli.model.problem import Problem, VisitLimits
from evrp_cli.model.sizes import WIDE_LABEL_CUSTOMERS
from evrp_cli.model.solution import Tour
from evrp_cli.model.unit_prices import least_kwh_price

_SMALL = Breadth(labels=32, singles=12, chains=24, chain_ends=8)
_LARGE = Breadth(labels=8, singles=4, chains=2, chain_ends=3)
_FINAL = Breadth(labels=512, singles=64, chains=576, chain_ends=24)


def is_linear(problem: Problem) -> bool:
    """Whether `LinearEvaluator` can represent the problem."""
    if (
        not problem.proportional
        or problem.kwh_per_kg is not None
        or problem.traffic is not None
        or problem.soft_windows
        or problem.duty_counts
        or len(problem.depots) > 1
        or problem.shape == "open"
        or not np.array_equal(problem.km, problem.km.T)
    ):
        return False
    if not needs_battery(problem):
        return True
    return problem.metric and (not problem.stations or _has_plain_stations(problem))


def _has_plain_stations(problem: Problem) -> bool:
    """Whether all are alike and always open, at a cost that does not depend on the amount."""
    depot, stations = problem.sites[0], problem.sites[problem.stations.start :]
    if len({(site.technologies, site.service) for site in stations}) > 1:
        return False
    if len(stations[0].technologies) != 1:
        return False
    return (
        problem.limits == VisitLimits()
        and not station_technology(problem).curve
        and least_kwh_price(problem, station_technology(problem)) == 0
        and km_price(problem) > 0
        and all(site.ready <= depot.ready and site.due >= depot.due for site in stations)
    )


class LinearEvaluator:
    """Places stations by labels that also cover every choice of amounts."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        customers = len(problem.customers)
        breadth = _SMALL if customers <= WIDE_LABEL_CUSTOMERS else _LARGE
        cache_rows = 1 << (32 * customers).bit_length() if needs_battery(problem) else 1
        self.tables = build_tables(problem, breadth, cache_rows)

    @cached_property
    def bounds(self) -> Bounds:
        problem, model, sites = self._problem, self.tables.model[0], self.tables.sites
        cost = problem.km
        if model.km_price != 1 or sites.service_cost.any():
            cost = model.km_price * problem.km
            cost[:, : len(sites)] += sites.service_cost
        ready, due = np.array(sites.ready), np.array(sites.due)
        exact = not needs_battery(problem)
        return Bounds(cost, problem.minutes, ready, due, float(model.vehicle_price), exact)

    def tour(self, order: Sequence[int], *, hurried: bool = False) -> Tour | None:
        """The cheapest way to serve the customers in this order."""
        sites = np.array(order, np.int32)
        rows = empty_labels((len(order) + 1, _FINAL.labels))
        # A quick answer prunes the thorough pass.
        limit = trace_labels(self.tables, sites, math.inf, self.tables.forward.labels[-2:])
        cost = trace_labels(self._thorough, sites, limit + 1e-7, rows)
        if cost == math.inf:
            return None
        stops = sites_visited(self._thorough, order, rows)
        cost -= TIE_BREAK * (len(stops) - len(order) - 2)
        return Tour(with_amounts(self._problem, self.tables.model[0], stops), cost)

    @cached_property
    def _thorough(self) -> LinearTables:
        return build_tables(self._problem, _FINAL, cache_rows=1)
