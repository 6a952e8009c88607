"""What a replay chose otherwise than the plan, because it knew the whole day in advance."""

from collections.abc import Iterator

from evrp_cli.checker.journey import Journey, Refill, offered
from evrp_cli.checker.verdict import Hindsight, figure, time_of_day
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.plan import Plan, Stop
from evrp_cli.model.problem import Problem

# Plans are printed with two decimals.
_LEAST = 0.005


def hindsight(problem: FleetProblem, planned: Plan, driven: Plan) -> Iterator[Hindsight]:
    """Each departure that moved and each amount that changed, where the plan gave them."""
    for number, (route, replayed) in enumerate(zip(planned.routes, driven.routes, strict=True), 1):
        own = problem.seen_by(replayed.vehicle_type)
        known = [stop for stop in route.stops if stop.id in problem.index]
        chosen: list[Hindsight] = []
        for at, (before, after) in enumerate(zip(known, replayed.stops, strict=False)):
            chosen += (_amount if at else _start)(own, number, before, after)
        needed = bool(chosen) and not _holds_as_planned(own, known, replayed.stops)
        yield from (each._replace(needed=needed) for each in chosen)


def hindsight_before_trips(vans: Problem, planned: Plan, driven: Plan) -> Iterator[Hindsight]:
    """With two echelons, each amount that changed. A van buys the least that its trip needs."""
    is_chosen = not all(each.fills for each in vans.technologies)
    for number, (route, replayed) in enumerate(zip(planned.routes, driven.routes, strict=True), 1):
        if route.stops and replayed.stops:
            for each in _amount(vans, number, route.stops[0], replayed.stops[0]):
                yield each._replace(needed=is_chosen and each.chosen > each.planned)


def _holds_as_planned(problem: Problem, planned: list[Stop], replayed: list[Stop]) -> bool:
    """Whether the route holds with its planned departure, and its amounts as far as they fit."""
    departure = replayed[0].departure if planned[0].departure is None else planned[0].departure
    journey = Journey(problem, [Stop(id=stop.id) for stop in planned], 0, departure)
    while not journey.finished:
        at = journey.position
        technology, *_ = offered(problem, journey.path[at], replayed[at])
        kwh = (planned[at].battery_out or 0.0) - (planned[at].battery_in or 0.0)
        journey.take(Refill(technology, min(kwh, problem.battery.ceiling - journey.level)))
    return not journey.violations


def _start(problem: Problem, route: int, before: Stop, after: Stop) -> Iterator[Hindsight]:
    planned, chosen = before.departure, after.departure
    if planned is not None and chosen is not None and abs(moved := chosen - planned) > _LEAST:
        message = (
            f"leaves at {time_of_day(problem, chosen)} and not at {time_of_day(problem, planned)}, "
            f"{figure(abs(moved))} min {'later' if moved > 0 else 'earlier'}"
        )
        yield Hindsight("departure", route, after.id, planned, chosen, message)


def _amount(problem: Problem, route: int, before: Stop, after: Stop) -> Iterator[Hindsight]:
    if before.battery_in is None or before.battery_out is None or after.technology == "swap":
        return
    planned, chosen = before.battery_out - before.battery_in, 0.0
    if after.replenishes and after.battery_in is not None and after.battery_out is not None:
        # The checker lets a vehicle that is short go on from its reserve.
        chosen = after.battery_out - max(after.battery_in, problem.battery.floor)
    if abs(chosen - planned) > _LEAST:
        message = f"charges {figure(chosen)} kWh and not {figure(planned)}"
        yield Hindsight("amount", route, after.id, planned, chosen, message)
