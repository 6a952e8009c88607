"""Finishing a plan when there is no time to price each insertion."""

import math
from collections.abc import Iterator

from evrp_cli.algorithms.sisr.iteration import iterate
from evrp_cli.algorithms.sisr.run import PricedRoute, Run

# So long past the limit, routes are still priced. Then their customers get a vehicle each.
_PRICING_SECONDS = 0.3
# An iteration begins with a ruin, which may fail.
_TRIES = 5


def finish_in_haste(run: Run) -> None:
    """Insert the unserved by the bounds alone, and halve the routes until they can be driven."""
    priced = set(run.current_routes())
    _insert_by_bounds(run)
    pieces = [
        piece
        for route in run.current_routes()
        for piece in ([route] if route in priced else _pieces(run, route.order, route.vehicle_type))
    ]
    run.load(run.within_counts(sorted(pieces, key=lambda piece: -len(piece.order))))


def _insert_by_bounds(run: Run) -> None:
    status, unserved = run.status, int(run.status.unserved)
    # The bounds pass for costs here, so no plan may count as the best.
    changes = {
        "exact_bounds": True,
        "retyping": False,
        "best_unserved": -1,
        "round_cost": -math.inf,
    }
    before = {name: status[name] for name in changes}
    for name, value in changes.items():
        status[name] = value
    run.watch.set(math.inf)
    for _ in range(_TRIES):
        if status.unserved == unserved:
            iterate(run.search, run.tables, 1, 1)
    run.watch.set(0.0)
    for name, value in before.items():
        status[name] = value


def _pieces(run: Run, order: tuple[int, ...], vehicle_type: int) -> Iterator[PricedRoute]:
    if len(order) == 1:
        alone = run.search.vehicles.alone[:, order[0]]
        vehicle_type = vehicle_type if alone[vehicle_type] < math.inf else int(alone.argmin())
        if alone[vehicle_type] < math.inf:
            yield PricedRoute(order, float(alone[vehicle_type]), vehicle_type)
    elif not run.monitor.out_of_time(_PRICING_SECONDS) and (
        route := run.priced(order, vehicle_type)
    ):
        yield route
    else:
        yield from _pieces(run, order[: len(order) // 2], vehicle_type)
        yield from _pieces(run, order[len(order) // 2 :], vehicle_type)
