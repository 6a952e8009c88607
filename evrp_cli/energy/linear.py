"""Energy in proportion to distance, with an optional term for the load."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from evrp_cli.energy.model import Arcs, scaled
from evrp_cli.model.instance import Matrix
from evrp_cli.model.settings.energy import Energy
from evrp_cli.model.settings.vehicle import Vehicle


@dataclass(frozen=True)
class Linear:
    vehicle: Vehicle
    energy: Energy

    def arcs(self, km: Matrix, minutes: Matrix | None, at_depot: NDArray[np.bool_]) -> Arcs:
        times = scaled(km, 60 / self.vehicle.speed_kmh) if minutes is None else minutes
        return Arcs(times, *self.under_traffic(km), proportional=minutes is None)

    def under_traffic(self, km: Matrix) -> tuple[Matrix, Matrix | None]:
        per_kg = self.energy.kwh_per_km_kg
        return scaled(km, self.energy.kwh_per_km), km * per_kg if per_kg else None

    def kwh_per_km_at(self, speed_kmh: float) -> float:
        return 0.0
