"""The problem and the working memory, as the kernels take them.

A route is walked forward from its start or backward from its end, by the same code. Backward,
times are negated, and `charge` is the room that the rest of the route leaves in the battery.
"""

import math
from typing import NamedTuple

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
from evrp_cli.engine.evaluators.piecewise.stations import BACKWARD, FORWARD, list_offers, stand_ins
from evrp_cli.engine.evaluators.relaxation import usable_stations
from evrp_cli.engine.route.slots import empty_slots
from evrp_cli.model.problem import Problem, weighted
from evrp_cli.model.sizes import EVERY_STATION_PAIRS, FEW_STATIONS, LARGE_CUSTOMERS
from evrp_cli.model.tariff import amounts_compete, price_of_kwh_used

NONE = -1
# On a trail, this less its number marks a technology that gave nothing.
PASSED = -2
# Unlike infinity, these survive subtraction.
NEVER = 1e12
ENDLESS_KWH = 1e30

NEAR_STATIONS = 8
# An arc that takes more of the battery than this may need two stations in a row.
_LONG_ARC = 0.25
_THRIFTY_LONG_ARC = 0.35
WIDE_LABELS = 96
_SEARCH_LABELS = 6
_MOST_CACHED_ARCS = 1 << 18
_MOST_CACHED_ROWS = 1 << 15

# The kernels that are called by address, each with its slot in `code`.
KEEP, JOIN, STUDY, VISIT, EXTEND, DIRECT, CHEAPEST, CODE_SLOTS = range(8)

# The rows of `scratch`; a row for each station follows them.
DEPOT_ROW, HEAD_ROW, TAIL_ROW, WORK_ROW, STATION_ROWS = range(5)


class PiecewiseTables(NamedTuple):
    """The types of the fields are the same for every problem, so the kernels compile once.

    `legs[FORWARD, site, row]` leads from a site to a station, and `legs[BACKWARD]` back to it.
    Only the tables of the final pass have a `trail`, and `walks` with their `counts` of labels.
    """

    rules: Records
    sites: Records
    windows: Array
    km: Array
    minutes: Array
    kwh: Array
    kwh_per_kg: Array
    stations: Records
    stands_in: Array
    offers: Records
    pieces: Records
    legs: Records
    ends: Records
    arcs: Records
    rows: Records
    labels: Records
    scratch: Records
    visited: Records
    slots: Records
    loads: Array
    trail: Records
    walks: Records
    counts: Array
    work: Array
    code: Array


def build_tables(problem: Problem) -> PiecewiseTables:
    """Lay the problem out for the kernels."""
    usable, customers = usable_stations(problem), len(problem.customers)
    sites = records(len(problem.sites), **floats("demand service service_cost"))
    for index in range(problem.customers.start, len(problem.sites)):
        site = problem.sites[index]
        paid = site.service * problem.prices.service_minute * (site.kind == "customer")
        sites[index] = (site.demand, site.service, paid)
    hours = np.clip([(site.ready, site.due) for site in problem.sites], -NEVER, NEVER)
    stations, offers, pieces = list_offers(problem, usable)
    rules = _rules(problem, offers, pieces, len(usable))
    cached_arcs = min(_MOST_CACHED_ARCS, 1 << (problem.customers.stop**2).bit_length())
    cached_rows = min(_MOST_CACHED_ROWS, 1 << (32 * customers).bit_length())
    return PiecewiseTables(
        rules,
        sites,
        windows=np.array([hours, -hours[:, ::-1]]),
        km=kernel_matrix(problem.km),
        minutes=kernel_matrix(problem.minutes),
        kwh=kernel_matrix(problem.kwh),
        kwh_per_kg=kernel_matrix(problem.kwh if problem.kwh_per_kg is None else problem.kwh_per_kg),
        stations=stations,
        stands_in=stand_ins(problem, usable),
        offers=offers,
        pieces=pieces,
        legs=_station_legs(problem, usable, sites),
        ends=_ends(problem),
        arcs=records(
            cached_arcs,
            key=np.int32,
            near_count=np.int16,
            remote=np.bool_,
            **floats("cost minutes kwh kwh_per_kg least_cost least_kwh"),
            near=(np.int16, NEAR_STATIONS),
        ),
        rows=records((2, cached_rows + 1), signature=np.uint64, length=np.int64),
        labels=empty_labels((2, cached_rows + 1, rules.width[0] + 1)),
        scratch=empty_labels((STATION_ROWS + len(usable), WIDE_LABELS + 1)),
        visited=records(len(usable), row=np.int64, length=np.int64),
        slots=empty_slots(customers + 2),
        loads=np.zeros(customers + 3),
        trail=empty_trail(0),
        walks=empty_labels((2, 0, 0)),
        counts=np.zeros((2, 0), np.int64),
        work=np.zeros(1, np.int64),
        code=np.zeros(CODE_SLOTS, np.int64),
    )


