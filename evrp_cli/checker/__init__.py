"""A simulation of plans in plain Python. It shares no code with the search."""

import math
from collections.abc import Sequence

from evrp_cli.checker.accounts import Account
from evrp_cli.checker.claims import false_claim, false_totals
from evrp_cli.checker.journey import Journey, Refill
from evrp_cli.checker.refills import complete
from evrp_cli.checker.structure import coverage_faults, route_faults
from evrp_cli.checker.verdict import TOLERANCE, Verdict, Violation
from evrp_cli.errors import InternalError
from evrp_cli.model.plan import Plan, Route, Stop
from evrp_cli.model.problem import Problem
from evrp_cli.model.solution import Solution, Tour

__all__ = ["Verdict", "Violation", "check_plan", "verify_solution"]


def check_plan(problem: Problem, plan: Plan) -> Verdict:
    """Drive every route, choosing what the plan leaves open, and verify all that it states."""
    journeys = []
    for number, route in enumerate(plan.routes, 1):
        known = [stop for stop in route.stops if stop.id in problem.index]
        journeys.append(complete(Journey(problem, known, number)) if known else None)
    return _judge(problem, plan, journeys)


def verify_solution(problem: Problem, solution: Solution) -> Plan:
    """The plan of a search's solution. Raises InternalError unless the checker agrees with it."""
    routes = [
        Route(stops=[Stop(id=problem.sites[visit.site].id) for visit in tour.visits])
        for tour in solution.tours
    ]
    journeys = [
        Journey(problem, route.stops, number).follow(_refills(problem, tour))
        for number, (route, tour) in enumerate(zip(routes, solution.tours, strict=True), 1)
    ]
    verdict = _judge(problem, Plan(routes=routes), journeys)

    faults = [str(each) for each in verdict.violations if each.kind != "unserved"]
    unserved = {problem.sites[customer].id for customer in solution.unserved}
    if mistaken := unserved.symmetric_difference(verdict.plan.unserved):
        faults.append(f"it is wrong on whether {', '.join(sorted(mistaken))} are served")
    for journey, tour in zip(journeys, solution.tours, strict=True):
        account = journey.account
        actual = account.cost(problem) if problem.objective == "cost" else account.km
        if not math.isclose(actual, tour.objective, rel_tol=TOLERANCE, abs_tol=TOLERANCE):
            faults.append(f"route {journey.number} costs {actual!r}, not {tour.objective!r}")
    if faults:
        raise InternalError(f"the checker rejects the search's plan: {'; '.join(faults[:5])}")
    return verdict.plan


def _refills(problem: Problem, tour: Tour) -> list[Refill]:
    visits = [visit for visit in tour.visits if visit.site in problem.stations]
    for visit in visits:
        station = problem.sites[visit.site]
        if visit.technology not in station.technologies:
            raise InternalError(f"the search's plan uses a technology that {station.id} lacks")
    return [Refill(visit.technology, float(visit.kwh)) for visit in visits]


def _judge(problem: Problem, plan: Plan, journeys: Sequence[Journey | None]) -> Verdict:
    violations: list[Violation] = []
    routes = []
    account = Account()
    for number, (route, journey) in enumerate(zip(plan.routes, journeys, strict=True), 1):
        violations += route_faults(problem, route.stops, number)
        own = journey.account if journey else Account()
        figures = {"distance": own.km, "cost": own.cost(problem)}
        violations += journey.violations if journey else []
        for name, value in figures.items():
            violations += false_claim(name, getattr(route, name), value, number, least_decimals=1)
        stops = journey.stops if journey else []
        routes.append(route.model_copy(update={"stops": stops, **figures}))
        account += own

    violations += coverage_faults(problem, plan.routes)
    vehicles, most = round(account.vehicles), problem.max_vehicles
    if most is not None and vehicles > most:
        message = f"the plan uses {vehicles} vehicles; the fleet has {most}"
        violations.append(Violation("fleet", None, None, vehicles - most, message))

    actual = plan.model_copy(
        update={
            "instance": problem.name,
            "vehicles": vehicles,
            "distance": account.km,
            "distance_decimals": None,
            "cost": account.cost(problem),
            "costs": account.costs(problem),
            "totals": account.totals(problem),
            "routes": routes,
            "unserved": [each.stop for each in violations if each.kind == "unserved"],
        }
    )
    violations += false_totals(plan, actual)
    actual.feasible = not violations
    return Verdict(actual, violations)
