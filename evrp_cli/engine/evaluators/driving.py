"""Driving one arc, under traffic or not, and making the stop that ends it."""

import math

from evrp_cli.engine.compiling.jit import Records, inlined, kernel
from evrp_cli.engine.evaluators.driving_tables import CLOCK_SLOTS, DrivingTables
from evrp_cli.engine.evaluators.problem_records import arc_cost
from evrp_cli.engine.route.slots import TOLERANCE


@inlined
def is_customer(rules: Records, site: int) -> bool:
    return bool(rules.depots <= site < rules.first_station)


@inlined
def is_station(rules: Records, site: int) -> bool:
    return bool(rules.first_station <= site < rules.any_depot)


@inlined
def _period(tables: DrivingTables, time: float) -> tuple[int, float]:
    """The period that runs just after `time`, and when its cycle began."""
    cycle = tables.rules[0].cycle_minutes
    cycles = (time + TOLERANCE) / cycle
    whole = math.floor(cycles)
    period = tables.period_at[int((cycles - whole) * CLOCK_SLOTS)]
    began = whole * cycle
    while (
        period < len(tables.periods) - 1 and began + tables.periods[period].end <= time + TOLERANCE
    ):
        period += 1
    return period, began


@inlined
def drive(
    tables: DrivingTables, origin: int, target: int, load: float, departure: float
) -> tuple[float, float, float]:
    """The arrival time, the energy and the cost; all infinite where there is no road."""
    rules = tables.rules[0]
    km = tables.km[origin, target]
    if km == math.inf:
        return km, km, km
    kwh = tables.kwh[origin, target] + tables.kwh_per_kg[origin, target] * load
    if rules.traffic:
        index, began = _period(tables, departure)
        arrival, left = departure, km
        while True:
            period = tables.periods[index]
            covered = (began + period.end - arrival) * period.km_per_minute
            if left <= covered:
                break
            left -= covered
            kwh += covered * period.kwh_per_km
            arrival = began + period.end
            index += 1
            if index == len(tables.periods):
                index, began = 0, arrival
        arrival += left / period.km_per_minute
        kwh += left * period.kwh_per_km
    else:
        arrival = departure + tables.minutes[origin, target]
    return arrival, kwh, arc_cost(rules, km, arrival - departure, kwh)


@inlined
def period_start(tables: DrivingTables, time: float) -> float:
    """When the period that runs just after `time` began."""
    index, began = _period(tables, time)
    return float(began + tables.periods[index - 1].end) if index > 0 else began


@inlined
def leave_for(tables: DrivingTables, origin: int, target: int, arrival: float) -> float:
    """The departure that arrives at this time under traffic."""
    index, began = _period(tables, arrival)
    time, left = arrival, tables.km[origin, target]
    while True:
        start = began + tables.periods[index - 1].end if index > 0 else began
        speed = tables.periods[index].km_per_minute
        if left <= (time - start) * speed:
            return float(time - left / speed)
        left -= (time - start) * speed
        time, index = start, index - 1
        if index < 0:
            index, began = len(tables.periods) - 1, began - tables.rules[0].cycle_minutes


@inlined
def stay(
    tables: DrivingTables, technology: Records, level: float, taken: float
) -> tuple[float, float]:
    """The minutes and the cost of a visit that adds `taken` to `level`."""
    minutes = technology.visit_minutes + technology.kwh_minutes * taken
    cost = technology.visit_cost + technology.kwh_cost * taken
    if technology.first_bend < technology.last_bend:
        longer = _minutes_past_bends(tables.bends, technology, level, taken)
        minutes, cost = minutes + longer, cost + technology.minute_price * longer
    return minutes, cost


@kernel
def _minutes_past_bends(bends: Records, technology: Records, level: float, taken: float) -> float:
    minutes = 0.0
    for index in range(technology.first_bend, technology.last_bend):
        past = min(taken, level + taken - bends[index].level)
        minutes += bends[index].kwh_minutes * max(0.0, past)
    return minutes


@inlined
def serve(rules: Records, site: Records, arrival: float) -> tuple[float, float]:
    """When a customer is left, and what the stop costs."""
    cost = site.service_cost + rules.early_price * max(0.0, site.ready - arrival)
    cost += rules.late_price * max(0.0, arrival - site.due)
    return max(arrival, site.ready) + site.service, cost


@inlined
def steady_minutes(tables: DrivingTables, origin: int, target: int, departure: float) -> float:
    """For how long after `departure` all that happens up to leaving `target` stays linear."""
    rules, site = tables.rules[0], tables.sites[target]
    arrival = drive(tables, origin, target, 0.0, departure)[0]
    until = math.inf
    if site.ready > arrival + TOLERANCE:
        until = site.ready
    elif rules.soft and site.due > arrival + TOLERANCE:
        until = site.due
    if not rules.traffic:
        return until - arrival
    index, began = _period(tables, departure)
    first = tables.periods[index]
    first_ends = began + first.end
    index, began = _period(tables, arrival)
    last = tables.periods[index]
    until = min(until, began + last.end)
    span = min(first_ends - departure, (until - arrival) * last.km_per_minute / first.km_per_minute)
    return float(max(span, TOLERANCE))
