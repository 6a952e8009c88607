"""Too few vehicles: which types run short, and for whom."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from evrp_cli.checker.verdict import TOLERANCE, figure
from evrp_cli.diagnosis import causes_for
from evrp_cli.model.fleet import FleetProblem, VehicleType
from evrp_cli.model.load import fits, load_of, peak
from evrp_cli.model.plan import Plan

Types = tuple[VehicleType, ...]

_MOST_NAMES = 8


def lack_of_capacity(problem: FleetProblem) -> str | None:
    """Customers, if any, who need more than all the vehicles that they allow can carry."""
    groups: dict[Types, list[int]] = defaultdict(list)
    fleet = problem.fleet
    for customer in problem.customers:
        load = load_of(problem, [customer])
        allowed = (each for each in fleet if customer not in each.barred)
        able = (each for each in allowed if fits(load, each.problem.capacity + TOLERANCE))
        groups[tuple(able)].append(customer)
    for types in sorted([*groups, fleet], key=len):
        customers = sorted(c for own in groups if set(own) <= set(types) for c in groups[own])
        load = load_of(problem, customers)
        most = _most_load(types, problem.max_vehicles)
        if not fits(load, most + TOLERANCE * len(customers)):
            every = len(customers) == len(problem.customers)
            who = "the customers" if every else _names(problem, customers)
            which = "the fleet" if len(types) == len(fleet) else "the only types for them"
            return (
                f"{who} need {figure(peak(load))} kg, but {which} ({_listed(problem, types)}) "
                f"can carry {figure(most)}"
            )
    return None


def why_unserved(problem: FleetProblem, plan: Plan) -> str | None:
    """For a checked plan: the customers that it leaves out while all their vehicles are in use."""
    if not plan.unserved:
        return None
    if lack := lack_of_capacity(problem):
        return lack
    if plan.vehicles == problem.max_vehicles:
        return f"every vehicle is in use (fleet.max_vehicles={problem.max_vehicles})"
    used = Counter(route.vehicle_type for route in plan.routes)
    unserved = [problem.index[name] for name in plan.unserved]
    unable = {each: causes_for(each, unserved) for each in problem.types}
    groups: dict[Types, list[int]] = defaultdict(list)
    for customer in unserved:
        types = tuple(each for each in problem.types if customer not in unable[each])
        if types and all(used[each.name] == each.count for each in types):
            groups[types].append(customer)
    reasons = [
        f"every vehicle that can serve {_names(problem, customers)} is in use "
        f"({_listed(problem, types)})"
        for types, customers in groups.items()
    ]
    return "; ".join(reasons) or None


def _most_load(types: Iterable[VehicleType], max_vehicles: int | None) -> float:
    left, kg = max_vehicles or math.inf, 0.0
    for each in sorted(types, key=lambda each: -each.problem.capacity):
        if count := min(left, math.inf if each.count is None else each.count):
            kg += count * each.problem.capacity
            left = left - count if left < math.inf else left
    return kg


def _listed(problem: FleetProblem, types: Types) -> str:
    parts = [
        f"{'any number of' if each.count is None else each.count} {each.name}"
        for each in types
        if each.name
    ]
    if problem.max_vehicles is not None:
        parts.append(f"fleet.max_vehicles={problem.max_vehicles}")
    return ", ".join(parts)


def _names(problem: FleetProblem, customers: Sequence[int]) -> str:
    names = ", ".join(problem.sites[customer].id for customer in customers[:_MOST_NAMES])
    more = len(customers) - _MOST_NAMES
    return f"{names} and {more:,} more" if more > 0 else names
