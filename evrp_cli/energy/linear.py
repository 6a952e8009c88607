"""Energy in proportion to distance, with an optional term for the load."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from evrp_cli.energy.model import Arcs, UnderTraffic, scaled
from evrp_cli.model.instance import Matrix
from evrp_cli.model.settings.energy import Energy
from evrp_cli.model.settings.vehicle import Vehicle


@dataclass(frozen=True)
class Linear:
    vehicle: Vehicle
    energy: Energy

    def arcs(self, km: Matrix, minutes: Matrix | None, at_depot: NDArray[np.bool_]) -> Arcs:
        times = scaled(km, 60 / self.vehicle.speed_kmh) if minutes is None else minutes
        kwh, per_kg, _ = self.under_traffic(km, ())
        return Arcs(times, kwh, per_kg, proportional=minutes is None)

    def under_traffic(self, km: Matrix, speeds_kmh: tuple[float, ...]) -> UnderTraffic:
        per_kg = km * self.energy.kwh_per_km_kg if self.energy.kwh_per_km_kg else None
        return scaled(km, self.energy.kwh_per_km), per_kg, [0.0] * len(speeds_kmh)
