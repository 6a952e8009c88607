"""The compiled loop: ruin, recreate, and accept or undo.

An iteration prices either every insertion with the evaluator, or estimates them by the bounds
and prices only the finished routes. Whichever has lately changed the plan more for its work gets
more of the work.
"""

import math
from typing import Any

from evrp_cli.algorithms.sisr.fleet import note_if_best, undo
from evrp_cli.algorithms.sisr.pricing import price
from evrp_cli.algorithms.sisr.recreate import recreate
from evrp_cli.algorithms.sisr.retyping import NO_TYPE, settle_types
from evrp_cli.algorithms.sisr.ruin import ruin
from evrp_cli.algorithms.sisr.state import Search
from evrp_cli.engine.compiling.jit import Records, entry, inlined
from evrp_cli.engine.compiling.pointers import by_reference
from evrp_cli.engine.randomness import uniform

_LEAST_WORK_SHARE = 0.1
# With few customers there is time for the moves that only exact prices find.
_SMALL_ESTIMATED_SHARE = 0.2
_TRUST = 0.9
_WORK_MEMORY = 2e7
_LEAST_CHANGE = 1e-7


@entry
def iterate(whole: Search, tables: Any, iterations: int, work: int) -> int:
    """Run until either allowance is spent; return the number of iterations done."""
    search = by_reference(whole)
    status = search.status[0]
    stop = status.work + tables.work[0] + work
    for done in range(iterations):
        before = status.work + tables.work[0]
        if before >= stop or (status.stop_when_complete and status.unserved == 0):
            return done
        _begin(search)
        accepted = ruin(search)
        for rebuilding in (True, False):
            if accepted and (rebuilding or status.estimating):
                accepted = _price_touched(search, tables, rebuilding and status.estimating)
            if accepted and rebuilding:
                accepted = recreate(search, tables)
        if accepted and status.retyping and abs(status.total - status.cost) > _LEAST_CHANGE:
            settle_types(search, tables)
        changed = accepted and _accept(search)
        if not accepted:
            undo(search)
        for customer in search.unserved[: status.unserved]:
            search.sites[customer].penalty += status.penalty_step
        status.work += 20
        _credit_mode(status, status.work + tables.work[0] - before, changed)
    return iterations


@inlined
def _begin(search: Search) -> None:
    """Draw the annealing threshold in advance, so that a hopeless iteration can be dropped."""
    status = search.status[0]
    status.total, status.growing, status.opening = status.cost, False, NO_TYPE
    status.threshold = status.cost - status.temperature * math.log(1.0 - uniform(search.random))
    status.touched, status.waiting, status.left_out = 0, status.unserved, 0
    for waiting in range(status.unserved):
        search.removed[waiting].site = search.unserved[waiting]
        status.threshold += search.sites[search.unserved[waiting]].penalty
    estimated = (status.estimated_gains / status.estimated_work) ** 2
    exact = (status.exact_gains / status.exact_work) ** 2
    most = _SMALL_ESTIMATED_SHARE if status.small else 1.0 - _LEAST_WORK_SHARE
    share = min(max(estimated / (estimated + exact), _LEAST_WORK_SHARE), most)
    behind = status.estimated_work < share * (status.estimated_work + status.exact_work)
    status.estimating = status.exact_bounds or (behind and status.vehicles > 0)
    if status.large and not status.exact_bounds:
        low, high = (0.0, _TRUST) if status.estimating else (_TRUST, 1.0)
        status.trust = low + (high - low) * uniform(search.random)


@inlined
def _credit_mode(status: Records, work: int, changed: bool) -> None:
    if status.estimating:
        status.estimated_work += work
        status.estimated_gains += changed
    else:
        status.exact_work += work
        status.exact_gains += changed
    if status.estimated_work + status.exact_work > _WORK_MEMORY:
        status.estimated_work = status.estimated_work / 2 + 1
        status.exact_work = status.exact_work / 2 + 1
        status.estimated_gains = status.estimated_gains / 2 + 0.5
        status.exact_gains = status.exact_gains / 2 + 0.5


@inlined
def _price_touched(search: Search, tables: Any, by_bounds: bool) -> bool:
    """Give each touched route its cost, or its bound; say whether the threshold still holds."""
    status, fleet = search.status[0], search.fleet
    for index in fleet.touched[: status.touched]:
        route, saved = fleet.routes[index], fleet.saved_routes[index]
        bound = fleet.slots[index, route.length + 1].bound if route.length > 0 else 0.0
        if by_bounds and route.length > 0 and saved.length > 0:
            bound += status.trust * (saved.cost - fleet.saved_slots[index, saved.length + 1].bound)
        status.total += bound - route.cost
        route.cost = bound
    if by_bounds or status.exact_bounds:
        return status.total <= status.threshold
    for index in fleet.touched[: status.touched]:
        if status.total > status.threshold:
            return False
        route = fleet.routes[index]
        limit = route.cost + status.threshold - status.total
        cost = price(search, tables, index, route.gap, 0, limit)
        status.total += cost - route.cost
        route.cost = cost
    return status.total <= status.threshold


@inlined
def _accept(search: Search) -> bool:
    """Make the iteration's plan the current one; say whether it differs."""
    status, fleet = search.status[0], search.fleet
    for waiting in range(status.left_out):
        search.unserved[waiting] = search.left_out[waiting]
    status.unserved = status.left_out
    status.fewest_unserved = min(status.fewest_unserved, status.unserved)
    before, status.cost = status.cost, 0.0
    for index in range(status.route_rows):
        fleet.routes[index].touched = False
        status.cost += fleet.routes[index].cost
    note_if_best(status, fleet, search.best, search.round_best)
    return bool(abs(status.cost - before) > _LEAST_CHANGE)
