"""The seam between a search and the model.

A route is an order of customers. The evaluator chooses its depots, stations, technologies and
amounts, so a search never sees them.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol

from evrp_cli.engine.compiling import Array, Operation
from evrp_cli.model.solution import Tour


class Bounds(NamedTuple):
    """Lower bounds that ignore the battery, by site; site 0 stands for any depot.

    A route costs at least `route_cost` plus its arcs' `cost`. If it misses a `due` with these
    `minutes`, leaving at `ready[0]`, it is infeasible. With `exact`, the converse holds too and
    the bound is the cost.
    """

    cost: Array
    minutes: Array
    ready: Array
    due: Array
    route_cost: float
    exact: bool = False


class Evaluator(Protocol):
    """`tables` is the NamedTuple that kernels pass to `order_cost`.

    Its field `work` is a one-element int64 array, to which each call adds its effort in steps of
    roughly 10 ns: a clock that is the same on every run.
    """

    @property
    def tables(self) -> Any: ...

    @property
    def bounds(self) -> Bounds: ...

    def tour(self, order: Sequence[int]) -> Tour | None:
        """The best way found to serve `order`, never dearer than `order_cost`; None if none."""


def _order_cost(tables: Any, order: Array, size: int, limit: float) -> float:
    """The whole cost of one vehicle serving `order[:size]` (int32 sites, `size` above 0).

    Infinite if that is infeasible, by load too. It may be infinite if the cost is above `limit`.
    """
    return math.inf


ORDER_COST = Operation(_order_cost)
order_cost = ORDER_COST.call
