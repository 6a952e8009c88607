"""Why a plan goes by a charger that it does not need."""

import math
from collections.abc import Iterator
from itertools import pairwise

from evrp_cli.building import build_problem
from evrp_cli.checker.verdict import figure
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan, Route
from evrp_cli.model.problem import Problem
from evrp_cli.model.settings import Settings

_MOST_NAMED = 3


def shortcut_warnings(instance: Instance, settings: Settings, plan: Plan) -> Iterator[str]:
    """One warning for all visits that only save distance, time or energy."""
    others = {node.id for node in instance.nodes if node.kind != "customer"}
    suspect = [
        (number, route, at)
        for number, route in enumerate(plan.routes, 1)
        for at, stop in enumerate(route.stops[1:-1], 1)
        if stop.id in others and (instance.matrices or not stop.replenishes)
    ]
    if not suspect or settings.two_echelon.enabled:
        return
    whole, visits = build_problem(instance, settings), []
    for number, route, at in suspect:
        problem = whole.seen_by(route.vehicle_type)
        buys = route.stops[at].replenishes
        if not problem.battery.limited or (buys and _needs_a_charge(problem, route)):
            continue
        way = [problem.index.get(stop.id) for stop in route.stops[at - 1 : at + 2]]
        known = [site for site in way if site is not None]
        if len(known) == 3 and (saving := _saving(problem, *known)):
            start, station, end = (problem.sites[site].id for site in known)
            does = "stops without need" if buys else "buys nothing"
            visits.append(f"route {number} {does} at {station}: from {start} to {end} {saving}")
    if visits:
        cause = "the matrix" if instance.matrices else "the model"
        if not instance.matrices and settings.rounding != "none":
            cause = "rounding"
        more = f"; and {len(visits) - _MOST_NAMED} more" * (len(visits) > _MOST_NAMED)
        yield f"{cause} makes a charger a shortcut, so {'; '.join(visits[:_MOST_NAMED])}{more}"


def _needs_a_charge(problem: Problem, route: Route) -> bool:
    used = sum((a.battery_out or 0.0) - (b.battery_in or 0.0) for a, b in pairwise(route.stops))
    return used > problem.battery.start - problem.battery.floor


def _saving(problem: Problem, start: int, station: int, end: int) -> str:
    if problem.km[start, end] == math.inf:
        return "there is no direct road"
    for unit, arcs in (("km", problem.km), ("min", problem.minutes), ("kWh", problem.kwh)):
        if (saved := arcs[start, end] - arcs[start, station] - arcs[station, end]) > 1e-9:
            return f"the way by it saves {figure(saved)} {unit}"
    return ""
