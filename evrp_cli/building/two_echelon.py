"""From an instance and its settings to the two-echelon problem."""

from dataclasses import replace
from statistics import fmean

import numpy as np

from evrp_cli.building import build_problem, with_vehicle_resolved
from evrp_cli.building.arcs import travel_between
from evrp_cli.building.distances import in_site_order
from evrp_cli.errors import InputError
from evrp_cli.model.instance import Instance
from evrp_cli.model.problem import Battery, Problem, VisitLimits, weighted
from evrp_cli.model.settings import Settings
from evrp_cli.model.two_echelon.network import CENTRAL, Network


def build_network(instance: Instance, settings: Settings) -> Network:
    """Build both echelons. Each station away from the central depot is an intermediate depot."""
    # A truck leaves at the opening, and a van at one of the times of dispatch.
    time = settings.time.model_copy(update={"departure": "opening"})
    built = build_problem(instance, settings.model_copy(update={"time": time}))
    if built.types:
        raise InputError("two echelons have one truck and one van; leave fleet.types out")
    whole = built.only_type
    _refuse_what_has_no_meaning(whole)
    rules, central = settings.two_echelon, whole.sites[CENTRAL]
    served = whole.sites[whole.customers.start : whole.customers.stop]
    depots = [
        replace(site, ready=max(site.ready, central.ready), due=min(site.due, central.due))
        for site in whole.sites[whole.stations.start :]
        if whole.km[CENTRAL, whole.index[site.id]] > 0
    ]
    if not depots:
        raise InputError(
            f"two echelons need a station away from the depot, and {instance.name} has none"
        )
    # A driving cycle treats the arcs of a van's own depot apart.
    as_depots = [central, *served, *(replace(site, kind="depot") for site in depots)]
    travel = travel_between(as_depots, instance, with_vehicle_resolved(instance, settings))
    vans = replace(
        whole,
        sites=(central, *served, *depots),
        km=travel.km,
        minutes=travel.minutes,
        kwh=travel.kwh,
        kwh_per_kg=travel.kwh_per_kg,
    )

    unloading = rules.unloading_minutes
    if unloading is None:
        unloading = fmean(site.service for site in served) if served else 0.0
    measured = in_site_order(instance.durations, vans.sites, instance)
    minutes = vans.km * (60 / settings.vehicle.speed_kmh) if measured is None else measured
    minutes *= settings.roads.time_factor
    minutes[np.isinf(vans.km)] = np.inf
    trucks = replace(
        vans,
        sites=(central, *served, *(replace(site, service=unloading) for site in depots)),
        minutes=minutes,
        kwh=weighted(0.0, vans.km),
        kwh_per_kg=None,
        proportional=measured is None and bool(np.isfinite(vans.km).all()),
        capacity=rules.truck_capacity_kg or vans.capacity,
        battery=Battery(),
    )
    return Network(trucks, vans, rules, unloading)


def _refuse_what_has_no_meaning(problem: Problem) -> None:
    refusals = (
        (problem.duty_is_paid, "pay for no duty; set costs.per_duty_minute to 0"),
        (
            any(each.curve for each in problem.technologies),
            "charge at one pace; leave the charging curve out",
        ),
        (not problem.battery.limited, "need vans with a battery; set vehicle.battery_kwh"),
        (problem.objective != "distance", "minimise distance; set objective to distance"),
        (len(problem.depots) > 1, "have one central depot; set depots.count to 1"),
        (problem.shape != "closed", "bring each vehicle home; set depots.routes to closed"),
        (problem.soft_windows, "take deadlines from windows; set time.windows to hard or none"),
        (problem.traffic is not None, "need fixed travel times; set traffic.enabled to false"),
        (
            problem.max_vehicles is not None,
            "limit the fleet by two_echelon.max_evs_per_depot; set fleet.max_vehicles to null",
        ),
        (
            problem.limits != VisitLimits(),
            "have no station visits on a route to limit; set replenishment.max_charges, "
            "max_swaps and max_visits to null",
        ),
    )
    for refused, reason in refusals:
        if refused:
            raise InputError(f"two echelons {reason}")
