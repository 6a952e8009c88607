"""The vehicle that the file, the catalogue and the settings make together."""

from operator import attrgetter

import numpy as np

from evrp_cli.energy import MODELS
from evrp_cli.energy.catalogue import CATALOGUE
from evrp_cli.errors import InputError
from evrp_cli.model.instance import Instance
from evrp_cli.model.problem import Battery
from evrp_cli.model.settings import Settings
from evrp_cli.model.settings.vehicle import Vehicle

_NEED_FUEL = ("costs.fuel_per_km", "energy.kg_co2_per_km")
_NEED_A_BATTERY: tuple[str, ...] = (
    "replenishment.mode",
    "vehicle.battery_scale",
    "vehicle.min_charge",
    "vehicle.max_charge",
    "vehicle.start_charge",
)
_DEFAULTS = Settings()


def with_vehicle_resolved(instance: Instance, settings: Settings) -> Settings:
    """The settings with the catalogue's van, or the fitted battery, written out."""
    refill = settings.replenishment
    if refill.power_kw and _chosen("replenishment.minutes_per_kwh", instance, settings):
        raise InputError(
            "replenishment.power_kw and replenishment.minutes_per_kwh both give the charging "
            "time; set power_kw to null, or leave minutes_per_kwh out"
        )
    if settings.vehicle.type is None:
        return _with_fitted_battery(instance, settings)
    van = CATALOGUE[settings.vehicle.type]._asdict()
    supplied = {
        name: value
        for name, value in van.items()
        if not _chosen(f"vehicle.{name}", instance, settings)
    }
    return settings.model_copy(update={"vehicle": settings.vehicle.model_copy(update=supplied)})


def refuse_unused(instance: Instance, settings: Settings) -> None:
    """Refuse settings of a battery where there is none, and of fuel where there is one."""
    if settings.vehicle.battery_kwh is None:
        keys, cause = _NEED_A_BATTERY, "without a battery; set vehicle.battery_kwh"
    else:
        keys, cause = _NEED_FUEL, "with a battery; set vehicle.battery_kwh to null"
    for key in keys:
        if _chosen(key, instance, settings):
            raise InputError(f"{key} has no meaning {cause}")


def battery_of(settings: Settings) -> Battery:
    vehicle = settings.vehicle
    if vehicle.battery_kwh is None:
        return Battery()
    start = vehicle.max_charge if vehicle.start_charge is None else vehicle.start_charge
    if vehicle.min_charge >= vehicle.max_charge:
        raise InputError("vehicle.min_charge must be below vehicle.max_charge")
    if not vehicle.min_charge <= start <= vehicle.max_charge:
        raise InputError("vehicle.start_charge must lie from min_charge to max_charge")
    kwh = vehicle.battery_kwh * vehicle.battery_scale
    return Battery(kwh, kwh * vehicle.min_charge, kwh * vehicle.max_charge, kwh * start)


def _chosen(key: str, instance: Instance, settings: Settings) -> bool:
    """Whether the value is neither the default nor the instance file's."""
    read = attrgetter(key)
    return read(settings) not in (read(_DEFAULTS), instance.settings.get(key))


def _with_fitted_battery(instance: Instance, settings: Settings) -> Settings:
    """Turn a benchmark's battery, which is a range, into the kWh that the physical model needs."""
    vehicle, energy, refill = settings.vehicle, settings.energy, settings.replenishment
    rate = instance.settings.get("energy.kwh_per_km")
    if (
        energy.model == "linear"
        or not (energy.fit_battery and rate and vehicle.battery_kwh)
        or _chosen("vehicle.battery_kwh", instance, settings)
    ):
        return settings

    kwh = _kwh_for_range(instance, energy.model, vehicle.battery_kwh / rate)
    if not _chosen("replenishment.minutes_per_kwh", instance, settings):
        slower = refill.minutes_per_kwh * vehicle.battery_kwh / kwh
        refill = refill.model_copy(update={"minutes_per_kwh": slower})
    vehicle = vehicle.model_copy(update={"battery_kwh": kwh})
    return settings.model_copy(update={"vehicle": vehicle, "replenishment": refill})


def _kwh_for_range(instance: Instance, model: str, km: float) -> float:
    """The kWh for a range, always in the default van: a heavier or faster one must get less far."""
    van = Vehicle(speed_kmh=instance.settings.get("vehicle.speed_kmh", _DEFAULTS.vehicle.speed_kmh))
    heaviest = max((node.demand for node in instance.nodes), default=0.0)
    load = max((instance.settings.get("vehicle.capacity_kg") or 0.0) / 2, heaviest)
    one_way = MODELS[model](van, _DEFAULTS.energy).arcs(
        np.array([[km / 2]]), None, np.array([True])
    )
    for_load = 0.0 if one_way.kwh_per_kg is None else one_way.kwh_per_kg.item() * load
    return float(2 * (one_way.kwh.item() + for_load))
