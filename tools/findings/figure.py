"""Each claim's published effect beside ours."""

import io
import math
import textwrap
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from evrp_cli.report.tables import verdicts
from evrp_cli.report.tables.comparisons import PERCENT
from tools.findings.claims import OUR_SEARCH, PAPERS_METHOD, Claim, by_words

FIGURE = "findings.png"

_PERCENTS = (-300, -100, -30, -10, -3, -1, 0, 1, 3, 10, 30, 100)
_UNITS = {PERCENT: "percent (the scale is stretched near zero)", "points": "percentage points"}
_COLOURS = {
    verdicts.CONFIRMED: "#0072b2",
    verdicts.DEPENDS: "#009e73",
    verdicts.WITHIN_NOISE: "0.6",
    verdicts.NOT_FOUND: "#e69f00",
    verdicts.NOT_CONFIRMED: "#b02a00",
    verdicts.TOO_FEW: "#cc79a7",
}
_MARKERS = {PAPERS_METHOD: "s", OUR_SEARCH: "o"}
_APART = 0.36


def effects_png(claims: Sequence[Claim], title: str) -> bytes:
    """A panel for each unit, with a line for each claim that was tested."""
    drawn = [claim for claim in claims if claim.effect]
    units = sorted(dict.fromkeys(map(_unit, drawn)), key=lambda unit: unit != PERCENT)
    panels = {unit: by_words([each for each in drawn if _unit(each) == unit]) for unit in units}
    heights = [len(own) for own in panels.values()] or [1]
    figure = Figure(
        figsize=(10, 0.42 * sum(heights) + 0.6 * len(heights) + 1.2), layout="constrained"
    )
    grid = figure.subplots(len(heights), squeeze=False, height_ratios=heights)
    for axes, (unit, own) in zip(grid[:, 0], panels.items(), strict=False):
        _draw(axes, own, unit)
    figure.legend(
        handles=_key(drawn), loc="outside lower center", ncols=4, frameon=False, fontsize=9
    )
    figure.suptitle(title, size=11, parse_math=False)
    stream = io.BytesIO()
    figure.savefig(stream, format="png", dpi=100)
    return stream.getvalue()


def _unit(claim: Claim) -> str:
    return PERCENT if claim.unit.startswith(PERCENT) else claim.unit


def _outcome(claim: Claim) -> str:
    """The verdict without its size."""
    return claim.verdict.partition(",")[0]


def _key(claims: Sequence[Claim]) -> list[Line2D | Patch]:
    """Every mark and colour that is drawn."""
    key: list[Line2D | Patch] = []
    if any(not math.isnan(claim.published) for claim in claims):
        key.append(Line2D([], [], label="published", marker="D", color="black", mfc="none", ls=""))
    for method, marker in _MARKERS.items():
        if any(claim.method == method for claim in claims):
            key.append(Line2D([], [], label=f"with {method}, 95%", marker=marker, color="black"))
    if any(claim.margin for claim in claims):
        key.append(Line2D([], [], label="what it needs", marker="|", color="black", ms=12, ls=""))
    outcomes = set(map(_outcome, claims))
    return key + [Patch(color=_COLOURS[each], label=each) for each in _COLOURS if each in outcomes]


def _draw(axes: Axes, claims: dict[str, list[Claim]], unit: str) -> None:
    if unit == PERCENT:
        axes.set_xscale("asinh", linear_width=1)
        axes.set_xticks(_PERCENTS, map(str, _PERCENTS))
        axes.minorticks_off()
    axes.axvline(0, color="black", linewidth=0.6)
    for row, tested in enumerate(claims.values()):
        for place, claim in enumerate(tested):
            axes.errorbar(
                claim.saving,
                row + _APART * (place - (len(tested) - 1) / 2),
                xerr=None if math.isnan(claim.half_width) else claim.half_width,
                fmt=_MARKERS[claim.method],
                color=_COLOURS[_outcome(claim)],
                ms=4.5,
                capsize=2,
            )
        axes.plot(tested[0].published, row, "D", color="black", mfc="none", ms=7)
        if tested[0].margin:
            axes.plot(tested[0].margin, row, "|", color="black", ms=16)
    axes.autoscale(axis="x")
    axes.set_yticks(
        range(len(claims)), [textwrap.fill(each, 60) for each in claims], parse_math=False
    )
    axes.set_ylim(len(claims) - 0.5, -0.5)
    axes.set_xlabel(f"Effect in the claimed direction, in {_UNITS.get(unit, unit)}", size=9)
    axes.tick_params(labelsize=8.5, length=0)
    axes.grid(alpha=0.25)
