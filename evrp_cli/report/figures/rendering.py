"""From a figure's spec and an experiment's results to a picture: panels, legend and notes."""

import io
import math
import textwrap
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from PIL import Image

from evrp_cli.experiments.definition.outputs import Column, FigureSpec
from evrp_cli.experiments.storage.results import Results
from evrp_cli.report.figures import charts, maps, profiles
from evrp_cli.report.figures.plan_figure import DRAWERS, METADATA
from evrp_cli.report.runs import ReportedRun, best_run, failures, left_out
from evrp_cli.report.sample import Sample
from evrp_cli.report.tables.markup import one_line
from evrp_cli.report.tables.table import MIXED_MARK, MIXED_NOTE

MOST_PANELS = 24

_PROFILES = {"profile": profiles.draw_profile, "time-to-target": profiles.draw_time_to_target}
_CHARTS = {
    **_PROFILES,
    "curve": charts.draw_curve,
    "heatmap": charts.draw_heatmap,
    "box": charts.draw_boxes,
    "convergence": charts.draw_convergence,
}
_OF_PLANS = {
    **DRAWERS,
    "sites": maps.draw_sites,
    "clusters": maps.draw_clusters,
    "dispatch": maps.draw_dispatches,
}
_STYLE: dict[Any, Any] = {
    "text.parse_math": False,
    "text.usetex": False,
    "font.size": 9,
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "svg.hashsalt": "evrp",
}
_CHARACTERS_PER_INCH = 15


@dataclass(frozen=True)
class Picture:
    """A drawn figure: `content` in the format that was asked for, and `png` for the page."""

    file_name: str
    title: str
    content: bytes
    png: bytes


def render_figure(results: Results, spec: FigureSpec) -> Picture:
    """Draw a figure and encode it."""
    sample = Sample(results, spec, [column.value for column in spec.values])
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", message="Glyph .* missing from")
        figure = draw_figure(sample, spec)
        png = content = _png(figure)
        if spec.format != "png":
            stream = io.BytesIO()
            figure.savefig(stream, format=spec.format, metadata=METADATA[spec.format])
            content = stream.getvalue()
    return Picture(f"{spec.name}.{spec.format}", sample.title, content, png)


