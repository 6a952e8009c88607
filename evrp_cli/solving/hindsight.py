"""What a replay chose otherwise than the plan, because it knew the whole day in advance."""

from collections.abc import Iterator

from evrp_cli.checker.verdict import Hindsight, figure, time_of_day
from evrp_cli.model.plan import Plan, Stop
from evrp_cli.model.problem import Problem

# Plans are printed with two decimals.
_LEAST = 0.005


def hindsight(problem: Problem, planned: Plan, driven: Plan) -> Iterator[Hindsight]:
    """Each departure that moved and each amount that changed, where the plan gave them."""
    for number, (route, replayed) in enumerate(zip(planned.routes, driven.routes, strict=True), 1):
        own = problem.fleet[problem.type_named(replayed.vehicle_type) or 0].problem
        known = [stop for stop in route.stops if stop.id in problem.index]
        for at, (before, after) in enumerate(zip(known, replayed.stops, strict=False)):
            yield from (
                _amount(own, number, before, after) if at else _start(own, number, before, after)
            )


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
