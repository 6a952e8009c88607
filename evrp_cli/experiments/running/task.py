"""One run, with all that it needs: a worker needs none of the user's files."""

import contextlib
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from evrp_cli.algorithms.milp import NO_PLAN_YET
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.registry import COMMAND, is_guest
from evrp_cli.building import build_problem
from evrp_cli.errors import EvrpError, GuestError, InfeasibleError
from evrp_cli.experiments.running.run_keys import Digests, own_code
from evrp_cli.experiments.storage.outcome import Finished, Outcome, Status, figures_of
from evrp_cli.experiments.storage.provenance import hardware
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan
from evrp_cli.model.settings import Settings
from evrp_cli.solving import repair_plan, solve_instance
from evrp_cli.solving.kinds import build
from evrp_cli.user_code.functions.function import compile_for


@dataclass(frozen=True)
class Task:
    """A search, or with `replayed`, the JSON of a plan, the repair of that plan."""

    key: str
    instance: Instance
    settings: Settings
    replayed: str = ""
    code: Digests = field(default_factory=dict)

    def perform(self, stop_requested: Callable[[], bool] | None = None) -> Finished:
        """Do the run. Whatever goes wrong becomes its outcome, so that the others go on."""
        try:
            for name, digest in own_code(self.settings, bool(self.replayed)).items():
                if self.code.get(name, digest) != digest:
                    return self.failure(f"{name} is not the same on the worker as in the command")
            plan, figures = self._replay() if self.replayed else self._solve(stop_requested)
        except InfeasibleError as error:
            return self._without_plan("infeasible", str(error))
        except GuestError as error:
            return Finished(self.key, Outcome("failed", str(error)))
        except EvrpError as error:
            return self.failure(str(error))
        except Exception as error:
            return self.failure(f"{type(error).__name__}: {error}")
        outcome = Outcome("ok", "", figures_of(plan) | figures, hardware())
        if not plan.feasible:
            message = f"no plan was found that serves all: {len(plan.unserved)} left unserved"
            if "fault" in (notes := plan.search.notes if plan.search else {}):
                fault, output = notes["fault"], notes.get("output", "")
                message = f"the checker rejects its plan: {fault}\n{output}"
            outcome = replace(outcome, status="infeasible", message=message.strip())
            if notes.get("status") == NO_PLAN_YET:
                budget = "iterations" if self.settings.iterations else "time"
                message = f"it ran out of {budget} before it found a plan"
                outcome = replace(outcome, status="timeout", message=message)
        return Finished(self.key, outcome, plan.model_dump_json())

    def compile(self) -> None:
        """Put the kernels of this run into the cache. A fault is left for the run to report."""
        with contextlib.suppress(Exception):
            if self.replayed:
                self._replay()
            elif not is_guest(self.settings.algorithm):
                solve_instance(self.instance, self.settings, on_advance=_leave, one_core=True)
            elif self.settings.algorithm != COMMAND:
                compile_for(build_problem(self.instance, self.settings), self.settings)

    def failure(self, message: str) -> Finished:
        """The answer of a run that gave none."""
        return self._without_plan("failed", message)

    def _without_plan(self, status: Status, message: str) -> Finished:
        return Finished(self.key, Outcome(status, " ".join(message.split())))

    def _solve(self, stop_requested: Callable[[], bool] | None) -> tuple[Plan, dict[str, Any]]:
        instance, settings = self.instance, self.settings
        return solve_instance(instance, settings, stop_requested=stop_requested, one_core=True), {}

    def _replay(self) -> tuple[Plan, dict[str, Any]]:
        source = Plan.model_validate_json(self.replayed)
        verdict = build(self.instance, self.settings).check(source, replay=True)
        violations, driven = verdict.violations, verdict.plan
        minutes = driven.totals["duration_minutes"] - source.totals["duration_minutes"]
        needed = [each.kind for each in verdict.hindsight if each.needed]
        return repair_plan(self.instance, self.settings, source), {
            "seconds": 0.0,
            "iterations": 0,
            "replay_feasible": int(not violations),
            "replay_violations": len(violations),
            "replay_routes": len(source.routes),
            "replay_infeasible_routes": len({each.route for each in violations} - {None}),
            "replay_source_cost": source.cost,
            "replay_cost": driven.cost,
            "replay_extra_minutes": minutes,
            "replay_moved_departures": sum(kind == "departure" for kind in needed),
            "replay_changed_amounts": sum(kind == "amount" for kind in needed),
        }


def _leave(_: Monitor) -> None:
    """End a search at its first report, which it makes once it is compiled."""
    raise InterruptedError
