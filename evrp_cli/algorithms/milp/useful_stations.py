"""The stations that are worth a visit between two other stops."""

from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from evrp_cli.model.problem import Problem
from evrp_cli.model.stations import replacements

# By rival and station: whether the rival does as well.
Comparison = NDArray[np.bool_]

_SITES_REMEMBERED = 512


class UsefulStations:
    """Lists the stations `between` two stops, less those that none or a rival always matches."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._first = problem, problem.stations.start
        matrices = (problem.km, problem.minutes, problem.kwh, problem.kwh_per_kg)
        self._matrices = [matrix for matrix in matrices if matrix is not None]
        self._offers = replacements(problem, problem.stations)
        self._earlier = ~np.tri(len(problem.stations), dtype=bool)
        self._legs = lru_cache(_SITES_REMEMBERED)(self._compare_legs)
        self.between = cache(self._between)

    def _between(self, before: int, after: int) -> frozenset[int]:
        problem = self._problem
        if problem.prices.early_minute > 0:
            # A longer way may then save more in waiting than it costs.
            return frozenset(problem.stations)
        as_good = self._offers & self._legs(before, True) & self._legs(after, False)
        # Of two equal stations, the first stays.
        beats = as_good & (self._earlier | ~as_good.T)
        for end in (before, after):
            if end >= self._first:
                beats[end - self._first] = False
        return frozenset(
            station
            for station in (self._first + np.flatnonzero(~beats.any(axis=0))).tolist()
            if not (problem.metric and self._is_needless(before, station, after))
        )

    def _compare_legs(self, site: int, outward: bool) -> Comparison:
        lines = [matrix[site] if outward else matrix[:, site] for matrix in self._matrices]
        figures = np.array([line[self._first :] for line in lines])
        return np.asarray((figures[:, :, None] <= figures[:, None, :]).all(axis=0))

    def _is_needless(self, before: int, station: int, after: int) -> bool:
        problem = self._problem
        battery, sites = problem.battery, problem.sites

        def uses_nothing(arc: tuple[int, int]) -> bool:
            energies = (problem.kwh, problem.kwh_per_kg)
            return all(matrix is None or matrix[arc] == 0 for matrix in energies)

        def does_the_same(other: int) -> bool:
            offers = sites[station].technologies
            return len(offers) == 1 and sites[other].technologies == offers

        def no_longer_than(arc: tuple[int, int]) -> bool:
            return all(matrix[before, after] <= matrix[arc] for matrix in self._matrices)

        leaves_full = before in problem.depots and battery.start >= battery.ceiling
        return (
            (leaves_full and uses_nothing((before, station)))
            or (after in problem.depots and uses_nothing((station, after)))
            or (does_the_same(before) and no_longer_than((station, after)))
            or (
                does_the_same(after)
                and no_longer_than((before, station))
                and sites[after].ready == 0
            )
        )
