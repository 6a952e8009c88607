"""The arrays of a running search."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from evrp_cli.algorithms.sisr import Sisr
from evrp_cli.algorithms.sisr.status import build_status
from evrp_cli.algorithms.sisr.vehicles import Arcs, build_vehicles
from evrp_cli.engine.compiling.jit import Array, Records, records
from evrp_cli.engine.evaluator import Bounds
from evrp_cli.engine.randomness import random_state
from evrp_cli.engine.route.cost import empty_memo
from evrp_cli.engine.route.load import LOAD
from evrp_cli.engine.route.screen import screened_sites
from evrp_cli.engine.route.slots import empty_slots
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.load import most_customers

UNSERVED = -1
# The entries of `Search.code`: kernels that a plain search never calls, and so need not compile.
SCAN, RETYPE, SETTLE, CUT_OFF = range(4)
_NEIGHBOURS = 100
_MEMO_ROWS = 1 << 18


class RouteList(NamedTuple):
    """Routes stored end to end: route `i` is `sites[routes[i].start :][: routes[i].length]`."""

    routes: Records
    sites: Array


class Search(NamedTuple):
    """All that the kernels need beside the evaluator's tables."""

    status: Records
    random: Array
    sites: Records  # Each has the `penalty` for leaving it out, and the `route` that it is on.
    neighbours: Array  # Each customer's nearest customers, itself first.
    arcs: Arcs
    types: Records
    barred: Array  # By type and customer: whether it may not serve them.
    alone: Array  # By type and customer: the cost of a route for them only.
    routes: Records  # Those being worked on.
    slots: Records
    duties: Records  # Where the duty is limited, what `duty.py` needs of each slot.
    touched: Array  # The routes that the iteration has changed.
    saved_routes: Records  # How those were before it.
    saved_slots: Records
    unserved: Array  # The customers that the current plan leaves out.
    removed: Records  # Those who wait to be inserted.
    left_out: Array  # Those whom the iteration could not insert.
    candidates: Records  # The positions that are left for one customer.
    order: Array  # Scratch space for the evaluator.
    memo: Records
    best: RouteList
    round_best: RouteList
    watch: Records
    code: Array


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
    sites = screened_sites(problem, bounds[0], penalty=float, route=np.int64)
    sites.route = UNSERVED
    types, barred, arcs = build_vehicles(problem, bounds)
    rows, width = customers + 1, most_customers(problem, types.capacity.max()) + 3
    limited = np.isfinite(types.max_duty).any()
    return Search(
        status=build_status(problem, bounds, parameters),
        random=random_state(seed),
        sites=sites,
        neighbours=_neighbours(problem),
        arcs=arcs,
        types=types,
        barred=barred,
        alone=np.full(barred.shape, np.inf),
        routes=_routes(rows),
        slots=empty_slots((rows, width)),
        duties=records((rows, width * limited), busy=float, leave_by=float, ends=float),
        touched=np.zeros(rows, np.int64),
        saved_routes=_routes(rows),
        saved_slots=empty_slots((rows, width)),
        unserved=np.zeros(places, np.int64),
        removed=records(places, site=np.int64, rank=float),
        left_out=np.zeros(places, np.int64),
        candidates=records(
            2 * places + 2, bound=float, route=np.int64, gap=np.int64, type=np.int64
        ),
        order=np.zeros(places + 1, np.int32),
        memo=empty_memo(min(_MEMO_ROWS, 1 << (customers**3).bit_length())),
        best=route_list(rows, places),
        round_best=route_list(rows, places),
        watch=watch,
        code=np.zeros(4, np.int64),
    )


def _routes(count: int) -> Records:
    """Empty routes. `gap` is the slot after which a route last changed."""
    return records(
        count,
        length=np.int64,
        load=LOAD,
        cost=float,
        gap=np.int64,
        type=np.int64,
        touched=bool,
        duties_known=bool,
        seen=np.int64,
    )


def _neighbours(problem: FleetProblem) -> Array:
    first, stop = problem.customers.start, problem.customers.stop
    count = min(_NEIGHBOURS, stop - first)
    neighbours = np.zeros((stop, count), np.int32)
    for customer in problem.customers:
        km = problem.km[customer, first:stop].copy()
        km[customer - first] = -1.0
        nearest = np.argpartition(km, count - 1)[:count]
        neighbours[customer] = first + nearest[np.lexsort((nearest, km[nearest]))]
    return neighbours
