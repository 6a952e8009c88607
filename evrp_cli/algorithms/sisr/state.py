"""The arrays of a running search."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from evrp_cli.algorithms.sisr import Sisr
from evrp_cli.algorithms.sisr.status import build_status
from evrp_cli.algorithms.sisr.vehicles import Arcs, Vehicles, build_vehicles
from evrp_cli.engine.compiling.jit import Array, Records, records
from evrp_cli.engine.evaluator import Bounds
from evrp_cli.engine.randomness import random_state
from evrp_cli.engine.route.cost import empty_memo
from evrp_cli.engine.route.load import LOAD
from evrp_cli.engine.route.screen import site_records
from evrp_cli.engine.route.slots import empty_slots
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.load import most_customers

UNSERVED = -1
# The entries of `Search.code`: kernels that a plain search never calls, and so need not compile.
SCAN, RETYPE, SETTLE = range(3)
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
    be inserted, and `left_out` those that the iteration could not insert. A site has the `penalty`
    for leaving it out, and the `route` that it is on.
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
    sites = site_records(problem, bounds[0], penalty=float, route=np.int64)
    sites.route = UNSERVED
    vehicles, arcs = build_vehicles(problem, bounds)
    longest = most_customers(problem, vehicles.types.capacity.max())
    limited = np.isfinite(vehicles.types.max_duty).any()
    fleet = Fleet(
        _routes(customers + 1),
        empty_slots((customers + 1, longest + 3)),
        _routes(customers + 1),
        empty_slots((customers + 1, longest + 3)),
        np.zeros(customers + 1, np.int64),
        records((customers + 1, (longest + 3) * limited), busy=float, leave_by=float, ends=float),
    )
    return Search(
        status=build_status(problem, bounds, parameters),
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
        memo=empty_memo(min(_MEMO_ROWS, 1 << (customers**3).bit_length())),
        best=route_list(customers + 1, places),
        round_best=route_list(customers + 1, places),
        watch=watch,
        code=np.zeros(3, np.int64),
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
