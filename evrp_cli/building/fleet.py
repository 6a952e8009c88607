"""The settings under which each type of vehicle drives, and the stops that are closed to it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from evrp_cli.building.vehicle import with_vehicle_resolved
from evrp_cli.energy.catalogue import CATALOGUE
from evrp_cli.errors import InputError
from evrp_cli.model.day import Site
from evrp_cli.model.instance import Instance, Node
from evrp_cli.model.settings import Group, Settings
from evrp_cli.model.settings.fleet import OWN_SECTIONS, FleetType

# The one vehicle of a fleet that lists no types.
PLAIN = FleetType(name="vehicle")


@contextmanager
def naming(kind: FleetType) -> Iterator[None]:
    """Say in an error which type it is about."""
    try:
        yield
    except InputError as error:
        if kind is PLAIN:
            raise
        raise InputError(f"vehicle type '{kind.name}': {error.cause}") from error


def settings_of(kind: FleetType, instance: Instance, settings: Settings) -> Settings:
    """The settings with the type's own values in place of the common ones."""
    own = {group: kind.own(group) for group in OWN_SECTIONS}
    if kind.vehicle.type:
        own["vehicle"] = CATALOGUE[kind.vehicle.type]._asdict() | own["vehicle"]
    if kind.costs.fuel_per_km or kind.energy.kg_co2_per_km:
        if kind.vehicle.battery_kwh:
            raise InputError("fuel_per_km and kg_co2_per_km have no meaning with a battery")
        own["vehicle"]["battery_kwh"] = None
    if kind.max_duration_minutes:
        own["time"] = {"max_duration_minutes": kind.max_duration_minutes}
    # The catalogue's van and a fitted battery are written out, and the type has the last word.
    resolved = with_vehicle_resolved(instance, _updated(settings, own))
    return _updated(resolved, {"vehicle": own["vehicle"]})


def home_of(kind: FleetType, depots: Sequence[Site]) -> int | None:
    """The position of the type's depot, whose id may be in any letter case."""
    if kind.depot is None:
        return None
    ids = [site.id for site in depots]
    alike = [name for name in ids if name.casefold() == kind.depot.casefold()]
    if kind.depot not in ids and len(alike) != 1:
        raise InputError(f"its depot '{kind.depot}' is none of the depots ({', '.join(ids[:20])})")
    return ids.index(kind.depot if kind.depot in ids else alike[0])


def admits(node: Node, kind: FleetType) -> bool:
    allowed = {name.casefold() for name in node.vehicles}
    return not allowed or kind is PLAIN or kind.name.casefold() in allowed


def check_names(instance: Instance, types: Sequence[FleetType]) -> None:
    """Refuse a stop that names a type which the fleet lacks."""
    if not types:
        return
    choosy = [node for node in instance.nodes if node.vehicles]
    known = {kind.name.casefold(): kind.name for kind in types}
    for node in choosy:
        if node.kind == "depot":
            raise InputError(
                f"depot {node.id} lists vehicles; give those types this depot in fleet.types"
            )
        if unknown := [name for name in node.vehicles if name.casefold() not in known]:
            raise InputError(
                f"stop {node.id} allows the vehicle type '{unknown[0]}', which is not in "
                f"fleet.types ({', '.join(known.values())})"
            )


def _updated(section: Group, values: Mapping[str, Any]) -> Group:
    changes = {
        name: _updated(getattr(section, name), value) if isinstance(value, Mapping) else value
        for name, value in values.items()
    }
    return section.model_copy(update=changes)
