"""Rows that every plan obeys, added where the relaxation breaks them."""

import math
from itertools import combinations

import numpy as np

from evrp_cli.algorithms.milp.formulation import Formulation, total
from evrp_cli.algorithms.milp.paths import TOLERANCE
from evrp_cli.algorithms.milp.programme import Values, value_of

MOST_GROUPS = 40_000
CUTS_PER_ROUND = 20


class CapacityCuts:
    """A group of customers is entered at least once for each vehicle load that it orders."""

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
        demands = self._members @ [site.demand for site in problem.sites[: customers.stop]]
        self._vehicles = np.maximum(1.0, np.ceil(demands / (problem.capacity + TOLERANCE) - 1e-9))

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
