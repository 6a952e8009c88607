"""From a row of genes to routes and their cost.

A gene is a customer's site, a negative separator between routes or, in `alns-sa`, a stop at a
station. Every row that is judged may become the best plan.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from evrp_cli.algorithms.watch import time_is_over
from evrp_cli.engine.compiling.jit import Array, Records, entry, inlined, kernel
from evrp_cli.engine.evaluator import order_cost
from evrp_cli.engine.randomness import scramble
from evrp_cli.engine.route.slots import TOLERANCE, table_row

SEPARATOR = -1
# About 50 ms, after which a kernel returns to Python.
WORK_PER_CALL = 5_000_000
# The entries of `Coding.best`.
PENALISED, OBJECTIVE, VEHICLES, UNSERVED = range(4)


class Coding(NamedTuple):
    """`sites` ends with the last customer; `pieces` are the routes of the row judged last."""

    rules: Records
    sites: Records
    minutes: Array
    remembered: Records
    pieces: Records
    best: Array
    best_genes: Array
    random: Array
    watch: Records


@inlined
def signature_of(route: Array) -> np.uint64:
    """A hash of the genes in their order."""
    bits = np.uint64(1)
    for position in range(len(route)):
        bits = scramble(bits + np.uint64(route[position]))
    return bits


@kernel
def plausible_size(coding: Coding, route: Array) -> int:
    """How many of the first genes keep the load and the windows, were there no battery."""
    here, clock, load = 0, coding.sites[0].ready, 0.0
    for position in range(len(route)):
        gene = int(route[position])
        if gene < len(coding.sites):
            site = coding.sites[gene]
            clock += coding.minutes[here, gene]
            load += site.demand
            if clock > site.due + TOLERANCE or load > coding.rules[0].capacity + TOLERANCE:
                return position
            here, clock = gene, max(clock, site.ready) + site.service
    return len(route)


@kernel
def route_price(tables: Any, coding: Coding, route: Array) -> float:
    """The cost of one route, infinite if it is infeasible, or new when the time is over."""
    size = len(route)
    tables.work[0] += size
    if size == 1:
        return coding.sites[route[0]].alone
    signature = signature_of(route)
    memory = coding.remembered[table_row(signature, len(coding.remembered))]
    if memory.signature != signature:
        if time_is_over(coding.watch, tables.work[0]) or plausible_size(coding, route) < size:
            return math.inf
        memory.cost = order_cost(tables, route, size, math.inf)
        memory.signature = signature
    return memory.cost


@inlined
def _longest_start(tables: Any, coding: Coding, route: Array) -> tuple[int, float]:
    """The size and cost of a feasible start of the route, found by bisection; else its first."""
    feasible, cost = 1, coding.sites[route[0]].alone
    size = most = plausible_size(coding, route)
    while feasible < most:
        price = route_price(tables, coding, route[:size])
        if price < math.inf:
            feasible, cost = size, price
        else:
            most = size - 1
        size = (feasible + most + 1) // 2
    return feasible, cost


@kernel
def _score_pieces(coding: Coding, genes: Array, count: int) -> float:
    """Leave the smallest routes beyond the fleet unserved, and keep the plan if it is the best."""
    rules, pieces = coding.rules[0], coding.pieces
    while count > rules.max_vehicles:
        smallest = 0
        for index in range(count):
            if pieces[index].length < pieces[smallest].length:
                smallest = index
        count -= 1
        pieces[smallest] = pieces[count]
    objective, unserved = 0.0, rules.customers
    for index in range(count):
        objective += pieces[index].cost
        for position in range(pieces[index].start, pieces[index].start + pieces[index].length):
            unserved -= genes[position] < len(coding.sites)
    penalised = objective + count * rules.vehicle_weight + unserved * rules.unserved_weight
    if penalised < coding.best[PENALISED] - TOLERANCE:
        coding.best[PENALISED], coding.best[OBJECTIVE] = penalised, objective
        coding.best[VEHICLES], coding.best[UNSERVED] = count, unserved
        written = 0
        for index in range(count):
            for offset in range(pieces[index].length):
                coding.best_genes[written + offset] = genes[pieces[index].start + offset]
            written += pieces[index].length + 1
            coding.best_genes[written - 1] = SEPARATOR
    return penalised


@kernel
def judge(tables: Any, coding: Coding, genes: Array) -> float:
    """The cost of a row, with the weights of its vehicles and of those it leaves unserved.

    An infeasible route is cut into feasible ones or, without `rules.cuts`, spoils the row.
    """
    count = start = end = 0
    while start < len(genes):
        if genes[start] < 0:
            start += 1
            continue
        end = max(end, start)
        while end < len(genes) and genes[end] >= 0:
            end += 1
        if coding.rules[0].cuts:
            size, cost = _longest_start(tables, coding, genes[start:end])
        else:
            size, cost = end - start, route_price(tables, coding, genes[start:end])
            if cost == math.inf:
                return cost
        if cost < math.inf:
            piece = coding.pieces[count]
            piece.start, piece.length, piece.cost = start, size, cost
            count += 1
        start += size
    tables.work[0] += len(genes)
    return _score_pieces(coding, genes, count)


@entry
def judge_rows(tables: Any, coding: Coding, rows: Array, costs: Array) -> int:
    """Judge the first rows, for about 50 ms at most, and say how many."""
    pause = tables.work[0] + WORK_PER_CALL
    done = 0
    while done < len(rows) and tables.work[0] < pause:
        costs[done] = judge(tables, coding, rows[done])
        done += 1
    return done
