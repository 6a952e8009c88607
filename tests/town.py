"""A town small enough to work out by hand, and the public instances."""

from dataclasses import replace

from evrp_cli.building.two_echelon import build_network
from evrp_cli.configuration import layer_from, resolve_settings
from evrp_cli.formats.instances import read_instance
from evrp_cli.model.instance import Instance, Node
from evrp_cli.model.plan import Plan, Route, Stop

VAN = {
    "vehicle.battery_kwh": 30,
    "vehicle.capacity_kg": 100,
    "energy.kwh_per_km": 1,
    "replenishment.minutes_per_kwh": 2,
}


def customer(name, x, y, kg=10, ready=0, due=400):
    return Node(name, "customer", x, y, kg, ready, due, service=10)


def town(*customers, **changes):
    """A day of 400 minutes at 1 km a minute, so vans leave at 0, 100, 200 and 300."""
    nodes = [
        Node("D", "depot", 0, 0, due=400),
        Node("yard", "station", 0, 0),
        Node("A", "station", 30, 0),
        Node("B", "station", 0, 40),
        *(
            customers
            or [
                customer("a1", 40, 0, kg=30, due=150),
                customer("a2", 30, 10, kg=20, ready=200, due=260),
                customer("b1", 0, 45),
                customer("far", -30, 0),
            ]
        ),
    ]
    nodes = [replace(node, **changes.get(node.id, {})) for node in nodes]
    return Instance("town", tuple(nodes), settings=VAN)


def settings_for(instance, given=None, **rules):
    own = {f"two_echelon.{name}": value for name, value in rules.items()}
    return resolve_settings(instance, layer_from("ding-mixed-fleet"), own | (given or {}))


def network_of(instance, given=None, **rules):
    return build_network(instance, settings_for(instance, given, **rules))


def schneider(public_data, name):
    return read_instance(public_data / "benchmarks" / "schneider" / f"{name}.txt")


def truck(name, *stops):
    """A stop is an id, or a depot's id followed by the customers whose parcels it gets."""
    inner = [
        Stop(id=stop) if isinstance(stop, str) else Stop(id=stop[0], parcels=list(stop[1:]))
        for stop in stops
    ]
    return Route(stops=[Stop(id="D"), *inner, Stop(id="D")], vehicle_type="cv", vehicle=name)


def trip(name, depot, departure, *customers, **charge):
    first = Stop(id=depot, departure=departure, **charge)
    stops = [first, *(Stop(id=each) for each in (*customers, depot))]
    return Route(stops=stops, vehicle_type="ev", vehicle=name)


def town_plan(**routes):
    """The truck unloads at A by 40 and 50 and at B by 110. EV1 is back at 130 with 10 kWh."""
    valid = {
        "lorry": truck("CV1", ("A", "a1"), ("A", "a2"), ("B", "b1"), "far"),
        "first": trip("EV1", "A", 100, "a1"),
        "second": trip("EV1", "A", 200, "a2"),
        "third": trip("EV2", "B", 200, "b1"),
    }
    return Plan(routes=[route for route in (valid | routes).values() if route])
