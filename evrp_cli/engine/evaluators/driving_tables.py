"""The tables that `driving.py` reads, with which an evaluator's own tables begin."""

import math
from collections import namedtuple
from typing import Any, TypeAlias

import numpy as np

from evrp_cli.engine.compiling.jit import (
    Array,
    Records,
    floats,
    integers,
    kernel_matrix,
    record_of,
    records,
)
from evrp_cli.engine.evaluators.problem_records import ENDLESS_KWH, NONE, common_rules, site_records
from evrp_cli.engine.route.load import empty_cargo
from evrp_cli.engine.route.slots import TOLERANCE
from evrp_cli.model.problem import Problem, Traffic
from evrp_cli.model.unit_prices import visit_prices

CLOCK_SLOTS = 1024

_FIELDS = "rules sites technologies bends periods period_at km minutes kwh kwh_per_kg cargo work"
# Any NamedTuple that has these fields.
DrivingTables: TypeAlias = Any


def with_driving_fields(own: type) -> Any:
    """Turn a class into a NamedTuple of the fields of `driving_tables`, and then its own."""
    return namedtuple(own.__name__, [*_FIELDS.split(), *own.__annotations__], module=own.__module__)


def driving_tables(problem: Problem, own_rules: dict[str, Any]) -> dict[str, Any]:
    """The fields by name. The record of `rules` has the evaluator's own as well."""
    battery, traffic = problem.battery, problem.traffic or Traffic((0.0,), (1.0,), (0.0,))
    rules = common_rules(problem) | {
        "traffic": problem.traffic is not None,
        "soft": problem.soft_windows,
        "depots": len(problem.depots),
        "first_station": problem.stations.start,
        "any_depot": len(problem.sites),
        "floor": float(battery.floor),
        "ceiling": min(float(battery.ceiling), ENDLESS_KWH),
        "start": min(float(battery.start), ENDLESS_KWH),
        "cycle_minutes": float(traffic.cycle_minutes),
        "max_duration": binding_duration(problem),
    }
    per_kg = np.zeros(problem.km.shape) if problem.kwh_per_kg is None else problem.kwh_per_kg
    return {
        # Its own come first, as Numba warns of a record whose first fields are all of another's.
        "rules": record_of(own_rules | rules),
        **_sites_and_technologies(problem),
        **_periods(traffic),
        **{name: kernel_matrix(getattr(problem, name)) for name in ("km", "minutes", "kwh")},
        "kwh_per_kg": kernel_matrix(per_kg),
        "cargo": empty_cargo(problem),
        "work": np.zeros(1, np.int64),
    }


def binding_duration(problem: Problem) -> float:
    """The limit on duty; infinite where the depots' hours already keep it."""
    opening = min(problem.sites[home].ready for home in problem.homes)
    closing = max(problem.sites[depot].due for depot in problem.depots)
    binds = problem.departure_matters and opening + problem.max_duration < closing
    return float(problem.max_duration) if binds else math.inf


def _sites_and_technologies(problem: Problem) -> dict[str, Records]:
    """The sites, and the technologies: once in the problem's order, then for each station.

    A curve charges at its fastest pace, plus the `kwh_minutes` of each bend that lies behind.
    """
    sites = site_records(problem, **integers("first last"))
    listed = [(number, NONE) for number in range(len(problem.technologies))]
    for index, site in enumerate(problem.sites):
        sites[index].first = len(listed)
        listed += [(number, index) for number in site.technologies]
        sites[index].last = len(listed)
    technologies = records(
        len(listed),
        number=np.int64,
        swap=np.bool_,
        fills=np.bool_,
        **floats("visit_minutes kwh_minutes visit_cost kwh_cost minute_price"),
        **integers("first_bend last_bend station"),
    )
    found: list[tuple[float, float]] = []
    rows = []
    for number, each in enumerate(problem.technologies):
        first, pace, prices = len(found), each.paces, visit_prices(problem, each)
        for (level, _), before, after in zip(each.curve[1:], pace, pace[1:], strict=False):
            if level < problem.battery.ceiling and after > before + TOLERANCE:
                found.append((level, after - before))
        costs = (prices.visit, prices.kwh_at(pace[0]), prices.minute)
        minutes = (each.fixed_minutes, pace[0])
        rows.append((number, each.swap, each.fills, *minutes, *costs, first, len(found)))
    technologies[:] = [(*rows[number], station) for number, station in listed]
    bends = records(len(found), **floats("level kwh_minutes"))
    bends[:] = found
    return {"sites": sites, "technologies": technologies, "bends": bends}


def _periods(traffic: Traffic) -> dict[str, Array]:
    """The periods, and for each slot of the cycle a period that begins no later than it."""
    periods = records(len(traffic.starts), **floats("end km_per_minute kwh_per_km"))
    periods.end = (*traffic.starts[1:], traffic.cycle_minutes)
    periods.km_per_minute, periods.kwh_per_km = traffic.km_per_minute, traffic.kwh_per_km
    slots = np.arange(CLOCK_SLOTS + 1) * traffic.cycle_minutes / CLOCK_SLOTS
    period_at = np.searchsorted(traffic.starts, slots, side="right") - 1
    return {"periods": periods, "period_at": period_at.astype(np.int64)}
