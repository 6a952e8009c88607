"""From what a guest gives to a plan that the checker has judged."""

import math
import operator
import reprlib
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from evrp_cli.checker import Verdict, check_plan, verify_solution
from evrp_cli.engine.fleet_tours import FleetTours
from evrp_cli.errors import GuestError
from evrp_cli.model.fleet import FleetProblem, VehicleType
from evrp_cli.model.objective import score_of
from evrp_cli.model.plan import Plan, Route, Stop
from evrp_cli.model.solution import Solution, Tour
from evrp_cli.model.type_assignment import assign_types
from evrp_cli.user_code.common_values import common_values

_MOST_FAULTS = 5
_WANTED = "a plan is a list of routes, each a list of the problem's integers"


class GivenRoute(NamedTuple):
    """A guest's route. `vehicle_type` indexes the `fleet`, and is None unless it named one."""

    sites: tuple[int, ...]
    vehicle_type: int | None = None

    def may_be(self, vehicle_type: int) -> bool:
        return self.vehicle_type in (None, vehicle_type)


Answer = list[GivenRoute] | Plan


def read_answer(problem: FleetProblem, given: Any) -> Answer:
    """A copy of a function's routes. Anything that is not routes is a GuestError."""
    if isinstance(given, Plan):
        return Plan.model_validate_json(given.model_dump_json())
    if not _is_list(given):
        raise GuestError(f"gave {reprlib.repr(given)}, but {_WANTED}")
    routes = [_read_route(problem, route) for route in given]
    return [route for route in routes if route.sites]


def is_order(problem: FleetProblem, route: GivenRoute) -> bool:
    """Whether the route is of customers alone, so that we place its depots and stations."""
    return problem.customers.start <= min(route.sites) and max(route.sites) < problem.customers.stop


def judge(problem: FleetProblem, tours: FleetTours, answer: Answer) -> Verdict:
    """Place the stations of each order, give the routes their types, and check the whole plan."""
    if isinstance(answer, Plan):
        return check_plan(problem, answer)
    kinds = range(len(problem.fleet))
    options = [[_driven_as(problem, tours, route, kind) for kind in kinds] for route in answer]
    costs = [[cost for cost, _ in each] for each in options]
    chosen = assign_types(costs, [each.count for each in problem.fleet])
    routes = []
    for route, each, kind in zip(answer, options, chosen, strict=True):
        # With no vehicle left it takes its cheapest type, and the checker names the count.
        cost, way = min(each, key=lambda option: option[0]) if kind is None else each[kind]
        if way is None or cost == math.inf:
            way = _as_given(problem, route.sites, route.vehicle_type)
        elif isinstance(way, Tour):
            way = verify_solution(problem, Solution.of(problem, [way])).routes[0]
        routes.append(way)
    return check_plan(problem, Plan(routes=routes))


def fault_of(verdict: Verdict) -> str:
    """The first violations, in a line."""
    faults = [str(each) for each in verdict.violations[:_MOST_FAULTS]]
    more = len(verdict.violations) - len(faults)
    return "; ".join(faults + [f"and {more:,} more"] * (more > 0))


def _is_list(value: Any) -> bool:
    listed = isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0
    return listed and not isinstance(value, str | bytes | Mapping)


def _read_route(problem: FleetProblem, route: Any) -> GivenRoute:
    vehicle_type, listed = None, route
    pair = isinstance(route, Sequence) and len(route) == 2 and _is_list(route)
    if pair and isinstance(route[0], str) and _is_list(route[1]):
        name, listed = route
        vehicle_type = problem.type_named(name)
        if name and vehicle_type is None:
            names = ", ".join(each.name for each in problem.types) or "no types"
            raise GuestError(f"gave the vehicle type {reprlib.repr(name)}; the fleet has {names}")
    try:
        sites = tuple(map(operator.index, listed)) if _is_list(listed) else None
    except TypeError:
        sites = None
    if sites is None:
        raise GuestError(f"gave {reprlib.repr(route)} as a route, but {_WANTED}")
    if sites and not 0 <= min(sites) <= max(sites) < len(problem.sites):
        stranger = min(sites) if min(sites) < 0 else max(sites)
        raise GuestError(f"gave the site {stranger}, but there are 0 to {len(problem.sites) - 1}")
    return GivenRoute(sites, vehicle_type)


def _driven_as(
    problem: FleetProblem, tours: FleetTours, route: GivenRoute, kind: int
) -> tuple[float, Tour | Route | None]:
    """The route's share of the objective with this type, and how it is then driven."""
    if not route.may_be(kind):
        return math.inf, None
    if is_order(problem, route):
        distinct = len(set(route.sites)) == len(route.sites)
        tour = tours.tour(route.sites, kind) if distinct else None
        return tour.objective if tour else math.inf, tour
    whole = _as_given(problem, route.sites, kind)
    if not problem.types:
        return 0.0, whole
    alone = check_plan(problem, Plan(routes=[whole]))
    faulty = any(each.kind != "unserved" for each in alone.violations)
    return math.inf if faulty else score_of(alone.plan, problem.objective).value, whole


def _as_given(problem: FleetProblem, sites: tuple[int, ...], kind: int | None) -> Route:
    """The sites as a route between depots, so that the checker can say why it fails."""
    own = VehicleType("", common_values(problem)) if kind is None else problem.fleet[kind]
    if sites[0] not in problem.depots:
        nearest = min(own.problem.homes, key=lambda depot: problem.km[depot, sites[0]])
        sites = (sites[-1] if sites[-1] in own.problem.homes else nearest, *sites)
    if sites[-1] not in problem.depots and problem.shape != "open":
        sites = (*sites, sites[0])
    stops = [Stop(id=problem.sites[site].id) for site in sites]
    return Route(stops=stops, vehicle_type=own.name or None)
