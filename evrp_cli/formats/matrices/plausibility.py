"""Signs that a well-formed matrix is not what its owner thinks: wrong units, or a wrong map."""

import math
from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from evrp_cli.formats.geometry import km_between, positions_of
from evrp_cli.formats.matrices.reading import some
from evrp_cli.model.instance import Instance, Matrix

_MOST_STOPS_SAMPLED = 100
# Seconds read as minutes make 120 km/h into 2.
_SLOWEST_KMH = 2.5
_FASTEST_KMH = 250.0
_LONGEST_USUAL_KM = 1500.0
_LONGEST_USUAL_MINUTES = 600.0
# Roads this many times as long as the straight line, or as short, are in another unit.
_OTHER_UNIT = 100.0
_FEWEST_ARCS_TO_COMPARE = 6


def doubts(instance: Instance, sources: Mapping[str, str]) -> Iterator[str]:
    """Warnings about the matrices that were just given; `sources` says where each came from."""
    given = {name: sources[name] for name in ("distances", "durations") if name in sources}
    if not given:
        return
    for name, source in given.items():
        if zeros := _zeros(instance, name):
            yield f"{source}: {zeros}"
    sample = slice(None, None, math.ceil(len(instance.nodes) / _MOST_STOPS_SAMPLED))
    roads = {name: matrix[sample, sample] for name, matrix in instance.matrices.items()}
    places = positions_of(instance)[sample]
    straight = km_between(places[:, None], places, instance.geographic)
    km, minutes = roads.get("distances", straight), roads.get("durations")

    detour = _median_ratio(km, straight)
    speed = math.nan if minutes is None else 60 * _median_ratio(km, minutes)
    unjudged = math.isnan(detour)
    if "distances" in given:
        if detour > _OTHER_UNIT or (
            unjudged and (speed > 10 * _FASTEST_KMH or _median(km) > _LONGEST_USUAL_KM)
        ):
            basis = "" if unjudged else f", {detour:,.0f} times the straight line"
            yield (
                f"{given['distances']}: a typical road is {_median(km):,.0f} km long{basis}. Are "
                f"these metres? {_how_to_state('distances', 'm', given)}"
            )
            speed /= 1000
        elif detour < 1 / _OTHER_UNIT:
            yield (
                f"{given['distances']}: the roads are {1 / detour:,.0f} times shorter than the "
                "straight lines. Are they in km, not metres, or are x and y in metres? Head those "
                "columns 'x (m)' and 'y (m)'."
            )
    if "durations" in given and minutes is not None:
        unknown_but_long = math.isnan(speed) and _median(minutes) > _LONGEST_USUAL_MINUTES
        if speed < _SLOWEST_KMH or unknown_but_long:
            pace = "very long drives" if unknown_but_long else f"under {int(speed) + 1} km/h"
            yield (
                f"{given['durations']}: read as minutes, the matrix implies {pace}. Are these "
                f"seconds? {_how_to_state('durations', 's', given)}"
            )
        elif speed > _FASTEST_KMH:
            yield (
                f"{given['durations']}: the matrix implies {speed:,.0f} km/h. Are the distances "
                f"or positions in metres, or are these hours? "
                f"{_how_to_state('durations', 'h', given)}"
            )
    name = next(iter(given))
    if instance.geographic and _seem_swapped(places, straight, roads[name], name == "distances"):
        yield (
            f"{given[name]}: the matrix fits the stops far better with latitude and longitude "
            "swapped; check the headings of those two columns"
        )


def _how_to_state(name: str, unit: str, sources: Mapping[str, str]) -> str:
    if sources[name].startswith("the array of"):
        return f"An array is in {'km' if name == 'distances' else 'minutes'}."
    return (
        f"State the unit: write '{unit}' in the corner cell, or on a line above a matrix without "
        f"labels, or head the column of a list of pairs '{name[:-1]}_{unit}'."
    )


