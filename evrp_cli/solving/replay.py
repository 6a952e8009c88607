"""Carry a plan over to a model that it was not made for."""

import math
from collections.abc import Callable
from functools import cache

from evrp_cli.errors import InputError
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.plan import Plan, Route, Stop
from evrp_cli.model.solution import Solution, Tour
from evrp_cli.model.type_assignment import Order, fit_to_fleet

_NO_FIGURES = dict.fromkeys(["arrival", "departure", "battery_in", "battery_out", "load"])


def decisions_of(plan: Plan, problem: FleetProblem | None = None) -> Plan:
    """The plan without the figures that its own model gave; with no `problem`, for two echelons.

    A route keeps its type, and a stop its technology, where `problem` still has it.
    """
    routes = [_two_echelon_route(r) if problem is None else _route(r, problem) for r in plan.routes]
    return Plan(routes=routes, unserved=plan.unserved, outliers=plan.outliers)


def rebuild(problem: FleetProblem, plan: Plan) -> Solution:
    """Tours that serve the plan's customers in its order, with all else chosen anew.

    A route keeps its type if that can still drive it, and the counts allow.
    """
    from evrp_cli.engine.fleet_tours import FleetTours  # A plain check needs no engine.

    orders = _orders(problem, plan)
    wished = {customer: kind for order, kind in orders.items() for customer in order}
    tour_of, kinds = cache(FleetTours(problem).tour), range(len(problem.fleet))

    def objectives(order: Order) -> list[float]:
        tours = (tour_of(order, kind) for kind in kinds)
        return [tour.objective if tour else math.inf for tour in tours]

    # More than other types could save on all routes together.
    change = 1 + sum(cost for order in orders for cost in objectives(order) if cost < math.inf)

    def costs_of(order: Order) -> list[float]:
        kept = wished[order[0]]
        return [
            cost + change * (kept not in (None, kind))
            for kind, cost in enumerate(objectives(order))
        ]

    def cut(order: Order, left: list[int]) -> list[Order]:
        def cheapest(piece: Order) -> Tour | None:
            tours = filter(None, (tour_of(piece, kind) for kind in left))
            return min(tours, key=lambda tour: tour.objective, default=None)

        return _pieces(problem, order, cheapest)

    fitted = fit_to_fleet(list(orders), [kind.count for kind in problem.fleet], costs_of, cut)
    driven = {order: kind for order, kind in fitted if kind is not None}
    while problem.max_vehicles is not None and len(driven) > problem.max_vehicles:
        del driven[min(driven, key=len)]
    tours = filter(None, (tour_of(order, kind) for order, kind in driven.items()))
    return Solution.of(problem, tours)


def _route(route: Route, problem: FleetProblem) -> Route:
    sites = problem.sites_of([stop.id for stop in route.stops])
    stops = [
        stop.model_copy(update=_NO_FIGURES | {"technology": _technology(stop, site, problem)})
        for stop, site in zip(route.stops, sites, strict=True)
    ]
    known = problem.type_named(route.vehicle_type) is not None
    vehicle_type = route.vehicle_type if known else None
    return Route(stops=stops, vehicle_type=vehicle_type, vehicle=route.vehicle)


def _two_echelon_route(route: Route) -> Route:
    stops = [stop.model_copy(update=_NO_FIGURES | {"technology": None}) for stop in route.stops]
    if route.vehicle_type not in ("cv", "ev"):
        return Route(stops=stops, vehicle=route.vehicle)
    if stops:
        # When a trip leaves is tied to the trucks, so it is not chosen anew.
        stops[0].departure = route.stops[0].departure
    return Route(stops=stops, vehicle_type=route.vehicle_type, vehicle=route.vehicle)


def _technology(stop: Stop, site: int | None, problem: FleetProblem) -> str | None:
    numbers = () if site is None else problem.sites[site].technologies
    offered = {problem.fleet[0].problem.technologies[number].name for number in numbers}
    return stop.technology if stop.technology in offered else None


def _orders(problem: FleetProblem, plan: Plan) -> dict[Order, int | None]:
    """Each route's customers and type. Other ids are passed over: a model may lack that station."""
    customers = {problem.sites[site].id: site for site in problem.customers}
    orders = {}
    for route in plan.routes:
        if order := tuple(customers.pop(stop.id) for stop in route.stops if stop.id in customers):
            orders[order] = problem.type_named(route.vehicle_type)
    if plan.routes and not orders:
        raise InputError(f"the plan serves no customer of {problem.name}")
    return orders


def _pieces(
    problem: FleetProblem, order: Order, tour_of: Callable[[Order], Tour | None]
) -> list[Order]:
    """The order whole, or else cut so that it serves the most, in the fewest and cheapest tours."""
    if tour_of(order):
        return [order]
    leaves_depot = problem.km[problem.depots].min(axis=0) < math.inf
    # best[end] covers order[:end]: customers left out, pieces, their objective, and the pieces.
    best: list[tuple[int, int, float, list[Order]]] = [(0, 0, 0.0, [])]
    for end in range(1, len(order) + 1):
        options = [(best[-1][0] + 1, *best[-1][1:])]
        for start in reversed(range(end)):
            piece = order[start:end]
            if (tour := tour_of(piece)) is None:
                if leaves_depot[order[start]]:
                    break
                continue  # An earlier customer may lead to this one.
            left_out, count, objective, pieces = best[start]
            options.append((left_out, count + 1, objective + tour.objective, [*pieces, piece]))
        best.append(min(options, key=lambda option: option[:3]))
    return best[-1][3]
