"""Starting tours, by Clarke and Wright's savings with random weights."""

from typing import Any, NamedTuple

import numpy as np

from evrp_cli.algorithms.baselines.coding import SEPARATOR, WORK_PER_CALL, Coding, cost_of_genes
from evrp_cli.algorithms.baselines.search import Search
from evrp_cli.engine.compiling.jit import Array, entry, kernel

_CANDIDATES = 40
# A minute of waiting counts for this much of a minute of driving.
_WAITING = 0.2
# Each tour draws how much a link's length counts against the ways to the depot that it saves.
_SHAPES = (0.6, 2.0)
# Each link of a tour is then lengthened at random, by up to this share.
_NOISE = 0.5


class Routes(NamedTuple):
    """Routes being joined, each under the number of one of its customers. `left[0]` counts them."""

    members: Array
    sizes: Array
    costs: Array
    route_of: Array
    left: Array
    joined: Array


@kernel
def _copy_from(routes: Routes, customer: int, target: Array) -> bool:
    """Write the customer's route, beginning with that customer; False if it is at neither end."""
    route = routes.route_of[customer]
    members = routes.members[route, : routes.sizes[route]]
    if members[0] != customer and members[-1] != customer:
        return False
    for position in range(len(members)):
        target[position] = members[position if members[0] == customer else -1 - position]
    return True


@entry
def _join(tables: Any, coding: Coding, routes: Routes, links: Array, fewest: int) -> int:
    """Make each link that joins two routes into a cheaper one, for about 50 ms; count the tried."""
    pause = tables.work[0] + WORK_PER_CALL
    for index in range(len(links)):
        if tables.work[0] >= pause:
            return index
        last, first = links[index, 0], links[index, 1]
        front, back = routes.route_of[last], routes.route_of[first]
        if front == back or routes.left[0] <= fewest:
            continue
        middle = routes.sizes[front]
        joined = routes.joined[: middle + routes.sizes[back]]
        if not (_copy_from(routes, last, joined) and _copy_from(routes, first, joined[middle:])):
            continue
        for position in range(middle // 2):
            mirror = middle - 1 - position
            joined[position], joined[mirror] = joined[mirror], joined[position]
        cost = cost_of_genes(tables, coding, joined)
        if cost < routes.costs[front] + routes.costs[back] + coding.penalties.vehicle:
            for position in range(len(joined)):
                routes.members[front, position] = joined[position]
                routes.route_of[joined[position]] = front
            routes.sizes[front], routes.sizes[back], routes.costs[front] = len(joined), 0, cost
            routes.left[0] -= 1
    return len(links)


def remoteness(search: Search) -> Array:
    """How badly one site follows another: the leg's cost, and any sure waiting or lateness."""
    bounds, end = search.evaluator.bounds, search.problem.customers.stop
    sites = search.problem.sites[:end]
    ready, due, service = np.array([(at.ready, at.due, at.service) for at in sites], float).T
    road = np.isfinite(bounds.cost[:end, :end])
    cost, minutes = (np.where(road, by[:end, :end], 0.0) for by in (bounds.cost, bounds.minutes))
    per_minute = cost.sum() / (minutes.sum() or 1.0)
    minutes += service[:, None]
    amiss = _WAITING * np.maximum(0.0, ready - due[:, None] - minutes)
    amiss += np.maximum(0.0, ready[:, None] + minutes - due)
    cost[1:, 1:] += per_minute * amiss[1:, 1:]
    return np.where(road, cost, 2 * cost.max() + 1)


class Savings:
    """Builds giant tours of at least `vehicles` routes. `successors` are by site, best first."""

    def __init__(self, search: Search, vehicles: int | None) -> None:
        self._search, self._fewest = search, vehicles or 1
        self._remoteness = remoteness(search)
        customers = search.problem.customers
        onward = self._remoteness.copy()
        np.fill_diagonal(onward, np.inf)
        ranked = np.argsort(onward[:, customers.start :], axis=1, kind="stable")
        self.successors = customers.start + ranked[:, : min(_CANDIDATES, len(customers) - 1)]
        origins = np.repeat(customers, self.successors.shape[1])
        self._links = np.column_stack([origins, self.successors[customers.start :].ravel()])
        self._given = [
            (order, tour.objective)
            for order in search.given
            if (tour := search.evaluator.tour(order))
        ]
        self._routes = self._first_routes()
        self._join(self._routes, self._links[:0])  # Compile before the clock starts.

    def tour(self) -> Array:
        """Another tour: routes by savings, each followed by the one that begins nearest."""
        random, remote = self._search.random, self._remoteness
        self._routes = routes = self._first_routes()
        last, first = self._links.T
        weights = random.uniform(*_SHAPES) * (1 + _NOISE * random.random(len(last)))
        savings = remote[last, 0] + remote[0, first] - weights * remote[last, first]
        self._join(routes, self._links[np.argsort(-savings, kind="stable")])
        left = random.permutation(np.flatnonzero(routes.sizes)).tolist()
        tour: list[int] = []
        while left:
            route = left.pop(np.argmin(remote[tour[-1], routes.members[left, 0]]) if tour else 0)
            tour += routes.members[route, : routes.sizes[route]].tolist()
        return np.array(tour, np.int32)

    def last_plan(self) -> Array:
        """The routes behind the last tour, as a row of genes."""
        members, sizes = self._routes.members, self._routes.sizes
        routes = ((*members[route, : sizes[route]], SEPARATOR) for route in np.flatnonzero(sizes))
        return np.array([gene for route in routes for gene in route], np.int32)

    def _first_routes(self) -> Routes:
        """The search's `given` routes, and one for each other customer."""
        customers = self._search.problem.customers
        route_of = np.arange(customers.stop)
        members = np.zeros((customers.stop, len(customers)), np.int32)
        members[:, 0] = route_of
        sizes = (route_of >= customers.start).astype(np.int64)
        costs = np.array(self._search.coding.screen.sites.alone)
        for order, cost in self._given:
            members[order[0], : len(order)], route_of[order], sizes[order] = order, order[0], 0
            sizes[order[0]], costs[order[0]] = len(order), cost
        left = np.array([np.count_nonzero(sizes)])
        return Routes(members, sizes, costs, route_of, left, np.zeros(len(customers), np.int32))

    def _join(self, routes: Routes, links: Array) -> None:
        search = self._search
        while True:
            links = links[_join(search.tables, search.coding, routes, links, self._fewest) :]
            if not len(links) or not search.running():
                return
