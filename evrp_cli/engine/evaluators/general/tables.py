"""The problem and the working memory, as the kernels take them."""

import math
from typing import NamedTuple

import numpy as np

from evrp_cli.engine.compiling.jit import Array, Records, floats, integers, kernel_matrix, records
from evrp_cli.engine.evaluators.relaxation import Relaxation, usable_stations
from evrp_cli.model.problem import Problem, Traffic
from evrp_cli.model.sizes import EXACT_GENERAL_PAIRS
from evrp_cli.model.tariff import paces, price_of_kwh_used, price_of_minute, tariff

EPSILON = 1e-9
NONE = -1
UNLIMITED = 2**30

# The columns of a corner. TAKEN is the energy from the last station, and SHARE says where on an
# edge of the label before it the vehicle arrived there.
CHARGE, TIME, COST, TAKEN, SHARE, DEPARTURE = range(6)
COLUMNS = 6
# Not stored: it is TIME less DEPARTURE.
DURATION = COLUMNS

NEAR_STATIONS = 8
QUICK_LABELS_PER_ARC = 400
THOROUGH_LABELS = 4_000
FINAL_LABELS = 40_000
CLOCK_SLOTS = 1024

# An open departure under traffic splits labels about as much as so many stations do.
STATIONS_FOR_DEPARTURE = 10


class GeneralTables(NamedTuple):
    """The types of the fields are the same for every problem, so the kernels compile once."""

    rules: Records
    sites: Records
    technologies: Records
    bends: Records
    periods: Records
    period_at: Array
    km: Array
    minutes: Array
    kwh: Array
    kwh_per_kg: Array
    stations: Array
    onward: Records
    replaces: Array
    arcs: Records
    near: Array
    steps: Records
    labels: Records
    corners: Array
    heap: Records
    buckets: Array
    targets: Array
    trace: Records
    work: Array
    code: Array


def build_tables(problem: Problem, relaxed: Relaxation) -> GeneralTables:
    """Lay the problem out for the kernels."""
    stations = usable_stations(problem)
    longest = len(problem.customers) + 2
    labels = max(FINAL_LABELS, QUICK_LABELS_PER_ARC * longest)
    sites, technologies, bends = _sites_and_technologies(problem)
    periods, period_at = _periods(problem.traffic or Traffic((0.0,), (1.0,), (0.0,)))
    onward = records((len(problem.sites), len(stations)), **floats("cost minutes kwh kwh_per_kg"))
    onward.cost, onward.minutes = relaxed.onward_cost.T, relaxed.onward_minutes.T
    onward.kwh, onward.kwh_per_kg = relaxed.onward_kwh.T, relaxed.onward_kwh_per_kg.T
    cached_arcs = 1 << min(17, (len(problem.sites) * (len(problem.sites) + 1)).bit_length())
    return GeneralTables(
        _rules(problem, relaxed, len(stations)),
        sites,
        technologies,
        bends,
        periods,
        period_at,
        km=kernel_matrix(problem.km),
        minutes=kernel_matrix(problem.minutes),
        kwh=kernel_matrix(problem.kwh),
        kwh_per_kg=kernel_matrix(relaxed.kwh_per_kg),
        stations=np.array(stations, np.int64),
        onward=onward,
        replaces=_replacements(problem, stations),
        arcs=records(
            cached_arcs,
            key=np.int64,
            near_count=np.int64,
            **floats(
                "cost minutes kwh kwh_per_kg direct_kwh direct_kwh_per_kg"
                " detour_cost detour_minutes kwh_to_station kwh_from_station"
            ),
        ),
        near=np.zeros((cached_arcs, NEAR_STATIONS), np.int64),
        steps=records(
            longest + 1,
            **integers("target cheaper"),
            **floats(
                "load cost kwh penalty earliest rest need least_need arrive_by leave_by detour_by"
                " leave_empty_by stop_cost reach"
                " arrival minutes least_duty duty ends_at detour_minutes"
            ),
        ),
        labels=records(
            labels,
            **integers(
                "position site parent first count technology edge_start edge_end"
                " charges swaps bucket next"
            ),
        ),
        corners=np.zeros((3 * labels, COLUMNS)),
        heap=records(labels + 1, key=np.float64, ticket=np.int64),
        buckets=np.zeros(4096, np.int64),
        targets=np.zeros(len(stations) + len(problem.depots), np.int64),
        trace=records(labels, **integers("position site technology"), kwh=np.float64),
        work=np.zeros(1, np.int64),
        code=np.zeros(2, np.int64),
    )


