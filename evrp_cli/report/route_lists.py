"""A plan's routes in columns, for the terminal: a line each, or every stop."""

from collections.abc import Iterator, Mapping, Sequence

from rich.cells import cell_len

from evrp_cli.model.clock import clock_time
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan, Route, Stop
from evrp_cli.report.summary import Paragraph, has_two_echelons, type_name, uses_clock

_TEXT_COLUMNS = ("route", "vehicle", "type", "depot", "stop", "technology")
_ECHELONS = {"cv": "truck", "ev": "electric van"}


def route_lines(instance: Instance, plan: Plan) -> Iterator[Paragraph]:
    """A line for each route, and one with their totals."""
    routes = {number: route for number, route in enumerate(plan.routes, start=1) if route.stops}
    if not routes:
        return
    time = _clock if uses_clock(instance) else _number
    customers = {node.id for node in instance.of_kind("customer")}
    several_depots = len({route.stops[0].id for route in routes.values()}) > 1
    rows = [
        {
            "route": str(number),
            "type": type_name(plan, route),
            "vehicle": route.vehicle or "",
            "depot": route.stops[0].id if several_depots else "",
            "leaves": time(route.stops[0].departure),
            "ends": time(route.stops[-1].departure),
            **_sums([route], customers, plan),
        }
        for number, route in routes.items()
    ]
    totals = _sums(list(routes.values()), customers, plan)
    if has_two_echelons(plan):
        totals["load"] = ""  # The same goods ride on a truck and then on a van.
    header, *body, last = _columns(
        [*rows, dict.fromkeys(rows[0], "") | totals | {"route": "total"}]
    )
    yield f"\n{header}", "dim"
    yield "\n".join(body), None
    yield last, "bold"


def stop_tables(instance: Instance, plan: Plan) -> Iterator[Paragraph]:
    """Each route's stops with their times, battery and load."""
    clock = uses_clock(instance)
    for number, route in enumerate(plan.routes, start=1):
        yield f"\n{_route_title(plan, number, route)}", "bold"
        rows = [_stop_row(stop, clock) for stop in route.stops]
        header, *body = _columns(rows)
        yield header, "dim"
        yield "\n".join(body), None


def _sums(routes: list[Route], customers: set[str], plan: Plan) -> dict[str, str]:
    stops = [stop for route in routes for stop in route.stops]
    swaps = sum(stop.technology == "swap" for stop in stops)
    charges = sum(stop.replenishes for stop in stops) - swaps
    costed = _has_own_cost(plan.cost, plan.distance)
    return {
        "minutes": f"{sum(map(_duty_minutes, routes)):.0f}",
        "stops": str(sum(stop.id in customers or bool(stop.parcels) for stop in stops)),
        "charges": str(charges or ""),
        "swaps": str(swaps or ""),
        "load": f"{sum(route.stops[0].load or 0.0 for route in routes):.0f}",
        "distance": f"{sum(route.distance or 0.0 for route in routes):.2f}",
        "cost": f"{sum(route.cost or 0.0 for route in routes):.2f}" if costed else "",
    }


def _duty_minutes(route: Route) -> float:
    return (route.stops[-1].departure or 0.0) - (route.stops[0].departure or 0.0)


def _has_own_cost(cost: float | None, distance: float | None) -> bool:
    return bool(cost and abs(cost - (distance or 0.0)) >= 0.005)


def _route_title(plan: Plan, number: int, route: Route) -> str:
    driver = type_name(plan, route)
    if route.vehicle_type and not driver:
        driver = f"{_ECHELONS.get(route.vehicle_type, route.vehicle_type)} {route.vehicle}"
    named = f"Route {number} ({driver})" if driver else f"Route {number}"
    costed = f", cost {route.cost:.2f}" if _has_own_cost(route.cost, route.distance) else ""
    return f"{named}: distance {route.distance or 0.0:.2f}{costed}"


def _stop_row(stop: Stop, clock: bool) -> dict[str, str]:
    time = _clock if clock else _number
    return {
        "stop": stop.id,
        "arrival": time(stop.arrival),
        "departure": time(stop.departure),
        "battery in": _number(stop.battery_in),
        "battery out": _number(stop.battery_out),
        "load": _number(stop.load),
        "technology": (stop.replenishes and stop.technology) or "",
    }


def _clock(minutes: float | None) -> str:
    return "" if minutes is None else clock_time(minutes)


def _number(value: float | None) -> str:
    # Adding zero turns -0.0 into 0.0.
    return "" if value is None else f"{round(value, 1) + 0.0:.1f}"


def _columns(rows: Sequence[Mapping[str, str]]) -> list[str]:
    """A header and the rows, aligned and without empty columns.

    A rich table would cut ids on a narrow screen, and takes seconds for thousands of stops.
    """
    names = [name for name in (rows[0] if rows else ()) if any(row[name] for row in rows)]
    table = [dict(zip(names, names, strict=True)), *rows]
    widths = {name: max(cell_len(row[name]) for row in table) for name in names}

    def cell(name: str, text: str) -> str:
        padding = " " * (widths[name] - cell_len(text))
        return text + padding if name in _TEXT_COLUMNS else padding + text

    return ["".join(f"  {cell(name, row[name])}" for name in names).rstrip() for row in table]
