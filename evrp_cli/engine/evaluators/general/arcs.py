"""What is known of an arc before any route uses it, worked out on first use and cached."""

import math

from evrp_cli.engine.compiling.jit import Records, inlined, kernel
from evrp_cli.engine.evaluators.general.tables import NEAR_STATIONS, GeneralTables
from evrp_cli.engine.evaluators.problem_records import NONE, arc_cost


@inlined
def find_arc(tables: GeneralTables, origin: int, target: int) -> int:
    """The arc's slot in `arcs` and `near`, good until the next call. `target` may be any depot."""
    key = origin * (tables.rules[0].any_depot + 1) + target + 1
    slot = int(key & (len(tables.arcs) - 1))
    if tables.arcs[slot].key != key:
        tables.arcs[slot].key = key
        _describe_arc(tables, slot, origin, target)
    return slot


@inlined
def ends_of(rules: Records, target: int) -> tuple[int, int]:
    """The range of sites that a target stands for."""
    if target == rules.any_depot:
        return 0, rules.depots
    return target, target + 1


@inlined
def _least_direct(tables: GeneralTables, origin: int, target: int) -> tuple[float, float]:
    """The least cost and energy of a direct arc with no load."""
    km, kwh = tables.km[origin, target], tables.kwh[origin, target]
    if km == math.inf:
        return km, km
    prices = tables.least_prices
    cost = arc_cost(prices, km, 0.0, kwh) + prices.minute_price * tables.minutes[origin, target]
    return cost, kwh + tables.rules[0].least_kwh_per_km * km


@kernel
def _describe_arc(tables: GeneralTables, slot: int, origin: int, target: int) -> None:
    """Find the least of each figure: direct, by way of stations, and either way."""
    rules, arc = tables.rules[0], tables.arcs[slot]
    arc.cost = arc.minutes = arc.direct_kwh = arc.direct_kwh_per_kg = math.inf
    arc.kwh = arc.kwh_per_kg = arc.kwh_to_station = arc.kwh_from_station = math.inf
    arc.detour_cost = arc.detour_minutes = math.inf
    first, last = ends_of(rules, target)
    for end in range(first, last):
        cost, kwh = _least_direct(tables, origin, end)
        arc.cost = min(arc.cost, cost)
        arc.minutes = min(arc.minutes, tables.minutes[origin, end])
        arc.direct_kwh = min(arc.direct_kwh, kwh)
        arc.direct_kwh_per_kg = min(arc.direct_kwh_per_kg, tables.kwh_per_kg[origin, end])
        for row in range(len(tables.stations)):
            station, onward = tables.stations[row], tables.onward[end, row]
            if station == origin:
                continue
            cost, kwh = _least_direct(tables, origin, station)
            minutes = tables.minutes[origin, station] + tables.sites[station].service
            per_kg = tables.kwh_per_kg[origin, station]
            arc.detour_cost = min(arc.detour_cost, cost + rules.least_visit_cost + onward.cost)
            arc.detour_minutes = min(arc.detour_minutes, minutes + onward.minutes)
            arc.kwh = min(arc.kwh, kwh + onward.kwh)
            arc.kwh_per_kg = min(arc.kwh_per_kg, per_kg + onward.kwh_per_kg)
            arc.kwh_to_station = min(arc.kwh_to_station, kwh)
        for row in range(len(tables.stations)):
            arc.kwh_from_station = min(arc.kwh_from_station, tables.onward[end, row].kwh)
    arc.cost = min(arc.cost, arc.detour_cost)
    arc.minutes = min(arc.minutes, arc.detour_minutes)
    arc.kwh = min(arc.kwh, arc.direct_kwh)
    arc.kwh_per_kg = min(arc.kwh_per_kg, arc.direct_kwh_per_kg)
    arc.near_count = NONE
    tables.work[0] += (last - first) * len(tables.stations)


@inlined
def near_stations(tables: GeneralTables, origin: int, target: int) -> int:
    """Put the few stations worth a detour on this arc into `targets`; their number."""
    slot = find_arc(tables, origin, target)
    arc = tables.arcs[slot]
    if arc.near_count == NONE:
        arc.near_count = _choose_near(tables, slot, origin, target)
    for index in range(arc.near_count):
        tables.targets[index] = tables.near[slot, index]
    return int(arc.near_count)


@inlined
def _legs(tables: GeneralTables, origin: int, row: int, target: int) -> tuple[float, float]:
    """The energy to a station, and from it. Distance breaks ties, as where driving is free."""
    station = tables.stations[row]
    first, last = ends_of(tables.rules[0], target)
    away = math.inf
    for end in range(first, last):
        away = min(away, tables.onward[end, row].kwh + 1e-6 * tables.km[station, end])
    return _least_direct(tables, origin, station)[1] + 1e-6 * tables.km[origin, station], away


@kernel
def _choose_near(tables: GeneralTables, slot: int, origin: int, target: int) -> int:
    """Keep each station that no equally good one beats on both legs, shortest detour first.

    Of too many, the nearest to either end stay, because they alone may be in range.
    """
    front, size = tables.targets, 0
    for row in range(len(tables.stations)):
        there, away = _legs(tables, origin, row, target)
        beaten = tables.stations[row] == origin
        kept = place = 0
        for index in range(size):
            other = front[index]
            other_there, other_away = _legs(tables, origin, other, target)
            if other_there <= there and other_away <= away and tables.replaces[other, row]:
                beaten = True
            better = there <= other_there and away <= other_away and tables.replaces[row, other]
            if beaten or not better:
                front[kept] = other
                kept += 1
                place += other_there + other_away <= there + away
        size = kept
        if not beaten:
            for index in range(size, place, -1):
                front[index] = front[index - 1]
            front[place] = row
            size += 1
    for end in range(2 if size > NEAR_STATIONS else 0):
        nearest, least = 0, math.inf
        for index in range(size):
            leg = _legs(tables, origin, front[index], target)[end]
            if leg < least:
                nearest, least = index, leg
        place = NEAR_STATIONS - 2 + end
        if nearest > place:
            front[place], front[nearest] = front[nearest], front[place]
    size = min(size, NEAR_STATIONS)
    for index in range(size):
        tables.near[slot, index] = tables.stations[front[index]]
    tables.work[0] += 3 * len(tables.stations)
    return size
