"""Tiny random problems, drawn through the settings as a user would give them."""

import math
import random
from dataclasses import replace

import numpy as np

from evrp_cli.building import build_problem
from evrp_cli.configuration import resolve_settings
from evrp_cli.model.instance import Instance, Node

SIDE_KM = 40.0

CHARGERS = (
    {"name": "slow", "minutes_per_kwh": 2.0, "cost_per_kwh": 0.1},
    {"name": "fast", "minutes_per_kwh": 0.6, "cost_per_kwh": 0.5, "setup_minutes": 2},
    {"name": "ultra", "minutes_per_kwh": 0.1, "cost_per_kwh": 1.2, "cost_per_charge": 1},
)
PRICES = {
    "per_vehicle": 30,
    "per_driving_minute": 0.5,
    "per_service_minute": 0.2,
    "per_charging_minute": 0.3,
    "per_swapping_minute": 0.4,
    "per_kwh_used": 0.3,
    "per_kwh_bought": 0.4,
    "per_charge": 2,
    "per_swap": 12,
    "per_kg_co2": 0.2,
    "per_early_minute": 0.6,
    "per_late_minute": 1.0,
}


def draw_problem(
    seed,
    most_customers=3,
    *,
    traffic=True,
    roads=None,
    curves=False,
    duty=False,
    types=False,
    given=None,
):
    """A `FleetProblem` and its settings, from every group of settings in combination.

    `curves`, `duty` and `types` add charging curves, a paid or limited duty, and vehicle types.
    The settings in `given` replace those drawn.
    """
    draw = random.Random(seed)
    model = draw.choice(["linear", "linear", "load-speed", "driving-cycle"])
    with_traffic = traffic and model != "driving-cycle" and draw.random() < 0.3
    with_roads = draw.random() < 0.3 if roads is None else roads
    nodes = _nodes(draw, draw.choice([1, 1, 2]), draw.randint(1, most_customers))
    layer = {
        "objective": draw.choice(["cost", "cost", "cost", "distance", "vehicles-distance"]),
        "rounding": draw.choice(["none"] * 4 + ["round", "dimacs"]),
        "energy.model": model,
        "energy.kwh_per_km_kg": draw.choice([0, 0.002]) if model == "linear" else 0,
        "energy.kg_co2_per_kwh": 0.5,
        "vehicle.capacity_kg": draw.choice([None, 150]),
        "vehicle.speed_kmh": draw.choice([45, 60, 75]),
        "depots.routes": draw.choice(["closed", "half-open", "open"]),
        "time.windows": draw.choice(["hard", "hard", "soft", "none"]),
        "time.start": draw.choice([None, 15]),
        "time.max_duration_minutes": draw.choice([None, None, 220]),
        "fleet.max_vehicles": draw.choice([None, None, None, 2]),
        **{f"costs.{name}": draw.choice([0, price]) for name, price in PRICES.items()},
    }
    if with_traffic:
        layer["traffic.factors"] = [1.0, 0.5, 1.3]
        layer["traffic.period_minutes"] = 40
    matrices = {}
    if with_roads:
        matrices["distances"] = _roads(draw, nodes)
        if not with_traffic and model != "driving-cycle" and draw.random() < 0.5:
            matrices["durations"] = _roads(draw, nodes)
    instance = Instance(f"drawn-{seed}", nodes, **matrices)
    if draw.random() < 0.9 or curves:
        unlimited = build_problem(instance, resolve_settings(instance, layer)).only_type
        layer |= _battery(draw, _kwh_per_km(unlimited))
    if curves:
        layer |= _curves(draw, layer["replenishment.technologies"], layer["vehicle.battery_kwh"])
    if duty:
        layer |= _duty(draw)
    if types:
        names = "abc"[: draw.choice([2, 2, 3])]
        layer["fleet.types"] = [_vehicle_type(draw, name, instance, layer, duty) for name in names]
        instance = replace(instance, nodes=tuple(_zoned(draw, node, names) for node in nodes))
    settings = resolve_settings(instance, layer | (given or {}))
    return build_problem(instance, settings), settings