def _zeros(instance: Instance, name: str) -> str | None:
    """A router puts every stop beyond its map on the map's edge, often at one point."""
    matrix, cause = instance.matrices[name], "the router's map does not cover"
    roads = (matrix > 0) & (matrix < np.inf)
    np.fill_diagonal(roads, False)
    places = positions_of(instance)
    if not roads.any() and np.count_nonzero(matrix == 0) > len(matrix):
        return (
            f"every {name[:-1]} is 0, as when {cause} the stops, or it was given latitude and "
            "longitude swapped"
        )
    if _is_a_triangle(matrix, roads):
        return (
            f"only one triangle of the matrix is filled, so every {name[:-1]} back is 0 and counts "
            "for nothing. Copy the values to the other side of the diagonal."
        )
    if lines := _lines_of_zeros(instance, matrix, roads):
        return (
            f"every {name[:-1]} in {lines} is 0, so those legs count for nothing. If a source and "
            "a sink stand for one depot, list it once, with the source's row and the sink's column."
        )
    suspects = np.flatnonzero(np.count_nonzero(matrix == 0, axis=1) > 1)[:_MOST_STOPS_SAMPLED]
    far = km_between(places[suspects, None], places, instance.geographic) > 2.0
    suspects = suspects[(far & (matrix[suspects] == 0)).any(axis=1)]
    if len(suspects) and instance.geographic:
        names = some([instance.nodes[at].id for at in suspects])
        return f"the {name[:-1]} from {names} to a stop far away is 0, as when {cause} them"
    return None


def _is_a_triangle(matrix: Matrix, roads: NDArray[np.bool_]) -> bool:
    """Whether nearly all pairs have a road one way and 0 back, in whatever order of the stops."""
    pairs = len(matrix) * (len(matrix) - 1) / 2
    return 0.75 * pairs < int(roads.sum()) <= pairs and not matrix.T[roads].any()


def _lines_of_zeros(instance: Instance, matrix: Matrix, roads: NDArray[np.bool_]) -> str:
    """Name the rows and the columns that have zeros and no other road."""
    named = []
    for line, axis in (("row", 1), ("column", 0)):
        # Two zeros may be the stop itself and one that shares its place.
        empty = ~roads.any(axis=axis) & (np.count_nonzero(matrix == 0, axis=axis) > 2)
        if ids := [instance.nodes[at].id for at in np.flatnonzero(empty)]:
            named.append(f"the {line}{'s' * (len(ids) > 1)} of {some(ids)}")
    return " and ".join(named)


def _usable(*matrices: Matrix) -> Matrix:
    usable = np.logical_and.reduce([(each > 0) & (each < np.inf) for each in matrices])
    np.fill_diagonal(usable, False)
    return np.array([each[usable] for each in matrices])


def _median(matrix: Matrix) -> float:
    return _median_ratio(matrix, np.ones_like(matrix))


def _median_ratio(above: Matrix, below: Matrix) -> float:
    """Over the arcs on which both are known; NaN if there is none."""
    above, below = _usable(above, below)
    return float(np.median(above / below)) if len(above) else math.nan


def _seem_swapped(places: Matrix, straight: Matrix, roads: Matrix, in_km: bool) -> bool:
    """Swapping stretches the map one way, so roads cut corners or follow it unevenly."""
    if (np.abs(places[:, 0]) > 90).any():
        return False
    swapped = km_between(places[:, None, ::-1], places[:, ::-1])
    roads, straight, swapped = _usable(roads, straight, swapped)
    if len(roads) < _FEWEST_ARCS_TO_COMPARE:
        return False
    too_short, still_short = (np.mean(roads + 0.1 < 0.97 * line) for line in (straight, swapped))
    if in_km and too_short > 0.15 and still_short < too_short / 4:
        return True
    uneven, still_uneven = (np.std(np.log(roads / line)) for line in (straight, swapped))
    return bool(uneven > 0.1 and still_uneven < 0.6 * uneven)
