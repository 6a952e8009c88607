"""How long charging takes at each level of a battery."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from evrp_cli.model.settings.curve import CurvePoint

# Shares of the battery against hours. The fast charger in the instances of Montoya, Guéret,
# Mendoza and Villegas (2017); only its shape is used.
TAPERS = {"montoya": ((0.0, 0.0), (0.85, 0.31), (0.95, 0.39), (1.0, 0.51))}

# A falling power is cut into straight pieces, in each of which it keeps at least this share.
_LEAST_KEPT = 0.75


class Piece(NamedTuple):
    """A stretch of the battery that charges at one pace, up to a share of it."""

    end: float
    minutes_per_kwh: float


def taper_pieces(name: str, fastest: float) -> list[Piece]:
    """A ready-made taper that begins at this many minutes a kWh."""
    pieces = _between(TAPERS[name])
    return [Piece(end, fastest * pace / pieces[0].minutes_per_kwh) for end, pace in pieces]


def timed_pieces(points: Sequence[CurvePoint], battery_kwh: float) -> list[Piece]:
    """A curve in minutes, which hold for any battery by shares, and give the powers by kWh."""
    full = points[-1]
    pieces = _between([(each.level / full.level, each.minutes or 0.0) for each in points])
    return [Piece(end, pace / (full.kwh or battery_kwh)) for end, pace in pieces]


def powered_pieces(points: Sequence[CurvePoint], most_kw: float, efficiency: float) -> list[Piece]:
    """A curve whose power goes straight from point to point; exact at each piece's end."""
    corners = [(each.level / points[-1].level, each.kw or 0.0) for each in points]
    pieces = []
    for (start, high), (end, low) in pairwise(corners):
        if low >= most_kw or math.isclose(high, low):
            pieces.append(Piece(end, 60 / min(low, most_kw)))
            continue
        for kw, mean_kw in _slope(high, low, most_kw):
            pieces.append(Piece(end - (end - start) * (kw - low) / (high - low), 60 / mean_kw))
    return [Piece(end, pace / efficiency) for end, pace in pieces]


def breakpoints(
    pieces: Sequence[Piece], battery_kwh: float, fastest: float
) -> tuple[tuple[float, float], ...]:
    """Levels in kWh with the minutes from empty, where no pace is below `fastest`."""
    points, last_pace, reached = [(0.0, 0.0)], -1.0, 0.0
    for end, own_pace in pieces:
        if end <= reached:
            continue
        pace = max(own_pace, fastest, last_pace)
        if math.isclose(pace, last_pace):
            points.pop()
        level, minutes = points[-1]
        points.append((end * battery_kwh, minutes + pace * (end * battery_kwh - level)))
        last_pace, reached = pace, end
    return tuple(points)


def _between(points: Sequence[tuple[float, float]]) -> list[Piece]:
    return [
        Piece(high, (end - start) / (high - low)) for (low, start), (high, end) in pairwise(points)
    ]


def _slope(high: float, low: float, most_kw: float) -> Iterator[tuple[float, float]]:
    """The power at which each piece ends, and the even power that would take as long."""
    if high > most_kw:
        yield most_kw, most_kw
        high = most_kw
    count = math.ceil(math.log(low / high) / math.log(_LEAST_KEPT))
    powers = [high * (low / high) ** (step / count) for step in range(count)]
    for first, last in pairwise([*powers, low]):
        yield last, (first - last) / math.log(first / last)
