"""The costs of a user's orders for one vehicle type: from lists to the kernels, and back."""

import array
import math
import threading
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from evrp_cli.engine.compiling.jit import Array, machine_code
from evrp_cli.engine.evaluators.choice import evaluator_for
from evrp_cli.engine.linking import link
from evrp_cli.engine.route.cost import empty_memo
from evrp_cli.engine.route.screen import build_screen
from evrp_cli.model.problem import Problem
from evrp_cli.user_code.given import kernels

Order = Sequence[int] | Array

_SITE = np.dtype(np.int64)


class OrderCosts:
    """An evaluator that takes any sequence of integers. Making it compiles the kernels."""

    def __init__(self, problem: Problem, barred: frozenset[int] = frozenset()) -> None:
        self._problem = problem
        self.is_metric = bool(problem.metric and np.isfinite(problem.km).all())
        self.evaluator = evaluator_for(problem)
        self.evaluators = [self.evaluator]
        # The kernels release the interpreter's lock, and share their scratch space.
        self.lock = threading.Lock()
        self.alone = np.full(problem.customers.stop, kernels.NOT_A_CUSTOMER)
        for customer in problem.customers:
            tour = None if customer in barred else self.evaluator.tour([customer])
            self.alone[customer] = tour.objective if tour else math.inf
        alone = self.alone[problem.customers.start :]
        self.all_alone = float(alone[np.isfinite(alone)].sum())
        screen, count = build_screen(problem, self.evaluator.bounds), len(self.alone)
        screen.sites.alone = self.alone
        # To the kernels, every arrival at a barred customer is too late.
        screen.sites.due[list(barred)] = -math.inf
        scratch = np.zeros(count + 1, np.int32), np.zeros(count, bool)
        self._fixed = link(self.evaluator.tables), kernels.Workspace(screen, empty_memo(), *scratch)
        fixed, sites, costs = self._fixed, np.zeros(0, _SITE), np.zeros(0)
        self._one = machine_code(kernels.evaluate_one, *fixed, sites)
        self._many = machine_code(kernels.evaluate_many, *fixed, sites, sites, costs)
        self._insertion = machine_code(kernels.cheapest_insertion, *fixed, sites, sites, costs, 0)
        self._split = machine_code(kernels.split_tour, *fixed, sites, 0.0, True, costs, sites)

    def cost(self, order: Order) -> float:
        sites = _sites(order)
        with self.lock:
            cost: float = self._one(*self._fixed, sites)
        if cost < 0:
            raise self._stranger(sites)
        return cost

    def costs(self, orders: Iterable[Order]) -> Array:
        return self._costs(*_end_to_end(orders))

    def costs_by_type(self, orders: Iterable[Order]) -> Array:
        return self.costs(orders)[:, None]

    def assigned(self, routes: Sequence[Order]) -> tuple[list[int | None], Array]:
        """Each route's type, or None if no vehicle is left for it, and its cost."""
        return [0] * len(routes), self.costs(routes)

    def own_route(self, routes: Sequence[Order], customer: int) -> tuple[float, bool]:
        """The cost of a further route for the customer, and whether a type has a vehicle for it."""
        return float(self.alone[customer]), True

    def insertion(
        self, routes: Iterable[Order], customer: int, present: Array | None = None
    ) -> tuple[int, int, float]:
        """The cheapest place on a route that is in use, at an infinite cost if there is none.

        `present` holds what the routes cost now, and is infinite for those to leave alone.
        """
        self.cost([customer])
        sites, ends = _end_to_end(routes)
        if customer in sites:
            raise ValueError(f"customer {customer} is on a route already")
        costs = self._costs(sites, ends) if present is None else present
        with self.lock:
            route, position, added = self._insertion(*self._fixed, sites, ends, costs, customer)
        return route, position, added

    def split(self, tour: Order, route_weight: float) -> list[list[int]]:
        """The cheapest cuts, if each route costs `route_weight` more."""
        sites = self.distinct([tour])
        least, starts = np.full(len(sites) + 1, math.inf), np.arange(-1, len(sites), dtype=_SITE)
        least[0] = 0.0
        with self.lock:
            self._split(*self._fixed, sites, route_weight, self.is_metric, least, starts)
        routes, end = [], len(sites)
        while end:
            routes.append(sites[starts[end] : end].tolist())
            end = starts[end]
        return routes[::-1]

    def distinct(self, routes: Iterable[Order]) -> Array:
        """The routes' customers end to end. It is a ValueError if one of them comes twice."""
        sites, _ = _end_to_end(routes)
        self._costs(sites, np.arange(1, len(sites) + 1, dtype=_SITE))
        if (counts := np.bincount(sites, minlength=1)).max() > 1:
            raise ValueError(f"customer {counts.argmax()} comes more than once")
        return sites

    def _costs(self, sites: Array, ends: Array) -> Array:
        costs = np.empty(len(ends))
        with self.lock:
            self._many(*self._fixed, sites, ends, costs)
        if len(costs) and costs.min() < 0:
            raise self._stranger(sites)
        return costs

    def _stranger(self, sites: Array) -> ValueError:
        customers = self._problem.customers
        site = next(site for site in sites.tolist() if site not in customers)
        span = f"{customers.start} to {customers.stop - 1}"
        return ValueError(f"{site} is not a customer: an order holds only customers, {span}")


def _sites(order: Any) -> Array:
    sites = np.asarray(order, order="C")
    if sites.dtype is _SITE and sites.ndim == 1:
        return sites
    if sites.ndim != 1 or (len(sites) and sites.dtype.kind not in "iu"):
        raise TypeError(f"an order is a list of customers' integers, not {order!r:.80}")
    return sites.astype(_SITE)


def _end_to_end(orders: Any) -> tuple[Array, Array]:
    if isinstance(orders, np.ndarray) and orders.ndim == 2:
        ends = np.arange(1, len(orders) + 1, dtype=_SITE) * orders.shape[1]
        return _sites(orders.ravel()), ends
    orders = list(orders)
    ends = np.fromiter(map(len, orders), _SITE, len(orders)).cumsum()
    if orders and isinstance(orders[0], np.ndarray):
        return _sites(np.concatenate([each for each in orders if len(each)] or [[]])), ends
    sites: list[int] = []
    for order in orders:
        sites.extend(order)
    # Unlike NumPy, this refuses a fraction.
    return np.frombuffer(array.array("q", sites), _SITE), ends
