"""How near each run was to a reference plan at each moment of its search."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from evrp_cli.experiments.storage.results import Results
from evrp_cli.model.objective import Score, score
from evrp_cli.report.runs import Model, ReportedRun, best_run

# The DIMACS challenge starts every run at 1.1 times the best-known value.
WORST_PERCENT = 10.0
# A search and the checker add up the same plan in different orders.
TIE_PERCENT = 1e-7


class Reference(NamedTuple):
    """A problem's best plan, scored as a run is, and the longest time that a run of it had."""

    score: Score
    published: bool
    seconds: float


class Step(NamedTuple):
    """When a run had a plan, and its percent above the reference: infinite with a larger fleet."""

    seconds: float
    iterations: int
    percent: float


class Progress:
    """Measures runs against references from the whole experiment, the same in every table."""

    def __init__(self, results: Results, runs: Sequence[ReportedRun]) -> None:
        self._results, self._runs = results, runs

    def primal_integral(self, run: ReportedRun) -> float:
        """The mean over time of the percent above the reference, as in the DIMACS challenge."""
        if run.status == "missing":
            return math.nan
        horizon = self._references[_problem(run)].seconds
        if run.ok and not (horizon and "seconds" in run.measures):
            return math.nan
        integral = percent = WORST_PERCENT
        for step in self._steps(run):
            if step.percent < percent and step.seconds < horizon:
                integral -= (percent - step.percent) * (1 - step.seconds / horizon)
                percent = step.percent
        return integral

    def time_to_target(self, run: ReportedRun, percent: float, clock: str) -> float:
        """The `seconds` or `iterations` to get so near the reference; infinite if it never did."""
        near = (step for step in self._steps(run) if step.percent <= percent + TIE_PERCENT)
        return min((getattr(step, clock) for step in near), default=math.inf)

    def reference_name(self, runs: Sequence[ReportedRun]) -> str:
        """What these runs are measured against, in words."""
        published = {self._references[_problem(run)].published for run in runs}
        if len(published) > 1:
            return "the published best-known value or, failing that, this experiment's best plan"
        return "the published best-known value" if any(published) else "this experiment's best plan"

    @cached_property
    def _references(self) -> dict[tuple[str, Model], Reference]:
        problems: dict[tuple[str, Model], list[ReportedRun]] = {}
        for run in self._runs:
            problems.setdefault(_problem(run), []).append(run)
        return {problem: _reference(runs) for problem, runs in problems.items()}

    def _steps(self, run: ReportedRun) -> list[Step]:
        plan = self._results.plan(run.key) if run.ok else None
        if plan is None or plan.search is None:
            return []
        search, reference = plan.search, self._references[_problem(run)].score
        steps = []
        for seconds, iteration, vehicles, objective in search.convergence:
            # Only the last plan is checked, so no earlier one is believed to be better.
            reached = max(run.score, score(run.vehicles_first, vehicles, objective, 0))
            steps.append(Step(seconds, iteration, _percent(reached, reference)))
        return [*steps, Step(search.seconds, search.iterations, _percent(run.score, reference))]


def _problem(run: ReportedRun) -> tuple[str, Model]:
    return run.levels["instance"], run.model


def _reference(runs: list[ReportedRun]) -> Reference:
    best = best_run(runs)
    budgets = (run.time_limit or run.measures.get("seconds", math.nan) for run in runs)
    seconds = max((each for each in budgets if not math.isnan(each)), default=0.0)
    fleet = best.measures["best_known_vehicles"] if best.vehicles_first else 0
    listed = best.measures["best_known_distance"]
    if math.isnan(listed):
        listed = best.measures["best_known_cost"]
    # The published distance says nothing of a plan with a smaller fleet.
    if listed > 0 and fleet <= best.score.vehicles and not best.stand_in:
        return Reference(score(best.vehicles_first, int(fleet), listed, 0), True, seconds)
    return Reference(best.score, False, seconds)


def _percent(reached: Score, reference: Score) -> float:
    if reached == reference:
        return 0.0
    if reached.vehicles > reference.vehicles or reference.value <= 0:
        return math.inf
    return 100 * (reached.value / reference.value - 1)
