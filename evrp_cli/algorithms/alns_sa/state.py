"""The state of the search, and how a plan is edited.

A plan is a row of genes: routes that each end with one separator, then separators to the end.
Under a paper's station rule its routes hold their stops, as genes past the customers'.
"""

import math
from typing import NamedTuple

from evrp_cli.algorithms.baselines.coding import SEPARATOR
from evrp_cli.engine.compiling.jit import Array, Records, inlined, kernel
from evrp_cli.engine.randomness import below

# Marks a gene that `tidy` is to take out.
GONE = -2


class State(NamedTuple):
    """`places` is by gene; a stop's genes `fastest` to `slowest` are its station's technologies.

    `trip` and `trace` are the station rule's own; under our evaluator `trace` is empty.
    """

    control: Records
    operators: Records
    places: Records
    km: Array
    current: Array
    candidate: Array
    spare: Array
    removed: Array
    settled: Array
    random: Array
    trip: Records
    trace: Records


@kernel
def plan_end(plan: Array) -> int:
    """Where one more route would begin."""
    position = 0
    while plan[position] != SEPARATOR or (position > 0 and plan[position - 1] != SEPARATOR):
        position += 1
    return position


@kernel
def route_around(plan: Array, position: int) -> tuple[int, int]:
    """Where the route that holds this position begins, and where its separator is."""
    start = end = position
    while start > 0 and plan[start - 1] != SEPARATOR:
        start -= 1
    while plan[end] != SEPARATOR:
        end += 1
    return start, end


@kernel
def copy_genes(source: Array, target: Array) -> None:
    """Fill the start of `target`."""
    for position in range(len(source)):
        target[position] = source[position]


@kernel
def put(plan: Array, position: int, gene: int) -> None:
    """Insert a gene; at the plan's end it opens a route."""
    for later in range(plan_end(plan), position, -1):
        plan[later] = plan[later - 1]
    plan[position] = gene


@kernel
def tidy(plan: Array, first_stop: int) -> None:
    """Take out the genes that are `GONE`, and the routes that are left without a customer."""
    written = start = customers = 0
    end = plan_end(plan)
    for position in range(end):
        gene = plan[position]
        if gene != GONE:
            plan[written] = gene
            written += 1
            customers += 0 <= gene < first_stop
        if gene == SEPARATOR:
            written = start = written if customers else start
            customers = 0
    for position in range(written, end):
        plan[position] = SEPARATOR


@kernel
def random_position(random: Array, plan: Array, low: int, high: int) -> int:
    """The position of a random gene in `range(low, high)`, or -1 if the plan has none."""
    end, count = plan_end(plan), 0
    for position in range(end):
        count += low <= plan[position] < high
    wanted = below(random, count)
    for position in range(end):
        wanted -= low <= plan[position] < high
        if wanted < 0:
            return position
    return -1


@inlined
def detour_km(state: State, before: int, gene: int, after: int) -> float:
    """The distance that a gene adds between two others, where a separator is a depot."""
    place = state.places[gene]
    origin = place.depot if before < 0 else state.places[before].site
    if after < 0 and state.control[0].open_routes:
        return state.km[origin, place.site]
    target = place.depot if after < 0 else state.places[after].site
    added = state.km[origin, place.site] + state.km[place.site, target]
    return added - state.km[origin, target] if added < math.inf else math.inf
