"""Each route's vehicle type: finding it, choosing it, and what it may not do."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from evrp_cli.checker.journey import Journey, path_of
from evrp_cli.checker.refills import complete
from evrp_cli.checker.verdict import TOLERANCE, Violation
from evrp_cli.model.fleet import FleetProblem, VehicleType
from evrp_cli.model.plan import Route, Stop
from evrp_cli.model.type_assignment import assign_types, spare_vehicles


class Driven(NamedTuple):
    """A route's type and its journey, which is None if the route has no known stop."""

    kind: VehicleType
    journey: Journey | None


def drive_routes(problem: FleetProblem, routes: Sequence[Route]) -> list[Driven]:
    """Drive each route; one that names no type gets the cheapest that can, within the counts."""
    driven: dict[int, Driven] = {}
    unnamed: dict[int, list[Stop]] = {}
    for number, route in enumerate(routes, 1):
        stops = [stop for stop in route.stops if stop.id in problem.index]
        kind = _named(problem, route.vehicle_type)
        if kind or not any(site not in problem.depots for site in path_of(problem, stops)):
            driven[number] = _drive(kind or _likely(problem, stops)[0], stops, number)
        else:
            unnamed[number] = stops

    taken = [problem.types.index(kind) for kind in _used(driven.values()).elements() if kind.name]
    spare = spare_vehicles([kind.count for kind in problem.fleet], taken)
    options = [
        {kind: _drive(kind, stops, number) for kind in _likely(problem, stops)}
        for number, stops in unnamed.items()
    ]
    costs = [[_cost(each.get(kind)) for kind in problem.fleet] for each in options]
    for number, each, chosen in zip(unnamed, options, assign_types(costs, spare), strict=True):
        if chosen is None:
            driven[number] = min(each.values(), key=_rank)
        else:
            driven[number] = each[problem.fleet[chosen]]
    return [driven[number] for number in sorted(driven)]


def type_faults(
    problem: FleetProblem, route: Route, driven: Driven, number: int
) -> Iterator[Violation]:
    """A name that no type has, and the stops that the route's type may not make."""
    if route.vehicle_type and _named(problem, route.vehicle_type) is None:
        names = ", ".join(kind.name for kind in problem.types)
        message = f"names the vehicle type '{route.vehicle_type}'; the fleet has {names}"
        yield Violation("type", number, None, 1, message)
    if driven.journey:
        yield from _forbidden(driven.kind, driven.journey.path, number)


def count_faults(problem: FleetProblem, driven: Sequence[Driven]) -> Iterator[Violation]:
    used = _used(driven)
    limits = [("vehicles", used.total(), problem.max_vehicles)]
    limits += [(f"vehicles of type {kind.name}", used[kind], kind.count) for kind in problem.types]
    for what, count, most in limits:
        if most is not None and count > most:
            message = f"the plan uses {count} {what}; the fleet has {most}"
            yield Violation("fleet", None, None, count - most, message)


def _named(problem: FleetProblem, name: str | None) -> VehicleType | None:
    """The type of this name or, where there are no types, the one kind of vehicle."""
    if not problem.types:
        return problem.fleet[0]
    position = problem.type_named(name)
    return None if position is None else problem.types[position]


def _likely(problem: FleetProblem, stops: Sequence[Stop]) -> list[VehicleType]:
    """The types that the load and the ids leave, or else those that they fit best."""
    path = path_of(problem, stops)
    load = sum(problem.sites[site].demand for site in path)
    misfit = {
        kind: (
            sum(1 for _ in _forbidden(kind, path, 0)),
            kind.count == 0,
            max(TOLERANCE, load - kind.problem.capacity),
        )
        for kind in problem.fleet
    }
    least = min(misfit.values())
    return [kind for kind, each in misfit.items() if each == least]


def _forbidden(kind: VehicleType, path: Sequence[int], number: int) -> Iterator[Violation]:
    own = kind.problem
    if path and path[0] in own.depots and path[0] not in own.homes:
        who = f"type {kind.name}" if kind.name else "the vehicle"
        message = f"begins the route, but the home of {who} is {own.sites[own.homes[0]].id}"
        yield Violation("depot", number, own.sites[path[0]].id, 1, message)
    for site in path if kind.barred else ():
        if site in kind.barred:
            message = f"does not allow vehicles of type {kind.name}"
            yield Violation("type", number, own.sites[site].id, 1, message)


def _drive(kind: VehicleType, stops: Sequence[Stop], number: int) -> Driven:
    return Driven(kind, complete(kind.problem, stops, number) if stops else None)


def _used(driven: Iterable[Driven]) -> Counter[VehicleType]:
    return Counter(kind for kind, journey in driven if journey and journey.account.vehicles)


def _cost(driven: Driven | None) -> float:
    journey = driven.journey if driven else None
    return math.inf if journey is None or journey.violations else journey.cost


def _rank(driven: Driven) -> tuple[float, ...]:
    return driven.journey.rank() if driven.journey else ()
