"""Speeds by time of day, from the settings."""

import math
from bisect import bisect_right
from itertools import pairwise

from evrp_cli.errors import InputError
from evrp_cli.model.clock import DAY_MINUTES
from evrp_cli.model.settings import Settings

Profile = list[tuple[float, float]]

# An arc is driven period by period, which must come to an end.
_SLOWEST_KMH = 0.1


def speed_profile(settings: Settings) -> Profile:
    """Each period's first minute and km/h, from midnight on. Empty without traffic."""
    traffic = settings.traffic
    if not traffic.enabled:
        return []
    if bool(traffic.peaks) != (traffic.peak_kmh is not None):
        raise InputError("traffic.peaks and traffic.peak_kmh need each other")
    if traffic.profile and traffic.factors:
        raise InputError("traffic.profile and traffic.factors both give the speeds; keep one")
    if not (traffic.profile or traffic.factors or traffic.peaks):
        return []

    usual = _listed(list(traffic.profile)) if traffic.profile else _patterned(settings)
    edges = [edge for peak in traffic.peaks for edge in peak]
    if any(edge > DAY_MINUTES for edge in edges) or any(a == b for a, b in traffic.peaks):
        raise InputError("each of traffic.peaks needs two different times from 00:00 to 24:00")
    starts = [start for start, _ in usual]
    profile: Profile = []
    for start in sorted({0.0, *starts, *(edge % DAY_MINUTES for edge in edges)}):
        # Before the first listed period, yesterday's last one still holds.
        speed = usual[bisect_right(starts, start) - 1][1]
        if traffic.peak_kmh and any(_within(start, *peak) for peak in traffic.peaks):
            speed = traffic.peak_kmh
        if not profile or profile[-1][1] != speed:
            profile.append((start, speed))
    if min(speed for _, speed in profile) < _SLOWEST_KMH:
        raise InputError(f"no speed under traffic may be below {_SLOWEST_KMH:g} km/h")
    return profile


def _listed(profile: Profile) -> Profile:
    starts = [start for start, _ in profile]
    if any(earlier >= later for earlier, later in pairwise([*starts, DAY_MINUTES])):
        raise InputError("the times of traffic.profile must rise, and lie before 24:00")
    return profile


def _patterned(settings: Settings) -> Profile:
    factors, length = settings.traffic.factors or (1.0,), settings.traffic.period_minutes
    origin, speed = settings.time.start or 0.0, settings.vehicle.speed_kmh
    return sorted(
        ((origin + period * length) % DAY_MINUTES, speed * factors[period % len(factors)])
        for period in range(math.ceil(DAY_MINUTES / length))
    )


def _within(minute: float, begin: float, end: float) -> bool:
    return begin <= minute < end if begin < end else minute >= begin or minute < end
