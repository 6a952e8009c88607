"""The prices of a problem."""

from evrp_cli.errors import InputError
from evrp_cli.model.problem import Prices
from evrp_cli.model.settings import Settings


def prices_of(settings: Settings) -> Prices:
    costs, soft = settings.costs, settings.time.windows == "soft"
    chargers = settings.replenishment.technologies
    priced = any(costs.model_dump().values()) or any(
        charger.cost_per_kwh or charger.cost_per_charge for charger in chargers
    )
    if settings.objective == "cost" and not priced:
        raise InputError("the objective is cost, but every price is 0; set one under costs")
    return Prices(
        vehicle=costs.per_vehicle,
        km=costs.per_km,
        driving_minute=costs.per_driving_minute,
        service_minute=costs.per_service_minute,
        charging_minute=costs.per_charging_minute,
        swapping_minute=costs.per_swapping_minute,
        kwh_used=costs.per_kwh_used,
        kg_co2=costs.per_kg_co2,
        early_minute=costs.per_early_minute if soft else 0.0,
        late_minute=costs.per_late_minute if soft else 0.0,
    )
