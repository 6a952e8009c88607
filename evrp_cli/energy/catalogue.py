"""The five vans of Ding, Yang, Han and Hao (2022), Table 6."""

from typing import NamedTuple

from evrp_cli.model.settings.vehicle import Vehicle


class Van(NamedTuple):
    """The fields are named as in the settings."""

    mass_kg: float
    capacity_kg: float
    battery_kwh: float


CATALOGUE = {
    "type-1": Van(3150, 1215, 96.77),
    "type-2": Van(2995, 1305, 87.20),
    "type-3": Van(4050, 3105, 96.76),
    "type-4": Van(2990, 1310, 103.42),
    "type-5": Van(3110, 1265, 83.20),
}


def empty_mass(vehicle: Vehicle) -> float:
    """The vehicle's own mass, or the catalogue's."""
    return vehicle.mass_kg or CATALOGUE[vehicle.type or "type-4"].mass_kg
