"""Prins's split of a giant tour into routes, as a shortest path with lazily evaluated arcs.

Every route starts at its lower bound. A round finds the shortest path and evaluates its routes,
and a path that was evaluated already is the optimal split.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from evrp_cli.algorithms.baselines.coding import (
    SEPARATOR,
    WORK_PER_CALL,
    Coding,
    cost_of_genes,
    judge,
)
from evrp_cli.algorithms.baselines.search import Search
from evrp_cli.engine.compiling.jit import Array, entry, kernel
from evrp_cli.engine.route.screen import go_to, leave_depot

# Traffic and stations leave the bounds too loose to wait for the proof every time.
ROUNDS = 6


class Graph(NamedTuple):
    """`costs[start, size]` is a route's bound or, once `known`, its cost, to `longest[start]`.

    `to_go` and `step` are the cost of the rest of the tour and the size of its first route, by
    the vehicles left; row 0 is for any number. `path` has the sizes of the routes last chosen.
    """

    costs: Array
    known: Array
    longest: Array
    to_go: Array
    step: Array
    path: Array
    genes: Array


@kernel
def _bound_routes(coding: Coding, graph: Graph, tour: Array) -> int:
    """Bound each route that keeps the load and the windows, and count them."""
    screen, count = coding.screen, 0
    for start in range(len(tour)):
        walk, size = leave_depot(screen), 0
        while start + size < len(tour):
            walk, allowed = go_to(screen, walk, np.int64(tour[start + size]))
            if not allowed:
                break
            size += 1
            home, in_time = go_to(screen, walk, 0)
            graph.costs[start, size] = home.bound if in_time else math.inf
            graph.known[start, size] = False
        # Passing over a customer whom no route serves alone keeps a path open.
        passed_over = coding.penalties.unserved - coding.penalties.vehicle
        graph.costs[start, 1] = min(screen.sites[tour[start]].alone, passed_over)
        graph.known[start, 1] = True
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
                cost = graph.costs[start, size] + after[start + size]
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
    rules, penalties = coding.rules[0], coding.penalties
    count = _shortest_path(graph, penalties.vehicle, 0)
    if count > rules.max_vehicles:
        count = _shortest_path(graph, penalties.unserved, 0)
        if count < rules.max_vehicles:
            count = _shortest_path(graph, penalties.vehicle, rules.max_vehicles)
    return count


@kernel
def _split(tables: Any, coding: Coding, graph: Graph, tour: Array, rounds: int) -> float:
    routes, best = _bound_routes(coding, graph, tour), math.inf
    for _ in range(rounds):
        tables.work[0] += routes // 2
        count = _path_for_fleet(coding, graph)
        start, bound = 0, count * coding.penalties.vehicle
        for size in graph.path[:count]:
            bound += graph.costs[start, size]
            start += size
        if bound >= best:
            break
        start, proven = 0, True
        for index in range(count):
            size = graph.path[index]
            if not graph.known[start, size]:
                graph.costs[start, size] = cost_of_genes(tables, coding, tour[start : start + size])
                graph.known[start, size], proven = True, False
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
        count = len(search.problem.customers)
        fleet = int(search.coding.rules[0].max_vehicles)
        by_vehicles = (fleet + 1 if fleet < count else 1, count + 1)
        self._graph = Graph(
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
