"""Performance profiles and time-to-target plots: the share of runs that are within a bound."""

import math
from collections.abc import Callable, Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import PercentFormatter

from evrp_cli.experiments.definition.outputs import Column, FigureSpec
from evrp_cli.report.figures.charts import LOG_RATIO, set_log_x
from evrp_cli.report.method_comparison import MethodComparison, RunsByMethod
from evrp_cli.report.progress import TIE_PERCENT
from evrp_cli.report.runs import Levels, ReportedRun, best_run
from evrp_cli.report.sample import Sample

_DASHES = ("-", "--", "-.", ":")
_MARGIN = 0.05


def draw_profile(
    axes: Axes, sample: Sample, spec: FigureSpec, runs: list[ReportedRun], column: Column
) -> None:
    """Dolan and Moré's profile: the share of each method's runs within a ratio of the best run."""
    comparison = MethodComparison(sample, spec.series, spec.panels)
    problems = comparison.problems(runs)
    ratios = {run: ratio for each in problems for run, ratio in _ratios(each, column.value)}
    worst = max(filter(math.isfinite, ratios.values()), default=1.0)
    _draw_shares(axes, comparison, problems, ratios.__getitem__, 1.0, max(worst, 1.001))
    axes.set_xlabel(f"{column.heading}, as a ratio to the best run")


def draw_time_to_target(
    axes: Axes, sample: Sample, spec: FigureSpec, runs: list[ReportedRun], column: Column
) -> None:
    """The share of each method's runs that have reached the target by each moment."""
    comparison, clock = MethodComparison(sample, spec.series, spec.panels), spec.x or "seconds"
    problems = comparison.problems(runs)
    times = {run: sample.progress.time_to_target(run, spec.target, clock) for run in runs}
    last = max((run.value(clock) for run in runs if run.value(clock) > 0), default=1.0)
    first = min((time for time in times.values() if 0 < time < math.inf), default=last)
    start = first / 2 if last > LOG_RATIO * first else 0.0
    _draw_shares(axes, comparison, problems, times.__getitem__, start, last)
    axes.set_xlabel(f"{clock} to the target")


def notes(sample: Sample, spec: FigureSpec) -> Iterator[str]:
    """How the lines were made."""
    if spec.kind == "time-to-target":
        reference = sample.progress.reference_name(sample.runs)
        yield f"The target is at most {spec.target:g}% above {reference}."
    yield from MethodComparison(sample, spec.series, spec.panels).notes("stays in the count")
    if any(run.vehicles_first for run in sample.runs):
        yield "A plan with a larger fleet than the best counts as infinitely long."


def _ratios(problem: RunsByMethod, formula: str) -> Iterator[tuple[ReportedRun, float]]:
    runs = [run for own in problem.values() for run in own]
    fleet = best_run(runs).score.vehicles
    values = {
        run: run.value(formula)
        for run in runs
        if run.ok and not (run.needs_equal_fleet(formula) and run.score.vehicles > fleet)
    }
    best = min(filter(math.isfinite, values.values()), default=math.nan)
    for run in runs:
        value = values.get(run, math.nan)
        if math.isclose(value, best, rel_tol=TIE_PERCENT / 100, abs_tol=TIE_PERCENT):
            yield run, 1.0
        else:
            yield run, value / best if value > best > 0 else math.inf


def _draw_shares(
    axes: Axes,
    comparison: MethodComparison,
    problems: list[RunsByMethod],
    value_of: Callable[[ReportedRun], float],
    start: float,
    end: float,
) -> None:
    if end > LOG_RATIO * start > 0:
        set_log_x(axes)
        end *= (end / start) ** _MARGIN
    else:
        end += _MARGIN * (end - start)
    for number, (method, name) in enumerate(comparison.methods.items()):
        if problems and method in problems[0]:
            values, weights = _weighted(problems, method, value_of)
            x = np.unique([start, *values[(start < values) & (values < end)], end])
            y = [weights[values <= bound].sum() for bound in x]
            dashes = _DASHES[number % len(_DASHES)]
            axes.step(x, y, dashes, where="post", color=f"C{number}", label=name)
    axes.set(xlim=(start, end), ylim=(-0.02, 1.02), ylabel="share of runs")
    axes.yaxis.set_major_formatter(PercentFormatter(1))


def _weighted(
    problems: list[RunsByMethod], method: Levels, value_of: Callable[[ReportedRun], float]
) -> tuple[np.ndarray, np.ndarray]:
    """A method's values, with weights by which every problem counts the same."""
    runs = [problem[method] for problem in problems]
    weights = [1 / (len(own) * len(runs)) for own in runs for _ in own]
    return np.array([value_of(run) for own in runs for run in own]), np.array(weights)
