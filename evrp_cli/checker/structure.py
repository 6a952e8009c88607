"""Faults that show in the ids alone."""

from collections.abc import Iterator, Sequence

from evrp_cli.checker.journey import offered
from evrp_cli.checker.verdict import Violation
from evrp_cli.model.day import Day
from evrp_cli.model.plan import Route, Stop
from evrp_cli.model.problem import Problem


def route_faults(problem: Problem, stops: Sequence[Stop], number: int) -> Iterator[Violation]:
    sites = problem.sites_of([stop.id for stop in stops])
    for at, (site, stop) in enumerate(zip(sites, stops, strict=True)):
        if site is None:
            message = "is no depot, customer or usable station under these settings"
            yield Violation("unknown", number, stop.id, 1, message)
        elif site in problem.depots and 0 < at < len(stops) - 1:
            yield Violation("depot", number, stop.id, 1, "is a depot in the middle of the route")
        elif stop.technology and not offered(problem, site, stop):
            message = f"does not offer the technology '{stop.technology}'"
            yield Violation("technology", number, stop.id, 1, message)
    if stops:
        yield from _end_faults(problem, stops[0].id, stops[-1].id, number)


def _end_faults(problem: Problem, first: str, last: str, number: int) -> Iterator[Violation]:
    def kind(name: str) -> str | None:
        return problem.sites[problem.index[name]].kind if name in problem.index else None

    if kind(first) not in ("depot", None):
        yield Violation("depot", number, first, 1, "begins the route, but is no depot")
    if kind(last) is None:
        return
    if problem.shape == "open":
        if kind(last) != "customer":
            yield Violation("depot", number, last, 1, "ends an open route, but is no customer")
    elif kind(last) != "depot":
        yield Violation("depot", number, last, 1, "ends the route, but is no depot")
    elif problem.shape == "closed" and kind(first) == "depot" and first != last:
        yield Violation("depot", number, last, 1, f"ends a closed route that began at {first}")


def coverage_faults(problem: Day, routes: Sequence[Route]) -> Iterator[Violation]:
    """Customers that are served again, or never."""
    served_by: dict[str, int] = {}
    for number, route in enumerate(routes, 1):
        for stop in route.stops:
            if stop.id in served_by:
                message = f"was already served by route {served_by[stop.id]}"
                yield Violation("repeated", number, stop.id, 1, message)
            elif problem.index.get(stop.id, -1) in problem.customers:
                served_by[stop.id] = number
    for customer in problem.customers:
        name = problem.sites[customer].id
        if name not in served_by:
            yield Violation("unserved", None, name, 1, "is not served")
