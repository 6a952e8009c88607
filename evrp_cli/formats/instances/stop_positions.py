"""Warnings about positions that read well but are unlikely."""

import math
from pathlib import Path
from statistics import median_low

import numpy as np

from evrp_cli.formats.geometry import km_between
from evrp_cli.formats.instances.stop_columns import Stop
from evrp_cli.formats.text import quoted
from evrp_cli.model.instance import Node

Point = tuple[float, float]

_FAR_KM = 150.0
_ANOTHER_COUNTRY_KM = 1000.0
_TOO_WIDE_KM = 3000.0
_TOO_LARGE_KM = 100_000.0
_SAMPLE = 30
_MOST_NAMED = 5


def position_doubts(
    nodes: tuple[Node, ...], stops: list[Stop], geographic: bool, path: Path
) -> list[str]:
    """A warning for each stop that lies astray, and one if x and y do not look like km."""
    pairs = zip(nodes, stops, strict=True)
    placed = [(stop, (node.x, node.y)) for node, stop in pairs if not math.isnan(node.x)]
    if len(placed) < 2:
        return []
    causes = _astray([point for _, point in placed], geographic)
    found = [(placed[at][0], cause) for at, cause in causes.items()]
    rest = [each for at, each in enumerate(placed) if at not in causes]
    if len(found) > _MOST_NAMED:
        stop, cause = found[_MOST_NAMED - 1]
        found[_MOST_NAMED - 1 :] = [(stop, f"{cause} {len(found) - _MOST_NAMED} more lie astray.")]
    if not geographic and rest:
        stop, (x, y) = rest[0]
        if not stop.headings["x"].unit and (doubt := _other_unit([point for _, point in rest])):
            found.insert(0, (stop, f"is at {x:.10g}, {y:.10g}. {doubt}"))
    return [
        f"{path}, line {stop.line}: {quoted(stop.cells['id'])} {cause}" for stop, cause in found
    ]


def _astray(points: list[Point], geographic: bool) -> dict[int, str]:
    """The cause for each point that lies far from most others, by its place."""

    def km(one: Point, other: Point | list[Point]) -> float:
        return float(km_between(np.array(one), np.array(other), geographic).sum())

    # Stops at one address say nothing of how far apart addresses are.
    known = [point for point in dict.fromkeys(points) if not geographic or point != (0, 0)]
    if len(known) < (1 if geographic else 4):
        return {}
    sample = known[:: 1 + len(known) // _SAMPLE]
    centre = min(sample, key=lambda point: round(km(point, sample), 3))
    usual = median_low([km(centre, point) for point in known if point != centre] or [0])
    far = max(_FAR_KM, usual * (10 if geographic else 30))
    pair = "latitude and longitude" if geographic else "x and y"
    causes = {}
    for at, (x, y) in enumerate(points):
        away = km(centre, (x, y))
        is_far = away > far
        # Among a few stops, one that is astray may itself set the usual distance.
        if not (is_far or (geographic and away > _ANOTHER_COUNTRY_KM)):
            continue
        distance = f"{away:,.0f} km from the other stops"
        if x == y == 0:
            causes[at] = f"is at 0, 0, {distance}; was its address not found?"
        elif km(centre, (y, x)) < away / 10:
            causes[at] = f"is {distance}; are its {pair} swapped?"
        elif is_far and min(km(centre, (-x, y)), km(centre, (x, -y))) < away / 10:
            causes[at] = f"is {distance}; is a minus sign wrong in its {pair}?"
        elif is_far:
            causes[at] = f"is {distance}; are its {pair} right?"
    return causes


def _other_unit(points: list[Point]) -> str | None:
    axes = list(zip(*points, strict=True))
    spread = max(max(axis) - min(axis) for axis in axes)
    smaller, larger = sorted(max(map(abs, axis)) for axis in axes)
    if spread > _TOO_WIDE_KM or larger > _TOO_LARGE_KM:
        return (
            "x and y are read as km, but look like metres. Head them 'x (m)' and 'y (m)', or "
            "'x (km)' and 'y (km)'"
        )
    # A plane of one's own starts near 0, while degrees lie close together far from it.
    offset = max(max(min(axis), -max(axis)) for axis in axes)
    values = [value for point in points for value in point]
    fine, broken = (sum(round(v, places) != v for v in values) / len(values) for places in (2, 0))
    close = (fine > 0.5 and offset > spread) or (broken >= 0.5 and offset > 10 * spread)
    if close and spread > 0 and smaller <= 90 and larger <= 180:
        return (
            "x and y are read as km, but look like degrees. Head them longitude and latitude, or "
            "'x (km)' and 'y (km)'"
        )
    return None
