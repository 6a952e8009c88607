"""Finishing a plan when there is no time to evaluate each insertion."""

import math
from collections.abc import Iterator

from evrp_cli.algorithms.sisr.controller import Controller, CostedRoute

# So long past the limit, routes are still evaluated. Then their customers get a vehicle each.
_EVALUATING_SECONDS = 0.3
# An iteration begins with a ruin, which may fail.
_TRIES = 5


def finish_in_haste(control: Controller) -> None:
    """Insert the unserved by the bounds alone, and halve the routes until they can be driven."""
    evaluated = set(control.current_routes())
    _insert_by_bounds(control)
    pieces = list[CostedRoute]()
    for route in control.current_routes():
        order, _, vehicle_type = route
        pieces += [route] if route in evaluated else _pieces(control, order, vehicle_type)
    control.start_from(control.within_counts(sorted(pieces, key=lambda piece: -len(piece.order))))


def _insert_by_bounds(control: Controller) -> None:
    unserved = int(control.plan.unserved)
    # The bounds pass for costs here, so no plan may count as the best.
    changes = [
        (control.traits, "exact_bounds", True),
        (control.phase, "retyping", False),
        (control.best, "unserved", -1),
        (control.round_best, "cost", -math.inf),
    ]
    before = [(group, name, group[name]) for group, name, _ in changes]
    for group, name, value in changes:
        group[name] = value
    control.watch.set(math.inf)
    for _ in range(_TRIES):
        if control.plan.unserved == unserved:
            control.iterate(control.search, control.tables, 1, 1)
    control.watch.set(0.0)
    for group, name, value in before:
        group[name] = value


def _pieces(
    control: Controller, order: tuple[int, ...], vehicle_type: int
) -> Iterator[CostedRoute]:
    if len(order) == 1:
        alone = control.search.alone[:, order[0]]
        vehicle_type = vehicle_type if alone[vehicle_type] < math.inf else int(alone.argmin())
        if alone[vehicle_type] < math.inf:
            yield CostedRoute(order, float(alone[vehicle_type]), vehicle_type)
    elif not control.monitor.out_of_time(_EVALUATING_SECONDS) and (
        route := control.evaluate(order, vehicle_type)
    ):
        yield route
    else:
        yield from _pieces(control, order[: len(order) // 2], vehicle_type)
        yield from _pieces(control, order[len(order) // 2 :], vehicle_type)
