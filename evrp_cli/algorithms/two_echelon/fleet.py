"""Gives each trip a dispatch time and a van, so that a depot needs few vans.

Between two trips a van takes just the charge that the second needs, unless the technology fills.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, islice, product
from typing import NamedTuple

from evrp_cli.model.two_echelon.dispatch import regular_times
from evrp_cli.model.two_echelon.network import SLACK, Network
from evrp_cli.model.two_echelon.trips import BigCustomer, Draft, Trip

BEAM_WIDTH = 6
# Timetables tried at a depot, times the square of its trips, which is what each one costs.
EFFORT = 20_000


class Shift(NamedTuple):
    """A trip as one van drives it, with the battery's level as it leaves."""

    trip: Trip
    departure: float
    level: float
    technology: str | None = None


Van = tuple[Shift, ...]


@dataclass(frozen=True)
class Scheduled(Draft):
    """A draft with the vans of each depot in use."""

    vans: dict[int, tuple[Van, ...]]


def scheduled(draft: Draft, must_hurry: Callable[[], bool] = lambda: False) -> Scheduled:
    """A draft that has its vans keeps them. In a hurry, no other dispatch times are tried."""
    if isinstance(draft, Scheduled):
        return draft
    by_depot = defaultdict(list)
    for big, unloaded in draft.deliveries():
        by_depot[big.depot].append((big, unloaded))
    vans = {at: _schedule(draft.network, by_depot[at], must_hurry) for at in sorted(by_depot)}
    return Scheduled(draft.network, draft.rounds, vans)


def _schedule(
    network: Network, deliveries: list[tuple[BigCustomer, float]], must_hurry: Callable[[], bool]
) -> tuple[Van, ...]:
    """Move two dispatch times at once while that saves a van, or lets one wait for its goods."""
    options = [_dispatch_options(network, big, unloaded) for big, unloaded in deliveries]

    def outcome(times: Sequence[float]) -> tuple[tuple[int, int], tuple[Van, ...]]:
        timed = list(zip(times, deliveries, strict=True))
        vans = _chain(network, [(time, trip) for time, (big, _) in timed for trip in big.trips])
        early = sum(len(big.trips) for time, (big, unloaded) in timed if time < unloaded - SLACK)
        return (len(vans), early), vans

    times = [choices[-1] for choices in options]
    score, vans = outcome(times)
    tries = EFFORT // sum(len(big.trips) for big, _ in deliveries) ** 2
    while True:
        for candidate in islice(_neighbours(times, options), tries):
            if must_hurry():
                return vans
            tries -= 1
            candidate_score, candidate_vans = outcome(candidate)
            if candidate_score < score:
                times, score, vans = candidate, candidate_score, candidate_vans
                break
        else:
            return vans


def _dispatch_options(network: Network, big: BigCustomer, unloaded: float) -> list[float]:
    if big.dispatch is not None:
        return [max(big.dispatch, unloaded) if network.synchronised else big.dispatch]
    latest = big.latest_departure + SLACK
    first, *later = regular_times(network, big.depot)
    earliest = unloaded if network.synchronised else first
    return [earliest, *(time for time in later if earliest < time <= latest)]


def _neighbours(times: list[float], options: list[list[float]]) -> Iterator[list[float]]:
    for size in (1, 2):
        for moved in combinations(range(len(times)), size):
            others = ([time for time in options[i] if time != times[i]] for i in moved)
            for choice in product(*others):
                changes = dict(zip(moved, choice, strict=True))
                yield [changes.get(index, time) for index, time in enumerate(times)]


def _chain(network: Network, departures: list[tuple[float, Trip]]) -> tuple[Van, ...]:
    """A beam search over which van takes each trip, in order of departure."""
    fleets: list[tuple[Van, ...]] = [()]
    for departure, trip in sorted(departures, key=lambda each: each[0]):
        grown = []
        for fleet in fleets:
            for index, van in enumerate(fleet):
                if shift := _next_shift(network, van[-1], trip, departure):
                    grown.append((*fleet[:index], (*van, shift), *fleet[index + 1 :]))
            grown.append((*fleet, (Shift(trip, departure, network.vans.battery.start),)))
        fleets = sorted(grown, key=len)[:BEAM_WIDTH]
    return fleets[0]


def _next_shift(network: Network, last: Shift, trip: Trip, departure: float) -> Shift | None:
    """How the van of `last` gets ready for `trip` by the quickest technology; None if it cannot."""
    vans = network.vans
    pause = departure - last.trip.back_at(last.departure) + SLACK
    level, needed = last.level - last.trip.kwh, vans.battery.floor + trip.kwh
    if level >= needed - SLACK:
        return Shift(trip, departure, level) if pause >= 0 else None
    site, ways = vans.sites[trip.depot], []
    for technology in (vans.technologies[index] for index in site.technologies):
        target = vans.battery.ceiling if technology.fills else needed
        minutes = technology.fixed_minutes + technology.minutes_per_kwh * (target - level)
        if site.service + minutes <= pause:
            ways.append((minutes, Shift(trip, departure, target, technology.name)))
    return min(ways, key=lambda way: way[0])[1] if ways else None
