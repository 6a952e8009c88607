"""Extending and joining labels, each of which is one way to place stations on part of a route.

`extra` is the cost above the station-free route, and `g` below is `model.charging_pace`.

Forward, on leaving a site: `time` is the earliest time, `time_empty + g * x` the earliest time
with charge `x`, and `charge` the most charge possible.

Backward, on reaching a site: `time` is the latest time, `time_empty + g * x` the latest time with
charge `x`, and `charge` the least charge needed.

A row of labels is sorted by `extra` and holds none that another dominates.
"""

import math

from evrp_cli.engine.compiling.jit import Records, inlined, kernel
from evrp_cli.engine.evaluators.linear.tables import DIRECT
from evrp_cli.engine.route.slots import TOLERANCE


@inlined
def _keep(
    row: Records,
    count: int,
    sign: float,
    extra: float,
    time: float,
    time_empty: float,
    charge: float,
    origin: tuple[int, int, int],
) -> int:
    """Add a label unless it is dominated. `sign` is 1 forward and -1 backward."""
    place = 0
    while place < count and row[place].extra <= extra + TOLERANCE:
        old = row[place]
        if (
            (sign * old.charge >= sign * charge)
            & (sign * old.time <= sign * time + TOLERANCE)
            & (sign * old.time_empty <= sign * time_empty + TOLERANCE)
        ):
            return count
        place += 1
    while place > 0 and row[place - 1].extra >= extra:
        place -= 1
    kept = place
    for index in range(place, count):
        old = row[index]
        if (
            (sign * old.charge > sign * charge)
            | (sign * old.time < sign * time - TOLERANCE)
            | (sign * old.time_empty < sign * time_empty - TOLERANCE)
        ):
            row[kept] = old
            kept += 1
    if place == len(row):
        return count
    kept = min(kept, len(row) - 1)
    for index in range(kept, place, -1):
        row[index] = row[index - 1]
    new = row[place]
    new.extra, new.time, new.time_empty, new.charge = extra, time, time_empty, charge
    new.parent, new.first, new.last = origin
    return kept + 1


@inlined
def _drive(model: Records, label: Records, km: float) -> tuple[float, float, float]:
    time_empty = label.time_empty + (model.pace + model.charging_pace) * km
    return max(label.time + model.pace * km, time_empty), time_empty, label.charge - km


@inlined
def _drive_detour(model: Records, label: Records, detour: Records) -> tuple[float, float, float]:
    minutes = model.pace * detour.km + detour.stop_minutes
    time_empty = label.time_empty + minutes + model.charging_pace * detour.km
    charge = model.full_range - detour.from_last
    if model.fills:
        return time_empty + model.charging_pace * charge, time_empty, charge
    return max(label.time + minutes, time_empty), time_empty, charge


@kernel
def extend_forward(
    model: Records,
    source: Records,
    count: int,
    km: float,
    detours: Records,
    option: int,
    site: Records,
    target: Records,
    limit: float,
) -> int:
    """Fill `target` with the labels after an arc and its site; return how many there are."""
    kept = 0
    direct = True
    detour = detours[option]
    while direct or detour.extra < limit:
        last_time = last_time_empty = math.inf
        for parent in range(count):
            label = source[parent]
            extra = label.extra if direct else label.extra + detour.extra
            if extra > limit or (kept == len(target) and extra >= target[kept - 1].extra):
                break
            if direct:
                time, time_empty, charge = _drive(model, label, km)
                origin = (parent, DIRECT, DIRECT)
            else:
                if label.charge < detour.to_first - TOLERANCE:
                    continue
                time, time_empty, charge = _drive_detour(model, label, detour)
                if time >= last_time and time_empty >= last_time_empty:
                    continue
                last_time, last_time_empty = time, time_empty
                origin = (parent, int(detour.first), int(detour.last))
            if time > site.due + TOLERANCE:
                continue
            if time_empty + model.charging_pace * charge > site.due and model.charging_pace > 0:
                charge = min(charge, (site.due + TOLERANCE - time_empty) / model.charging_pace)
            if charge < site.refuge - TOLERANCE:
                continue
            time = max(time, site.ready) + site.service
            time_empty = max(time_empty + site.service, time - model.charging_pace * charge)
            kept = _keep(target, kept, 1.0, extra, time, time_empty, charge, origin)
        option += not direct
        direct = False
        detour = detours[option]
    return kept


@kernel
def extend_backward(
    model: Records,
    source: Records,
    count: int,
    km: float,
    detours: Records,
    option: int,
    site: Records,
    target: Records,
) -> int:
    """Fill `target` with the labels before a site and the arc that leaves it."""
    pace, charging_pace = model.pace, model.charging_pace
    kept = 0
    direct = True
    detour = detours[option]
    while direct or detour.extra < math.inf:
        last_time = last_time_empty = -math.inf
        for parent in range(count):
            label = source[parent]
            extra = label.extra if direct else label.extra + detour.extra
            if kept == len(target) and extra >= target[kept - 1].extra:
                break
            if direct:
                time = label.time - pace * km
                time_empty = label.time_empty - (pace + charging_pace) * km
                charge = label.charge + km
            else:
                spare = model.full_range - detour.from_last
                if label.charge > spare + TOLERANCE:
                    continue
                time_empty = label.time_empty
                if model.fills:
                    time_empty = min(time_empty, label.time - charging_pace * spare)
                minutes = pace * detour.km + detour.stop_minutes
                time = label.time - minutes
                time_empty -= minutes + charging_pace * detour.km
                charge = detour.to_first
                if time <= last_time and time_empty <= last_time_empty:
                    continue
                last_time, last_time_empty = time, time_empty
            time = min(site.due, time - site.service)
            if time < site.ready - TOLERANCE:
                continue
            time_empty -= site.service
            if time_empty + charging_pace * charge < site.ready and charging_pace > 0:
                charge = max(charge, (site.ready - TOLERANCE - time_empty) / charging_pace)
            if charge + site.refuge > model.full_range + TOLERANCE:
                continue
            time_empty = min(time_empty, time - charging_pace * charge)
            origin = (parent, DIRECT, DIRECT)
            kept = _keep(target, kept, -1.0, extra, time, time_empty, charge, origin)
        option += not direct
        direct = False
        detour = detours[option]
    return kept


@kernel
def join(
    model: Records,
    heads: Records,
    head_count: int,
    km: float,
    detours: Records,
    option: int,
    tails: Records,
    tail_count: int,
    limit: float,
) -> float:
    """The least `extra` of a head, an arc and a tail that fit; infinite if none is in `limit`."""
    best = math.inf
    direct = True
    detour = detours[option]
    while direct or detour.extra + heads[0].extra + tails[0].extra < limit:
        for head in range(head_count):
            label = heads[head]
            extra = label.extra if direct else label.extra + detour.extra
            if extra + tails[0].extra >= limit:
                break
            if direct:
                time, time_empty, charge = _drive(model, label, km)
            elif label.charge >= detour.to_first - TOLERANCE:
                time, time_empty, charge = _drive_detour(model, label, detour)
            else:
                continue
            for index in range(tail_count):
                tail = tails[index]
                if extra + tail.extra >= limit:
                    break
                if (
                    (charge >= tail.charge - TOLERANCE)
                    & (time <= tail.time + TOLERANCE)
                    & (time_empty <= tail.time_empty + TOLERANCE)
                ):
                    best = limit = extra + tail.extra
                    break
        option += not direct
        direct = False
        detour = detours[option]
    return best
