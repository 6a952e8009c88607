"""The best plans of past rounds, and new starting points made from two of them."""

import itertools
import random
from typing import NamedTuple

from evrp_cli.algorithms.sisr.controller import Controller, CostedRoute

_SIZE = 8
# Plans that differ in fewer of their arcs than this compete for one place.
_LEAST_DIFFERENCE = 0.1


class Member(NamedTuple):
    """A plan that serves everyone."""

    cost: float
    routes: list[CostedRoute]
    arcs: frozenset[tuple[int, int]]


class Elite:
    """A few good plans that differ from each other."""

    def __init__(self, control: Controller, seed: int) -> None:
        self._control = control
        self._random = random.Random(seed)
        self.members: list[Member] = []

    def add(self, routes: list[CostedRoute]) -> None:
        """Keep the plan, unless a better one is much like it or enough are better."""
        control = self._control
        if control.traits.vehicles_first:
            fleet = control.best.vehicles
            self.members = [each for each in self.members if len(each.routes) <= fleet]
            if len(routes) > fleet:
                routes = control.best_routes()
        if not routes:
            return
        arcs = frozenset(
            (min(arc), max(arc))
            for route in routes
            for arc in itertools.pairwise((0, *route.order, 0))
        )
        new = Member(sum(route.cost for route in routes), routes, arcs)
        least = _LEAST_DIFFERENCE * len(arcs)
        alike = [each for each in self.members if len(arcs - each.arcs) < least]
        if all(new.cost < each.cost for each in alike):
            others = [each for each in self.members if each not in alike]
            self.members = sorted([*others, new], key=lambda each: each.cost)[:_SIZE]

    def offspring(self) -> list[CostedRoute]:
        """One plan with some neighbouring routes replaced by another's; a few go unserved."""
        base, donor = (member.routes for member in self._random.sample(self.members, 2))
        km = self._control.problem.km[self._random.choice(self._control.problem.customers)]
        count = self._random.randint(1, max(1, min(len(base), len(donor)) // 2))
        given = sorted(donor, key=lambda route: km[list(route.order)].mean())[:count]
        taken = {site for route in given for site in route.order}

        def share_taken(route: CostedRoute) -> float:
            return len(taken.intersection(route.order)) / len(route.order)

        kept = sorted(base, key=share_taken)[: len(base) - count]
        rests = (
            self._control.evaluate(tuple(site for site in order if site not in taken), vehicle_type)
            for order, _, vehicle_type in kept
        )
        return self._control.within_counts([*given, *filter(None, rests)])
