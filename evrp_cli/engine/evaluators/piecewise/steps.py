"""One step of a walk along a route, and what every kind of step does."""

import math
from typing import NamedTuple

from evrp_cli.engine.compiling.jit import Records, inlined
from evrp_cli.engine.evaluators.piecewise.labels import least_cost
from evrp_cli.engine.evaluators.piecewise.tables import FORWARD, PiecewiseTables
from evrp_cli.engine.evaluators.problem_records import NONE

WORK_PER_LABEL = 2


class Step(NamedTuple):
    """One arc of a walk, from `origin` to `site` with `load` on board, that keeps `width` labels.

    A label is dropped if it costs more than `limit`, once it has bought the charge that it `needs`.
    An `origin` below zero is the depots of row `-1 - origin` of `ends`.
    """

    direction: int
    origin: int
    site: int
    load: float
    width: int
    limit: float
    needs: float


@inlined
def step_to(
    tables: PiecewiseTables,
    direction: int,
    slots: Records,
    size: int,
    position: int,
    ends: int,
    width: int,
    limit: float,
    needs: float,
) -> Step:
    """The step to a slot from the one before it on the walk. Notes where on the route that is."""
    rules, previous = tables.rules[0], position - 1 if direction == FORWARD else position + 1
    origin = slots[previous].site if 0 < previous <= size else -1 - ends
    rules.position = min(previous, position)
    site, load = slots[position].site, tables.cargo.on_arc[rules.position]
    return Step(direction, origin, site, load, width, unless_small(rules, limit), needs)


@inlined
def unless_small(rules: Records, limit: float) -> float:
    """The limit, but none on a small problem with shortcuts by several stations in a row."""
    return math.inf if rules.small and not rules.metric else limit


@inlined
def leave_trail(tables: PiecewiseTables, label: Records, site: int, technology: int) -> int:
    """Note a stop, if there is a trail and it has room."""
    rules = tables.rules[0]
    if rules.trail_size >= len(tables.trail):
        return NONE
    stop = tables.trail[rules.trail_size]
    stop.before, stop.site, stop.technology = label.trail, site, technology
    stop.position, stop.charge = rules.position, label.charge
    rules.trail_size += 1
    return int(rules.trail_size - 1)


@inlined
def too_dear(rules: Records, label: Records, limit: float, needs: float) -> bool:
    return least_cost(rules, label) + rules.least_price * max(0.0, needs - label.charge) > limit
