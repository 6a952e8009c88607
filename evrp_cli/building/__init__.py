"""From an instance and its settings to the problem that is searched and checked."""

import math
from dataclasses import replace
from typing import Any

from evrp_cli.building.arcs import Travel, on_fuel, sharing_matrices, travel_between
from evrp_cli.building.fleet import PLAIN, admits, check_names, home_of, naming, settings_of
from evrp_cli.building.offers import offers_of
from evrp_cli.building.roles import assign_roles
from evrp_cli.building.sites import on_duty, sites_of
from evrp_cli.building.technologies import require_spanning_curves, technologies_of
from evrp_cli.building.vehicle import battery_of, refuse_unused, with_vehicle_resolved
from evrp_cli.errors import InputError
from evrp_cli.model.fleet import FleetProblem, VehicleType
from evrp_cli.model.instance import Instance, Matrix
from evrp_cli.model.problem import Prices, Problem, VisitLimits
from evrp_cli.model.settings import Settings
from evrp_cli.model.settings.fleet import FleetType

__all__ = ["build_problem", "with_vehicle_resolved"]

_LARGEST = 1e15
_SECTIONS = {"vehicle", "energy", "replenishment", "time", "traffic", "costs", "fleet", "roads"}
# Settings in which types may differ and still drive the same arcs.
_NOT_OF_ARCS: dict[str, Any] = {
    "vehicle": {"capacity_kg", "battery_kwh", "min_charge", "max_charge", "start_charge"},
    "costs": True,
    "time": {"max_duration_minutes"},
    "fleet": True,
}


def build_problem(instance: Instance, settings: Settings) -> FleetProblem:
    """The instance under its settings. A combination that has no meaning is an InputError."""
    for key, section in settings.model_dump(include=_SECTIONS).items():
        _refuse_extremes(key, section)
    check_names(instance, settings.fleet.types)
    fleet = []
    for kind in settings.fleet.types or (PLAIN,):
        with naming(kind):
            fleet.append((kind, settings_of(kind, instance, settings)))
    _refuse_what_has_no_meaning(instance, settings, fleet)
    electric = [own for _, own in fleet if own.vehicle.battery_kwh]
    day = _SharedSites(instance, (electric or [fleet[0][1]])[0])
    if not settings.fleet.types:
        return FleetProblem.with_one_type(day.seen_by(*fleet[0]))

    types = []
    for kind, own in fleet:
        with naming(kind):
            types.append(
                VehicleType(kind.name, day.seen_by(kind, own), kind.count, day.barred(kind))
            )
    return FleetProblem.of(*types, sites=day.sites)


class _SharedSites:
    """The sites, which all types have in common."""

    def __init__(self, instance: Instance, settings: Settings) -> None:
        self._instance = instance
        depots, stations = assign_roles(instance, settings)
        customers = instance.of_kind("customer")
        self._offers = offers_of(stations if settings.vehicle.battery_kwh else [], settings)
        self.sites = sites_of(depots, customers, self._offers, settings)
        self._depots = self.sites[: len(depots)]
        self._nodes = [*depots, *customers, *(node for node, _ in self._offers.stations)]
        self._travels: dict[tuple[str, bool], Travel] = {}
        self._matrices: list[Matrix] = []

    def seen_by(self, kind: FleetType, settings: Settings) -> Problem:
        """The problem of one type, which has these settings."""
        battery, refill, time = battery_of(settings), settings.replenishment, settings.time
        fuel_given = settings.costs.fuel_per_km or settings.energy.kg_co2_per_km
        burns_fuel = not battery.limited and bool(kind is not PLAIN or fuel_given)
        home = home_of(kind, self._depots)
        sites = [*on_duty(self._depots, kind, home, settings), *self.sites[len(self._depots) :]]
        for at, node in enumerate(self._nodes):
            if sites[at].technologies and not (battery.limited and admits(node, kind)):
                sites[at] = replace(sites[at], technologies=())
        free = time.departure == "free"
        return Problem(
            name=self._instance.name,
            sites=tuple(sites),
            **self._travel(settings, burns_fuel)._asdict(),
            capacity=settings.vehicle.capacity_kg or math.inf,
            battery=battery,
            technologies=technologies_of(self._offers.means, settings, kind.max_power_kw),
            limits=VisitLimits(refill.max_charges, refill.max_swaps, refill.max_visits),
            shape=settings.depots.routes,
            soft_windows=time.windows == "soft",
            max_vehicles=settings.fleet.max_vehicles,
            objective=settings.objective,
            prices=_prices(settings, burns_fuel),
            kg_co2_per_kwh=settings.energy.kg_co2_per_kwh,
            kg_co2_per_km=settings.energy.kg_co2_per_km if burns_fuel else 0.0,
            geographic=self._instance.geographic,
            free_departure=free,
            max_duration=(free and time.max_duration_minutes) or math.inf,
            home=home,
            clock_times=self._instance.clock_times,
        )

    def barred(self, kind: FleetType) -> frozenset[int]:
        """The customers that do not allow this type."""
        nodes = enumerate(self._nodes)
        return frozenset(
            at for at, node in nodes if node.kind == "customer" and not admits(node, kind)
        )

    def _travel(self, settings: Settings, burns_fuel: bool) -> Travel:
        key = settings.model_dump_json(exclude=_NOT_OF_ARCS), burns_fuel
        if key not in self._travels:
            travel = travel_between(self.sites, self._instance, settings)
            travel = on_fuel(travel) if burns_fuel else travel
            self._travels[key] = sharing_matrices(travel, self._matrices)
        return self._travels[key]


def _refuse_what_has_no_meaning(
    instance: Instance, common: Settings, fleet: list[tuple[FleetType, Settings]]
) -> None:
    if not common.fleet.types:
        refuse_unused(instance, fleet[0][1])
    if all(kind.count == 0 for kind, _ in fleet):
        raise InputError("the fleet is empty: each of fleet.types has a count of 0")
    vehicles = [common.vehicle, *(own.vehicle for _, own in fleet)]
    if batteries := [each.battery_kwh for each in vehicles if each.battery_kwh]:
        require_spanning_curves(common, batteries)
    priced = any(any(own.costs.model_dump().values()) for _, own in fleet) or any(
        each.cost_per_kwh or each.cost_per_charge for each in common.replenishment.technologies
    )
    if common.objective == "cost" and not priced:
        raise InputError("the objective is cost, but every price is 0; set one under costs")


def _prices(settings: Settings, burns_fuel: bool) -> Prices:
    costs, soft = settings.costs, settings.time.windows == "soft"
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
        duty_minute=costs.per_duty_minute,
        fuel_km=costs.fuel_per_km if burns_fuel else 0.0,
    )


def _refuse_extremes(key: str, value: object) -> None:
    """Refuse numbers so large or small that they would overflow the model's arithmetic."""
    if isinstance(value, dict):
        for name, entry in value.items():
            _refuse_extremes(f"{key}.{name}", entry)
    elif isinstance(value, tuple):
        for entry in value:
            _refuse_extremes(key, entry)
    elif isinstance(value, int | float) and value and not 1 / _LARGEST <= value <= _LARGEST:
        raise InputError(f"{key} must lie from {1 / _LARGEST:g} to {_LARGEST:g}")
