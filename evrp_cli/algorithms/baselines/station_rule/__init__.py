"""The papers' own way to place stations: drive on until the battery runs short."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from evrp_cli.algorithms.baselines.station_rule.driving import drive_by_rule
from evrp_cli.algorithms.baselines.station_rule.tables import RuleTables, rule_tables
from evrp_cli.engine.compiling import Array, Operation
from evrp_cli.engine.evaluator import ORDER_COST
from evrp_cli.engine.general import GeneralEvaluator
from evrp_cli.engine.general.tables import EPSILON
from evrp_cli.model.problem import Problem
from evrp_cli.model.solution import Tour, Visit


class RuleEvaluator:
    """Stops at the nearest station or, with `least_detour`, at the one most nearly on the way."""

    def __init__(self, problem: Problem, *, least_detour: bool = False) -> None:
        general = GeneralEvaluator(problem)
        self.tables = rule_tables(problem, general.tables, least_detour)
        self.bounds = general.bounds

    def tour(self, order: Sequence[int]) -> Tour | None:
        """The route as the rule drives it; None if that breaks a constraint."""
        cost = drive_by_rule(self.tables, np.array(order, np.int32))
        if cost == math.inf:
            return None
        trace = self.tables.trace[: self.tables.trip[0].visits]
        places = self.tables.places[trace.gene]
        visits = map(Visit, places.site.tolist(), places.technology.tolist(), trace.kwh.tolist())
        return Tour(tuple(visits), float(cost))


@ORDER_COST.version(RuleTables)
def _order_cost(tables: RuleTables, order: Array, size: int, limit: float) -> float:
    return drive_by_rule(tables, order[:size])


def _with_stops(tables: Any, route: Array, genes: Array) -> int:
    """Write the route with the stops that it uses into `genes`, and return their number.

    That is 0 if they do not fit, if it is infeasible, or if the evaluator is not a paper's rule.
    """
    return 0


WITH_STOPS = Operation(_with_stops)
with_stops = WITH_STOPS.call


@WITH_STOPS.version(RuleTables)
def _with_stops_by_rule(tables: RuleTables, route: Array, genes: Array) -> int:
    rules, size = tables.rules[0], 0
    if drive_by_rule(tables, route) < math.inf:
        for index in range(tables.trip[0].visits):
            visit = tables.trace[index]
            if rules.depots <= visit.gene < rules.first_station or visit.kwh > EPSILON:
                if size == len(genes):
                    return 0
                genes[size] = visit.gene
                size += 1
    return size
