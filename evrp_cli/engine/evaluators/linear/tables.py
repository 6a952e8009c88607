"""The arrays of the linear evaluator. Charge is counted in kilometres of range."""

import math
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import csgraph_from_dense, shortest_path

from evrp_cli.engine.compiling.jit import Array, Records, floats, record_of, records
from evrp_cli.engine.evaluators.label_cache import LabelCache, empty_cache
from evrp_cli.engine.evaluators.problem_records import site_records
from evrp_cli.engine.route.load import Cargo, empty_cargo
from evrp_cli.engine.route.slots import TOLERANCE
from evrp_cli.model.problem import Problem, Technology
from evrp_cli.model.unit_prices import arc_cost, unit_prices, visit_prices

DIRECT = -1
# Charged for each station visit, so that of two equal ways the one with fewer visits wins.
TIE_BREAK = 1e-8


class Breadth(NamedTuple):
    """How much is kept: labels at a customer, and detours of an arc by one station or several.

    A detour by several starts and ends at one of the `chain_ends` nearest stations.
    """

    labels: int
    singles: int
    chains: int
    chain_ends: int


class Network(NamedTuple):
    """Distances, and each arc's detours, which are worked out when first needed.

    `first_detour` points into `detours`, where a list ends with an infinite `extra`.
    """

    km: Array
    nearest_stations: Array
    links: Records
    first_detour: Array
    detours: Records


class LinearTables(NamedTuple):
    """What the kernels get. A site's `refuge` is the km to the nearest station or the depot."""

    work: Array
    model: Records
    sites: Records
    cargo: Cargo
    network: Network
    forward: LabelCache
    backward: LabelCache


def per_km(problem: Problem, matrix: Array) -> float:
    """The factor by which a proportional matrix differs from the distances."""
    farthest = int(problem.km[0].argmax())
    km = problem.km[0, farthest]
    return float(matrix[0, farthest] / km) if km > 0 else 0.0


def km_price(problem: Problem) -> float:
    """What a kilometre costs, with its time and its energy."""
    minutes, kwh = per_km(problem, problem.minutes), per_km(problem, problem.kwh)
    return arc_cost(unit_prices(problem), 1.0, minutes, kwh)


def needs_battery(problem: Problem) -> bool:
    """Whether the battery can run out at all."""
    return problem.battery.limited and per_km(problem, problem.kwh) > 0


def station_technology(problem: Problem) -> Technology:
    """The one technology that every station offers."""
    if not problem.stations or not needs_battery(problem):
        return Technology("none")
    return problem.technologies[problem.sites[problem.stations[0]].technologies[0]]


def empty_labels(shape: tuple[int, int]) -> Records:
    """Rows of labels; `labels.py` says what their fields mean."""
    origin = dict.fromkeys(("parent", "first", "last"), np.int16)
    return records(shape, **floats("extra time time_empty charge"), **origin)


def build_tables(problem: Problem, breadth: Breadth, cache_rows: int) -> LinearTables:
    """Lay the problem out for the kernels. `cache_rows` is a power of two."""
    model = _model(problem, breadth)
    rules = model[0]
    stations = slice(problem.stations.start, problem.stations.start + rules.station_count)
    places = problem.customers.stop
    sites = site_records(problem, refuge=float)[:places]
    to_stations = problem.km[:places, stations]
    sites.refuge = np.minimum(problem.km[:places, 0], to_stations.min(axis=1, initial=math.inf))
    longest_list = breadth.singles + breadth.chains + 2
    network = Network(
        km=problem.km,
        nearest_stations=np.argsort(to_stations, axis=1, kind="stable").astype(np.int32),
        links=_links(problem.km[stations, stations], rules),
        first_detour=np.zeros((places, places) if rules.station_count else (1, 1), np.int32),
        detours=records(
            min(places**2 * 8, 1 << 21) + 4 * longest_list,
            **floats("extra to_first from_last km stop_minutes"),
            first=np.int16,
            last=np.int16,
        ),
    )
    network.detours[0].extra = math.inf
    forward, backward = (empty_cache(cache_rows, breadth.labels, empty_labels) for _ in range(2))
    start, end = forward.labels[cache_rows, 0], backward.labels[cache_rows, 0]
    start.time, start.charge = sites[0].ready, rules.start_range
    start.time_empty = start.time - rules.charging_pace * start.charge
    end.time = end.time_empty = sites[0].due
    work, cargo = np.zeros(1, np.int64), empty_cargo(problem)
    return LinearTables(work, model, sites, cargo, network, forward, backward)


def _model(problem: Problem, breadth: Breadth) -> Records:
    technology, battery = station_technology(problem), problem.battery
    limited = needs_battery(problem)
    use = per_km(problem, problem.kwh)
    boundless = 4.0 * len(problem.sites) * float(problem.km[0].max() + 1.0)
    station_count = len(problem.stations) if limited else 0
    station_service = problem.sites[-1].service if station_count else 0.0
    values = {
        "pace": per_km(problem, problem.minutes),
        "charging_pace": technology.minutes_per_kwh * use,
        "full_range": (battery.ceiling - battery.floor) / use if limited else boundless,
        "start_range": (battery.start - battery.floor) / use if limited else boundless,
        "fills": technology.fills,
        "stop_minutes": float(technology.fixed_minutes + station_service),
        "stop_cost": visit_prices(problem, technology).visit + TIE_BREAK,
        "km_price": km_price(problem),
        "vehicle_price": unit_prices(problem).vehicle_price,
        "first_station": problem.stations.start,
        "station_count": station_count,
        "singles": breadth.singles,
        "chains": breadth.chains,
        "chain_ends": min(breadth.chain_ends, station_count),
        "free_detour": 1,
    }
    return record_of(values)


def _links(km: Array, rules: Records) -> Records:
    """The cheapest way between each two stations in hops that a full battery covers."""
    count = len(km)
    links = records((count, count), km=float, hops=np.int32, before=np.int32)
    if count == 0:
        return links
    cost = km * rules.km_price + rules.stop_cost
    cost[km > rules.full_range + TOLERANCE] = math.inf
    total, before = shortest_path(
        csgraph_from_dense(cost, null_value=math.inf), return_predecessors=True
    )
    links.before = before
    origins, here = np.indices((count, count))
    while (onward := before[origins, here] >= 0).any():
        previous = np.where(onward, before[origins, here], here)
        links.km += km[previous, here]
        links.hops += onward
        here = previous
    links.km[np.isinf(total)] = math.inf
    return links
