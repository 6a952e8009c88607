"""What the checker answers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from evrp_cli.model.clock import clock_time
from evrp_cli.model.plan import Plan
from evrp_cli.model.problem import Problem

TOLERANCE = 1e-6


class Violation(NamedTuple):
    """A fault of a plan. `route` counts from 1 and `stop` is an id; either may be None.

    `amount` is the size of the fault, in the unit that `message` names.
    """

    kind: str
    route: int | None
    stop: str | None
    amount: float
    message: str

    def __str__(self) -> str:
        place = [] if self.route is None else [f"route {self.route}"]
        place += [] if self.stop is None else [f"stop {self.stop}"]
        return f"{', '.join(place)}: {self.message}" if place else self.message


class Hindsight(NamedTuple):
    """A `departure` in minutes or an `amount` in kWh that a replay chose otherwise than planned.

    It is `needed` unless the route can also be driven with its planned departure and amounts.
    """

    kind: str
    route: int
    stop: str
    planned: float
    chosen: float
    message: str
    needed: bool = True

    def __str__(self) -> str:
        return f"route {self.route}, stop {self.stop}: {self.message}"


@dataclass(frozen=True)
class Verdict:
    """The plan with every figure worked out anew, and all that is wrong with it.

    A replay has the `changes` to the plan's own model, by key, and what it chose in `hindsight`.
    """

    plan: Plan
    violations: list[Violation]
    changes: Mapping[str, Any] = field(default_factory=dict)
    hindsight: Sequence[Hindsight] = ()

    @property
    def feasible(self) -> bool:
        return not self.violations


def figure(value: float) -> str:
    """A number for a message: two decimals, or as many as a tiny one needs."""
    if 0 < abs(value) < 0.005:
        return f"{value:.2g}"
    return f"{value + 0.0:.2f}".rstrip("0").rstrip(".")


def time_of_day(problem: Problem, minutes: float) -> str:
    """A time for a message, on the clock if the instance's file has it so."""
    return clock_time(minutes) if problem.clock_times else figure(minutes)
