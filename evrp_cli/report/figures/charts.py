"""Curves, heat maps, box plots and convergence, each drawn on the axes that it is given."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from evrp_cli.experiments.definition.outputs import Column, FigureSpec
from evrp_cli.model.plan import Improvement
from evrp_cli.report.runs import ReportedRun, group, mixes_fleets, values_by_seed
from evrp_cli.report.sample import Sample, is_number
from evrp_cli.report.tables.cells import cell_of, fleet_of
from evrp_cli.report.tables.pairing import published_row
from evrp_cli.report.tables.table import MIXED_MARK

_MARKERS = "os^Dv<>p"
_MOST_ANNOTATED_CELLS = 150
_MOST_CELLS_ACROSS_WITH_FLEETS = 5
_MOST_TICKS = 20
_CONVERGENCE_POINTS = 300
# Beyond this ratio of largest to smallest, a linear axis flattens what matters.
LOG_RATIO = 8


def has_intervals(spec: FigureSpec) -> bool:
    """Whether a figure's bands are intervals. One figure never has bands of both kinds."""
    return any(column.statistic == "interval" for column in spec.values)


def draw_curve(
    axes: Axes, sample: Sample, spec: FigureSpec, runs: list[ReportedRun], column: Column
) -> None:
    """A line for each series, in a band from its lowest seed to its highest."""
    key = str(spec.x)
    places = _places(axes, sample, key)
    for number, name, own in _series(sample, spec, runs):
        points = group(own, [key])
        levels = [level for level in places if (level,) in points]
        x = [places[level] for level in levels]
        cells = [cell_of(points[level,], column) for level in levels]
        if column.statistic == "interval":
            low = [cell.value - cell.half_width for cell in cells]
            high = [cell.value + cell.half_width for cell in cells]
        else:
            ends = (Column(value=column.value, statistic=end) for end in ("min", "max"))
            low, high = ([cell_of(points[at,], end).value for at in levels] for end in ends)
        colour = f"C{number}"
        marker = _MARKERS[number % len(_MARKERS)]
        axes.plot(x, [cell.value for cell in cells], marker=marker, ms=4, color=colour, label=name)
        if column.statistic == "interval" or not (column.statistic == "std" or has_intervals(spec)):
            axes.fill_between(x, low, high, color=colour, alpha=0.18, linewidth=0)
        for place, cell in zip(x, cells, strict=True):
            if cell.failures:
                axes.plot(place, 0.03, "x", color=colour, transform=axes.get_xaxis_transform())
            if cell.mixed:
                _mark_mixed(axes, place, cell.value, colour)
    for number, block in enumerate(spec.published):
        if column.heading in block.columns:
            y = [published_row(block, (level,)).get(column.heading, math.nan) for level in places]
            marker = _MARKERS[number % len(_MARKERS)]
            axes.plot(
                list(places.values()), y, f"k--{marker}", ms=4, mfc="white", label=block.heading
            )
    axes.set(xlabel=sample.label(key), ylabel=column.heading)


def draw_heatmap(
    axes: Axes, sample: Sample, spec: FigureSpec, runs: list[ReportedRun], column: Column
) -> None:
    """A cell for each pair of values of two keys, with its fleet where that decides first."""
    keys = [str(spec.x), str(spec.y)]
    across, up = (_ordered(sample, key) for key in keys)
    points = group(runs, keys)
    cells = [[cell_of(points.get((x, y), []), column) for x in across] for y in up]
    values = np.array([[cell.value for cell in row] for row in cells])
    image = axes.imshow(values, origin="lower", aspect="auto", cmap="viridis")
    axes.figure.colorbar(image, ax=axes, label=column.heading)
    lowest, highest = image.get_clim()
    dark_below = lowest + 0.6 * (highest - lowest)
    fleets = {run.score.vehicles for run in runs if run.ok and run.needs_equal_fleet(column.value)}
    names_fleets = len(fleets) > 1 and max(values.shape) <= _MOST_CELLS_ACROSS_WITH_FLEETS
    for (y, x), value in np.ndenumerate(values):
        cell = cells[y][x]
        text = cell.mark.removesuffix(MIXED_MARK)
        if values.size <= _MOST_ANNOTATED_CELLS:
            text = (f"{value:.5g}" if cell.known else cell.shown) + text
        if names_fleets and cell.known:
            text += f"\nfleet {fleet_of(points[across[x], up[y]], column):.3g}"
        ink = "w" if cell.known and cell.value < dark_below else "k"
        if cell.mixed:
            # In small type beside a number, the mark would read as one more digit.
            text = f"{text}\n{MIXED_MARK}".strip()
            # The colour is read before the figure is, and it flatters the larger fleets.
            corner = (x - 0.5, y - 0.5)
            axes.add_patch(Rectangle(corner, 1, 1, fill=False, hatch="/", ec=ink, lw=0, alpha=0.4))
        if text:
            axes.text(x, y, text, ha="center", va="center", size=7, color=ink)
    for axis, levels, key in zip((axes.xaxis, axes.yaxis), (across, up), keys, strict=True):
        step = math.ceil(len(levels) / _MOST_TICKS)
        axis.set_ticks(range(0, len(levels), step), map(sample.label, levels[::step]))
        axis.set_label_text(sample.label(key))
    axes.grid(False)


