"""One arc, driven."""

import math
from bisect import bisect_right
from typing import NamedTuple

from evrp_cli.model.problem import Problem, Traffic


class Leg(NamedTuple):
    km: float
    minutes: float
    kwh: float


def drive(problem: Problem, origin: int, target: int, departure: float, load: float) -> Leg:
    """Drive one arc. A missing road counts for nothing, so that the rest can still be judged."""
    km, kwh = float(problem.km[origin, target]), float(problem.kwh[origin, target])
    if km == math.inf:
        return Leg(0.0, 0.0, 0.0)
    if problem.kwh_per_kg is not None:
        kwh += float(problem.kwh_per_kg[origin, target]) * load
    if problem.traffic is None:
        return Leg(km, float(problem.minutes[origin, target]), kwh)
    minutes, for_speed = _through_periods(problem.traffic, km, departure)
    return Leg(km, minutes, kwh + for_speed)


def _through_periods(traffic: Traffic, km: float, departure: float) -> tuple[float, float]:
    """The minutes that the distance takes, and the energy that the periods' speeds add."""
    ends = (*traffic.starts[1:], traffic.cycle_minutes)
    clock = departure % traffic.cycle_minutes
    period = bisect_right(traffic.starts, clock) - 1
    minutes = kwh = 0.0
    while km > 0:
        speed = traffic.km_per_minute[period]
        covered = min(km, (ends[period] - clock) * speed)
        km -= covered
        minutes += covered / speed
        kwh += covered * traffic.kwh_per_km[period]
        period = (period + 1) % len(ends)
        clock = traffic.starts[period]
    return minutes, kwh