def empty_labels(shape: tuple[int, ...]) -> Records:
    """`labels.py` says what the fields mean."""
    return records(
        shape,
        **floats("charge time cost room rate price idle busy leave_by spare"),
        trail=np.int32,
        charges=np.int16,
        swaps=np.int16,
        hops=np.int64,
    )


def empty_trail(size: int) -> Records:
    """Stops that labels have made, each with the `charge` on coming and the stop `before` it."""
    return records(size, **integers("before site technology position"), charge=np.float64)


def _rules(problem: Problem, offers: Records, pieces: Records, stations: int) -> Records:
    """One record: the problem's scalars, then the state of the running pass."""
    prices, battery, limits = problem.prices, problem.battery, problem.limits
    duty = problem.departure_matters or prices.duty_minute > 0
    small = len(problem.customers) * stations <= EVERY_STATION_PAIRS
    most_pieces = int((offers.last_piece - offers.first_piece).max(initial=1))
    full_prices = pieces.price[FORWARD] + prices.duty_minute * pieces.rate[FORWARD]
    width = WIDE_LABELS if small else _SEARCH_LABELS + 2 * (most_pieces - 1)
    usable, thrifty = min(float(battery.ceiling - battery.floor), ENDLESS_KWH), _is_thrifty(problem)
    values = {
        "capacity": float(problem.capacity),
        "usable": usable,
        "start": min(float(battery.start - battery.floor), ENDLESS_KWH),
        "vehicle_price": float(prices.vehicle),
        "km_price": float(prices.km),
        "minute_price": float(prices.driving_minute),
        "kwh_price": float(price_of_kwh_used(problem)),
        "duty_price": float(prices.duty_minute),
        "least_price": float(full_prices.min()) if stations else 0.0,
        "max_duration": min(float(problem.max_duration), NEVER) if duty else NEVER,
        "places": problem.customers.stop,
        "duty": duty,
        "free_departure": problem.departure_matters,
        "timed": duty or any(math.isfinite(site.due) for site in problem.sites),
        "open": problem.shape == "open",
        "weighted": problem.kwh_per_kg is not None,
        "metric": problem.metric,
        "counted": any(most is not None for most in (limits.charges, limits.swaps, limits.total)),
        "most_charges": _limit(limits.charges),
        "most_swaps": _limit(limits.swaps),
        "most_visits": _limit(limits.total),
        "small": small,
        "one_way": problem.metric and stations <= FEW_STATIONS and not amounts_compete(problem),
        "thrifty": thrifty,
        "long_arc": usable * (_THRIFTY_LONG_ARC if thrifty else _LONG_ARC),
        "width": width if stations else 1 + (problem.shape == "half-open") * len(problem.depots),
        "wide": small,
        "position": 0,
        "trail_size": 0,
        # The best join so far.
        "head_trail": 0,
        "tail_trail": 0,
        "joined_at": 0,
        "joined_charge": 0.0,
    }
    return record_of(values)


def _is_thrifty(problem: Problem) -> bool:
    """Whether the search may try fewer ways: the day is large, and the cheapest charge is quick."""
    technologies = problem.technologies
    alike = len({(each.cost_per_kwh, each.fixed_cost, each.swap) for each in technologies}) == 1
    time_is_paid = problem.prices.charging_minute + problem.prices.duty_minute > 0
    straight = not any(each.curve for each in technologies)
    return len(problem.customers) > LARGE_CUSTOMERS and alike and time_is_paid and straight


def _limit(most: int | None) -> int:
    return 2**14 if most is None else min(most, 2**14)


def _station_legs(problem: Problem, usable: list[int], sites: Records) -> Records:
    """A leg begins with the service of the site that it leaves."""
    prices = problem.prices
    legs = records((2, len(problem.sites), len(usable)), **floats("cost minutes kwh kwh_per_kg"))

    def both_ways(matrix: Array) -> Array:
        return np.array([matrix[:, usable], matrix[usable].T])

    km, minutes, kwh = map(both_ways, (problem.km, problem.minutes, problem.kwh))
    cost = weighted(prices.km, km) + weighted(prices.driving_minute, minutes)
    cost += weighted(price_of_kwh_used(problem), kwh)
    cost[FORWARD] += sites.service_cost[:, None]
    minutes[FORWARD] += sites.service[:, None]
    minutes[BACKWARD] += sites.service[usable]
    legs.cost, legs.minutes, legs.kwh = cost, minutes, kwh
    if problem.kwh_per_kg is not None:
        legs.kwh_per_kg = both_ways(problem.kwh_per_kg)
    return legs


def _ends(problem: Problem) -> Records:
    """The depots where a route may begin and end, by direction. A route keeps to one row."""
    homes, depots = problem.homes, problem.depots
    rows = [[(home, home + 1)] * 2 for home in homes]
    if problem.shape == "half-open":
        rows = [[(homes.start, homes.stop), (depots.start, depots.stop)]]
    ends = records((len(rows), 2), **integers("first last"))
    ends[:] = rows
    return ends
