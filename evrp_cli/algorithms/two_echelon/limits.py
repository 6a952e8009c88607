"""Brings drafts within each depot's handling capacity and fleet limit.

A depot past a limit sends customers away for good, and then takes only those with nowhere else
to go. A customer that every depot has sent away stays unserved.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from evrp_cli.algorithms.two_echelon.fleet import scheduled
from evrp_cli.algorithms.two_echelon.staggering import on_time
from evrp_cli.model.load import Load, fits, join, load_of, peak
from evrp_cli.model.two_echelon.network import Mask, Network
from evrp_cli.model.two_echelon.trips import BigCustomer, Draft, Round

# So long past the time limit, a draft is still mended. Then it is trimmed.
MENDING_SECONDS = 0.3


class DepotLimits:
    """`allowed[customer, depot]` says which depots the next draft may use."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.allowed: Mask = network.eligible.copy()
        self._untried = network.eligible.copy()
        self._full = np.zeros(len(network.vans.sites), dtype=bool)

    @property
    def apply(self) -> bool:
        rules = self.network.rules
        return rules.handling_capacity_kg is not None or rules.max_evs_per_depot is not None

    def met_by(self, draft: Draft) -> bool:
        return next(self._surplus(draft), None) is None

    def overloaded_by(self, draft: Draft) -> bool:
        """Whether it breaks a limit however its vans are scheduled."""
        capacity = self.network.rules.handling_capacity_kg
        return capacity is not None and any(self._past_handling(draft, capacity))

    def tighten(self, draft: Draft) -> bool:
        """Rule the draft out if it breaks a limit, and say whether it did."""
        surplus = list(self._surplus(draft))
        for customer, depot in surplus:
            self._untried[customer, depot] = False
            self._full[depot] = True
        if surplus:
            self.allowed = self._untried & ~self._full
            for trip in draft.trips:
                staying = list(trip.customers)
                self.allowed[staying, trip.depot] = self._untried[staying, trip.depot]
            homeless = ~self.allowed.any(axis=1)
            self.allowed[homeless] = self._untried[homeless]
        return bool(surplus)

    def trimmed(self, draft: Draft) -> Draft:
        """The draft without the trips that break a limit, for when there is no time to mend it."""
        while surplus := {customer for customer, _ in self._surplus(draft)}:
            rounds = (_without(stops, surplus) for stops in draft.rounds)
            kept = tuple(stops for stops in rounds if stops and on_time(self.network, stops))
            draft = scheduled(Draft(self.network, kept), must_hurry=lambda: True)
        return draft

    def _surplus(self, draft: Draft) -> Iterator[tuple[int, int]]:
        """Customers to send away, each with its depot."""
        rules = self.network.rules
        if rules.handling_capacity_kg is not None:
            yield from self._past_handling(draft, rules.handling_capacity_kg)
        if rules.max_evs_per_depot is not None:
            yield from self._past_fleet(draft, rules.max_evs_per_depot)

    def _past_handling(self, draft: Draft, capacity: float) -> Iterator[tuple[int, int]]:
        members: dict[int, list[int]] = {}
        for trip in draft.trips:
            members.setdefault(trip.depot, []).extend(trip.customers)
        for depot, customers in members.items():
            handled = Load()
            for customer in sorted(customers, key=lambda c: self._regret(c, depot), reverse=True):
                more = join(handled, load_of(self.network.vans, [customer]))
                if fits(more, capacity):
                    handled = more
                else:
                    yield customer, depot

    def _past_fleet(self, draft: Draft, limit: int) -> Iterator[tuple[int, int]]:
        for depot, vans in scheduled(draft).vans.items():
            if len(vans) <= limit:
                continue
            served = [[c for shift in van for c in shift.trip.customers] for van in vans]
            movable = {c for each in served for c in each if self._regret(c, depot)[0] < 2}
            served.sort(key=lambda customers: (len(set(customers) - movable), len(customers)))
            leaving = {
                customer for customers in served[: len(vans) - limit] for customer in customers
            }
            yield from ((c, depot) for c in sorted(leaving & movable or movable or leaving))

    def _regret(self, customer: int, depot: int) -> tuple[int, float]:
        """How hard a move is: to a depot with room (0), a full one (1) or none (2), and how far."""
        km = self.network.vans.km[customer]
        others = [other for other in np.flatnonzero(self._untried[customer]) if other != depot]
        moves = ((int(self._full[other]), km[other] - km[depot]) for other in others)
        return min(moves, default=(2, -peak(load_of(self.network.vans, [customer]))))


def _without(stops: Round, customers: set[int]) -> Round:
    """The round less the trips that serve any of these customers."""
    left = (
        replace(stop, trips=tuple(t for t in stop.trips if customers.isdisjoint(t.customers)))
        if isinstance(stop, BigCustomer)
        else stop
        for stop in stops
    )
    return tuple(stop for stop in left if not isinstance(stop, BigCustomer) or stop.trips)
