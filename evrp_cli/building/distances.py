"""Distances between sites."""

import math
from collections.abc import Sequence

import numpy as np

from evrp_cli.errors import InputError
from evrp_cli.model.day import Site
from evrp_cli.model.instance import Instance, Matrix
from evrp_cli.model.settings import Settings

EARTH_RADIUS_KM = 6371.0088
# A distance that needs no rounding may be stored just beside its value.
_HAIR = 1e-9


def distances(sites: Sequence[Site], instance: Instance, settings: Settings) -> Matrix:
    """The km between the sites, rounded as the settings say."""
    km = in_site_order(instance.distances, sites, instance)
    if km is None:
        _require_positions(sites, instance)
        x, y = np.array([(site.x, site.y) for site in sites], dtype=np.float64).T
        if instance.geographic:
            km = _great_circle(np.radians(x), np.radians(y))
            km *= settings.roads.detour_factor
        else:
            km = _straight(x, y)
    if settings.rounding == "dimacs":
        km *= 10
        km += _HAIR
        np.floor(km, out=km)
        km /= 10
    elif settings.rounding == "round":
        km += 0.5
        np.floor(km, out=km)
    elif settings.rounding == "floor":
        km += _HAIR
        np.floor(km, out=km)
    elif settings.rounding == "ceil":
        np.subtract(km, _HAIR, out=km, where=km > _HAIR)
        np.ceil(km, out=km)
    return km


def in_site_order(
    matrix: Matrix | None, sites: Sequence[Site], instance: Instance
) -> Matrix | None:
    """A copy of one of the instance's road matrices, for these sites."""
    if matrix is None:
        return None
    position = {node.id: number for number, node in enumerate(instance.nodes)}
    order = [position[site.id] for site in sites]
    chosen = np.ascontiguousarray(matrix[np.ix_(order, order)], dtype=np.float64)
    chosen[np.equal.outer(order, order)] = 0  # A depot and its charger are one place too.
    return chosen


def _require_positions(sites: Sequence[Site], instance: Instance) -> None:
    if unplaced := [site.id for site in sites if math.isnan(site.x)]:
        who = "no stop has a" if len(unplaced) == len(sites) else f"{unplaced[0]} has no"
        raise InputError(
            f"{instance.name}: {who} position; give columns x and y, or latitude and longitude, "
            "or a matrix with --distances"
        )


def _straight(*axes: Matrix) -> Matrix:
    km = np.empty((len(axes[0]), len(axes[0])))
    # By rows, so that no temporary is as large as the matrix.
    for row in range(len(km)):
        np.sqrt(sum((axis - axis[row]) ** 2 for axis in axes), out=km[row])
    return km


def _great_circle(longitude: Matrix, latitude: Matrix) -> Matrix:
    ring = np.cos(latitude)
    chords = _straight(ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude))
    chords /= 2
    np.arcsin(np.minimum(chords, 1, out=chords), out=chords)
    chords *= 2 * EARTH_RADIUS_KM
    return chords
