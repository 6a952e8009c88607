"""Each claim's published effect beside ours."""

import io
import math
import textwrap
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from benchmarks.findings.claims import Claim
from evrp_cli.report.tables.comparisons import PERCENT
from evrp_cli.report.tables.verdicts import NOT_CONFIRMED

_AXES = {
    PERCENT: "Effect in the claimed direction, in percent (the scale is stretched near zero)",
    "points": "Effect in the claimed direction, in percentage points",
    "difference": "Effect in the claimed direction, as a difference",
}
_PERCENTS = (-300, -100, -30, -10, -3, -1, 0, 1, 3, 10, 30, 100)
_HOLDS, _FAILS, _OPEN = "#0072b2", "#d55e00", "0.45"


def effects_png(claims: Sequence[Claim], title: str) -> bytes:
    """A panel for each unit, with a line for each claim."""
    panels = {unit: [c for c in claims if c.unit.split()[0] == unit] for unit in _AXES}
    panels = {unit: own for unit, own in panels.items() if own}
    figure = Figure(figsize=(10, 0.4 * len(claims) + 0.7 * len(panels) + 0.9), layout="constrained")
    heights = [len(own) for own in panels.values()]
    grid = figure.subplots(len(panels), squeeze=False, height_ratios=heights)
    for axes, (unit, own) in zip(grid[:, 0], panels.items(), strict=True):
        _draw(axes, own, unit)
    handles = [
        Line2D([], [], label="published", marker="D", color="black", mfc="none", linestyle=""),
        Line2D([], [], label="ours, with its interval", marker="o", color=_OPEN),
        Line2D([], [], label="confirmed", marker="o", color=_HOLDS),
        Line2D([], [], label=NOT_CONFIRMED, marker="o", color=_FAILS),
    ]
    if any(claim.margin for claim in claims):
        handles.append(Line2D([], [], label="what it needs", marker="|", color="0.3", ms=12, ls=""))
    figure.legend(handles=handles, loc="outside lower center", ncols=5, frameon=False, fontsize=9)
    figure.suptitle(title, size=11, parse_math=False)
    stream = io.BytesIO()
    figure.savefig(stream, format="png", dpi=100)
    return stream.getvalue()


def _draw(axes: Axes, claims: Sequence[Claim], unit: str) -> None:
    if unit == PERCENT:
        axes.set_xscale("asinh", linear_width=1)
        axes.set_xticks(_PERCENTS, map(str, _PERCENTS))
        axes.minorticks_off()
    axes.axvline(0, color="0.6", linewidth=0.8)
    for row, claim in enumerate(claims):
        colour = _HOLDS if claim.holds else _FAILS if claim.verdict == NOT_CONFIRMED else _OPEN
        spread = None if math.isnan(claim.half_width) else claim.half_width
        axes.errorbar(claim.saving, row, xerr=spread, fmt="o", color=colour, ms=5, capsize=3)
        axes.plot(claim.published, row, "D", color="black", mfc="none", ms=7)
        if claim.margin:
            axes.plot(claim.margin, row, "|", color="0.3", ms=16)
    axes.autoscale(axis="x")
    rows = range(len(claims))
    words = [textwrap.fill(claim.words, 56) for claim in claims]
    axes.set_yticks(rows, words, parse_math=False)
    axes.set_ylim(len(claims) - 0.5, -0.5)
    axes.set_xlabel(_AXES[unit], size=9)
    verdicts = [textwrap.fill(claim.verdict, 20) for claim in claims]
    side = axes.secondary_yaxis("right")
    side.set_yticks(rows, verdicts)
    for each in (axes, side):
        each.tick_params(labelsize=8.5, length=0)
    axes.grid(alpha=0.25)
