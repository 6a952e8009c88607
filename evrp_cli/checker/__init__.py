"""A simulation of plans in plain Python. It shares no code with the search."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from evrp_cli.checker.accounts import Account
from evrp_cli.checker.claims import false_claim, false_totals
from evrp_cli.checker.departures import choose_departure, without_needless_wait
from evrp_cli.checker.fleet import Driven, count_faults, drive_routes, type_faults
from evrp_cli.checker.journey import Journey, Refill, refills_at
from evrp_cli.checker.structure import coverage_faults, route_faults
from evrp_cli.checker.verdict import TOLERANCE, Verdict, Violation
from evrp_cli.errors import InternalError
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.plan import Plan, Route, Stop
from evrp_cli.model.problem import Problem
from evrp_cli.model.solution import Solution, Tour

__all__ = ["Verdict", "Violation", "check_plan", "verify_solution"]


def check_plan(problem: FleetProblem, plan: Plan) -> Verdict:
    """Drive every route, choosing what the plan leaves open, and verify all that it states."""
    return _judge(problem, plan, drive_routes(problem, plan.routes))


def verify_solution(problem: FleetProblem, solution: Solution) -> Plan:
    """The plan of a search's solution. Raises InternalError unless the checker agrees with it."""
    fleet, routes, driven, wrong_costs = problem.fleet, [], [], []
    for number, tour in enumerate(solution.tours, 1):
        if tour.vehicle_type not in range(len(fleet)):
            raise InternalError(f"route {number} of the search's plan has no type of the fleet")
        kind = fleet[tour.vehicle_type]
        routes.append(Route(stops=[Stop(id=problem.sites[each.site].id) for each in tour.visits]))
        journey = _drive(kind.problem, routes[-1].stops, number, tour)
        driven.append(Driven(kind, journey))
        actual = journey.cost if problem.objective == "cost" else journey.account.km
        if not math.isclose(actual, tour.objective, rel_tol=TOLERANCE, abs_tol=TOLERANCE):
            wrong_costs.append(f"route {number} costs {actual!r}, not {tour.objective!r}")
    verdict = _judge(problem, Plan(routes=routes), driven)

    faults = [str(each) for each in verdict.violations if each.kind != "unserved"]
    unserved = {problem.sites[customer].id for customer in solution.unserved}
    if mistaken := unserved.symmetric_difference(verdict.plan.unserved):
        faults.append(f"it is wrong on whether {', '.join(sorted(mistaken))} are served")
    if faults := faults + wrong_costs:
        raise InternalError(f"the checker rejects the search's plan: {'; '.join(faults[:5])}")
    return verdict.plan


def _drive(problem: Problem, stops: Sequence[Stop], number: int, tour: Tour) -> Journey:
    """The search's own departure must hold; it moves only where the search is indifferent."""
    journey = Journey(problem, stops, number, tour.departure).follow(_refills(problem, tour))
    if tour.departure is None:
        return choose_departure(journey)
    if journey.violations:
        return journey
    return (without_needless_wait if problem.objective == "cost" else choose_departure)(journey)


def _refills(problem: Problem, tour: Tour) -> list[Refill]:
    visits = [visit for visit in tour.visits if visit.site in problem.stations]
    for visit in visits:
        station = problem.sites[visit.site]
        if not refills_at(problem, station) or visit.technology not in station.technologies:
            raise InternalError(f"the search's plan uses a technology that {station.id} lacks")
    return [Refill(visit.technology, float(visit.kwh)) for visit in visits]


def _summed(parts: Iterable[dict[str, float]]) -> dict[str, float]:
    sums: dict[str, float] = defaultdict(float)
    for part in parts:
        for name, value in part.items():
            sums[name] += value
    return dict(sums)


def _judge(problem: FleetProblem, plan: Plan, driven: Sequence[Driven]) -> Verdict:
    violations: list[Violation] = []
    routes = []
    accounts = defaultdict(Account, {problem.fleet[0].problem: Account()})
    for number, (route, each) in enumerate(zip(plan.routes, driven, strict=True), 1):
        kind, journey = each
        violations += route_faults(kind.problem, route.stops, number)
        violations += type_faults(problem, route, each, number)
        own = journey.account if journey else Account()
        figures = {"distance": own.km, "cost": own.cost(kind.problem)}
        violations += journey.violations if journey else []
        for name, value in figures.items():
            violations += false_claim(name, getattr(route, name), value, number, least_decimals=1)
        filled = {"stops": journey.stops if journey else [], "vehicle_type": kind.name or None}
        routes.append(route.model_copy(update=filled | figures))
        accounts[kind.problem] += own

    violations += coverage_faults(problem, plan.routes)
    violations += count_faults(problem, driven)
    whole = sum(accounts.values(), Account())
    costs = _summed(account.costs(own) for own, account in accounts.items())
    actual = plan.model_copy(
        update={
            "instance": problem.name,
            "vehicles": round(whole.vehicles),
            "distance": whole.km,
            "distance_decimals": None,
            "cost": sum(costs.values()),
            "costs": costs,
            "totals": _summed(account.totals(own) for own, account in accounts.items()),
            "routes": routes,
            "unserved": [each.stop for each in violations if each.kind == "unserved"],
        }
    )
    if plan.totals.get("charges") == whole.charger_visits:
        # Plans of earlier releases count every visit to a charger.
        plan = plan.model_copy(update={"totals": plan.totals | {"charges": whole.charges}})
    violations += false_totals(plan, actual)
    actual.feasible = not violations
    return Verdict(actual, violations)
