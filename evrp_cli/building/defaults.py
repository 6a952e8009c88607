"""What is left to a default that the user is unlikely to mean."""

from collections.abc import Iterator
from contextlib import suppress

from evrp_cli.building.fleet import PLAIN, settings_of
from evrp_cli.building.offers import SWAP, offers_of, usual_chargers
from evrp_cli.building.roles import assign_roles
from evrp_cli.errors import InputError
from evrp_cli.model.instance import Instance, Node
from evrp_cli.model.settings import Settings
from evrp_cli.model.settings.fleet import FleetType


def table_warnings(instance: Instance, settings: Settings) -> Iterator[str]:
    """A warning that names each setting to give, and one for a column that is not used."""
    if not settings.fleet.types and any(node.vehicles for node in instance.nodes):
        yield "fleet.types is empty, so the vehicles column is not used"
    if instance.format == "table":
        with suppress(InputError):  # Building the problem will say it.
            if unset := list(dict.fromkeys(_unset(instance, settings))):
                yield "; ".join(unset)


def search_warnings(settings: Settings) -> Iterator[str]:
    """A warning where a search would be blind to what the settings ask for."""
    if settings.time.windows == "soft" and settings.objective != "cost":
        yield (
            f"the windows are soft and the objective is {settings.objective}, so the search "
            "takes no notice of them; set objective to cost"
        )


def _unset(instance: Instance, settings: Settings) -> Iterator[str]:
    _, stations = assign_roles(instance, settings)
    kinds = settings.fleet.types or (PLAIN,)
    fleet = [(kind, settings_of(kind, instance, settings)) for kind in kinds]
    electric = [(kind, own) for kind, own in fleet if own.vehicle.battery_kwh]
    for kind, own in fleet if electric else ():
        on_power = kind.own("energy").get("kwh_per_km") and not _is_meant_to_burn_fuel(own)
        if on_power and not own.vehicle.battery_kwh:
            yield f"the type '{kind.name}' has no battery to limit range (set its battery_kwh)"
    if stations and not electric:
        electric = [(kind, own) for kind, own in fleet if not _is_meant_to_burn_fuel(own)]
        if electric:
            yield "there are chargers but no battery to limit range (set vehicle.battery_kwh)"
    for kind, own in electric:
        guessed = own.energy.model == "linear" and "kwh_per_km" not in own.energy.model_fields_set
        if guessed and instance.energy is None:
            yield f"a vehicle uses {own.energy.kwh_per_km:g} kWh a km (set energy.kwh_per_km)"
        yield from _in_no_time(stations, kind, own)


def _is_meant_to_burn_fuel(settings: Settings) -> bool:
    on_fuel = settings.costs.fuel_per_km or settings.energy.kg_co2_per_km
    return bool(on_fuel) or "battery_kwh" in settings.vehicle.model_fields_set


def _in_no_time(stations: list[Node], kind: FleetType, settings: Settings) -> Iterator[str]:
    refill, means = settings.replenishment, offers_of(stations, settings).means
    timed = {"minutes_per_kwh"} & refill.model_fields_set or refill.power_kw or refill.curve
    if timed or refill.technologies:
        return
    if usual_chargers(settings)[0] in means and not kind.max_power_kw:
        yield "a charge takes no time (set replenishment.power_kw, or a power_kw column)"
    if SWAP in means and refill.swap_minutes is None:
        yield "a swap takes no time (set replenishment.swap_minutes)"
