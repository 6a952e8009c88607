"""Running HiGHS under a monitor."""

import math
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from queue import SimpleQueue
from typing import Any, NamedTuple

import highspy
import numpy as np

from evrp_cli.algorithms.milp.highs_job import Report, loaded
from evrp_cli.algorithms.milp.hosting import in_process, in_thread
from evrp_cli.algorithms.milp.sparse_model import Programme, Terms, Values
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.errors import InternalError

POLL_SECONDS = 0.05
# Up to so many coefficients, HiGHS stops about as soon as a process would start.
LARGEST_IN_THREAD = 30_000

_OPTIMAL = "kOptimal"
_INTERRUPTED = "kInterrupt"
_IMPOSSIBLE = ("kInfeasible", "kUnboundedOrInfeasible", "kModelEmpty")
_STOPPED = (_INTERRUPTED, "kTimeLimit", "kSolutionLimit")


class Outcome(NamedTuple):
    """The best values found, if any. With `proven` they are optimal, or there are none."""

    values: Values | None
    bound: float
    proven: bool


class Runner:
    """HiGHS works elsewhere, so that this thread can take Ctrl-C and show progress."""

    def __init__(
        self, programme: Programme, monitor: Monitor, seed: int, on_plan: Callable[[Values], None]
    ) -> None:
        self._programme, self._monitor = programme, monitor
        self._seed, self._on_plan = seed % 2**31, on_plan

    def relax(self, objective: Terms) -> Values | None:
        """The optimum of the linear relaxation, if it has one and time allows."""
        last = self._run(self._programme.model(objective, relaxed=True), {})
        return last.get("values") if last["status"] == _OPTIMAL else None

    def minimise(self, objective: Terms, start: Values | None, gap: float) -> Outcome:
        """Branch and bound, until the bound is within `gap` of the best values."""
        monitor = self._monitor
        if monitor.finished():
            return Outcome(start, -math.inf, False)
        options = {"random_seed": self._seed, "mip_max_nodes": monitor.allowance(2**31 - 1)}
        last = self._run(self._programme.model(objective), _precision(gap) | options, start)
        monitor.advance(max(0, last["nodes"]))
        if last["status"] in _IMPOSSIBLE:
            return Outcome(start, math.inf, start is None)
        if last["status"] not in (_OPTIMAL, *_STOPPED):
            raise InternalError(f"HiGHS ended with: {last['status']}")
        return Outcome(last.get("values", start), last["bound"], last["status"] == _OPTIMAL)

    def polish(self, objective: Terms, tie_break: Terms, values: Values) -> Values:
        """Keep the choices, and set the amounts as precisely and as well as possible.

        A plan from a heuristic may idle or claim to be later than it is; this one does not.
        """
        programme = self._programme
        if programme.cases:
            highs = loaded(programme.model(objective), _precision(0.0))
            _fix(
                highs, [each for each in programme.binaries if each not in programme.cases], values
            )
            values = _optimum(highs, values)
        precise = {"primal_feasibility_tolerance": 1e-8}
        highs = loaded(programme.model(objective, relaxed=True), precise)
        _fix(highs, programme.binaries, values)
        values = _optimum(highs, values)
        if tie_break:
            columns, costs = np.arange(len(values), dtype=np.int32), programme.dense(objective)
            highs.addRow(-math.inf, float(costs @ values), len(columns), columns, costs)
            highs.changeColsCost(len(columns), columns, programme.dense(tie_break))
            values = _optimum(highs, values)
        return values

    def _run(
        self, model: tuple[Any, ...], options: dict[str, Any], start: Values | None = None
    ) -> Report:
        """The last that HiGHS said of each thing, when it was done or the budget was spent."""
        monitor, reports = self._monitor, SimpleQueue[Report]()
        if monitor.time_limit is not None:
            options = options | {"time_limit": max(0.0, monitor.time_limit - monitor.seconds)}
        last: Report = {"status": "no answer", "bound": -math.inf, "nodes": 0}

        def read_reports() -> None:
            while not reports.empty():
                last.update(report := reports.get())
                if report.keys() == {"values"}:
                    self._on_plan(report["values"])

        host = in_thread if self._programme.size <= LARGEST_IN_THREAD else in_process
        with host((model, options, start), reports.put) as working:
            while not wait([working], POLL_SECONDS).done:
                read_reports()
                if monitor.finished():
                    last["status"] = _INTERRUPTED
                    break
                monitor.advance(0)
        working.result()
        read_reports()
        return last


def _precision(gap: float) -> dict[str, Any]:
    return {"mip_rel_gap": 0.0, "mip_abs_gap": gap, "mip_feasibility_tolerance": 1e-8}


def _fix(highs: highspy.Highs, binaries: list[int], values: Values) -> None:
    choices = np.round(values[binaries])
    highs.changeColsBounds(len(binaries), np.array(binaries, np.int32), choices, choices)


def _optimum(highs: highspy.Highs, otherwise: Values) -> Values:
    with ThreadPoolExecutor(1) as pool:
        pool.submit(highs.run).result()
    optimal = highs.getModelStatus().name == _OPTIMAL
    return np.array(highs.getSolution().col_value) if optimal else otherwise
