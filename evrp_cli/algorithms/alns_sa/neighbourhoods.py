"""The four neighbourhoods, which move customers and stops alike."""

from evrp_cli.algorithms.alns_sa.state import (
    GONE,
    State,
    plan_end,
    put,
    random_position,
    route_around,
    tidy,
)
from evrp_cli.algorithms.baselines.moves import INSERT, SWAP, apply_move
from evrp_cli.engine.compiling.jit import kernel
from evrp_cli.engine.randomness import below

HORIZONTAL_RELOCATION, HORIZONTAL_SWITCH, VERTICAL_RELOCATION, VERTICAL_SWITCH = range(4)


@kernel
def move_in(state: State, neighbourhood: int) -> None:
    """Make one random move in the candidate: horizontal within a route, vertical between two."""
    plan, random = state.candidate, state.random
    origin = random_position(random, plan, 0, len(state.places))
    if origin < 0:
        return
    start, end = route_around(plan, origin)
    size, last = end - start, plan_end(plan)
    if neighbourhood <= HORIZONTAL_SWITCH:
        target = start + (origin - start + 1 + below(random, size - 1)) % size
        apply_move(plan, SWAP if neighbourhood == HORIZONTAL_SWITCH else INSERT, origin, target)
    elif neighbourhood == VERTICAL_RELOCATION:
        # Any position of the other routes, or the plan's end, which is an idle vehicle.
        target = below(random, last - size)
        gene, plan[origin] = plan[origin], GONE
        put(plan, target if target < start else target + size + 1, gene)
    elif last > size + 1:
        target = origin
        while start <= target < end:
            target = random_position(random, plan, 0, len(state.places))
        apply_move(plan, SWAP, origin, target)
    tidy(plan, state.control[0].first_stop)
