"""Saves vans at no cost in distance, by cutting big-customers where their truck has time to spare.

The trips of one big-customer leave together, so each needs its own van. A second one at the same
depot costs the truck another unloading time, and its trips may leave later.
"""

import bisect
import math
from collections.abc import Callable
from dataclasses import replace

from evrp_cli.algorithms.two_echelon.fleet import scheduled
from evrp_cli.model.two_echelon.dispatch import regular_times
from evrp_cli.model.two_echelon.network import CENTRAL, SLACK, Network
from evrp_cli.model.two_echelon.trips import BigCustomer, Draft, Round, service_starts


def staggered(draft: Draft, must_hurry: Callable[[], bool]) -> Draft:
    """The draft with every cut that its trucks have time for, if that needs fewer vans."""
    cut = replace(draft, rounds=tuple(_cut_round(draft.network, each) for each in draft.rounds))
    # The cuts are likely to win, so they have the first claim on the time that there is.
    drafts = [scheduled(each, must_hurry) for each in ([draft] if cut == draft else [cut, draft])]
    return min(reversed(drafts), key=lambda each: sum(map(len, each.vans.values())))


def _cut_round(network: Network, stops: Round) -> Round:
    at = 0
    while at < len(stops):
        stop = stops[at]
        if isinstance(stop, BigCustomer) and (parts := _cut(network, stop)):
            longer = (*stops[:at], *parts, *stops[at + 1 :])
            if on_time(network, longer):
                stops = longer
        at += 1
    return stops


def _cut(network: Network, big: BigCustomer) -> tuple[BigCustomer, BigCustomer] | None:
    """Set apart the trips that can wait for a dispatch time by which another's van is back."""
    times = regular_times(network, big.depot)
    first_back = min(big.trips, key=lambda trip: trip.earliest_return)
    next_time = bisect.bisect_left(times, first_back.earliest_return)
    if next_time == len(times):
        return None
    later = [trip for trip in big.trips if trip.latest_departure >= times[next_time]]
    sooner = [trip for trip in big.trips if trip not in later]
    if not sooner:
        sooner, later = [first_back], [trip for trip in later if trip != first_back]
    return (BigCustomer(tuple(sooner)), BigCustomer(tuple(later))) if later else None


def on_time(network: Network, stops: Round) -> bool:
    """Whether the truck reaches every stop, and its home, in time."""
    limits = (
        stop.latest_arrival(network)
        if isinstance(stop, BigCustomer)
        else network.trucks.sites[stop].due
        for stop in (*stops, CENTRAL)
    )
    starts = service_starts(network, stops)
    return all(
        start <= limit + SLACK and start < math.inf
        for start, limit in zip(starts, limits, strict=True)
    )
