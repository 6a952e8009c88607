"""Each vehicle's battery over time, a lane a vehicle."""

import math
from itertools import pairwise
from typing import NamedTuple

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan
from evrp_cli.report.figures.lanes import LANE_COLOUR, LANE_HEIGHT, frame_lanes, name_lanes
from evrp_cli.report.figures.vehicles import (
    INK,
    TRUCK_COLOUR,
    WARNING_COLOUR,
    Vehicle,
    label,
    vehicles_of,
)
from evrp_cli.report.schedule import Level, Schedule
from evrp_cli.report.summary import uses_clock

_MOST_THICK_LINES = 40
_MOST_SCALES = 14
_TOLERANCE = 1e-6


class Trace(NamedTuple):
    """A vehicle's levels in turn, and the size of its battery."""

    vehicle: Vehicle
    levels: list[Level]
    full: float


def has_batteries(plan: Plan) -> bool:
    return any(stop.battery_out is not None for route in plan.routes for stop in route.stops)


def battery_traces(instance: Instance, plan: Plan) -> list[Trace]:
    """A trace for each vehicle that has a battery."""
    schedule, traces = Schedule(instance, plan), []
    for vehicle in vehicles_of(plan):
        if levels := [level for trip in vehicle.trips for level in schedule.levels(trip)]:
            full = schedule.battery_kwh(vehicle.trips[0])
            highest = max(level.kwh for level in levels)
            traces.append(Trace(vehicle, levels, full if math.isfinite(full) else highest or 1.0))
    return traces


def draw_battery_chart(axes: Axes, instance: Instance, plan: Plan) -> None:
    """Draw every lane from empty to the size of that vehicle's battery."""
    traces = battery_traces(instance, plan)
    if not traces:
        axes.text(0.5, 0.5, "No vehicle has a battery", ha="center", color=INK)
        axes.set_axis_off()
        return
    for lane, trace in enumerate(traces):
        _draw_lane(axes, trace, -lane, 1.3 if len(traces) <= _MOST_THICK_LINES else 0.5)
    name_lanes(axes, [trace.vehicle for trace in traces])
    _show_sizes(axes, traces)
    levels = [level for trace in traces for level in trace.levels]
    key: list[Artist] = [Line2D([], [], color=INK, label="Charging or swapping")]
    if any(level.kwh < -_TOLERANCE for level in levels):
        key.append(Line2D([], [], color=WARNING_COLOUR, marker="X", linestyle="", label="Stranded"))
    frame_lanes(axes, [level.minute for level in levels], uses_clock(instance), key)


def _draw_lane(axes: Axes, trace: Trace, floor: float, width: float) -> None:
    levels, colour = trace.levels, trace.vehicle.colour
    minutes = [level.minute for level in levels]
    # A stranded vehicle lies on the floor of its lane, and not in the next one.
    heights = [floor + LANE_HEIGHT * max(level.kwh, 0.0) / trace.full for level in levels]
    axes.axhspan(floor, floor + LANE_HEIGHT, color=LANE_COLOUR, linewidth=0, zorder=0)
    axes.fill_between(minutes, floor, heights, color=colour, alpha=0.25, linewidth=0)
    axes.plot(minutes, heights, color=colour, linewidth=width)
    for at, (before, after) in enumerate(pairwise(levels)):
        if after.kwh > before.kwh + _TOLERANCE:
            axes.plot(minutes[at : at + 2], heights[at : at + 2], color=INK, linewidth=1.2 * width)
    if stranded := [level.minute for level in levels if level.kwh < -_TOLERANCE]:
        axes.plot(stranded[0], floor, "X", color=WARNING_COLOUR, markeredgecolor="white", ms=8)


def _show_sizes(axes: Axes, traces: list[Trace]) -> None:
    """Give the batteries' sizes beside each lane where there is room, or else for each type."""
    scale = axes.secondary_yaxis("right")
    if len(traces) <= _MOST_SCALES:
        marks = {0.9 * LANE_HEIGHT - lane: trace.full for lane, trace in enumerate(traces)}
        scale.set_yticks(list(marks), [f"{full:.4g}" for full in marks.values()])
        text = "Battery (kWh)"
    else:
        scale.set_yticks([])
        sizes = {trace.vehicle.type: trace.full for trace in traces}
        named = (f"{label(name, 16)} {full:.4g}".strip() for name, full in sizes.items())
        text = f"Battery (kWh): {', '.join(named)}"
    scale.set_ylabel(text, parse_math=False)
    scale.tick_params(labelsize=7, colors=TRUCK_COLOUR, length=0)
    scale.spines[:].set_visible(False)
