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
from evrp_cli.engine.evaluators.label_cache import LabelCache, empty_cache
from evrp_cli.engine.evaluators.piecewise.stations import BACKWARD, FORWARD, list_offers, stand_ins
from evrp_cli.engine.evaluators.problem_records import ENDLESS_KWH, common_rules, site_records
from evrp_cli.engine.route.load import Cargo, empty_cargo
from evrp_cli.engine.route.slots import empty_slots
from evrp_cli.model.problem import Problem, VisitLimits
from evrp_cli.model.sizes import EVERY_STATION_PAIRS, FEW_STATIONS, LARGE_CUSTOMERS
from evrp_cli.model.stations import amounts_compete, usable_stations
from evrp_cli.model.unit_prices import arc_costs, unit_prices

# On a trail, this less its number marks a technology that gave nothing.
PASSED = -2
# Unlike infinity, this survives subtraction.
NEVER = 1e12

NEAR_STATIONS = 8
# An arc that takes more of the battery than this may need two stations in a row.
_LONG_ARC = 0.25
_LONG_ARC_WITH_FEW_TRIES = 0.35
WIDE_LABELS = 96
_SEARCH_LABELS = 6
_MOST_CACHED_ARCS = 1 << 18
_MOST_CACHED_ROWS = 1 << 15

# The kernels that are called by address, each with its slot in `code`.
KEEP, JOIN, DESCRIBE_ARC, VISIT, EXTEND, DIRECT, EVALUATE, CODE_SLOTS = range(8)

# The rows of `scratch`; a row for each station follows them.
DEPOT_ROW, HEAD_ROW, TAIL_ROW, WORK_ROW, STATION_ROWS = range(5)


class PiecewiseTables(NamedTuple):
    """What the kernels get. Its types are the same for every problem, so they compile once.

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
    forward: LabelCache
    backward: LabelCache
    scratch: Records
    visited: Records
    slots: Records
    cargo: Cargo
    trail: Records
    walks: Records
    counts: Array
    work: Array
    code: Array


def build_tables(problem: Problem) -> PiecewiseTables:
    """Lay the problem out for the kernels."""
    usable, customers = usable_stations(problem), len(problem.customers)
    sites = site_records(problem)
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
        forward=empty_cache(cached_rows, rules.width[0] + 1, empty_labels),
        backward=empty_cache(cached_rows, rules.width[0] + 1, empty_labels),
        scratch=empty_labels((STATION_ROWS + len(usable), WIDE_LABELS + 1)),
        visited=records(len(usable), row=np.int64, length=np.int64),
        slots=empty_slots(customers + 2),
        cargo=empty_cargo(problem),
        trail=empty_trail(0),
        walks=empty_labels((2, 0, 0)),
        counts=np.zeros((2, 0), np.int64),
        work=np.zeros(1, np.int64),
        code=np.zeros(CODE_SLOTS, np.int64),
    )


def empty_labels(shape: tuple[int, ...]) -> Records:
    """Rows of labels; `labels.py` says what the fields mean."""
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
    battery, duty = problem.battery, problem.duty_counts
    small = len(problem.customers) * stations <= EVERY_STATION_PAIRS
    most_pieces = int((offers.last_piece - offers.first_piece).max(initial=1))
    full_prices = pieces.price[FORWARD] + unit_prices(problem).duty_price * pieces.rate[FORWARD]
    width = WIDE_LABELS if small else _SEARCH_LABELS + 2 * (most_pieces - 1)
    usable = min(float(battery.ceiling - battery.floor), ENDLESS_KWH)
    few_tries, few_stations = _few_tries_will_do(problem), stations <= FEW_STATIONS
    values = {
        **common_rules(problem),
        "usable": usable,
        "start": min(float(battery.start - battery.floor), ENDLESS_KWH),
        "least_price": float(full_prices.min()) if stations else 0.0,
        "max_duration": min(float(problem.max_duration), NEVER) if duty else NEVER,
        "places": problem.customers.stop,
        "timed": duty or any(math.isfinite(site.due) for site in problem.sites),
        "load_matters": problem.kwh_per_kg is not None,
        "visits_limited": problem.limits != VisitLimits(),
        "small": small,
        "forward_is_exact": problem.metric and few_stations and not amounts_compete(problem),
        "few_tries": few_tries,
        "long_arc": usable * (_LONG_ARC_WITH_FEW_TRIES if few_tries else _LONG_ARC),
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


def _few_tries_will_do(problem: Problem) -> bool:
    """Whether the search may try fewer ways: the day is large, and the cheapest charge is quick."""
    technologies = problem.technologies
    alike = len({(each.cost_per_kwh, each.fixed_cost, each.swap) for each in technologies}) == 1
    time_is_paid = problem.prices.charging_minute > 0 or problem.duty_is_paid
    straight = not any(each.curve for each in technologies)
    return len(problem.customers) > LARGE_CUSTOMERS and alike and time_is_paid and straight


def _station_legs(problem: Problem, usable: list[int], sites: Records) -> Records:
    """The legs to and from each station. Each begins with the service at the site it leaves."""
    legs = records((2, len(problem.sites), len(usable)), **floats("cost minutes kwh kwh_per_kg"))

    def both_ways(matrix: Array) -> Array:
        return np.array([matrix[:, usable], matrix[usable].T])

    km, minutes, kwh = map(both_ways, (problem.km, problem.minutes, problem.kwh))
    cost = arc_costs(unit_prices(problem), km, minutes, kwh)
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
