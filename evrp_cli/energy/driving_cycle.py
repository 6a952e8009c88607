"""The driving cycles of Ding, Yang, Han and Hao (2022): A to and from a depot, B elsewhere.

Inside this file, quantities are in metres, seconds and joules.
"""

from typing import NamedTuple, NoReturn

import numpy as np
from numpy.typing import NDArray

from evrp_cli.energy.catalogue import empty_mass
from evrp_cli.energy.model import JOULES_PER_KWH, KMH_PER_MS, Arcs
from evrp_cli.errors import InputError
from evrp_cli.model.instance import Matrix
from evrp_cli.model.settings.energy import Energy
from evrp_cli.model.settings.vehicle import Vehicle


class Phase(NamedTuple):
    """A change of speed at a steady rate."""

    before: float
    after: float
    rate: float

    @property
    def metres(self) -> float:
        return abs(self.after**2 - self.before**2) / (2 * self.rate)

    @property
    def seconds(self) -> float:
        return abs(self.after - self.before) / self.rate


class DrivingCycle:
    def __init__(self, vehicle: Vehicle, energy: Energy) -> None:
        self._mass = empty_mass(vehicle)
        self._joules_per_kwh = JOULES_PER_KWH * vehicle.efficiency
        self._resistance = energy.gravity_ms2 * (vehicle.rolling_coefficient + energy.slope)
        self._inertia = vehicle.rotating_mass_factor + (1 if energy.count_kinetic_twice else 0)
        self._drag = (
            energy.air_density_kg_m3 * vehicle.drag_coefficient * vehicle.frontal_area_m2 / 2
        )

        a, b, usual = energy.cycle_a, energy.cycle_b, vehicle.speed_kmh
        first = (a.first_kmh or 1.05 * usual) / KMH_PER_MS
        dip = (a.dip_kmh or 0.9 * usual) / KMH_PER_MS
        suburban = (a.cruise_kmh or 1.2 * usual) / KMH_PER_MS
        urban = (b.cruise_kmh or usual) / KMH_PER_MS
        if dip > min(first, suburban):
            raise InputError("energy.cycle_a.dip_kmh must not exceed first_kmh or cruise_kmh")
        self._cycle_a = (
            Phase(0, first, a.first_acceleration_ms2),
            Phase(first, dip, a.dip_braking_ms2),
            Phase(dip, suburban, a.acceleration_ms2),
            Phase(suburban, 0, a.braking_ms2),
        )
        self._cycle_b = (Phase(0, urban, b.acceleration_ms2), Phase(urban, 0, b.braking_ms2))

    def arcs(self, km: Matrix, minutes: Matrix | None, at_depot: NDArray[np.bool_]) -> Arcs:
        if minutes is not None:
            _refuse("a matrix of driving times", "leave the matrix out")
        times, kwh, kwh_per_kg = np.empty_like(km), np.empty_like(km), np.empty_like(km)
        # By rows, so that no temporary is as large as the matrix.
        for row, lengths in enumerate(km):
            cycle = self._cycle_a if at_depot[row] else self._cycle_b
            times[row], kwh[row], kwh_per_kg[row] = self._drive(cycle, lengths)
        times[:, at_depot], kwh[:, at_depot], kwh_per_kg[:, at_depot] = self._drive(
            self._cycle_a, km[:, at_depot]
        )
        return Arcs(times, kwh, kwh_per_kg, proportional=False)

    def under_traffic(self, km: Matrix, speeds_kmh: tuple[float, ...]) -> NoReturn:
        _refuse("traffic", "set traffic.enabled to false")

    def _drive(self, cycle: tuple[Phase, ...], km: Matrix) -> tuple[Matrix, Matrix, Matrix]:
        """Minutes, kWh of the empty vehicle and kWh for each kg, on arcs of these lengths."""
        cruise = cycle[-1].before
        cruising = 1000 * km - sum(phase.metres for phase in cycle)
        seconds = cruising / cruise + sum(phase.seconds for phase in cycle)
        per_kg = self._resistance * cruising
        air = self._drag * cruise**2 * cruising
        for phase in cycle:
            if phase.after > phase.before:
                gained = phase.after**2 - phase.before**2
                per_kg += gained * self._work_per_kg(phase.rate)
                air += self._drag * (phase.after**4 - phase.before**4) / (4 * phase.rate)

        short = cruising < 0
        if short.any():
            seconds[short], per_kg[short], air[short] = self._hop(cycle, 1000 * km[short])
        per_kg /= self._joules_per_kwh
        return seconds / 60, per_kg * self._mass + air / self._joules_per_kwh, per_kg

    def _hop(self, cycle: tuple[Phase, ...], metres: Matrix) -> tuple[Matrix, Matrix, Matrix]:
        """An arc too short for the cycle: accelerate, then brake, with the peak speed that fits.

        The peak never exceeds the cruising speed; the vehicle holds that for what distance remains.
        """
        up, down, cruise = cycle[0].rate, cycle[-1].rate, cycle[-1].before
        both = (1 / up + 1 / down) / 2
        peak_squared = np.minimum(metres / both, cruise**2)
        held = np.maximum(metres - both * cruise**2, 0)
        seconds = 2 * both * np.sqrt(peak_squared) + held / cruise
        per_kg = peak_squared * self._work_per_kg(up) + self._resistance * held
        air = self._drag * (peak_squared**2 / (4 * up) + cruise**2 * held)
        return seconds, per_kg, air

    def _work_per_kg(self, rate: float) -> float:
        """Joules for each kg and each unit gained in the square of the speed."""
        return (self._inertia + self._resistance / rate) / 2


def _refuse(other: str, remedy: str) -> NoReturn:
    raise InputError(
        f"driving cycles cannot be combined with {other}: each says how fast the vehicle drives; "
        f"use the load-speed model, or {remedy}"
    )
