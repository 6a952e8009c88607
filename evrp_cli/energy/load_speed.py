"""The model of Bektaş and Laporte (2011): a force for the mass and a force for the air."""

import math

import numpy as np
from numpy.typing import NDArray

from evrp_cli.energy.catalogue import empty_mass
from evrp_cli.energy.model import JOULES_PER_KWH, KMH_PER_MS, Arcs, UnderTraffic, scaled
from evrp_cli.model.instance import Matrix
from evrp_cli.model.settings.energy import Energy
from evrp_cli.model.settings.vehicle import Vehicle


class LoadSpeed:
    def __init__(self, vehicle: Vehicle, energy: Energy) -> None:
        kwh_per_newton_km = 1000 / JOULES_PER_KWH / vehicle.efficiency
        cosine = math.sqrt(1 - energy.slope**2)
        newtons_per_kg = energy.acceleration_ms2 + energy.gravity_ms2 * (
            energy.slope + vehicle.rolling_coefficient * cosine
        )
        drag = vehicle.drag_coefficient * vehicle.frontal_area_m2 * energy.air_density_kg_m3 / 2
        self._speed_kmh = vehicle.speed_kmh
        self._per_km_kg = newtons_per_kg * kwh_per_newton_km
        self._per_km_empty = self._per_km_kg * empty_mass(vehicle)
        self._per_km_kmh2 = drag * kwh_per_newton_km / KMH_PER_MS**2

    def arcs(self, km: Matrix, minutes: Matrix | None, at_depot: NDArray[np.bool_]) -> Arcs:
        if minutes is None:
            kwh = km * (self._per_km_empty + self._per_km_kmh2 * self._speed_kmh**2)
            return Arcs(scaled(km, 60 / self._speed_kmh), kwh, self._per_kg(km), True)
        # An arc whose time was rounded to nothing is driven at the vehicle's own speed.
        speeds = np.full_like(km, self._speed_kmh)
        np.divide(60 * km, minutes, out=speeds, where=minutes > 0)
        kwh = km * (self._per_km_empty + self._per_km_kmh2 * speeds**2)
        return Arcs(minutes, kwh, self._per_kg(km), False)

    def under_traffic(self, km: Matrix, speeds_kmh: tuple[float, ...]) -> UnderTraffic:
        by_speed = [self._per_km_kmh2 * speed**2 for speed in speeds_kmh]
        return km * self._per_km_empty, self._per_kg(km), by_speed

    def _per_kg(self, km: Matrix) -> Matrix | None:
        return km * self._per_km_kg if self._per_km_kg else None
