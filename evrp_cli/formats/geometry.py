"""Straight lines between stops, against which a matrix is judged."""

import numpy as np

from evrp_cli.model.instance import Instance, Matrix

_KM_PER_RADIAN = 6371.0


def positions_of(instance: Instance) -> Matrix:
    """A row of x and y for each node."""
    return np.array([(node.x, node.y) for node in instance.nodes], float)


def km_between(one: Matrix, other: Matrix, geographic: bool = True) -> Matrix:
    """Between positions along the last axis; the other axes broadcast."""
    if not geographic:
        return np.asarray(np.linalg.norm(one - other, axis=-1))
    one, other = np.radians(one), np.radians(other)
    sines = np.sin((one - other) / 2) ** 2
    share = sines[..., 1] + np.cos(one[..., 1]) * np.cos(other[..., 1]) * sines[..., 0]
    return np.asarray(2 * _KM_PER_RADIAN * np.arcsin(np.sqrt(np.clip(share, 0, 1))))