def draw_plain_problem(seed, *, curves=False, duty=False):
    """A `Problem` with one depot, linear energy and one charger, as Schneider's have."""
    draw = random.Random(seed)
    stations = draw.choice([0, 1, 2, 3, 3, 3])
    nodes = [Node("D", "depot", 0, SIDE_KM / 2, due=draw.uniform(300, 600))]
    nodes += [_customer(draw, number, 1.5) for number in range(draw.randint(1, 4))]
    nodes += [
        Node(f"S{number}", "station", (number + draw.random()) * 18, draw.uniform(10, 30))
        for number in range(stations)
    ]
    layer = {
        "vehicle.battery_kwh": draw.uniform(25, 70) if stations else 150,
        "vehicle.speed_kmh": draw.choice([60, 48, 90]),
        "energy.kwh_per_km": draw.choice([1.0, 0.8]),
        "replenishment.recharge": draw.choice(["full", "partial"]),
        "replenishment.minutes_per_kwh": draw.choice([0.0, 0.4, 1.5]),
    }
    instance = Instance(f"plain-{seed}", tuple(nodes))
    if curves:
        minutes = draw.choice([0.4, 1.5]) * layer["vehicle.battery_kwh"]
        layer["replenishment.curve"] = _curve(draw, minutes)
        layer["costs.per_charging_minute"] = draw.choice([0, 0.3, 1])
    if duty:
        layer |= _duty(draw)
    if curves or duty:
        layer["objective"] = draw.choice(["cost", "cost", "distance"])
    return build_problem(instance, resolve_settings(instance, layer)).only_type


def _place(draw, stretch=1.0):
    return draw.uniform(0, stretch * SIDE_KM), draw.uniform(0, SIDE_KM)


def _customer(draw, number, stretch=1.0):
    ready = draw.uniform(0, 60) + 40 * number
    window = draw.choice([(0.0, math.inf), (ready, ready + draw.uniform(40, 120))])
    return Node(f"C{number}", "customer", *_place(draw, stretch), draw.randint(0, 70), *window, 5)


def _nodes(draw, depots, customers):
    nodes = [
        Node(f"D{number}", "depot", *_place(draw), due=draw.choice([math.inf, 200, 400]))
        for number in range(depots)
    ]
    nodes += [_customer(draw, number) for number in range(customers)]
    for number in range(draw.choice([1, 2, 2, 3])):
        hours = draw.choice([(0.0, math.inf)] * 3 + [(50.0, 180.0)])
        nodes.append(Node(f"S{number}", "station", *_place(draw), 0, *hours, draw.choice([0, 3])))
    return tuple(nodes)


def _roads(draw, nodes):
    """Asymmetric, and with shortcuts by way of other places."""
    return np.array(
        [[math.dist((a.x, a.y), (b.x, b.y)) * draw.uniform(0.5, 1.7) for b in nodes] for a in nodes]
    )


def _kwh_per_km(problem):
    by_speed = max(problem.traffic.kwh_per_km) if problem.traffic else 0.0
    km = problem.km.sum()
    return float(problem.kwh.sum() / km) + by_speed if km else 1.0


def _battery(draw, kwh_per_km):
    """A range of 35 to 70 km, so that most routes need a station or two."""
    chargers = [
        {**charger, "minutes_per_kwh": charger["minutes_per_kwh"] / kwh_per_km}
        for charger in draw.sample(CHARGERS, draw.choice([1, 2, 2]))
    ]
    layer = {
        "vehicle.battery_kwh": kwh_per_km * draw.uniform(35, 70),
        "replenishment.mode": draw.choice(["charge", "charge", "swap", "hybrid"]),
        "replenishment.recharge": draw.choice(["full", "partial", "partial"]),
        "replenishment.technologies": chargers,
        "replenishment.swap_minutes": 5,
        "stations.roles": draw.choice([["both"], ["charger", "swap"]]),
    }
    if draw.random() < 0.4:
        layer |= {"vehicle.min_charge": 0.05, "vehicle.max_charge": 0.95}
        layer["vehicle.start_charge"] = draw.choice([None, 0.6])
    if draw.random() < 0.4:
        limit = draw.choice(["max_charges", "max_swaps", "max_visits"])
        layer[f"replenishment.{limit}"] = draw.choice([1, 1, 2])
    return layer


