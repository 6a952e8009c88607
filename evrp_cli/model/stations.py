"""Which stations a vehicle can use, and how their offers compare."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from evrp_cli.model.problem import Problem


def usable_stations(problem: Problem) -> list[int]:
    """The stations at which a vehicle could replenish."""
    if not problem.battery.limited:
        return []
    return [station for station in problem.stations if problem.sites[station].technologies]


def replacements(problem: Problem, stations: Sequence[int]) -> NDArray[np.bool_]:
    """Whether the row's station offers all that the column's does, as long and as promptly."""
    sites = [problem.sites[station] for station in stations]
    offers = np.zeros((len(sites), len(problem.technologies)))
    for row, site in enumerate(sites):
        offers[row, list(site.technologies)] = 1.0
    replaces: NDArray[np.bool_] = (1.0 - offers) @ offers.T == 0.0
    for values in np.array([(site.ready, -site.due, site.service) for site in sites]).T:
        replaces &= values[:, None] <= values
    return replaces


def amounts_compete(problem: Problem) -> bool:
    """Whether one charge can be cheaper and another quicker, by price or as a wait hides it."""
    technologies = problem.technologies
    if not problem.battery.limited or all(t.fills and not t.cost_per_kwh for t in technologies):
        return False
    waits = any(site.ready > 0 for site in problem.sites[problem.customers.start :])
    paces_differ = len({pace for each in technologies for pace in each.paces}) > 1
    prices_differ = len({(each.cost_per_kwh, each.swap) for each in technologies}) > 1
    return problem.duty_counts or (paces_differ and (waits or prices_differ))
