"""The five removal operators, which change the candidate and list its removed customers."""

import math

from evrp_cli.algorithms.alns_sa.state import (
    GONE,
    State,
    detour_km,
    random_position,
    route_around,
    tidy,
)
from evrp_cli.algorithms.baselines.coding import SEPARATOR
from evrp_cli.engine.compiling.jit import inlined, kernel

ROUTE, CUSTOMER, WORST_DISTANCE, STATION, TECHNOLOGY = range(5)


@kernel
def take_out(state: State, start: int, end: int) -> None:
    """Remove the genes in `range(start, end)`."""
    control, plan = state.control[0], state.candidate
    for position in range(start, end):
        if plan[position] < control.first_stop:
            state.removed[control.removed] = plan[position]
            control.removed += 1
        plan[position] = GONE
    tidy(plan, control.first_stop)


@inlined
def _worst_position(state: State, start: int, end: int) -> int:
    """The route's customer who adds the most distance."""
    plan, worst, longest = state.candidate, start, -math.inf
    for position in range(start, end):
        if plan[position] < state.control[0].first_stop:
            km = detour_km(state, plan[position - 1], plan[position], plan[position + 1])
            if km > longest:
                worst, longest = position, km
    return worst


@kernel
def remove(state: State, operator: int) -> int:
    """Apply an operator. It returns the last position that it chose, or -1 if it found none."""
    control, plan = state.control[0], state.candidate
    if operator in (ROUTE, WORST_DISTANCE):
        low, high = SEPARATOR, 0
    elif operator == CUSTOMER:
        low, high = 0, control.first_stop
    else:
        low, high = control.first_stop, len(state.places)
    position = -1
    for _ in range(control.removed_customers if operator in (CUSTOMER, WORST_DISTANCE) else 1):
        position = random_position(state.random, plan, low, high)
        if position < 0:
            break
        start, end = route_around(plan, position)
        if operator == WORST_DISTANCE:
            position = _worst_position(state, start, end)
        if operator == TECHNOLOGY:
            # As in the construction, a stop without a technology counts as using the fastest.
            plan[position] = state.places[plan[position]].fastest
        elif operator == ROUTE:
            take_out(state, start, end)
        else:
            take_out(state, position, position + 1)
    return position