def _curves(draw, chargers, battery_kwh):
    """Most chargers get a curve, and the van starts half full, so that most routes use one."""

    def curved(charger):
        points = _curve(draw, charger["minutes_per_kwh"] * battery_kwh)
        own = {**charger, "minutes_per_kwh": None, "curve": points}
        return draw.choice([charger, {**charger, "curve": "montoya"}, own, own, own, own])

    return {
        "replenishment.technologies": [curved(charger) for charger in chargers],
        "replenishment.mode": draw.choice(["charge", "charge", "hybrid"]),
        "stations.roles": ["both"],
        "vehicle.start_charge": draw.uniform(0.4, 0.7),
        "costs.per_charging_minute": draw.choice([0, 0.3, 1]),
    }


def _curve(draw, minutes):
    """Two or three pieces that bend early, and fill the battery in about `minutes`."""
    early, middle, late = draw.uniform(0.2, 0.5), draw.uniform(0.2, 0.8), draw.uniform(0.6, 0.9)
    points, pace = [(0.0, 0.0)], 0.6 * minutes
    for share in draw.choice([(middle, 1.0), (early, late, 1.0)]):
        reached, so_far = points[-1]
        points.append((share, so_far + pace * (share - reached)))
        pace *= draw.uniform(1.3, 3.0)
    return [{"charge": share, "minutes": so_far} for share, so_far in points]


def _duty(draw):
    longest = draw.choice([None, draw.uniform(60, 220)])
    return {
        "time.departure": draw.choice(["free"] * 4 + ["opening"]),
        "time.max_duration_minutes": longest,
        "costs.per_duty_minute": draw.choice([0.0, 0.2, 1.0] if longest else [0.2, 1.0]),
    }


def _vehicle_type(draw, name, instance, layer, duty):
    start, end = draw.choice([(None, None), (None, None), (None, "02:30"), ("01:00", "05:00")])
    vehicle = {"capacity_kg": draw.choice([None, 75, 110]), "battery_kwh": None}
    costs = {"per_vehicle": draw.choice([0, 10, 40]), "per_km": draw.uniform(1.0, 1.5)}
    kind = {
        "name": name,
        "count": draw.choice([None, 1, 1, 2]),
        "depot": draw.choice([None, *(node.id for node in instance.of_kind("depot"))]),
        "shift_start": start,
        "shift_end": end,
    }
    if duty and draw.random() < 0.5:
        kind["max_duration_minutes"] = draw.uniform(60, 220)
        costs["per_duty_minute"] = draw.choice([0.0, 0.5])
    if "vehicle.battery_kwh" in layer and draw.random() < 0.75:
        vehicle["battery_kwh"] = layer["vehicle.battery_kwh"] * draw.choice([0.8, 1.0, 1.4])
        kind["max_power_kw"] = draw.choice([None, vehicle["battery_kwh"]])
    else:
        costs["fuel_per_km"] = 0.6
        kind["energy"] = {"kg_co2_per_km": 0.3}
    return kind | {"vehicle": vehicle, "costs": costs}


def _zoned(draw, node, names):
    """Some customers and stations allow only some types, and some depots have a charger."""
    if draw.random() < 0.75:
        return node
    if node.kind == "depot":
        return replace(node, power_kw=50.0)
    return replace(node, vehicles=tuple(draw.sample(names, len(names) - 1)))
