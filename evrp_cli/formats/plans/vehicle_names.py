"""A type of vehicle that a plan names in the wrong place."""

from collections.abc import Iterator

from evrp_cli.formats.text import quoted
from evrp_cli.model.plan import Plan
from evrp_cli.model.settings import Settings


def misplaced_types(plan: Plan, settings: Settings) -> Iterator[str]:
    """A warning if `vehicle` holds a type's name. Only two echelons read that key."""
    types = {kind.name.casefold() for kind in settings.fleet.types}
    for number, route in enumerate(() if settings.two_echelon.enabled else plan.routes, 1):
        name = (route.vehicle or "").casefold()
        if name in types and name != (route.vehicle_type or "").casefold():
            yield (
                f"route {number} has the type {quoted(route.vehicle or '')} under 'vehicle', which "
                "does not choose a type, so another may be checked; give it as 'vehicle_type'"
            )
            return
