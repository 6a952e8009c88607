"""What a vehicle carries. Only the checker, which must be independent, adds up demands elsewhere.

Kernels compile `join`, `peak` and `fits` as they are; see `engine/route/load.py`.
"""

import math
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import accumulate
from typing import NamedTuple

from evrp_cli.model.day import Day

_ROUNDING = 1e-9


class Load(NamedTuple):
    """What consecutive stops ask a vehicle to carry: their `delivery`, in kg, from the depot."""

    delivery: float = 0.0


def join(first: Load, second: Load) -> Load:
    """The load of the first stops followed by the second, in constant time."""
    return Load(first.delivery + second.delivery)


def peak(load: Load) -> float:
    """The most that is on board at any time."""
    return load.delivery


def fits(load: Load, capacity: float) -> bool:
    """Whether a vehicle can carry it, rounding errors aside."""
    return load.delivery <= capacity + _ROUNDING


def load_of(day: Day, stops: Iterable[int]) -> Load:
    """The load of these sites in turn. Only customers have any."""
    return reduce(join, (Load(day.sites[stop].demand) for stop in stops), Load())


def on_each_arc(day: Day, stops: Sequence[int]) -> list[float]:
    """The kg on board on the way to each stop, and lastly after them all."""
    backward = (day.sites[stop].demand for stop in reversed(stops))
    return list(accumulate(backward, initial=0.0))[::-1]


def own_peaks(day: Day) -> list[float]:
    """The `peak` of each depot and customer by itself."""
    return [peak(load_of(day, [site])) for site in range(day.customers.stop)]


def fewest_routes(day: Day, capacity: float) -> int:
    """A lower bound on the routes that can carry the whole day's load."""
    return math.ceil(peak(load_of(day, day.customers)) / (capacity + _ROUNDING))


def most_customers(day: Day, capacity: float) -> int:
    """An upper bound on the customers whose loads fit on one route."""
    totals = accumulate(sorted(own_peaks(day)[day.customers.start :]))
    return bisect_right(list(totals), (capacity + _ROUNDING) * (1 + _ROUNDING))
