"""What the charts with a lane for each vehicle share: the vehicles' names and the time axis."""

import math
from collections.abc import Sequence

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.ticker import MultipleLocator

from evrp_cli.model.clock import clock_time
from evrp_cli.report.figures.vehicles import TRUCK_COLOUR, Vehicle, label

# Lane `n` lies from `-n` up to this much above it.
LANE_HEIGHT = 0.82
LANE_COLOUR = "#f6f8fa"

_NAMES_PER_INCH = 6
# So that a single vehicle's lane does not fill the panel.
_FEWEST_LANES = 3


def name_lanes(axes: Axes, vehicles: Sequence[Vehicle]) -> None:
    """Name as many lanes as there is room for, and the first of each type."""
    inches = axes.get_position().height * axes.figure.bbox.height / axes.figure.dpi
    step = math.ceil(len(vehicles) / (_NAMES_PER_INCH * inches)) or 1
    types = [vehicle.type for vehicle in vehicles]
    lanes = sorted({types.index(name) for name in types})
    for lane in range(len(vehicles)):
        if all(abs(lane - named) >= step for named in lanes):
            lanes.append(lane)
    names = [_name(vehicles[lane]) for lane in sorted(lanes)]
    axes.set_yticks([LANE_HEIGHT / 2 - lane for lane in sorted(lanes)], names, parse_math=False)
    axes.set_ylabel("Vehicle")
    margin = 0.1 + max(0, _FEWEST_LANES - len(vehicles)) / 2
    axes.set_ylim(1 - len(vehicles) - margin, LANE_HEIGHT + margin)


def frame_lanes(axes: Axes, minutes: Sequence[float], clock: bool, key: list[Artist]) -> None:
    """The time axis over these minutes, as times of day with `clock`, and the legend."""
    axes.set_xlabel("Time" if clock else "Minutes")
    if clock and minutes:
        span = max(minutes) - min(minutes)
        steps = (step for step in (5, 10, 15, 30, 60, 120, 180) if span / step <= 9)
        axes.xaxis.set_major_locator(MultipleLocator(next(steps, 360 * math.ceil(span / 3240))))
        axes.xaxis.set_major_formatter(lambda minute, _: clock_time(minute) if minute >= 0 else "")
    axes.margins(x=0.01)
    axes.tick_params(labelsize=8, colors=TRUCK_COLOUR, length=0)
    axes.spines[:].set_visible(False)
    axes.grid(axis="x", color="#d0d7de", linewidth=0.5)
    axes.set_axisbelow(True)
    if key:
        axes.legend(
            handles=key,
            loc="lower right",
            bbox_to_anchor=(1, 1),
            ncols=len(key),
            frameon=False,
            fontsize=8,
            borderaxespad=0.2,
            handlelength=1.2,
            handletextpad=0.4,
            columnspacing=1.0,
        )


def _name(vehicle: Vehicle) -> str:
    return f"{label(vehicle.type, 16)}  {vehicle.name}" if vehicle.type else label(vehicle.name)
