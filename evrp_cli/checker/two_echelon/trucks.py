"""The first echelon: each truck's load, its outliers' windows and its big-customers' deadlines."""

import math
from collections.abc import Sequence
from dataclasses import replace

from evrp_cli.checker.two_echelon.routes import Driven, Layout, drive
from evrp_cli.checker.verdict import TOLERANCE, figure, time_of_day
from evrp_cli.model.plan import Stop
from evrp_cli.model.two_echelon.network import Network


def drive_trucks(network: Network, layouts: Sequence[Layout]) -> list[Driven]:
    trucks = [_drive_truck(network, layout) for layout in layouts]
    first_route: dict[str, int] = {}
    for truck in trucks:
        name, number = truck.layout.route.vehicle, truck.layout.number
        if name is not None and first_route.setdefault(name, number) != number:
            message = f"{name} already drives route {first_route[name]}; a truck drives one"
            truck.faults.append(truck.fault("vehicle", 1, message))
    return trucks


def parcels_of(network: Network, stop: Stop) -> list[int]:
    """The known customers whose goods are unloaded at the stop."""
    sites = (network.vans.index.get(name, -1) for name in stop.parcels or ())
    return [site for site in sites if site in network.customers]


def _drive_truck(network: Network, layout: Layout) -> Driven:
    sites = [network.trucks.sites[site] for site in layout.sites]
    deadlines = {}
    for at, place in enumerate(layout.sites):
        if place in network.depots:
            parcels = parcels_of(network, layout.stops[at])
            kg = sum(network.vans.sites[customer].demand for customer in parcels)
            sites[at] = replace(sites[at], demand=kg, due=math.inf)
            deadlines[at] = network.deadline(place, parcels)
    truck = drive(network.trucks, layout, sites, layout.stops)
    for at, deadline in deadlines.items():
        late = (truck.stops[at].arrival or 0.0) - deadline
        if late > TOLERANCE:
            due = time_of_day(network.trucks, deadline)
            message = f"arrives {figure(late)} min late; its parcels are due by {due}"
            truck.faults.append(truck.fault("deadline", late, message, at))
    return truck
