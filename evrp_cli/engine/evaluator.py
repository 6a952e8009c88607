"""The seam between a search and the model.

A route is an order of customers. The evaluator chooses its depots, stations, technologies and
amounts, so a search never sees them.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol

from evrp_cli.engine.compiling.jit import Array, Operation, Records
from evrp_cli.model.solution import Tour


class Bounds(NamedTuple):
    """Lower bounds that ignore the battery, by site; site 0 stands for any depot.

    A route costs at least `route_cost` plus its arcs' `cost`. If it misses a `due` with these
    `minutes`, leaving at `ready[0]`, it is infeasible. With `exact`, the converse holds too and
    the bound is the cost. Where no way leads from one site to another, both are infinite.
    """

    cost: Array
    minutes: Array
    ready: Array
    due: Array
    route_cost: float
    exact: bool = False


class Evaluator(Protocol):
    """`tables` is the NamedTuple that kernels pass to `order_cost`, through `linking.link`.

    Its field `work` is a one-element int64 array, to which each call adds its effort in steps of
    roughly 10 ns: a clock that is the same on every run.
    """

    @property
    def tables(self) -> Any: ...

    @property
    def bounds(self) -> Bounds: ...

    def tour(self, order: Sequence[int], *, hurried: bool = False) -> Tour | None:
        """The best way found to serve `order`, never dearer than `order_cost`; None if none.

        If `hurried`, an evaluator that is slow at this searches no longer than for `order_cost`.
        """


def _order_cost(tables: Any, order: Array, size: int, limit: float) -> float:
    """The whole cost of one vehicle serving `order[:size]` (int32 sites, `size` above 0).

    Infinite if that is infeasible, by load too. It may be infinite if the cost is above `limit`.
    """
    return math.inf


ORDER_COST = Operation(_order_cost)
order_cost = ORDER_COST.call


def _route_cost(
    tables: Any, slots: Records, size: int, gap: int, customer: int, limit: float, order: Array
) -> float:
    """Like `order_cost` for a route of `engine.route.slots`, with `customer` put after slot `gap`.

    With `customer` 0 nothing is put there, and `gap` is where the route last changed. The caller
    has checked the load and the bounds. `order` is scratch space.
    """
    count = 0
    for position in range(size + 1):
        if position > 0:
            order[count] = slots[position].site
            count += 1
        if position == gap and customer != 0:
            order[count] = customer
            count += 1
    return order_cost(tables, order, count, limit)


ROUTE_COST = Operation(_route_cost)
route_cost = ROUTE_COST.call
