"""The cost of an order of customers: bounds first, then a quick search, then a thorough one."""

import math
from collections.abc import Sequence

import numpy as np

from evrp_cli.engine.compiling.jit import Array, inlined
from evrp_cli.engine.compiling.pointers import by_address, by_reference
from evrp_cli.engine.evaluator import ORDER_COST
from evrp_cli.engine.evaluators.general.departures import FEASIBLE, drive_at_best_time, drive_direct
from evrp_cli.engine.evaluators.general.lower_bounds import lay_out, least_cost
from evrp_cli.engine.evaluators.general.search import search
from evrp_cli.engine.evaluators.general.tables import (
    DEPARTURE,
    FINAL_LABELS,
    QUICK_LABELS_PER_ARC,
    THOROUGH_LABELS,
    TIME,
    GeneralTables,
    build_tables,
)
from evrp_cli.engine.evaluators.general.tracing import best_corner, trace_direct, trace_labels
from evrp_cli.engine.evaluators.relaxation import relax, search_bounds
from evrp_cli.engine.route.slots import TOLERANCE
from evrp_cli.model.problem import Problem
from evrp_cli.model.solution import Tour, Visit

# Where a delay can pay, the quick search goes on past its best route by this share of what the
# hours of the direct route add to the bound.
MARGIN_SHARE = 0.05

# The guided phase keeps the stations found so far, and sets the rest anew. Two phases search from
# one departure. Under traffic that is the best so far, since an open one may use up the labels.
# Under a limit on duty it is the earliest that the best route's end allows: flat shapes can miss a
# slower and cheaper split of the energy for which only that departure leaves time.
QUICK, SAME_DEPARTURE, GUIDED, THOROUGH, EARLIEST_DEPARTURE = range(5)


class GeneralEvaluator:
    """Chooses the depots, departure, stations, technologies and amounts of any route.

    Making one compiles the kernels. It serves one thread at a time.
    """

    def __init__(self, problem: Problem) -> None:
        relaxed = relax(problem)
        self.tables = build_tables(problem, relaxed)
        self.bounds = search_bounds(problem, relaxed)
        search.link(self.tables, 0, 0, 0.0)
        evaluate.link(self.tables, np.zeros(1, np.int32), 0, 0.0, False, False)

    def tour(self, order: Sequence[int], *, hurried: bool = False) -> Tour | None:
        """The best way found to serve `order`, never dearer than `order_cost`; None if none."""
        sites = np.array(order, np.int32)
        cost = evaluate(self.tables, sites, len(sites), math.inf, not hurried, True)
        if cost == math.inf:
            return None
        rules = self.tables.rules[0]
        stops = self.tables.trace[: rules.trace_size].tolist()
        departure = float(rules.best_departure) if rules.free_departure else None
        return Tour(tuple(Visit(*stop) for _, *stop in reversed(stops)), float(cost), departure)


@by_address(slot=1, referenced=False)
def evaluate(
    whole: GeneralTables, order: Array, size: int, limit: float, final: bool, traced: bool
) -> float:
    """As `order_cost`. A `final` call searches longer, and must be `traced` into `trace`."""
    tables = by_reference(whole)
    rules = tables.rules[0]
    tables.work[0] += 5 + size
    if not lay_out(tables, order, size):
        return math.inf
    nearest = _nearest_depot(tables, tables.steps[0].target, True)
    best = math.inf
    small = rules.small or size == 1
    for phase in range(5 if final or small else 1):
        if not _is_worth_running(tables, phase, final, best < math.inf):
            continue
        rules.thorough = phase != QUICK
        rules.guided = phase == GUIDED or (phase == SAME_DEPARTURE and not small)
        departure = rules.best_departure
        if phase == EARLIEST_DEPARTURE:
            departure = rules.best_end - rules.max_duration
        rules.estimated = rules.needs_estimates and phase == QUICK
        rules.label_budget = QUICK_LABELS_PER_ARC * (size + 2)
        if rules.thorough:
            rules.label_budget = FINAL_LABELS if final else THOROUGH_LABELS
        turns = rules.homes if rules.start_binds_end else 1
        if rules.guided:
            turns, nearest = 1, tables.trace[rules.trace_size - 1].site
        for turn in range(turns):
            start = rules.first_home + (nearest - rules.first_home + turn) % rules.homes
            # Estimates may be too high, so a final call lets no depot cut off another's search.
            cutoff = limit if final and rules.estimated else min(limit, best - 2 * TOLERANCE)
            first, last = _set_depots(tables, start)
            direct, settled = _try_direct(tables, start, first, last, cutoff)
            if direct < best:
                best, cutoff = direct, min(cutoff, direct - 2 * TOLERANCE)
                rules.best_departure, rules.best_end = rules.likely_departure, rules.direct_end
                if traced:
                    trace_direct(tables, start, rules.likely_end)
            if settled:
                continue
            if phase in (SAME_DEPARTURE, EARLIEST_DEPARTURE):
                rules.leave_from = rules.leave_until = departure
            cost = search(tables, first, last, cutoff)
            if cost < best:
                best = cost
                if rules.free_departure:
                    corner = tables.corners[best_corner(tables)]
                    rules.best_departure, rules.best_end = corner[DEPARTURE], corner[TIME]
                if traced:
                    trace_labels(tables)
    return best


