"""Small instances, plans and random problems for the model's tests."""

import math
import random

from evrp_cli.building import build_problem
from evrp_cli.configuration import resolve_settings
from evrp_cli.model.instance import Instance, Node
from evrp_cli.model.plan import Plan, Route, Stop

DEPOT = Node("D", "depot", 0, 0)


def customer(name, x, y=0, **fields):
    return Node(name, "customer", x, y, **fields)


def station(name, x, y=0, kind="station", **fields):
    return Node(name, kind, x, y, **fields)


def problem_of(nodes, settings=None, **fields):
    instance = Instance("case", tuple(nodes), **fields)
    return build_problem(instance, resolve_settings(instance, settings or {}))


def vehicle_of(nodes, settings=None, **fields):
    """The problem of the one kind of vehicle."""
    return problem_of(nodes, settings, **fields).only_type


def plan_of(*routes, **fields):
    """Each route is its ids, with spaces between."""
    routes = [Route(stops=[Stop(id=name) for name in route.split()]) for route in routes]
    return Plan(routes=routes, **fields)


def random_problem(seed, customers=3, stations=2, traffic=False):
    """Any mixture of settings, on a small map where the battery and the windows both bite."""
    draw = random.Random(seed)

    def place():
        return draw.uniform(-25, 25), draw.uniform(-25, 25)

    def window(share):
        ready = draw.uniform(0, 120)
        return (
            {"ready": ready, "due": ready + draw.uniform(30, 200)} if draw.random() < share else {}
        )

    closing = draw.choice([250, 400, math.inf])
    nodes = [Node(f"D{n}", "depot", *place(), due=closing) for n in range(draw.choice([1, 1, 2]))]
    nodes += [
        customer(f"C{n}", *place(), demand=draw.randint(1, 300), service=5, **window(0.8))
        for n in range(customers)
    ]
    nodes += [
        station(f"S{n}", *place(), service=draw.choice([0, 2]), **window(0.2))
        for n in range(stations)
    ]
    models = ["linear", "load-speed"] + ([] if traffic else ["driving-cycle"])
    model = draw.choice(models)
    chargers = [
        {"name": "slow", "minutes_per_kwh": 2, "cost_per_kwh": 0.1},
        {"name": "fast", "power_kw": 120, "cost_per_kwh": 0.6, "setup_minutes": 4},
    ]
    settings = {
        "objective": "cost",
        "rounding": draw.choice(["none", "none", "round"]),
        "energy": {"model": model, "kwh_per_km": 0.3, "kwh_per_km_kg": 1e-4, "kg_co2_per_kwh": 0.7},
        "vehicle": {
            "battery_kwh": draw.uniform(14, 28),
            "min_charge": draw.choice([0, 0.1]),
            "max_charge": draw.choice([1, 0.9]),
            "start_charge": draw.choice([None, 0.6]),
        },
        "replenishment": {
            "mode": draw.choice(["charge", "charge", "swap", "hybrid"]),
            "recharge": draw.choice(["full", "partial", "partial"]),
            "technologies": draw.sample(chargers, draw.choice([1, 2])),
            "swap_minutes": 6,
            "max_charges": draw.choice([None, None, 1, 2]),
            "max_swaps": draw.choice([None, 1]),
            "max_visits": draw.choice([None, None, 2]),
        },
        "depots.routes": draw.choice(["closed", "half-open", "open"]),
        "time.windows": draw.choice(["hard", "hard", "soft", "none"]),
        "costs": {
            "per_swap": 7,
            "per_charging_minute": draw.choice([0, 0.05]),
            "per_early_minute": 0.3,
            "per_late_minute": 0.5,
            "per_kg_co2": 0.1,
        },
    }
    if traffic:
        settings["traffic.factors"] = [0.6, 1.1, 0.9]
    return problem_of(nodes, settings)
