"""Calling a user's function and following what it gives. This is the guest's side of a run."""

import math
import os
import traceback
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import evrp_cli
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.engine.fleet_tours import FleetTours
from evrp_cli.errors import GuestError
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.objective import counts_vehicles, score, score_of
from evrp_cli.model.settings import Settings
from evrp_cli.model.type_assignment import assign_types
from evrp_cli.user_code.answers import Answer, GivenRoute, is_order, judge, read_answer
from evrp_cli.user_code.given.problem import GuestProblem
from evrp_cli.user_code.given.run import GuestRun

# A message is the name of a method of `watching.Watch`, and its arguments.
Send = Callable[..., None]

_REPORT_SECONDS = 0.05
_MOST_FRAMES = 20
_MOST_LINES = 100
_LONGEST_LINE = 300


@dataclass
class Call:
    """One run of a function."""

    problem: FleetProblem
    settings: Settings
    send: Send
    stop_requested: Callable[[], bool]

    def perform(self, load: Callable[[], Callable[..., Any]]) -> None:
        """Call the function. What it raises is sent as its fault; an error before that is ours."""
        settings = self.settings
        self._monitor = Monitor(settings.time_limit, settings.iterations, settings.patience)
        self._monitor.stop_requested, self._monitor.on_advance = self.stop_requested, self._report
        self._priced = self.problem.priced_by_objective()
        self._offered = GuestProblem(self._priced, settings, self._out_of_time)
        self._tours = FleetTours(self._priced)
        self._best: tuple[float, ...] = (math.inf,)
        self._report_at, self._in_vain = 0.0, 0
        self.send("loading")
        caller = os.getpid()
        try:
            function, run = load(), GuestRun(self._monitor, settings.seed, self._offer)
            self.send("started")
            self._monitor.start()
            given = function(self._offered, run, **settings.model_dump()["parameters"])
            if isinstance(given, Generator):
                given = self._follow(given)
            if os.getpid() != caller:
                raise SystemExit
            if given is not None:
                self._offer(given)
        except BaseException as error:
            if os.getpid() != caller:
                raise  # A child that the function has forked ends, and the run goes on.
            fault = (str(error), "") if isinstance(error, GuestError) else described(error)
            self.send("failed", *fault)
        else:
            self.send("ended", self._monitor.seconds, self._monitor.iterations)

    def _follow(self, plans: Iterator[Any]) -> Any:
        """Take each plan. A function that never asks `run.going()` is stopped past its budget."""
        monitor = self._monitor
        while True:
            try:
                given = next(plans)
            except StopIteration as end:
                return end.value
            self._offer(given)
            spent = self._in_vain > (monitor.iteration_limit or math.inf) or monitor.finished()
            if spent and not monitor.iterations:
                return None

    def _offer(self, given: object) -> None:
        """Pass a plan on if it is the best so far or, while none is feasible, the latest."""
        answer = read_answer(self.problem, given)
        seconds, value = self._monitor.seconds, self._value(answer)
        if value is None:
            self._in_vain += 1
            if not self._monitor.convergence:
                self.send("gave", answer, None)
            return
        vehicles, objective = value
        rank = score(counts_vehicles(self.problem.objective), vehicles, objective, 0)
        if rank < self._best:
            self._best = rank
            self._monitor.record(vehicles, objective)
            self.send("gave", answer, self._monitor.convergence[-1]._replace(seconds=seconds))
        else:
            self._in_vain += 1

    def _value(self, answer: Answer) -> tuple[int, float] | None:
        """The fleet and the objective, if feasible. Plain orders are spared the slow checker."""
        problem = self.problem
        if isinstance(answer, list) and all(is_order(problem, route) for route in answer):
            served = sorted(site for route in answer for site in route.sites)
            too_many = len(answer) > (problem.max_vehicles or math.inf)
            if too_many or served != list(problem.customers):
                return None
            total = self._least_cost(answer)
            return (len(answer), total) if total < math.inf else None
        verdict = judge(problem, self._tours, answer)
        found = verdict.plan.vehicles or 0, score_of(verdict.plan, problem.objective).value
        return found if verdict.feasible else None

    def _least_cost(self, orders: list[GivenRoute]) -> float:
        """The cost of the orders, with the cheapest types that the counts allow."""
        rows = []
        quick = self._offered.costs_by_type([route.sites for route in orders]).tolist()
        for route, costs in zip(orders, quick, strict=True):
            row = [cost if route.may_be(kind) else math.inf for kind, cost in enumerate(costs)]
            # The quick evaluation tries few detours, and may miss the only one that works.
            for kind in filter(route.may_be, range(len(row))) if min(row) == math.inf else ():
                tour = self._tours.tour(route.sites, kind)
                row[kind] = tour.objective if tour else math.inf
            if min(row) == math.inf:
                return math.inf
            rows.append(row)
        types = assign_types(rows, [each.count for each in self.problem.fleet])
        chosen = zip(rows, types, strict=True)
        return sum(math.inf if kind is None else row[kind] for row, kind in chosen)

    def _out_of_time(self) -> bool:
        return self.stop_requested() or self._monitor.seconds >= (
            self._monitor.time_limit or math.inf
        )

    def _report(self, monitor: Monitor) -> None:
        if monitor.seconds >= self._report_at:
            self._report_at = monitor.seconds + _REPORT_SECONDS
            self.send("advanced", monitor.iterations)


def described(error: BaseException) -> tuple[str, str]:
    """What was raised, and the traceback without our frames or those of importing."""
    report = traceback.TracebackException.from_exception(error)
    ours = (str(Path(evrp_cli.__file__).parent / "_")[:-1], "<frozen")
    own = [frame for frame in report.stack if not frame.filename.startswith(ours)]
    report.stack = traceback.StackSummary.from_list(own[-_MOST_FRAMES:])
    summary = next(line for line in report.format_exception_only() if not line.startswith(" "))
    cause = f"raised {summary.strip().splitlines()[0][:_LONGEST_LINE]}"
    lines = [line[:_LONGEST_LINE] for line in "".join(report.format()).splitlines()]
    return _storable(cause), _storable("\n".join(lines[-_MOST_LINES:]))


def _storable(text: str) -> str:
    return text.encode(errors="backslashreplace").decode().replace("\0", "")
