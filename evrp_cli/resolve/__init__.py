"""From an instance and its settings to the problem that is searched and checked."""

from evrp_cli.model.instance import Instance
from evrp_cli.model.problem import Problem, VisitLimits
from evrp_cli.model.settings import Settings
from evrp_cli.resolve.arcs import travel_between
from evrp_cli.resolve.extremes import refuse_extremes
from evrp_cli.resolve.prices import prices_of
from evrp_cli.resolve.roles import assign_roles
from evrp_cli.resolve.sites import sites_of
from evrp_cli.resolve.technologies import equip
from evrp_cli.resolve.vehicle import battery_of, with_vehicle_resolved

__all__ = ["build_problem", "with_vehicle_resolved"]


def build_problem(instance: Instance, settings: Settings) -> Problem:
    """Raises InputError for a combination of settings that has no meaning."""
    refuse_extremes(settings)
    settings = with_vehicle_resolved(instance, settings)
    battery = battery_of(instance, settings)
    depots, stations = assign_roles(instance, settings)
    technologies, offers = equip(stations if battery.limited else [], settings)
    sites = sites_of(depots, instance.of_kind("customer"), offers, settings)
    travel = travel_between(sites, instance, settings)
    refill = settings.replenishment
    return Problem(
        name=instance.name,
        sites=sites,
        km=travel.km,
        minutes=travel.arcs.minutes,
        kwh=travel.arcs.kwh,
        kwh_per_kg=travel.arcs.kwh_per_kg,
        traffic=travel.traffic,
        metric=travel.metric,
        proportional=travel.arcs.proportional,
        capacity=settings.vehicle.capacity_kg or float("inf"),
        battery=battery,
        technologies=technologies,
        limits=VisitLimits(refill.max_charges, refill.max_swaps, refill.max_visits),
        shape=settings.depots.routes,
        soft_windows=settings.time.windows == "soft",
        max_vehicles=settings.fleet.max_vehicles,
        objective=settings.objective,
        prices=prices_of(settings),
        kg_co2_per_kwh=settings.energy.kg_co2_per_kwh,
        geographic=instance.geographic,
    )
