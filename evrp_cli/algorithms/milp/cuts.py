"""Rows that every plan obeys, added where the relaxation breaks them."""

import math
from itertools import combinations

import numpy as np

from evrp_cli.algorithms.milp.formulation import Formulation
from evrp_cli.algorithms.milp.paths import TOLERANCE, deadline
from evrp_cli.algorithms.milp.sparse_model import Values, total, value_of
from evrp_cli.model.load import fits, load_of

MOST_GROUPS = 40_000
CUTS_PER_ROUND = 20
MOST_CUSTOMERS_TIMED = 12


class CapacityCuts:
    """A group of customers is entered at least once for each vehicle that it needs."""

    def __init__(self, formulation: Formulation) -> None:
        self._formulation, problem = formulation, formulation.problem
        customers = problem.customers
        groups: list[tuple[int, ...]] = [tuple(customers)]
        for size in range(2, len(customers)):
            if len(groups) + math.comb(len(customers), size) > MOST_GROUPS:
                break
            groups += combinations(customers, size)
        self._members = np.zeros((len(groups), customers.stop))
        for row, group in enumerate(groups):
            self._members[row, group] = 1.0
        deliveries = [load_of(problem, [site]).delivery for site in range(customers.stop)]
        capacity = max(kind.problem.capacity for kind in problem.fleet)
        full_loads = self._members @ deliveries / (capacity + TOLERANCE)
        self._vehicles = np.maximum(1.0, np.ceil(full_loads - 1e-9))
        if len(customers) <= MOST_CUSTOMERS_TIMED:
            needed = _vehicles_by_windows(formulation, capacity)
            masks = [sum(1 << customers.index(each) for each in group) for group in groups]
            self._vehicles = np.maximum(self._vehicles, [needed[mask] for mask in masks])

    def add_broken(self, values: Values) -> bool:
        """Add the cuts that these values break most; whether there were any."""
        driven, members = self._formulation.driven, self._members
        flow = np.zeros((members.shape[1],) * 2)
        for (origin, target), terms in driven.items():
            if target >= 0:
                flow[origin, target] = value_of(terms, values)
        shortfall = self._vehicles - (((1.0 - members) @ flow) * members).sum(axis=1)
        broken = [row for row in np.argsort(-shortfall)[:CUTS_PER_ROUND] if shortfall[row] > 1e-3]
        for row in broken:
            inside = set(np.flatnonzero(members[row]).tolist())
            entering = total(
                terms
                for pair, terms in driven.items()
                if pair[1] in inside and pair[0] not in inside
            )
            self._formulation.programme.between(self._vehicles[row], entering, math.inf)
        return bool(broken)


def _vehicles_by_windows(formulation: Formulation, capacity: float) -> list[int]:
    """For each set of customers, as a bit mask, the fewest runs that load and windows allow.

    It takes the quickest type between each two customers, so it holds for any mix of types.
    """
    problem = formulation.problem
    customers = list(enumerate(problem.customers))
    quickest: dict[tuple[int, int], float] = {}
    for passage in formulation.passages:
        pair = passage.path[0], passage.path[-1]
        quickest[pair] = min(quickest.get(pair, math.inf), passage.driving_minutes)

    # The earliest end of service of a run through each set, by its last customer.
    ends: list[dict[int, float]] = [{}]
    needed = [0]
    for mask in range(1, 1 << len(customers)):
        members = [(1 << bit, each) for bit, each in customers if mask >> bit & 1]
        carried = fits(load_of(problem, (each for _, each in members)), capacity)
        ends.append({})
        for bit, last in members if carried else ():
            site = problem.sites[last]
            arrivals = [
                time + quickest[before, last]
                for before, time in ends[mask ^ bit].items()
                if (before, last) in quickest
            ]
            arrival = site.ready if mask == bit else min(arrivals, default=None)
            if arrival is not None and (mask == bit or arrival <= deadline(problem, last) + 1e-6):
                ends[mask][last] = max(arrival, site.ready) + site.service
        fewest, run = len(members), mask
        while run:
            if ends[run]:
                fewest = min(fewest, 1 + needed[mask ^ run])
            run = (run - 1) & mask
        needed.append(fewest)
    return needed