def _rules(problem: Problem, relaxed: Relaxation, stations: int) -> Records:
    """One record: the problem's scalars, then the state of the running search."""
    prices, battery, limits, traffic = (
        problem.prices,
        problem.battery,
        problem.limits,
        problem.traffic,
    )
    technologies, usable = problem.technologies, max(battery.ceiling - battery.floor, EPSILON)
    tariffs = [tariff(problem, each) for each in technologies]
    timed_energy = traffic is not None and len(set(traffic.kwh_per_km)) > 1
    timed_cost = traffic is not None and prices.driving_minute + prices.early_minute > 0
    depot_dues = {problem.sites[depot].due for depot in problem.depots}
    homes = problem.homes
    free = problem.departure_matters
    opening = min(problem.sites[home].ready for home in homes)
    limited = free and opening + problem.max_duration < max(depot_dues)
    timed_duty = traffic is not None and prices.duty_minute > 0
    delay_can_pay = timed_energy or timed_cost or prices.early_minute > 0
    choices = stations + STATIONS_FOR_DEPARTURE * (free and traffic is not None)
    flags = {
        "traffic": traffic is not None,
        "soft": problem.soft_windows,
        "start_binds_end": problem.shape == "closed"
        or (problem.shape == "open" and len(depot_dues) > 1),
        "open": problem.shape == "open",
        "free_departure": free,
        "duty_limited": limited,
        "duty_counts": free or prices.duty_minute > 0,
        "deadlines": limited
        or prices.duty_minute > 0
        or any(math.isfinite(site.due) for site in problem.sites),
        "hour_matters": timed_energy or timed_cost,
        "delay_can_pay": delay_can_pay,
        "needs_estimates": delay_can_pay or timed_duty,
        "metric": problem.metric,
        "small": len(problem.customers) * choices <= EXACT_GENERAL_PAIRS,
    }
    counts = {
        "depots": len(problem.depots),
        "first_home": homes.start,
        "homes": len(homes),
        "most_pieces": max((len(paces(each)) for each in technologies), default=1),
        "first_station": problem.stations.start,
        "technology_count": len(technologies),
        "any_depot": len(problem.sites),
        "most_charges": _limit(limits.charges),
        "most_swaps": _limit(limits.swaps),
        "most_visits": _limit(limits.total),
    }
    numbers = {
        "capacity": problem.capacity,
        "last_due": max(depot_dues),
        "last_opening": max((problem.sites[each].ready for each in problem.stations), default=0.0),
        "max_duration": problem.max_duration if limited else math.inf,
        "floor": battery.floor,
        # A huge battery, unlike an infinite one, survives subtraction.
        "ceiling": min(battery.ceiling, 1e30),
        "start": min(battery.start, 1e30),
        "cycle_minutes": traffic.cycle_minutes if traffic else 1.0,
        "vehicle_price": prices.vehicle,
        "km_price": prices.km,
        "minute_price": prices.driving_minute,
        "service_price": prices.service_minute,
        "kwh_price": price_of_kwh_used(problem),
        "early_price": prices.early_minute,
        "late_price": prices.late_minute,
        "duty_price": prices.duty_minute,
        # A fuller battery refills sooner, and the vehicle may then pay for a longer wait.
        "fullness_price": prices.early_minute
        * max((paces(each)[-1] for each in technologies), default=0.0),
        "least_km_cost": relaxed.least_km_cost,
        "least_kwh_per_km": relaxed.least_kwh_per_km,
        "most_kwh_per_km": max(traffic.kwh_per_km) if traffic else 0.0,
        "least_visit_cost": relaxed.least_visit_cost,
        "least_visit_minutes": min((each.fixed_minutes for each in technologies), default=0.0),
        "least_kwh_cost": min(
            (each.kwh + (each.visit - relaxed.least_visit_cost) / usable for each in tariffs),
            default=0.0,
        ),
        "least_kwh_minutes": min(
            (paces(each)[0] + each.fixed_minutes / usable for each in technologies),
            default=0.0,
        )
        * battery.limited,
    }
    rules = records(
        1,
        **dict.fromkeys([*flags, "thorough", "guided", "estimated"], np.bool_),
        **dict.fromkeys(counts, np.int64),
        **dict.fromkeys(numbers, np.float64),
        **integers("length likely_end label_count label_budget corner_count heap_size"),
        **integers("best_label trace_size"),
        **floats("margin finish_by earliest_end least_duration"),
        **floats("leave_from leave_until prompt_departure likely_departure direct_end"),
        **floats("best_departure best_end"),
    )
    for name, value in {**flags, **counts, **numbers}.items():
        rules[name] = value
    return rules


