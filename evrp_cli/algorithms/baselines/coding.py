"""From a row of genes to routes and their cost.

A gene is a customer's site, a negative separator between routes or, in `alns-sa`, a stop at a
station. Every row that is judged may become the best plan.
"""

import math
from typing import Any, NamedTuple

from evrp_cli.algorithms.watch import time_is_over
from evrp_cli.engine.compiling.jit import Array, Records, entry, inlined, kernel
from evrp_cli.engine.route.cost import cost_of
from evrp_cli.engine.route.screen import Screen, allowed_start
from evrp_cli.engine.route.slots import TOLERANCE
from evrp_cli.model.objective import Penalties, penalised

SEPARATOR = -1
# About 50 ms, after which a kernel returns to Python.
WORK_PER_CALL = 5_000_000
# The entries of `Coding.best`.
PENALISED, OBJECTIVE, VEHICLES, UNSERVED = range(4)

_penalised = inlined(penalised)


class Coding(NamedTuple):
    """What judging a row takes. `pieces` are the routes of the row judged last."""

    rules: Records
    penalties: Penalties
    screen: Screen
    memo: Records
    pieces: Records
    best: Array
    best_genes: Array
    random: Array
    watch: Records


@kernel
def cost_of_genes(tables: Any, coding: Coding, route: Array) -> float:
    """The cost of one route, infinite if it is infeasible, or new when the time is over."""
    tables.work[0] += len(route)
    limit = -math.inf if time_is_over(coding.watch, tables.work[0]) else math.inf
    return cost_of(tables, coding.screen, coding.memo, route, limit, False)


@inlined
def _longest_start(tables: Any, coding: Coding, route: Array) -> tuple[int, float]:
    """The size and cost of a feasible start of the route, found by bisection; else its first."""
    feasible, cost = 1, coding.screen.sites[route[0]].alone
    size = most = allowed_start(coding.screen, route)[0]
    while feasible < most:
        tried = cost_of_genes(tables, coding, route[:size])
        if tried < math.inf:
            feasible, cost = size, tried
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
            unserved -= genes[position] < len(coding.screen.sites)
    total = _penalised(coding.penalties, count, objective, unserved)
    if total < coding.best[PENALISED] - TOLERANCE:
        coding.best[PENALISED], coding.best[OBJECTIVE] = total, objective
        coding.best[VEHICLES], coding.best[UNSERVED] = count, unserved
        written = 0
        for index in range(count):
            for offset in range(pieces[index].length):
                coding.best_genes[written + offset] = genes[pieces[index].start + offset]
            written += pieces[index].length + 1
            coding.best_genes[written - 1] = SEPARATOR
    return total


@kernel
def judge(tables: Any, coding: Coding, genes: Array) -> float:
    """The cost of a row, with the penalties for its vehicles and for those it leaves unserved.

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
            size, cost = end - start, cost_of_genes(tables, coding, genes[start:end])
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
