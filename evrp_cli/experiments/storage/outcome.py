"""What came of one run."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from evrp_cli.model.plan import Plan
from evrp_cli.paths import without_absolute_paths

Status = Literal["ok", "infeasible", "timeout", "failed", "missing"]


@dataclass(frozen=True)
class Outcome:
    """How a run ended. `figures` are its cells of `runs.csv`, and `machine` is its hardware."""

    status: Status
    message: str = ""
    figures: dict[str, Any] = field(default_factory=dict)
    machine: str = ""

    def __post_init__(self) -> None:
        # A traceback or a program's output may name the user's folders.
        for name in ("message", "figures"):
            object.__setattr__(self, name, without_absolute_paths(getattr(self, name)))

    @property
    def settled(self) -> bool:
        """Whether the run gave an answer, so that there is no point in trying it again."""
        return self.status in ("ok", "infeasible", "timeout")


class Finished(NamedTuple):
    """A run's answer, as it travels back from a worker."""

    key: str
    outcome: Outcome
    plan_json: str = ""


MISSING = Outcome("missing", "not run yet")


def accounts_of(plan: Plan) -> dict[str, float]:
    """The components of a plan's cost, and its totals."""
    return {f"cost_{name}": cost for name, cost in plan.costs.items()} | plan.totals


def figures_of(plan: Plan) -> dict[str, Any]:
    """A plan's cells. A partial plan has no cost, which would flatter any mean that held it."""
    figures: dict[str, Any] = {"unserved": len(plan.unserved)}
    if plan.search is not None:
        figures |= {"seconds": plan.search.seconds, "iterations": plan.search.iterations}
        figures |= {
            f"note_{name}": note
            for name, note in plan.search.notes.items()
            if isinstance(note, bool | int | float | str)
        }
    if not plan.feasible:
        return figures
    figures |= {"vehicles": plan.vehicles, "distance": plan.distance, "cost": plan.cost}
    figures |= accounts_of(plan)
    loads = [stop.load or 0.0 for route in plan.routes for stop in route.stops]
    figures["max_route_load"] = max(loads, default=0.0)
    figures["max_route_distance"] = max((r.distance or 0.0 for r in plan.routes), default=0.0)
    if plan.outliers is not None:
        figures["outliers"] = len(plan.outliers)
    return figures
