"""A plan's routes on a map."""

import math
from itertools import pairwise
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke

from evrp_cli.building.roles import assign_roles
from evrp_cli.configuration import resolve_settings
from evrp_cli.configuration.stored import plan_layer
from evrp_cli.model.instance import Instance, Node
from evrp_cli.model.plan import Plan, Route
from evrp_cli.model.settings import Settings
from evrp_cli.report.figures.vehicles import (
    INK,
    TRUCK_COLOUR,
    WARNING_COLOUR,
    label,
    vehicles_of,
)
from evrp_cli.report.summary import has_two_echelons

Point = tuple[float, float]

_MOST_LABELS = 40
_MOST_ARROWS = 60
# A type's lines and customers. Four and seven make 28 pairs before one repeats.
_TYPE_LINES = ("-", "--", ":", "-.")
_TYPE_MARKERS = "ovP*p<>"
_MARKERS: dict[str, dict[str, Any]] = {
    "Depot": {"marker": "s", "s": 80, "c": INK, "edgecolors": "white", "zorder": 7},
    "Intermediate depot": {"marker": "s", "s": 42, "c": "white", "edgecolors": INK, "zorder": 6},
    "Charge": {"marker": "^", "s": 64, "c": "#ffd33d", "edgecolors": INK, "zorder": 6},
    "Swap": {"marker": "D", "s": 40, "c": "#7ee2b8", "edgecolors": INK, "zorder": 6},
    "Unused station": {"marker": "^", "s": 32, "c": "none", "edgecolors": "#afb8c1", "zorder": 1},
    "Outlier": {"marker": "o", "s": 90, "c": "none", "edgecolors": INK, "zorder": 5},
    "Unserved": {"marker": "X", "s": 56, "c": WARNING_COLOUR, "edgecolors": "white", "zorder": 8},
}


class _Look(NamedTuple):
    line: Any = "-"
    marker: str = "o"

    @property
    def area(self) -> float:
        """The marker's scale: other shapes fill less of their square than a dot does."""
        return 1.0 if self.marker == "o" else 1.8


def draw_route_map(axes: Axes, instance: Instance, plan: Plan) -> None:
    """Draw the routes, a colour a vehicle, with the depots and the stations in use."""
    if not instance.has_positions:
        axes.text(0.5, 0.5, "No map: the stops have no positions", ha="center", color=INK)
        axes.set_axis_off()
        return
    points = _points(instance)
    customers = {node.id for node in instance.of_kind("customer")}
    size = min(30.0, max(3.0, 200 / math.sqrt(len(customers) + 1)))
    vehicles = vehicles_of(plan)
    settings = resolve_settings(instance, plan_layer(plan))
    looks = {
        kind.name: _Look(_TYPE_LINES[at % len(_TYPE_LINES)], _TYPE_MARKERS[at % len(_TYPE_MARKERS)])
        for at, kind in enumerate(settings.fleet.types)
    }
    for vehicle in vehicles:
        look = looks.get(vehicle.type, _Look())
        line: dict[str, Any] = {"linewidth": 0.5 + size / 22, "linestyle": look.line, "zorder": 3}
        if vehicle.truck:
            line = {"linewidth": 1.5, "linestyle": "--", "alpha": 0.6, "zorder": 2}
        for trip in vehicle.trips:
            _draw_trip(axes, trip, points, vehicle.colour, line, len(vehicles) <= _MOST_ARROWS)
        stops = [stop.id for trip in vehicle.trips for stop in trip.stops if stop.id in customers]
        style = {"s": size * look.area, "c": vehicle.colour, "edgecolors": "white", "zorder": 4}
        _scatter(
            axes,
            [points[stop] for stop in stops],
            marker=look.marker,
            linewidths=size / 40,
            **style,
        )
    used = {vehicle.type for vehicle in vehicles}
    named = {label(name): look for name, look in looks.items() if name in used}
    key = [
        Line2D([], [], marker=look.marker, markersize=4, color=INK, linestyle=look.line, label=name)
        for name, look in (named or {"Customer": _Look(line="")}).items()
    ]
    if any(vehicle.truck for vehicle in vehicles):
        key.append(Line2D([], [], color=TRUCK_COLOUR, linestyle="--", label="Truck"))
    roles = _roles(instance, plan, settings)
    for role, marker in _MARKERS.items():
        if places := [points[name] for name, given in roles.items() if given == role]:
            shrunk = marker | {"s": marker["s"] * (1.0 if len(places) < 40 else 0.4)}
            key.append(_scatter(axes, places, label=role, linewidths=0.9, **shrunk))
    if len(points) <= _MOST_LABELS:
        _name_places(axes, points)
    _frame(axes, instance, key)


