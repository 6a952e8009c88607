"""The ways from the depots to each station, and from each station home, for an empty vehicle.

Wherever these labels simplify, they favour the vehicle. Levels are kWh above the reserve.
"""

import heapq
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, TypeVar

from evrp_cli.checker.verdict import TOLERANCE
from evrp_cli.model.day import Site
from evrp_cli.model.instance import Matrix
from evrp_cli.model.problem import Problem, Technology

Counts = tuple[int, int, int]
NO_VISITS = (0, 0, 0)


class Outward(NamedTuple):
    """A way out: at `time` with `level`, or with up to `most` at `rate` minutes a kWh more."""

    time: float
    hub: int
    level: float
    most: float
    rate: float
    visits: Counts


class Homeward(NamedTuple):
    """A way home: with `level`, it must be here by `latest` and by `empty + rate * level`."""

    latest: float
    hub: int
    empty: float
    rate: float
    visits: Counts


Label = TypeVar("Label", Outward, Homeward)


@dataclass(frozen=True)
class Reach:
    """Finds the ways between the `hubs`: the depots, then the stations, as in the matrices.

    A way passes at most `most_hops` stations.
    """

    problem: Problem
    hubs: Sequence[Site]
    minutes: Matrix
    kwh: Matrix
    usable: float
    most_hops: float = math.inf

    @cached_property
    def _offers(self) -> list[list[Technology]]:
        if not self.problem.battery.limited:
            return [[] for _ in self.hubs]
        # A curve is taken to keep the pace of its first piece, which is its fastest.
        known = [replace(t, minutes_per_kwh=t.paces[0]) for t in self.problem.technologies]
        return [_quickest([known[number] for number in hub.technologies]) for hub in self.hubs]

    @cached_property
    def most_visits(self) -> tuple[float, ...]:
        limits = self.problem.limits
        return tuple(
            math.inf if most is None else most
            for most in (limits.charges, limits.swaps, limits.total)
        )

    def outward(self, depots: Iterable[int]) -> list[Outward]:
        battery = self.problem.battery
        level = min(battery.start - battery.floor, self.usable)
        starts = [Outward(self.hubs[at].ready, at, level, level, 0.0, NO_VISITS) for at in depots]
        return _spread(
            starts, lambda label: label.time, self._onward, _leaves_no_later, self.most_hops
        )

    def homeward(self, depots: Iterable[int]) -> list[Homeward]:
        ends = [Homeward(self.hubs[at].due, at, self.hubs[at].due, 0.0, NO_VISITS) for at in depots]
        return _spread(
            ends,
            lambda label: -_deadline(label, 0),
            self._backward,
            self._allows_no_less,
            self.most_hops,
        )

    def _choices(self, hub: int, visits: Counts) -> Iterator[tuple[Technology, Counts]]:
        """Each allowed technology, with the visits. Counting only limited ones keeps labels few."""
        for technology in self._offers[hub]:
            added = (not technology.swap, technology.swap, True)
            limits = self.most_visits
            charges, swaps, total = (
                count + (more and math.isfinite(most))
                for count, more, most in zip(visits, added, limits, strict=True)
            )
            if charges <= limits[0] and swaps <= limits[1] and total <= limits[2]:
                yield technology, (charges, swaps, total)

    def _onward(self, label: Outward) -> Iterator[Outward]:
        for hub in (self.kwh[label.hub] <= label.most + TOLERANCE).nonzero()[0].tolist():
            site, kwh = self.hubs[hub], self.kwh.item(label.hub, hub)
            level, most = max(0.0, label.level - kwh), max(0.0, label.most - kwh)
            time = label.time + self.minutes.item(label.hub, hub)
            time += label.rate * max(0.0, kwh - label.level)
            if time > site.due + TOLERANCE:
                continue
            # The wait for the station to open could have been spent charging before.
            wait = max(0.0, site.ready - time)
            level = min(most, level + wait / label.rate) if label.rate else most
            for technology, visits in self._choices(hub, label.visits):
                begin = time + wait + site.service + technology.fixed_minutes
                own = technology.minutes_per_kwh
                best = min(own, label.rate) if most > level else own
                if technology.fills:
                    full = begin + best * (most - level) + own * (self.usable - most)
                    yield Outward(full, hub, self.usable, self.usable, 0.0, visits)
                else:
                    yield Outward(begin, hub, level, self.usable, best, visits)

    def _backward(self, label: Homeward) -> Iterator[Homeward]:
        for hub in (self.kwh[:, label.hub] <= self.usable + TOLERANCE).nonzero()[0].tolist():
            site, spare = self.hubs[hub], max(0.0, self.usable - self.kwh.item(hub, label.hub))
            for technology, visits in self._choices(hub, label.visits):
                spent = self.minutes.item(hub, label.hub) + site.service + technology.fixed_minutes
                own = technology.minutes_per_kwh
                # What it may bring to the next hub: all that it can, nothing, or all that helps.
                levels = [spare] if technology.fills else [spare, 0.0, _enough(label, spare)]
                empty = max(
                    _deadline(label, level) - own * (self.usable - spare + level)
                    for level in levels
                )
                latest = _deadline(label, spare) - spent
                if latest + TOLERANCE >= site.ready:
                    yield Homeward(min(latest, site.due), hub, empty - spent, own, visits)

    def _allows_no_less(self, one: Homeward, other: Homeward) -> bool:
        levels = (0.0, _enough(other, self.usable), self.usable)
        return all(_deadline(one, level) + 1e-12 >= _deadline(other, level) for level in levels)


def _enough(label: Homeward, most: float) -> float:
    """The level, up to `most`, beyond which more charge gains no time."""
    if label.rate and label.empty < label.latest:
        return min(most, (label.latest - label.empty) / label.rate)
    return 0.0


def _quickest(offered: list[Technology]) -> list[Technology]:
    """The technologies that no other of their kind beats on both its times."""
    kept: list[Technology] = []
    for one in sorted(offered, key=lambda each: (each.minutes_per_kwh, each.fixed_minutes)):
        alike = (each for each in kept if (each.swap, each.fills) == (one.swap, one.fills))
        if all(each.fixed_minutes > one.fixed_minutes for each in alike):
            kept.append(one)
    return kept


def _deadline(label: Homeward, level: float) -> float:
    return min(label.latest, label.empty + label.rate * level)


def _leaves_no_later(one: Outward, other: Outward) -> bool:
    def departure(label: Outward, level: float) -> float:
        return label.time + label.rate * max(0.0, level - label.level)

    return all(
        departure(one, level) <= departure(other, level) + 1e-12
        for level in (other.level, other.most)
    )


def _spread(
    starts: list[Label],
    priority: Callable[[Label], float],
    extend: Callable[[Label], Iterator[Label]],
    covers: Callable[[Label, Label], bool],
    most_hops: float,
) -> list[Label]:
    """Every label that no other at its hub covers with as few visits, the most promising first."""
    kept: dict[int, list[Label]] = {}
    found = []

    def covered(label: Label) -> bool:
        return any(
            covers(one, label) and all(map(int.__le__, one.visits, label.visits))
            for one in kept.get(label.hub, ())
        )

    queue = [(priority(label), label.visits, label, 0) for label in starts]
    heapq.heapify(queue)
    while queue:
        *_, label, hops = heapq.heappop(queue)
        if covered(label):
            continue
        kept.setdefault(label.hub, []).append(label)
        found.append(label)
        for following in extend(label) if hops < most_hops else ():
            if not covered(following):
                heapq.heappush(queue, (priority(following), following.visits, following, hops + 1))
    return found
