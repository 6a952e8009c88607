"""The least that travel can cost, whatever the battery, the load and the hour."""

import math
from typing import NamedTuple

import numpy as np

from evrp_cli.engine.compiling.jit import Array
from evrp_cli.engine.evaluator import Bounds
from evrp_cli.engine.evaluators.problem_records import site_records
from evrp_cli.engine.route.load import site_loads
from evrp_cli.model.problem import Problem, weighted
from evrp_cli.model.stations import usable_stations
from evrp_cli.model.unit_prices import arc_costs, least_prices, unit_prices, visit_prices

# A shortcut begins at one of a site's nearest stations, unless a road is missing. Trying them all
# would take longer than reading the matrices.
_SHORTCUT_STATIONS = 12


class Relaxation(NamedTuple):
    """Lower bounds on direct arcs, and on ways from a station by any further stations.

    The `onward` matrices have a row a station and a column a site.
    """

    cost: Array
    kwh_per_kg: Array
    least_kwh_per_km: float
    least_visit_cost: float
    onward_cost: Array
    onward_minutes: Array
    onward_kwh: Array
    onward_kwh_per_kg: Array


def relax(problem: Problem) -> Relaxation:
    """Take every arc with no load, and at the speed that suits each figure best."""
    prices = least_prices(problem)
    cost = arc_costs(prices._replace(km_price=0.0), problem.km, problem.minutes, problem.kwh)
    cost += weighted(prices.km_price, problem.km)
    least_kwh_per_km = min(problem.traffic.kwh_per_km) if problem.traffic else 0.0
    per_kg = np.zeros(problem.km.shape) if problem.kwh_per_kg is None else problem.kwh_per_kg
    stations = usable_stations(problem)

    def onward(rows: Array) -> Array:
        rows = np.array(rows, dtype=np.float64, order="C")
        if not problem.metric:
            for row, station in enumerate(stations):
                np.minimum(rows, rows[:, station, None] + rows[row], out=rows)
        return rows

    return Relaxation(
        cost,
        per_kg,
        least_kwh_per_km,
        min((visit_prices(problem, each).visit for each in problem.technologies), default=0.0),
        onward(cost[stations]),
        onward(problem.minutes[stations]),
        onward(problem.kwh[stations] + weighted(least_kwh_per_km, problem.km[stations])),
        onward(per_kg[stations]),
    )


def search_bounds(problem: Problem, relaxed: Relaxation) -> Bounds:
    """The bounds with which a search screens its moves."""
    prices, sites = unit_prices(problem), site_records(problem)[: problem.customers.stop]
    stations = [] if problem.metric else usable_stations(problem)
    size, depots = len(sites), len(problem.depots)

    def shortest(direct: Array, onward: Array, stop: float = 0.0) -> Array:
        least = np.array(direct[:size, :size], dtype=np.float64, order="C")
        to_station = direct[:size, stations] + stop
        tried = None if np.isinf(least).any() else _SHORTCUT_STATIONS
        nearest = np.argsort(to_station, axis=1)[:, :tried]
        for site, rows in enumerate(nearest if stations else ()):
            by_station = to_station[site, rows, None] + onward[rows, :size]
            np.minimum(least[site], by_station.min(axis=0), out=least[site])
        return least

    cost = shortest(relaxed.cost, relaxed.onward_cost, relaxed.least_visit_cost)
    minutes = shortest(problem.minutes, relaxed.onward_minutes)
    ready, due = np.array(sites.ready), np.array(sites.due)
    cost += sites.service_cost
    if problem.duty_is_paid:
        cost += prices.duty_price * (minutes + sites.service)
    load_is_priced = problem.kwh_per_kg is not None and prices.kwh_price > 0
    if load_is_priced:
        # The way to a customer carries at least that customer's delivery.
        per_kg = shortest(relaxed.kwh_per_kg, relaxed.onward_kwh_per_kg)
        cost += prices.kwh_price * per_kg * site_loads(problem).delivery[:size]

    homes = list(problem.homes)
    ends = list(problem.depots) if problem.shape == "half-open" else homes
    ready[0], due[0] = ready[homes].min(), due[ends].max()
    for matrix in (cost, minutes):
        matrix[0] = matrix[homes].min(axis=0)
        matrix[:, 0] = 0.0 if problem.shape == "open" else matrix[:, ends].min(axis=1)
    if problem.soft_windows:
        due[depots:] = math.inf
    exact = (
        len(ends) == 1
        and not problem.battery.limited
        and problem.traffic is None
        and not problem.soft_windows
        and not load_is_priced
        and not problem.duty_counts
    )
    return Bounds(cost, minutes, ready, due, prices.vehicle_price, exact)