def draw_figure(sample: Sample, spec: FigureSpec) -> Figure:
    """A panel for each value shown and each value of the panel keys."""
    keys, columns = _panel_keys(sample, spec), _columns(sample, spec)
    panels = [
        (sample.heading(keys, at), runs, column)
        for at, runs in sample.grouped(keys).items()
        for column in columns
    ]
    shown = panels[:MOST_PANELS]
    across = _panels_across(len(shown), len(sample.levels_of(keys[0])) if keys else 1)
    down = max(1, math.ceil(len(shown) / across))
    width = max(6.4, 4.2 * across)
    height = (4.0 if spec.kind in _OF_PLANS else 3.1) * down + 1.1
    figure = Figure(figsize=(width, height), layout="constrained")
    for place, (heading, runs, column) in enumerate(shown, start=1):
        axes = figure.add_subplot(down, across, place)
        if spec.kind in _CHARTS:
            axes.grid(alpha=0.25)
            _CHARTS[spec.kind](axes, sample, spec, runs, column)
            axes.set_title(one_line(heading))
            _add_legend(axes, figure.axes[0])
        else:
            _draw_best_plan(axes, sample, spec, runs, heading)
    if spec.kind in _OF_PLANS:
        _share_legend(figure)
    room = int(width * _CHARACTERS_PER_INCH)
    figure.suptitle(textwrap.fill(one_line(sample.title), room * 3 // 4), size=11)
    marks = (text.get_text() for each in figure.axes for text in each.texts)
    mixed = spec.kind in _CHARTS and any(MIXED_MARK in each for each in marks)
    notes = " ".join(filter(None, [*_notes(sample, spec, len(panels)), MIXED_NOTE * mixed]))
    figure.supxlabel(textwrap.fill(one_line(notes), room), size=7.5, color="0.3")
    return figure


def _panels_across(panels: int, first_key_values: int) -> int:
    """A row for each value of the first key, where that gives rows of a readable length."""
    for rows in (first_key_values, 2):
        if panels > 3 and panels % rows == 0 and 2 <= panels // rows <= 4:
            return panels // rows
    return max(1, min(3, panels))


def _panel_keys(sample: Sample, spec: FigureSpec) -> list[str]:
    """The spec's keys, and those whose values one panel cannot show together."""
    if spec.kind in _PROFILES:
        return spec.panels
    needed = {"heatmap": spec.series, "curve": [], "box": [], "sites": ["instance"]}.get(spec.kind)
    if needed is None:
        cases = ["instance", "variant", *sample.results.experiment.varied]
        apart = spec.series if spec.kind == "convergence" else []
        needed = [key for key in cases if key not in apart]
    differing = [k for k in needed if k not in (spec.x, spec.y) and len(sample.levels_of(k)) > 1]
    return list(dict.fromkeys([*spec.panels, *differing]))


def _columns(sample: Sample, spec: FigureSpec) -> list[Column]:
    objective = Column(value="objective", label=sample.objective_name)
    if spec.kind in _OF_PLANS or spec.kind == "time-to-target":
        return [objective]
    if spec.kind != "convergence" and spec.values != [Column(value="objective")]:
        return spec.values
    fleet_first = any(run.vehicles_first for run in sample.runs)
    return [Column(value="vehicles"), objective] if fleet_first else [objective]


def _draw_best_plan(
    axes: Axes, sample: Sample, spec: FigureSpec, runs: list[ReportedRun], heading: str
) -> None:
    best = best_run(runs)
    plan = sample.results.plan(best.key) if best.ok else None
    if plan is None:
        axes.text(0.5, 0.5, best.fate, ha="center", transform=axes.transAxes)
        axes.set(title=one_line(heading), xticks=[], yticks=[])
        return
    routes = [route for run in runs if run.key == best.key for route in sample.routes(run)]
    instance = sample.results.instance(best.levels["instance"])
    _OF_PLANS[spec.kind](axes, instance, plan.model_copy(update={"routes": routes}))
    lines = [one_line(heading)]
    if spec.kind in DRAWERS:
        lines.append(f"{plan.vehicles} vehicles, {sample.objective_name} {best.score.value:.2f}")
    axes.set_title("\n".join(filter(None, lines)))


def _add_legend(axes: Axes, first: Axes) -> None:
    """Name the lines, unless the first panel's legend names them all."""
    lines = _named_lines(axes)
    if lines and (axes is first or not set(lines) <= set(_named_lines(first))):
        axes.legend(lines.values(), map(one_line, lines), fontsize=8, framealpha=0.7)


def _share_legend(figure: Figure) -> None:
    """Join the maps' legends at the side, since each is wider than its panel."""
    handles: dict[str, Any] = {}
    for axes in figure.axes:
        if legend := axes.get_legend():
            names = (text.get_text() for text in legend.texts)
            handles |= dict(zip(names, legend.legend_handles, strict=True))
            legend.remove()
    if handles:
        figure.legend(handles.values(), handles, loc="outside right center", frameon=False)


def _named_lines(axes: Axes) -> dict[str, Line2D]:
    # Matplotlib's own search would skip a user's name that starts with an underscore.
    lines = {str(line.get_label()): line for line in axes.get_lines()}
    return {
        name: line
        for name, line in lines.items()
        if name and not name.startswith(("_child", "_nolegend"))
    }


def _notes(sample: Sample, spec: FigureSpec, panels: int) -> Iterator[str | None]:
    yield spec.note
    if spec.kind == "curve":
        intervals = charts.has_intervals(spec)
        yield "Bands: 95% intervals." if intervals else "Bands: lowest to highest seed."
    elif spec.kind == "convergence":
        yield "Lines: median over seeds. Bands: lowest to highest seed."
    elif spec.kind in _OF_PLANS and spec.kind != "sites":
        yield "The best plan over seeds."
    if sources := dict.fromkeys(block.source for block in spec.published):
        yield f"Published figures: {'; '.join(sources)}."
    if spec.kind in _PROFILES:
        yield from profiles.notes(sample, spec)
    elif any(left_out(sample.runs, column.value) for column in _columns(sample, spec)):
        marked = {"curve": " (x)", "box": " (x)", "heatmap": " (†)"}.get(spec.kind, "")
        yield f"Left out{marked}: {failures(sample.runs)}."
    yield sample.primal_integral_note()
    if not panels:
        yield "No run matches this figure."
    if panels > MOST_PANELS:
        yield f"Only the first {MOST_PANELS} of {panels} panels are drawn; choose with 'where'."
    yield sample.stand_in_note()


def _png(figure: Figure) -> bytes:
    """The figure as a PNG with a palette, which takes a third of the bytes."""
    drawn, packed = io.BytesIO(), io.BytesIO()
    figure.savefig(drawn, format="png", dpi=100, pil_kwargs={"compress_level": 0})
    image = Image.open(drawn).convert("RGB")
    image.quantize(method=Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(packed, "png")
    return packed.getvalue()