def _points(instance: Instance) -> dict[str, Point]:
    """Positions by id. Longitudes are kept together across the date line."""
    centre = instance.nodes[0].x

    def east(node: Node) -> float:
        return centre + (node.x - centre + 180) % 360 - 180 if instance.geographic else node.x

    return {node.id: (east(node), node.y) for node in instance.nodes}


def _draw_trip(
    axes: Axes,
    trip: Route,
    points: dict[str, Point],
    colour: str,
    line: dict[str, Any],
    arrow: bool,
) -> None:
    path = [points[stop.id] for stop in trip.stops if stop.id in points]
    if len(path) < 2:
        return
    axes.plot(*zip(*path, strict=True), color=colour, **line)
    (x0, y0), (x1, y1) = max(pairwise(path), key=lambda leg: math.dist(*leg))
    if arrow and (x0, y0) != (x1, y1):
        head = {"arrowstyle": "-|>", "color": colour, "shrinkA": 0, "shrinkB": 0}
        tail, tip = [(x0 + share * (x1 - x0), y0 + share * (y1 - y0)) for share in (0.54, 0.55)]
        axes.annotate("", tip, tail, arrowprops=head, zorder=3)


def _roles(instance: Instance, plan: Plan, settings: Settings) -> dict[str, str]:
    """What each place is in this plan; the settings may have made a station a depot."""
    kinds = {node.id: node.kind for node in instance.nodes}
    depots, stations = assign_roles(instance, settings)
    roles = {node.id: "Unserved" for node in instance.of_kind("customer")}
    roles |= {node.id: "Unused station" for node in stations}
    roles |= {node.id: "Depot" for node in depots}
    stops = [stop for route in plan.routes for stop in route.stops if stop.id in kinds]
    for stop in stops:
        if kinds[stop.id] == "customer":
            roles[stop.id] = "Outlier" if stop.id in (plan.outliers or ()) else "Customer"
        elif stop.replenishes and roles.get(stop.id) in ("Unused station", "Charge"):
            roles[stop.id] = "Swap" if stop.technology == "swap" else "Charge"
    for route in plan.routes if has_two_echelons(plan) else ():
        if route.vehicle_type == "ev" and route.stops and route.stops[0].id in kinds:
            roles[route.stops[0].id] = "Intermediate depot"
    return roles


def _scatter(axes: Axes, places: list[Point], **style: Any) -> Any:
    return axes.scatter([x for x, _ in places], [y for _, y in places], **style)


def _name_places(axes: Axes, points: dict[str, Point]) -> None:
    names: dict[Point, list[str]] = {}
    for name, point in points.items():
        names.setdefault(point, []).append(label(name))
    for point, together in names.items():
        axes.annotate(
            ", ".join(together),
            point,
            (5, 4),
            textcoords="offset points",
            fontsize=7,
            color=INK,
            parse_math=False,
            path_effects=[withStroke(linewidth=2, foreground="white")],
            zorder=9,
        )


def _frame(axes: Axes, instance: Instance, key: list[Any]) -> None:
    aspect = 1.0
    if instance.geographic:
        latitude = sum(node.y for node in instance.nodes) / len(instance.nodes)
        aspect = 1 / max(0.05, math.cos(math.radians(latitude)))
        axes.set(xlabel="Longitude", ylabel="Latitude")
    axes.set_aspect(aspect, adjustable="datalim")
    axes.ticklabel_format(useOffset=False)
    axes.tick_params(labelsize=8, colors=TRUCK_COLOUR, length=2)
    axes.spines[:].set_color("#d0d7de")
    legend = axes.legend(
        key,
        [""] * len(key),
        loc="upper center",
        bbox_to_anchor=(0.5, -0.085 if instance.geographic else -0.04),
        ncols=len(key) if len(key) <= 5 else 4,
        frameon=False,
        fontsize=8,
        handletextpad=0.3,
        columnspacing=1.2,
        handlelength=2.6,
    )
    # A type's name is a user's text: no formula, and not hidden by a leading underscore.
    for text, handle in zip(legend.texts, key, strict=True):
        text.set(text=handle.get_label(), parse_math=False)