def _limit(most: int | None) -> int:
    return UNLIMITED if most is None else min(most, UNLIMITED)


def _sites_and_technologies(problem: Problem) -> tuple[Records, Records, Records]:
    """The technologies are listed once in the problem's order, then once for each station.

    A curve charges at its fastest pace, plus the `kwh_minutes` of each bend that lies behind.
    """
    sites = records(
        len(problem.sites), **floats("demand ready due service"), **integers("first last")
    )
    listed = list(range(len(problem.technologies)))
    for index, site in enumerate(problem.sites):
        first = len(listed)
        listed += site.technologies
        sites[index] = (site.demand, site.ready, site.due, site.service, first, len(listed))
    technologies = records(
        len(listed),
        number=np.int64,
        swap=np.bool_,
        fills=np.bool_,
        **floats("visit_minutes kwh_minutes visit_cost kwh_cost minute_price"),
        **integers("first_bend last_bend"),
    )
    found: list[tuple[float, float]] = []
    rows = []
    for number, each in enumerate(problem.technologies):
        first, pace = len(found), paces(each)
        for (level, _), before, after in zip(each.curve[1:], pace, pace[1:], strict=False):
            if level < problem.battery.ceiling and after > before + EPSILON:
                found.append((level, after - before))
        prices = (*tariff(problem, each), price_of_minute(problem, each))
        minutes = (each.fixed_minutes, pace[0])
        rows.append((number, each.swap, each.fills, *minutes, *prices, first, len(found)))
    for index, number in enumerate(listed):
        technologies[index] = rows[number]
    bends = records(len(found), **floats("level kwh_minutes"))
    bends[:] = found
    return sites, technologies, bends


def _periods(traffic: Traffic) -> tuple[Records, Array]:
    """The periods, and for each slot of the cycle a period that begins no later than it."""
    periods = records(len(traffic.starts), **floats("end km_per_minute kwh_per_km"))
    periods.end = (*traffic.starts[1:], traffic.cycle_minutes)
    periods.km_per_minute, periods.kwh_per_km = traffic.km_per_minute, traffic.kwh_per_km
    slots = np.arange(CLOCK_SLOTS + 1) * traffic.cycle_minutes / CLOCK_SLOTS
    return periods, (np.searchsorted(traffic.starts, slots, side="right") - 1).astype(np.int64)


def _replacements(problem: Problem, stations: list[int]) -> Array:
    """Whether the row's station offers all that the column's does, as long and as promptly."""
    sites = [problem.sites[station] for station in stations]
    offers = np.zeros((len(sites), len(problem.technologies)))
    for row, site in enumerate(sites):
        offers[row, list(site.technologies)] = 1.0
    replaces: Array = (1.0 - offers) @ offers.T == 0.0
    for values in np.array([(site.ready, -site.due, site.service) for site in sites]).T:
        replaces &= values[:, None] <= values
    return replaces