def draw_boxes(
    axes: Axes, sample: Sample, spec: FigureSpec, runs: list[ReportedRun], column: Column
) -> None:
    """For each value of a key, a box of each series' runs, with the runs as dots."""
    key = spec.x or "instance"
    present = group(runs, [key])
    levels = [level for level in _ordered(sample, key) if (level,) in present]
    series = _series(sample, spec, runs)
    width = 0.8 / len(series)
    for slot, (number, name, own) in enumerate(series):
        points, colour = group(own, [key]), f"C{number}"
        axes.plot([], [], "s", color=colour, label=name)
        for place, level in enumerate(levels):
            here = points.get((level,), [])
            values = [v for case in values_by_seed(here, column.value) for v in case.values()]
            x = place - 0.4 + width * (slot + 0.5)
            if any(run.is_left_out(column.value) for run in here):
                axes.plot(x, 0.03, "x", color=colour, transform=axes.get_xaxis_transform())
            axes.boxplot(
                [values],
                positions=[x],
                widths=0.8 * width,
                patch_artist=True,
                showfliers=False,
                manage_ticks=False,
                boxprops={"facecolor": colour, "alpha": 0.4},
                medianprops={"color": "k"},
            )
            axes.plot([x] * len(values), values, ".", color=colour, ms=4)
            if mixes_fleets(here, column.value):
                _mark_mixed(axes, x, max(values), colour)
    _name_ticks(axes, [sample.label(level) for level in levels])
    axes.set(xlabel=sample.label(key), ylabel=column.heading, xlim=(-0.5, len(levels) - 0.5))


def draw_convergence(
    axes: Axes, sample: Sample, spec: FigureSpec, runs: list[ReportedRun], column: Column
) -> None:
    """The best plan so far: each series' median, in a band from its lowest seed to its highest."""
    clock = spec.x or "seconds"
    traces = {run: trace for run in runs if (trace := _trace(sample, run, clock, column)).size}
    axes.set(xlabel=clock, ylabel=column.heading)
    if not traces:
        axes.text(0.5, 0.5, "no convergence recorded", ha="center", transform=axes.transAxes)
        return
    ends = [trace[-1, 0] for trace in traces.values()]
    wide = max(ends) > LOG_RATIO * min(ends) > 0
    for number, name, own in _series(sample, spec, list(traces)):
        steps = [traces[run] for run in own]
        # Until every seed has a plan, a median would jump as seeds join it.
        first, last = max(each[0, 0] for each in steps), max(each[-1, 0] for each in steps)
        if wide and last > 0:
            first = first or (1.0 if clock == "iterations" else last / 1000)
            x = np.geomspace(first, last, _CONVERGENCE_POINTS)
        else:
            x = np.linspace(first, last, _CONVERGENCE_POINTS)
        y = np.array([each[np.searchsorted(each[:, 0], x, "right") - 1, 1] for each in steps])
        axes.step(x, np.median(y, axis=0), where="post", color=f"C{number}", label=name)
        axes.fill_between(x, y.min(0), y.max(0), step="post", color=f"C{number}", alpha=0.18, lw=0)
        if mixes_fleets(own, column.value):
            _mark_mixed(axes, x[-1], np.median(y[:, -1]), f"C{number}")
    if wide:
        set_log_x(axes)
        if clock == "seconds":
            axes.set_xlim(left=max(axes.get_xlim()[0], min(ends) / 1000))
    low, high = axes.dataLim.intervaly
    if column.value == "vehicles":
        axes.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    elif high > LOG_RATIO * low > 0:
        axes.set_yscale("log")
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axes.yaxis.set_minor_formatter(NullFormatter())


def set_log_x(axes: Axes) -> None:
    """A logarithmic x axis whose ticks are plain numbers."""
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())


def _mark_mixed(axes: Axes, x: float, y: float, colour: str) -> None:
    axes.annotate(MIXED_MARK, (x, y), (3, 3), textcoords="offset points", color=colour, size=11)


def _trace(sample: Sample, run: ReportedRun, clock: str, column: Column) -> np.ndarray:
    plan = sample.results.plan(run.key) if run.ok else None
    if plan is None or plan.search is None or not plan.search.convergence:
        return np.empty((0, 2))
    search = plan.search
    end = Improvement(search.seconds, search.iterations, *search.convergence[-1][2:])
    return np.array(
        [
            (
                point.seconds if clock == "seconds" else point.iteration,
                point.vehicles if column.value == "vehicles" else point.objective,
            )
            for point in (*search.convergence, end)
        ]
    )


def _series(
    sample: Sample, spec: FigureSpec, runs: list[ReportedRun]
) -> list[tuple[int, str, list[ReportedRun]]]:
    """Each series among the runs, with a number that is the same in every panel."""
    keys = [key for key in spec.series if key != spec.x or spec.kind == "convergence"]
    present = group(runs, keys)
    return [
        (number, sample.heading(keys, at), present[at])
        for number, at in enumerate(sample.grouped(keys))
        if at in present
    ]


def _ordered(sample: Sample, key: str) -> list[str]:
    levels = sample.levels_of(key)
    return sorted(levels, key=float) if all(map(is_number, levels)) else levels


def _places(axes: Axes, sample: Sample, key: str) -> dict[str, float]:
    """Where each value of a key lies on the x axis: numbers to scale, names side by side."""
    levels = _ordered(sample, key)
    if all(map(is_number, levels)):
        if all(float(level).is_integer() for level in levels):
            axes.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True))
        return {level: float(level) for level in levels}
    _name_ticks(axes, [sample.label(level) for level in levels])
    return {level: place for place, level in enumerate(levels)}


def _name_ticks(axes: Axes, names: Sequence[str]) -> None:
    if sum(map(len, names)) > 45:
        axes.set_xticks(range(len(names)), names, rotation=45, ha="right")
    else:
        axes.set_xticks(range(len(names)), names)