@ORDER_COST.version(GeneralTables)
def _order_cost(tables: GeneralTables, order: Array, size: int, limit: float) -> float:
    return evaluate(tables, order, np.int64(size), np.float64(limit), False, False)


@inlined
def _is_worth_running(tables: GeneralTables, phase: int, final: bool, found: bool) -> bool:
    rules = tables.rules[0]
    if phase == SAME_DEPARTURE:
        return bool(found and rules.free_departure and rules.traffic and len(tables.stations) > 0)
    if phase == EARLIEST_DEPARTURE:
        return bool(found and rules.duty_limited and len(tables.stations) > 1)
    return phase != GUIDED or (final and found)


@inlined
def _nearest_depot(tables: GeneralTables, customer: int, outward: bool) -> int:
    rules = tables.rules[0]
    first, count = (rules.first_home, rules.homes) if outward else (0, rules.depots)
    nearest, least = first, math.inf
    for depot in range(first, first + count):
        km = tables.km[depot, customer] if outward else tables.km[customer, depot]
        if km < least:
            nearest, least = depot, km
    return nearest


@inlined
def _set_depots(tables: GeneralTables, start: int) -> tuple[int, int]:
    """Note where and by when the route ends; return the range of depots that it may leave."""
    rules, steps = tables.rules[0], tables.steps
    rules.finish_by = tables.sites[start].due if rules.open else math.inf
    if rules.start_binds_end or rules.depots == 1:
        rules.likely_end = steps[rules.length].target = start
        return start, start + 1
    rules.likely_end = _nearest_depot(tables, steps[rules.length - 1].target, False)
    steps[rules.length].target = rules.any_depot
    if rules.guided:
        return start, start + 1
    return rules.first_home, rules.first_home + rules.homes


@inlined
def _try_direct(
    tables: GeneralTables, start: int, first_start: int, last_start: int, limit: float
) -> tuple[float, bool]:
    """The cost with no station, infinite if that fails; and whether a search would be in vain."""
    rules = tables.rules[0]
    tables.work[0] += 2 * rules.length
    bound = least_cost(tables, first_start, last_start)
    if bound == math.inf or bound > limit + TOLERANCE:
        return math.inf, True
    if rules.free_departure:
        cost, outcome = drive_at_best_time(tables, start, rules.likely_end)
    else:
        cost, outcome = drive_direct(tables, start, rules.likely_end, tables.sites[start].ready)
    if cost == math.inf:
        rules.estimated = False  # A road is missing, so there is no drive to estimate from.
    rules.margin = MARGIN_SHARE * max(0.0, cost - bound) if rules.estimated else 0.0
    if outcome != FEASIBLE:
        return math.inf, False
    return cost, bool(rules.estimated or cost <= bound + TOLERANCE or _nothing_beats_direct(tables))


@inlined
def _nothing_beats_direct(tables: GeneralTables) -> bool:
    """Whether the bound misses only the lateness of a late departure, which no detour saves."""
    rules = tables.rules[0]
    detours_lose = len(tables.stations) == 0 or (rules.metric and not rules.delay_can_pay)
    depots_are_set = rules.start_binds_end or rules.depots == 1
    return bool(rules.free_departure and not rules.traffic and detours_lose and depots_are_set)
