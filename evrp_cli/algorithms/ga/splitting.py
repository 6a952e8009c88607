"""Prins's split of a giant tour into routes, as a shortest path whose arcs are priced lazily.

Every route starts at its lower bound. A round finds the shortest path and prices its routes, and
a path that was priced already is the optimal split.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from evrp_cli.algorithms.baselines.coding import (
    SEPARATOR,
    WORK_PER_CALL,
    Coding,
    judge,
    route_price,
)
from evrp_cli.algorithms.baselines.search import Search
from evrp_cli.engine.compiling.jit import Array, entry, kernel, kernel_matrix
from evrp_cli.engine.route.slots import TOLERANCE

# Traffic and stations leave the bounds too loose to wait for the proof every time.
ROUNDS = 6


class Graph(NamedTuple):
    """`prices[start, size]` is a route's bound or, once `priced`, its cost, to `longest[start]`.

    `to_go` and `step` are the cost of the rest of the tour and the size of its first route, by
    the vehicles left; row 0 is for any number. `path` has the sizes of the routes last chosen.
    """

    legs: Array
    route_cost: float
    prices: Array
    priced: Array
    longest: Array
    to_go: Array
    step: Array
    path: Array
    genes: Array


@kernel
def _bound_routes(coding: Coding, graph: Graph, tour: Array) -> int:
    """Bound each route that keeps the load and the windows, and count them."""
    rules, depot, count = coding.rules[0], coding.sites[0], 0
    for start in range(len(tour)):
        here, clock, load, cost, size = 0, depot.ready, 0.0, graph.route_cost, 0
        while start + size < len(tour):
            gene = int(tour[start + size])
            site = coding.sites[gene]
            clock += coding.minutes[here, gene]
            load += site.demand
            cost += graph.legs[here, gene]
            if clock > site.due + TOLERANCE or load > rules.capacity + TOLERANCE:
                break
            here, clock, size = gene, max(clock, site.ready) + site.service, size + 1
            late = clock + coding.minutes[here, 0] > depot.due + TOLERANCE
            graph.prices[start, size] = math.inf if late else cost + graph.legs[here, 0]
            graph.priced[start, size] = False
        # Passing over a customer whom no route serves alone keeps a path open.
        passed_over = rules.unserved_weight - rules.vehicle_weight
        graph.prices[start, 1] = min(coding.sites[tour[start]].alone, passed_over)
        graph.priced[start, 1] = True
        graph.longest[start] = max(size, 1)
        count += size
    return count


@kernel
def _shortest_path(graph: Graph, weight: float, vehicles: int) -> int:
    """Fill `path` with at most so many routes (0 for any), each dearer by `weight`; count them."""
    end = len(graph.longest)
    for left in range(min(vehicles, 1), vehicles + 1):
        after = graph.to_go[max(left - 1, 0)]
        for start in range(end - 1, -1, -1):
            least, chosen = math.inf, 0
            for size in range(end - start if left == 1 else 1, graph.longest[start] + 1):
                cost = graph.prices[start, size] + after[start + size]
                if cost < least:
                    least, chosen = cost, size
            graph.to_go[left, start], graph.step[left, start] = least + weight, chosen
    count = start = 0
    while start < end:
        graph.path[count] = graph.step[max(vehicles - count, 0), start]
        start += graph.path[count]
        count += 1
    return count


@kernel
def _path_for_fleet(coding: Coding, graph: Graph) -> int:
    """The shortest path that the fleet can drive or, failing that, the one of fewest routes."""
    rules = coding.rules[0]
    count = _shortest_path(graph, rules.vehicle_weight, 0)
    if count > rules.max_vehicles:
        count = _shortest_path(graph, rules.unserved_weight, 0)
        if count < rules.max_vehicles:
            count = _shortest_path(graph, rules.vehicle_weight, rules.max_vehicles)
    return count


@kernel
def _split(tables: Any, coding: Coding, graph: Graph, tour: Array, rounds: int) -> float:
    routes, best = _bound_routes(coding, graph, tour), math.inf
    for _ in range(rounds):
        tables.work[0] += routes // 2
        count = _path_for_fleet(coding, graph)
        start, bound = 0, count * coding.rules[0].vehicle_weight
        for size in graph.path[:count]:
            bound += graph.prices[start, size]
            start += size
        if bound >= best:
            break
        start, proven = 0, True
        for index in range(count):
            size = graph.path[index]
            if not graph.priced[start, size]:
                graph.prices[start, size] = route_price(tables, coding, tour[start : start + size])
                graph.priced[start, size], proven = True, False
            for position in range(start, start + size):
                graph.genes[position + index] = tour[position]
            start += size
            graph.genes[start + index] = SEPARATOR
        # This cuts a route that turned out infeasible, so every round gives a plan.
        best = min(best, judge(tables, coding, graph.genes[: start + count]))
        if proven:
            break
    return best


@entry
def _split_tours(
    tables: Any, coding: Coding, graph: Graph, tours: Array, costs: Array, rounds: int
) -> int:
    """Split the first tours, for about 50 ms at most, and say how many."""
    pause = tables.work[0] + WORK_PER_CALL
    done = 0
    while done < len(tours) and tables.work[0] < pause:
        costs[done] = _split(tables, coding, graph, tours[done], rounds)
        done += 1
    return done


class Splitter:
    """Judges giant tours, which are rows of customers with no separators."""

    def __init__(self, search: Search, rounds: int = ROUNDS) -> None:
        self._search, self._rounds = search, rounds
        bounds, count = search.evaluator.bounds, len(search.problem.customers)
        fleet = int(search.coding.rules[0].max_vehicles)
        by_vehicles = (fleet + 1 if fleet < count else 1, count + 1)
        self._graph = Graph(
            kernel_matrix(bounds.cost),
            float(bounds.route_cost),
            np.zeros((count, count + 1)),
            np.zeros((count, count + 1), np.bool_),
            np.zeros(count, np.int64),
            np.zeros(by_vehicles),
            np.zeros(by_vehicles, np.int64),
            np.zeros(count, np.int64),
            np.zeros(2 * count, np.int32),
        )

    def costs(self, tours: Array) -> Array:
        """The cost of each tour's best split; infinite for those that there was no time for."""
        search, costs, done = self._search, np.full(len(tours), math.inf), 0
        tables = (search.tables, search.coding, self._graph)
        while True:
            done += _split_tours(*tables, tours[done:], costs[done:], self._rounds)
            if done == len(tours) or not search.running():
                return costs
