"""One picture of a plan: the route map, the timeline and the batteries."""

import io
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from evrp_cli.files import write_atomically
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan
from evrp_cli.report.figures import PLAN_PANELS, check_picture
from evrp_cli.report.figures.battery_chart import draw_battery_chart, has_batteries
from evrp_cli.report.figures.route_map import draw_route_map
from evrp_cli.report.figures.timeline import draw_timeline
from evrp_cli.report.figures.vehicles import label, vehicles_of
from evrp_cli.report.summary import headline

DRAWERS = {"routes": draw_route_map, "timeline": draw_timeline, "battery": draw_battery_chart}

# Without a date, the same plan gives the same file.
METADATA = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
# Up to so many vehicles, the timeline fits above the batteries.
_MOST_STACKED = 14
_INCHES_A_LANE = {"timeline": 0.25, "battery": 0.45}


def plan_figure(instance: Instance, plan: Plan, kinds: Sequence[str] = ()) -> Figure:
    """The panels asked for, or else all that have something to show."""
    useful = {"routes": True, "timeline": bool(plan.routes), "battery": has_batteries(plan)}
    shown = [kind for kind in PLAN_PANELS if (kind in kinds if kinds else useful[kind])]
    figure, panels = _layout(shown, len(vehicles_of(plan)))
    for kind, axes in panels.items():
        DRAWERS[kind](axes, instance, plan)
    name = label(instance.name, 40) + (" (stand-in)" if instance.stand_in else "")
    warning = ", NOT feasible" if plan.feasible is False else ""
    figure.suptitle(f"{name}: {headline(plan)}{warning}", fontsize=12, parse_math=False)
    return figure


def write_plan_figure(
    instance: Instance, plan: Plan, path: Path, kinds: Sequence[str] = ()
) -> None:
    """Write the picture atomically, in the format of the path's suffix."""
    suffix = check_picture(path, instance, kinds)
    content = io.BytesIO()
    with mpl.rc_context({"svg.hashsalt": "evrp", "text.usetex": False}), warnings.catch_warnings():
        # An id in a script that the font lacks is drawn as boxes, which says as much.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure = plan_figure(instance, plan, kinds)
        figure.savefig(content, format=suffix, dpi=130, metadata=METADATA[suffix])
    write_atomically(path, content.getvalue())


def _layout(kinds: list[str], vehicles: int) -> tuple[Figure, dict[str, Axes]]:
    """The map on the left, and the charts over one another or, for a large fleet, side by side."""
    charts = [kind for kind in kinds if kind != "routes"]
    left = [kind for kind in kinds if kind == "routes"]
    stacked = len(charts) == 2 and vehicles <= _MOST_STACKED
    rows: list[Any] = [[*left, chart] for chart in charts] if stacked else [kinds]
    heights = [max(_INCHES_A_LANE.get(kind, 0.0) for kind in row) for row in rows]
    if left:
        size = 1 + 6.5 * len(rows[0]), 7.5
    else:
        size = 4 + 6.0 * len(rows[0]), min(1.5 * len(rows) + max(vehicles, 3) * sum(heights), 14)
    figure = Figure(figsize=size, layout="constrained")
    panels = figure.subplot_mosaic(rows, height_ratios=heights if stacked else None)
    if stacked:
        panels["timeline"].sharex(panels["battery"])
    return figure, panels
