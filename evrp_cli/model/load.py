"""What a vehicle carries. Only the checker, which must be independent, adds up demands elsewhere.

Kernels compile `join`, `peak` and `fits` as they are; see `engine/route/load.py`.
"""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import accumulate
from typing import NamedTuple

from evrp_cli.model.day import Day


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
    return load.delivery <= capacity + 1e-9


def load_of(day: Day, stops: Iterable[int]) -> Load:
    """The load of these sites in turn. Only customers have any."""
    return reduce(join, (Load(day.sites[stop].demand) for stop in stops), Load())


def on_each_arc(day: Day, stops: Sequence[int]) -> list[float]:
    """The kg on board on the way to each stop, and lastly after them all."""
    backward = (day.sites[stop].demand for stop in reversed(stops))
    return list(accumulate(backward, initial=0.0))[::-1]
