"""What the checker answers."""

from dataclasses import dataclass
from typing import NamedTuple

from evrp_cli.model.plan import Plan

TOLERANCE = 1e-6


class Violation(NamedTuple):
    """`route` counts from 1 and `stop` is an id; each is None where it does not apply.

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


@dataclass(frozen=True)
class Verdict:
    """The plan with every figure worked out anew, and all that is wrong with it."""

    plan: Plan
    violations: list[Violation]

    @property
    def feasible(self) -> bool:
        return not self.violations


def figure(value: float) -> str:
    """A number for a message: two decimals, or as many as a tiny one needs."""
    if 0 < abs(value) < 0.005:
        return f"{value:.2g}"
    return f"{value + 0.0:.2f}".rstrip("0").rstrip(".")
