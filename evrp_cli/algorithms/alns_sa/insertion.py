"""The four insertion operators, which change the candidate."""

import math
from typing import Any

from evrp_cli.algorithms.alns_sa.state import (
    State,
    copy_genes,
    detour_km,
    plan_end,
    put,
    route_around,
)
from evrp_cli.algorithms.baselines.coding import SEPARATOR, Coding, cost_of_genes
from evrp_cli.engine.compiling.jit import Array, inlined, kernel
from evrp_cli.engine.evaluator import order_cost
from evrp_cli.engine.randomness import uniform
from evrp_cli.engine.route.cost import signature_of
from evrp_cli.engine.route.slots import TOLERANCE, table_row

RANDOM, LEAST_DISTANCE = range(2)


@kernel
def insert_customers(tables: Any, coding: Coding, state: State, operator: int) -> None:
    """Put each removed customer at a random feasible position, or at the shortest.

    One who fits nowhere gets a new route, as all do once the time is over.
    """
    plan, trial = state.candidate, state.spare
    for index in range(state.control[0].removed):
        customer = state.removed[index]
        last = chosen = plan_end(plan)
        least = math.inf
        for position in range(0 if coding.watch[0].over else last):
            if operator == RANDOM:
                rank = uniform(state.random)
            else:
                rank = detour_km(state, plan[position - 1], customer, plan[position])
            if rank < least or chosen == last:
                start, end = route_around(plan, position)
                copy_genes(plan[start:position], trial)
                trial[position - start] = customer
                copy_genes(plan[position:end], trial[position - start + 1 :])
                if cost_of_genes(tables, coding, trial[: end - start + 1]) < math.inf:
                    chosen, least = position, rank
        if chosen < last or coding.screen.sites[customer].alone < math.inf:
            put(plan, chosen, customer)
    state.control[0].removed = 0


@inlined
def _with_stops(tables: Any, state: State, route: Array, genes: Array) -> int:
    """Write the route with the stops that the rule makes into `genes`, and return their number.

    That is 0 if they do not fit, if it is infeasible, or if our evaluator places the stations.
    """
    control, size = state.control[0], 0
    if len(state.trace) > 0 and order_cost(tables, route, len(route), math.inf) < math.inf:
        for index in range(state.trip[0].visits):
            visit = state.trace[index]
            if control.first_customer <= visit.gene < control.first_stop or visit.kwh > TOLERANCE:
                if size == len(genes):
                    return 0
                genes[size] = visit.gene
                size += 1
    return size


@kernel
def insert_stations(tables: Any, coding: Coding, state: State) -> None:
    """Add a stop wherever a battery runs short, and drop the stops that charge nothing."""
    plan, rebuilt = state.candidate, state.spare
    last = plan_end(plan)
    room = state.control[0].longest_plan - last
    start = written = 0
    while start < last:
        end = route_around(plan, start)[1]
        route, size = plan[start:end], 0
        signature = signature_of(route)
        row = table_row(signature, len(state.settled))
        if state.settled[row] != signature:
            space = rebuilt[written : written + len(route) + max(room, 0)]
            size = _with_stops(tables, state, route, space)
            stopping = rebuilt[written : written + size]
            if signature_of(stopping) == signature or (
                size and cost_of_genes(tables, coding, stopping) == math.inf
            ):
                state.settled[row], size = signature, 0
        if size == 0:
            size = len(route)
            copy_genes(route, rebuilt[written:])
        rebuilt[written + size] = SEPARATOR
        room -= size - len(route)
        start, written = end + 1, written + size + 1
    for position in range(max(last, written)):
        plan[position] = rebuilt[position] if position < written else SEPARATOR


@kernel
def insert_technologies(tables: Any, coding: Coding, state: State, position: int) -> None:
    """Give each stop of the route at `position` the technology that makes the route cheapest."""
    start, end = route_around(state.candidate, position)
    route = state.candidate[start:end]
    for index in range(len(route)):
        if route[index] >= state.control[0].first_stop:
            chosen, least = int(route[index]), math.inf
            place = state.places[chosen]
            for gene in range(place.fastest, place.slowest + 1):
                route[index] = gene
                cost = cost_of_genes(tables, coding, route)
                if cost < least:
                    chosen, least = gene, cost
            route[index] = chosen
