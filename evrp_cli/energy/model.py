"""What every energy model answers."""

from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from evrp_cli.model.instance import Matrix

JOULES_PER_KWH = 3.6e6
KMH_PER_MS = 3.6
UnderTraffic = tuple[Matrix, Matrix | None, list[float]]


class Arcs(NamedTuple):
    """Times and energy, `kwh + kwh_per_kg * load`. `proportional`: all are multiples of the km."""

    minutes: Matrix
    kwh: Matrix
    kwh_per_kg: Matrix | None
    proportional: bool


class EnergyModel(Protocol):
    def arcs(self, km: Matrix, minutes: Matrix | None, at_depot: NDArray[np.bool_]) -> Arcs:
        """Every arc's time and energy. `minutes` are measured times, if there are any."""

    def under_traffic(self, km: Matrix, speeds_kmh: tuple[float, ...]) -> UnderTraffic:
        """The part of `kwh` that no speed changes, `kwh_per_kg`, and each speed's kWh a km."""


def scaled(km: Matrix, factor: float) -> Matrix:
    """`km * factor`, and the same array for a factor of 1: a large one takes 200 MB."""
    return km if factor == 1 else km * factor
