"""The papers' own way to place stations: drive on until the battery runs short."""

import math
from collections.abc import Sequence

import numpy as np

from evrp_cli.engine.compiling.jit import Array
from evrp_cli.engine.evaluator import ORDER_COST
from evrp_cli.engine.evaluators.relaxation import relax, search_bounds
from evrp_cli.engine.evaluators.station_rule.driving import drive_by_rule
from evrp_cli.engine.evaluators.station_rule.tables import RuleTables, rule_tables
from evrp_cli.model.problem import Problem
from evrp_cli.model.solution import Tour, Visit


class RuleEvaluator:
    """Stops at the nearest station or, with `least_detour`, at the one most nearly on the way."""

    def __init__(self, problem: Problem, *, least_detour: bool = False) -> None:
        self.tables = rule_tables(problem, least_detour)
        self.bounds = search_bounds(problem, relax(problem))

    def tour(self, order: Sequence[int], *, hurried: bool = False) -> Tour | None:
        """The route as the rule drives it; None if that breaks a constraint."""
        cost = drive_by_rule(self.tables, np.array(order, np.int32))
        if cost == math.inf:
            return None
        trace = self.tables.trace[: self.tables.trip[0].visits]
        places = self.tables.places[trace.gene]
        visits = map(Visit, places.site.tolist(), places.technology.tolist(), trace.kwh.tolist())
        opening = float(self.tables.sites[places.site[0]].ready)
        departure = opening if self.tables.rules[0].free_departure else None
        return Tour(tuple(visits), float(cost), departure)


@ORDER_COST.version(RuleTables)
def _order_cost(tables: RuleTables, order: Array, size: int, limit: float) -> float:
    return drive_by_rule(tables, order[:size])
