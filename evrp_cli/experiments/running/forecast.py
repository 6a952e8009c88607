"""How long runs will take."""

import heapq
import statistics
from collections.abc import Mapping, Sequence

from evrp_cli.algorithms.monitor import DEFAULT_SECONDS
from evrp_cli.algorithms.registry import is_guest
from evrp_cli.experiments.running.planning import PlannedCase
from evrp_cli.experiments.running.run_list import PlannedRun
from evrp_cli.experiments.storage.outcome import Outcome


def budget_seconds(planned: PlannedCase) -> float | None:
    """The most that one run searches; None where its budget is not a time."""
    settings = planned.settings
    if planned.replays:
        return 0.0
    if settings.time_limit is None and settings.iterations is None:
        return (
            DEFAULT_SECONDS
            if settings.algorithm == "sisr" or is_guest(settings.algorithm)
            else None
        )
    return settings.time_limit


def expected_seconds(planned: PlannedCase, outcomes: Mapping[str, Outcome]) -> float | None:
    """What the case's stored runs took on average, or else its budget."""
    times = [outcomes[run.key].figures.get("seconds") for run in planned.case.runs]
    known = [seconds for seconds in times if seconds is not None]
    return statistics.fmean(known) if known else budget_seconds(planned)


def wall_seconds(durations: Sequence[float], jobs: int) -> float:
    """When the last run ends, if each goes to the first worker that is free."""
    free_at = [0.0] * jobs
    for duration in durations:
        heapq.heapreplace(free_at, free_at[0] + duration)
    return max(free_at)


class Countdown:
    """The time left, from the pace so far. A run counts by its time limit, if it has one."""

    def __init__(self, runs: Sequence[PlannedRun]) -> None:
        budgets = {run.key: budget_seconds(run.planned) for run in runs}
        usual = statistics.fmean([budget for budget in budgets.values() if budget] or [1.0])
        self._weights = {key: usual if b is None else b for key, b in budgets.items()}
        self._total = sum(self._weights.values())
        self._done = 0.0

    def finish(self, key: str, elapsed: float) -> float | None:
        """Count a run as done, and give the seconds that the rest will take."""
        self._done += self._weights[key]
        return max(0.0, elapsed * (self._total / self._done - 1)) if self._done else None


def duration_text(seconds: float) -> str:
    """Such as `45 s`, `12 min` or `3 h 05 min`."""
    if seconds < 120:
        return f"{seconds:.2g} s" if seconds < 10 else f"{seconds:.0f} s"
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours} h {minutes:02} min" if hours else f"{minutes} min"
