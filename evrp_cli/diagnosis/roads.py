"""The customers that the missing roads cut off, whatever the battery and the hour."""

import numpy as np
from numpy.typing import NDArray

from evrp_cli.model.problem import Problem

Mask = NDArray[np.bool_]


def cut_off(problem: Problem) -> dict[int, str]:
    """The customers that the missing roads cut off, each with the reason."""
    roads = np.isfinite(problem.km)
    if roads.all():
        return {}
    np.fill_diagonal(roads, False)
    alone = [[depot] for depot in problem.homes]
    reached, served = np.zeros((2, len(roads)), bool)
    for depots in alone if problem.shape == "closed" else [list(problem.homes)]:
        out = _reachable(roads, depots)
        reached |= out
        ends = depots if problem.shape == "closed" else list(problem.depots)
        served |= out if problem.shape == "open" else out & _reachable(roads.T, ends)
    found = {}
    neighbours = roads | roads.T
    for customer in problem.customers:
        if not reached[customer]:
            found[customer] = "no road leads to it from a depot, even by way of other stops"
        elif not served[customer]:
            found[customer] = "no road leads from it back to its depot, even by way of other stops"
        elif problem.shape != "open" and np.count_nonzero(neighbours[customer]) == 1:
            gate = problem.sites[neighbours[customer].argmax()]
            if gate.kind == "customer":
                found[customer] = f"its only roads join it to {gate.id}, which is visited only once"
    return found


def _reachable(roads: Mask, starts: list[int]) -> Mask:
    reached = np.zeros(len(roads), bool)
    reached[starts] = True
    fresh = reached.copy()
    while fresh.any():
        fresh = roads[fresh].any(axis=0) & ~reached
        reached |= fresh
    return reached
