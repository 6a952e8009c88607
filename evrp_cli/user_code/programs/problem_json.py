"""The resolved problem as the JSON that a program gets for `{problem}`."""

import json
import math
from dataclasses import asdict
from typing import Any

import numpy as np

from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.problem import Problem
from evrp_cli.user_code.common_values import common_values

PROBLEM_FORMAT = 1


def problem_json(problem: FleetProblem) -> str:
    """The problem as JSON, with `null` for no limit or road; docs/own-method.md lists the keys."""
    priced = problem.priced_by_objective()
    common = _seen_by_a_vehicle(common_values(priced))
    types = [
        {"name": each.name, "count": each.count, "barred": sorted(each.barred)}
        | _differences(_seen_by_a_vehicle(each.problem), common)
        for each in priced.types
    ]
    content = {
        "format": PROBLEM_FORMAT,
        "name": problem.name,
        "objective": problem.objective,
        "max_vehicles": problem.max_vehicles,
        "route_shape": problem.shape,
        "soft_windows": problem.soft_windows,
        "free_departure": problem.free_departure,
        "geographic": problem.geographic,
        "depots": list(problem.depots),
        "customers": list(problem.customers),
        "stations": list(problem.stations),
        **common,
        "types": types,
    }
    return json.dumps(_plain(content), allow_nan=False) + "\n"


def _seen_by_a_vehicle(problem: Problem) -> dict[str, Any]:
    return {
        "vehicle": {"capacity_kg": problem.capacity, "battery_kwh": problem.battery.capacity},
        "battery": asdict(problem.battery),
        "home": problem.home,
        "max_duration": problem.max_duration,
        "sites": [asdict(site) for site in problem.sites],
        "technologies": [asdict(each) for each in problem.technologies],
        "visit_limits": asdict(problem.limits),
        "prices": asdict(problem.prices),
        "kg_co2_per_kwh": problem.kg_co2_per_kwh,
        "traffic": problem.traffic and asdict(problem.traffic),
        "distances": problem.km,
        "minutes": problem.minutes,
        "energy": problem.kwh,
        "energy_per_kg": problem.kwh_per_kg,
    }


def _differences(own: dict[str, Any], common: dict[str, Any]) -> dict[str, Any]:
    def same(one: Any, other: Any) -> bool:
        if isinstance(one, np.ndarray) or isinstance(other, np.ndarray):
            return np.array_equal(one, other)
        return bool(_plain(one) == _plain(other))

    return {key: value for key, value in own.items() if not same(value, common[key])}


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return np.where(np.isfinite(value), value.astype(object), np.array(None)).tolist()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
