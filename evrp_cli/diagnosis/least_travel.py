"""Lower bounds on the time and energy between the hubs (depots, then stations) and all sites."""

from typing import NamedTuple

import numpy as np

from evrp_cli.model.instance import Matrix
from evrp_cli.model.problem import Problem, weighted

# Shortest paths from every hub take hubs x sites x sites steps.
_MOST_STEPS = 5e7
# A bound for a missing road: more than any battery or day, and safe to multiply by 0.
_FAR = 1e15


class Bound(NamedTuple):
    """The least of one figure from and to the hubs: a row for each, and a column for each site."""

    out: Matrix
    back: Matrix


class LeastTravel(NamedTuple):
    minutes: Bound
    kwh: Bound
    kwh_per_kg: Matrix | None


def direct_travel(problem: Problem) -> LeastTravel:
    """The bounds that the arcs themselves give."""
    hubs = [*problem.depots, *problem.stations]

    def direct(matrix: Matrix) -> Bound:
        return Bound(np.minimum(matrix[hubs], _FAR), np.minimum(matrix[:, hubs].T, _FAR))

    minutes, kwh = direct(problem.minutes), direct(problem.kwh)
    if problem.traffic:
        rate, km = min(problem.traffic.kwh_per_km), direct(problem.km)
        kwh = Bound(kwh.out + rate * km.out, kwh.back + rate * km.back)
    per_kg = None if problem.kwh_per_kg is None else problem.kwh_per_kg[hubs]
    return LeastTravel(minutes, kwh, per_kg)


def shortest_travel(problem: Problem) -> LeastTravel:
    """The bounds by way of any other sites, which are lower where the triangle inequality fails."""
    kwh = problem.kwh
    if problem.traffic:
        kwh = kwh + weighted(min(problem.traffic.kwh_per_km), problem.km)
    minutes = Bound(_from_hubs(problem, problem.minutes), _from_hubs(problem, problem.minutes.T))
    per_kg = None if problem.kwh_per_kg is None else _from_hubs(problem, problem.kwh_per_kg)
    if kwh is problem.minutes:
        return LeastTravel(minutes, minutes, per_kg)
    return LeastTravel(minutes, Bound(_from_hubs(problem, kwh), _from_hubs(problem, kwh.T)), per_kg)


def _from_hubs(problem: Problem, matrix: Matrix) -> Matrix:
    """Dijkstra's method for all hubs at once. In a large problem, hubs of a kind count as one."""
    hubs = [*problem.depots, *problem.stations]
    groups = np.arange(len(hubs))
    if len(hubs) * len(matrix) ** 2 > _MOST_STEPS:
        groups = (groups >= len(problem.depots)).astype(int)
    rows = np.arange(groups.max() + 1)
    matrix = np.ascontiguousarray(matrix)
    least = np.full((len(rows), len(matrix)), _FAR)
    least[groups, hubs] = 0
    settled = np.zeros_like(least)
    for _ in range(len(matrix)):
        nearest = (least + settled).argmin(axis=1)
        settled[rows, nearest] = np.inf
        np.minimum(least, least[rows, nearest, None] + matrix[nearest], out=least)
    return least[groups]
