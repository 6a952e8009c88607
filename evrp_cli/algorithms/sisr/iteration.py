"""The compiled loop: ruin, recreate, and accept or undo.

An iteration either evaluates every insertion, or estimates them by the bounds and evaluates only
the finished routes. Whichever has lately changed the plan more for its work gets more of the work.
"""

import math
from typing import Any

from evrp_cli.algorithms.sisr.fleet import cost_with, note_if_best, undo
from evrp_cli.algorithms.sisr.recreate import recreate
from evrp_cli.algorithms.sisr.retyping import settle_types
from evrp_cli.algorithms.sisr.ruin import ruin
from evrp_cli.algorithms.sisr.state import Search
from evrp_cli.algorithms.sisr.status import NO_TYPE
from evrp_cli.engine.compiling.jit import Records, entry, inlined
from evrp_cli.engine.compiling.pointers import by_reference
from evrp_cli.engine.randomness import uniform

_LEAST_WORK_SHARE = 0.1
# With few customers there is time for the moves that only exact costs find.
_SMALL_ESTIMATED_SHARE = 0.2
# In a large plan, `station_share` is drawn below this while estimating, and otherwise above.
_STATION_SHARE = 0.9
_WORK_MEMORY = 2e7
_LEAST_CHANGE = 1e-7


@entry
def iterate(whole: Search, tables: Any, iterations: int, work: int) -> int:
    """Run until either allowance is spent; return the number of iterations done."""
    search = by_reference(whole)
    status = search.status[0]
    phase, plan, iteration, effort = status.phase, status.plan, status.iteration, status.effort
    stop = effort.work + tables.work[0] + work
    for done in range(iterations):
        before = effort.work + tables.work[0]
        if before >= stop or (phase.stop_when_complete and plan.unserved == 0):
            return done
        _begin(search)
        accepted = ruin(search)
        for rebuilding in (True, False):
            if accepted and (rebuilding or iteration.estimating):
                accepted = _evaluate_touched(search, tables, rebuilding and iteration.estimating)
            if accepted and rebuilding:
                accepted = recreate(search, tables)
        if accepted and phase.retyping and abs(iteration.total - plan.cost) > _LEAST_CHANGE:
            settle_types(search, tables)
        changed = accepted and _accept(search)
        if not accepted:
            undo(search)
        for customer in search.unserved[: plan.unserved]:
            search.sites[customer].penalty += phase.penalty_step
        effort.work += 20
        _credit_mode(status, effort.work + tables.work[0] - before, changed)
    return iterations


@inlined
def _begin(search: Search) -> None:
    """Draw the annealing threshold in advance, so that a hopeless iteration can be dropped."""
    status = search.status[0]
    traits, plan, iteration, effort = status.traits, status.plan, status.iteration, status.effort
    iteration.total, iteration.growing, iteration.opening = plan.cost, False, NO_TYPE
    allowance = -status.phase.temperature * math.log(1.0 - uniform(search.random))
    iteration.threshold = plan.cost + allowance
    iteration.touched, iteration.waiting, iteration.left_out = 0, plan.unserved, 0
    for waiting in range(plan.unserved):
        search.removed[waiting].site = search.unserved[waiting]
        iteration.threshold += search.sites[search.unserved[waiting]].penalty
    estimated = (effort.estimated_gains / effort.estimated_work) ** 2
    exact = (effort.exact_gains / effort.exact_work) ** 2
    most = _SMALL_ESTIMATED_SHARE if traits.small else 1.0 - _LEAST_WORK_SHARE
    share = min(max(estimated / (estimated + exact), _LEAST_WORK_SHARE), most)
    behind = effort.estimated_work < share * (effort.estimated_work + effort.exact_work)
    iteration.estimating = traits.exact_bounds or (behind and plan.vehicles > 0)
    if traits.large and not traits.exact_bounds:
        low, high = (0.0, _STATION_SHARE) if iteration.estimating else (_STATION_SHARE, 1.0)
        iteration.station_share = low + (high - low) * uniform(search.random)


@inlined
def _credit_mode(status: Records, work: int, changed: bool) -> None:
    effort = status.effort
    if status.iteration.estimating:
        effort.estimated_work += work
        effort.estimated_gains += changed
    else:
        effort.exact_work += work
        effort.exact_gains += changed
    if effort.estimated_work + effort.exact_work > _WORK_MEMORY:
        effort.estimated_work = effort.estimated_work / 2 + 1
        effort.exact_work = effort.exact_work / 2 + 1
        effort.estimated_gains = effort.estimated_gains / 2 + 0.5
        effort.exact_gains = effort.exact_gains / 2 + 0.5


@inlined
def _evaluate_touched(search: Search, tables: Any, by_bounds: bool) -> bool:
    """Give each touched route its cost, or its bound; say whether the threshold still holds."""
    status, iteration = search.status[0], search.status[0].iteration
    for index in search.touched[: iteration.touched]:
        route, saved = search.routes[index], search.saved_routes[index]
        bound = search.slots[index, route.length + 1].bound if route.length > 0 else 0.0
        if by_bounds and route.length > 0 and saved.length > 0:
            stations = saved.cost - search.saved_slots[index, saved.length + 1].bound
            bound += iteration.station_share * stations
        iteration.total += bound - route.cost
        route.cost = bound
    if by_bounds or status.traits.exact_bounds:
        return iteration.total <= iteration.threshold
    for index in search.touched[: iteration.touched]:
        if iteration.total > iteration.threshold:
            return False
        route = search.routes[index]
        limit = route.cost + iteration.threshold - iteration.total
        cost = cost_with(search, tables, index, route.gap, 0, limit)
        iteration.total += cost - route.cost
        route.cost = cost
    return iteration.total <= iteration.threshold


@inlined
def _accept(search: Search) -> bool:
    """Make the iteration's plan the current one; say whether it differs."""
    status, plan = search.status[0], search.status[0].plan
    for waiting in range(status.iteration.left_out):
        search.unserved[waiting] = search.left_out[waiting]
    plan.unserved = status.iteration.left_out
    status.phase.fewest_unserved = min(status.phase.fewest_unserved, plan.unserved)
    before, plan.cost = plan.cost, 0.0
    for index in range(plan.route_rows):
        search.routes[index].touched = False
        plan.cost += search.routes[index].cost
    note_if_best(search)
    return bool(abs(plan.cost - before) > _LEAST_CHANGE)
