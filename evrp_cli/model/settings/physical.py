"""The settings that define the problem."""

from typing import Literal

from pydantic import NonNegativeFloat, PositiveFloat, PositiveInt

from evrp_cli.model.settings.section import Section


class Vehicle(Section):
    """The vehicle."""

    capacity_kg: PositiveFloat | None = None
    """The most load. None is no limit."""
    battery_kwh: PositiveFloat | None = None
    """The battery's capacity. None is no battery."""
    speed_kmh: PositiveFloat = 60.0
    """The speed, where neither traffic, a driving cycle nor a road matrix gives the time."""


class Energy(Section):
    """How driving uses energy."""

    model: Literal["linear", "load-speed", "driving-cycle"] = "linear"
    """The energy model."""
    kwh_per_km: NonNegativeFloat = 1.0
    """Linear model: the use of the empty vehicle."""


class Replenishment(Section):
    """How the battery is refilled."""

    mode: Literal["charge", "swap", "hybrid"] = "charge"
    """Which kinds of technology exist."""
    recharge: Literal["full", "partial"] = "full"
    """Whether a charge must fill the battery."""
    minutes_per_kwh: NonNegativeFloat = 0.0
    """The charging time of a station that names no technology or power."""


class Fleet(Section):
    """The fleet."""

    max_vehicles: PositiveInt | None = None
    """The largest fleet. None is no limit."""


class Roads(Section):
    """Where distances and times come from."""

    detour_factor: PositiveFloat = 1.3
    """Road distance over great-circle distance, for latitude and longitude."""
    distances: str | None = None
    """A labelled CSV matrix of road distances."""
    durations: str | None = None
    """A labelled CSV matrix of driving times."""
