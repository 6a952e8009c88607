"""The evaluator for fixed travel times and hard windows, on any roads and at any chargers."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from evrp_cli.engine.evaluator import Bounds
from evrp_cli.engine.evaluators.piecewise import tracing  # noqa: F401 (it registers `order_cost`)
from evrp_cli.engine.evaluators.piecewise.arcs import describe_arc
from evrp_cli.engine.evaluators.piecewise.charging import go_to_station
from evrp_cli.engine.evaluators.piecewise.costs import drive_direct, evaluate
from evrp_cli.engine.evaluators.piecewise.extending import extend
from evrp_cli.engine.evaluators.piecewise.joining import join
from evrp_cli.engine.evaluators.piecewise.labels import keep
from evrp_cli.engine.evaluators.piecewise.schedule import tour_of
from evrp_cli.engine.evaluators.piecewise.steps import Step
from evrp_cli.engine.evaluators.piecewise.tables import (
    WIDE_LABELS,
    PiecewiseTables,
    build_tables,
    empty_labels,
    empty_trail,
)
from evrp_cli.engine.evaluators.relaxation import relax, search_bounds
from evrp_cli.engine.linking import link
from evrp_cli.engine.route.cost import cost_by_type
from evrp_cli.model.problem import Problem
from evrp_cli.model.solution import Tour

_FIRST_TRAIL = 1 << 14


class PiecewiseEvaluator:
    """Places stations by cached labels, so that an insertion is a step and a join.

    It serves one thread at a time.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.tables = build_tables(problem)
        _link_kernels(self.tables)
        self._make_room(_FIRST_TRAIL, 2)

    @cached_property
    def bounds(self) -> Bounds:
        return search_bounds(self._problem, relax(self._problem))

    def final_cost(self, order: Sequence[int]) -> float:
        """The cost of `tour`, without its stops."""
        if self._final.counts.shape[1] < len(order) + 2:
            self._make_room(len(self._final.trail), 2 * len(order) + 2)
        return cost_by_type(self._linked, np.array(order, np.int32), 0)

    def tour(self, order: Sequence[int], *, hurried: bool = False) -> Tour | None:
        """The best way found to serve `order`, never dearer than `order_cost`; None if none."""
        rules = self.tables.rules[0]
        while self.final_cost(order) < math.inf:
            trail = self._final.trail
            if rules.trail_size < len(trail):
                return tour_of(self._problem, order, rules, trail)
            self._make_room(4 * len(trail), self._final.counts.shape[1])
        return None

    def _make_room(self, stops: int, slots: int) -> None:
        self._final = self.tables._replace(
            trail=empty_trail(stops),
            walks=empty_labels((2, slots, WIDE_LABELS + 1)),
            counts=np.zeros((2, slots), np.int64),
        )
        self._linked = link(self._final)


def _link_kernels(tables: PiecewiseTables) -> None:
    labels, label, step = tables.scratch[0], tables.scratch[0, 0], Step(0, 0, 0, 0.0, 0, 0.0, 0.0)
    keep.link(tables, labels, 0, 0, label)
    join.link(tables, labels, 0, labels, 0, 0.0)
    describe_arc.link(tables, tables.arcs[0], 0, 0)
    go_to_station.link(tables, step, label, 0, 0, 0, 0.0)
    extend.link(tables, step, labels, 0, labels)
    drive_direct.link(tables, tables.slots, 0, 0, 0, 0, 0.0)
    evaluate.link(tables, tables.slots, 0, 0, 0, 0.0)
