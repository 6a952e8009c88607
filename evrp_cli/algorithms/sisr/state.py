"""The arrays of a running search."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from evrp_cli.algorithms.sisr import Sisr
from evrp_cli.algorithms.sisr.vehicles import Arcs, Vehicles, build_vehicles
from evrp_cli.engine.compiling.jit import Array, Records, record_of, records
from evrp_cli.engine.evaluator import Bounds
from evrp_cli.engine.randomness import random_state
from evrp_cli.engine.route.slots import empty_slots
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.objective import counts_vehicles
from evrp_cli.model.sizes import EXACT_INSERTION_CUSTOMERS, LARGE_CUSTOMERS

UNSERVED = -1
_NEIGHBOURS = 100
_MEMO_ROWS = 1 << 18


class Fleet(NamedTuple):
    """The routes being worked on, and the `saved` state of those that an iteration `touched`.

    Where the duty is limited, `duties` holds what `duty.py` needs of each slot.
    """

    routes: Records
    slots: Records
    saved_routes: Records
    saved_slots: Records
    touched: Array
    duties: Records


class RouteList(NamedTuple):
    """Routes stored end to end: route `i` is `sites[routes[i].start :][: routes[i].length]`."""

    routes: Records
    sites: Array


class Search(NamedTuple):
    """All that the kernels need beside the evaluator's tables.

    `unserved` lists the customers that the current plan leaves out, `removed` those waiting to
    be inserted, and `left_out` those that the iteration could not insert.
    """

    status: Records
    random: Array
    sites: Records
    arcs: Arcs
    vehicles: Vehicles
    neighbours: Array
    fleet: Fleet
    unserved: Array
    removed: Records
    left_out: Array
    candidates: Records
    order: Array
    memo: Records
    best: RouteList
    round_best: RouteList
    watch: Records


def route_list(routes: int, sites: int) -> RouteList:
    """Room for so many routes and so many customers in all."""
    return RouteList(
        records(routes, start=np.int64, length=np.int64, cost=float, type=np.int64),
        np.zeros(sites, np.int32),
    )


def build_search(
    problem: FleetProblem, bounds: Sequence[Bounds], parameters: Sisr, seed: int, watch: Records
) -> Search:
    """A search with no routes yet. `bounds` has an entry for each type of the fleet."""
    customers, places = len(problem.customers), problem.customers.stop
    sites = _sites(problem, bounds[0])
    vehicles, arcs = build_vehicles(problem, bounds)
    fitting = np.cumsum(np.sort(sites.demand[problem.customers.start :]))
    longest = int(np.searchsorted(fitting, vehicles.types.capacity.max() * (1 + 1e-9), "right"))
    limited = np.isfinite(vehicles.types.longest).any()
    fleet = Fleet(
        _routes(customers + 1),
        empty_slots((customers + 1, longest + 3)),
        _routes(customers + 1),
        empty_slots((customers + 1, longest + 3)),
        np.zeros(customers + 1, np.int64),
        records((customers + 1, (longest + 3) * limited), busy=float, leave_by=float, ends=float),
    )
    return Search(
        status=_status(problem, bounds, parameters),
        random=random_state(seed),
        sites=sites,
        arcs=arcs,
        vehicles=vehicles,
        neighbours=_neighbours(problem),
        fleet=fleet,
        unserved=np.zeros(places, np.int64),
        removed=records(places, site=np.int64, rank=float),
        left_out=np.zeros(places, np.int64),
        candidates=records(
            2 * places + 2, bound=float, route=np.int64, gap=np.int64, type=np.int64
        ),
        order=np.zeros(places + 1, np.int32),
        memo=records(
            min(_MEMO_ROWS, 1 << (customers**3).bit_length()), signature=np.uint64, cost=float
        ),
        best=route_list(customers + 1, places),
        round_best=route_list(customers + 1, places),
        watch=watch,
    )


def _routes(count: int) -> Records:
    """`gap` is the slot after which the route last changed; `timed` says that its duties are."""
    return records(
        count,
        length=np.int64,
        load=float,
        cost=float,
        gap=np.int64,
        type=np.int64,
        touched=bool,
        timed=bool,
        seen=np.int64,
    )


def _sites(problem: FleetProblem, bounds: Bounds) -> Records:
    """`penalty` is the cost of leaving a customer out."""
    places = problem.customers.stop
    sites = records(
        places,
        ready=float,
        due=float,
        service=float,
        demand=float,
        penalty=float,
        route=np.int64,
    )
    sites.ready, sites.due = bounds.ready[:places], bounds.due[:places]
    served = problem.sites[problem.customers.start : places]
    sites.service[problem.customers.start :] = [site.service for site in served]
    sites.demand[problem.customers.start :] = [site.demand for site in served]
    sites.route = UNSERVED
    return sites


def _neighbours(problem: FleetProblem) -> Array:
    """Each customer's nearest customers, itself first."""
    first, stop = problem.customers.start, problem.customers.stop
    count = min(_NEIGHBOURS, stop - first)
    neighbours = np.zeros((stop, count), np.int32)
    for customer in problem.customers:
        km = problem.km[customer, first:stop].copy()
        km[customer - first] = -1.0
        nearest = np.argpartition(km, count - 1)[:count]
        neighbours[customer] = first + nearest[np.lexsort((nearest, km[nearest]))]
    return neighbours


def _status(problem: FleetProblem, bounds: Sequence[Bounds], parameters: Sisr) -> Records:
    values = {
        # The problem and the parameters.
        "first_customer": problem.customers.start,
        "customers": len(problem.customers),
        "small": len(problem.customers) <= EXACT_INSERTION_CUSTOMERS,
        "large": len(problem.customers) > LARGE_CUSTOMERS,
        "mixed": len(bounds) > 1,
        "plain": len(bounds) == 1 and not problem.fleet[0].problem.departure_matters,
        "exact_bounds": all(each.exact for each in bounds),
        "timed": any(np.isfinite(each.due[: problem.customers.stop]).any() for each in bounds)
        or any(each.problem.departure_matters for each in problem.fleet),
        "vehicles_first": counts_vehicles(problem.objective),
        **parameters.model_dump(),
        # Set by the phase.
        "most_routes": len(problem.customers),
        "temperature": 0.0,
        "penalty_step": 0.0,
        "stop_when_complete": False,
        "fewest_unserved": 0,
        "retyping": len(bounds) > 1,
        # The current plan.
        "cost": 0.0,
        "vehicles": 0,
        "route_rows": 0,
        "unserved": 0,
        # The iteration under way. `total` is its cost so far, with penalties. `trust` is
        # the share of their stations' cost that changed routes are taken to keep.
        "total": 0.0,
        "threshold": 0.0,
        "estimating": False,
        "trust": 0.0,
        "growing": False,
        "opening": -1,
        "touched": 0,
        "waiting": 0,
        "left_out": 0,
        "scans": 0,
        "work": 0,
        # Recent work and accepted changes, with exact and with estimated insertions.
        "exact_work": 1.0,
        "exact_gains": 1.0,
        "estimated_work": 1.0,
        "estimated_gains": 1.0,
        # The best plan, and the best of this round.
        "best_cost": math.inf,
        "best_vehicles": 0,
        "best_unserved": len(problem.customers) + 1,
        "round_cost": math.inf,
        "round_vehicles": 0,
    }
    return record_of(values)
