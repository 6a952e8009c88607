"""`OrderCosts` for several vehicle types, which needs no word of them from its caller."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from evrp_cli.engine.compiling.jit import Array
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.type_assignment import assign_types, fit_to_fleet, spare_vehicles
from evrp_cli.user_code.given.order_costs import Order, OrderCosts

# Unless the problem is metric, a further customer can make a route feasible: try so many.
_LONGEST_LOOK_AHEAD = 8


class FleetCosts:
    """Costs for a fleet: an order takes its cheapest type, and a plan's routes share the counts."""

    def __init__(self, problem: FleetProblem) -> None:
        everyone = frozenset(problem.customers)
        self._types = [
            OrderCosts(each.problem, everyone if each.count == 0 else each.barred)
            for each in problem.types
        ]
        self.evaluators = [each.evaluator for each in self._types]
        # A search uses all the evaluators at once.
        self.lock = self._types[0].lock
        for each in self._types:
            each.lock = self.lock
        self._counts = [each.count for each in problem.types]
        self._metric = all(each.is_metric for each in self._types)
        self.distinct = self._types[0].distinct
        alone = np.array([each.alone[problem.customers.start :] for each in self._types])
        self.all_alone = float(alone.max(axis=0, where=np.isfinite(alone), initial=0.0).sum())

    def cost(self, order: Order) -> float:
        return min(each.cost(order) for each in self._types)

    def costs(self, orders: Iterable[Order]) -> Array:
        return self.costs_by_type(orders).min(axis=1)

    def costs_by_type(self, orders: Iterable[Order]) -> Array:
        orders = orders if isinstance(orders, np.ndarray) else list(orders)
        return np.column_stack([each.costs(orders) for each in self._types])

    def assigned(self, routes: Sequence[Order]) -> tuple[list[int | None], Array]:
        """Each route's type and cost. One that gets no vehicle costs what its cheapest would."""
        table = self.costs_by_type(routes)
        sizes = [len(route) for route in routes]
        rows = np.where(np.array(sizes)[:, None] > 0, table, math.inf).tolist()
        types = assign_types(rows, self._counts, sizes)
        pairs = zip(table, types, strict=True)
        return types, np.array([row.min() if kind is None else row[kind] for row, kind in pairs])

    def own_route(self, routes: Sequence[Order], customer: int) -> tuple[float, bool]:
        spare = spare_vehicles(self._counts, self.assigned(routes)[0])
        alone = [float(each.alone[customer]) for each in self._types]
        free = (cost for cost, count in zip(alone, spare, strict=True) if count != 0)
        least = min(free, default=math.inf)
        return (least, True) if least < math.inf else (min(alone), False)

    def insertion(self, routes: Sequence[Order], customer: int) -> tuple[int, int, float]:
        """The cheapest place on a route, which may change to a type that has a vehicle left."""
        types, costs = self.assigned(routes)
        places = []
        for kind, spare in enumerate(spare_vehicles(self._counts, types)):
            may_drive = [spare != 0 or own in (None, kind) for own in types]
            present = np.where(np.array(may_drive, bool), costs, math.inf)
            places.append(self._types[kind].insertion(routes, customer, present))
        return min(places, key=lambda place: place[2])

    def split(self, tour: Order, route_weight: float) -> list[list[int]]:
        """The cheapest cuts; what then gets no vehicle is cut again for the types that are left."""

        def cut(order: tuple[int, ...], types: Iterable[int]) -> list[tuple[int, ...]]:
            return self._cut(order, [self._types[kind] for kind in types], route_weight)

        pieces = cut(tuple(self.distinct([tour]).tolist()), range(len(self._types)))
        fitted = fit_to_fleet(
            pieces, self._counts, lambda order: [each.cost(order) for each in self._types], cut
        )
        return [list(order) for order, _ in fitted]

    def _cut(
        self, order: tuple[int, ...], types: list[OrderCosts], route_weight: float
    ) -> list[tuple[int, ...]]:
        """The cheapest pieces. One whom no type can serve comes alone, and as seldom as can be."""
        sites = np.array(order, np.int64)
        # best[end] covers order[:end]: customers not served, the cost, and the last piece's start.
        best = [(0, 0.0, 0)] + [(len(order) + 1, math.inf, 0)] * len(order)
        for start in range(len(order)):
            unserved, so_far, _ = best[start]
            best[start + 1] = min(best[start + 1], (unserved + 1, so_far, start))
            for each in types:
                served = 0
                for end in range(start + 1, len(order) + 1):
                    if (cost := each.cost(sites[start:end])) < math.inf:
                        best[end] = min(best[end], (unserved, so_far + cost + route_weight, start))
                        served = end - start
                    elif self._metric or end - start >= _LONGEST_LOOK_AHEAD + served:
                        break
        pieces, end = [], len(order)
        while end:
            pieces.append(order[best[end][2] : end])
            end = best[end][2]
        return pieces[::-1]
