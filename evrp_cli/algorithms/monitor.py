"""The budget of a search, and what it has achieved so far."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field

from evrp_cli.model.plan import Improvement, SearchRecord
from evrp_cli.model.solution import Tour

DEFAULT_SECONDS = 10.0
# No step is cut short sooner than this, so that most first plans are built with full care.
_LEAST_SECONDS = 0.2
# So long past the limit, a plan still gets its last touches.
_FINISHING_SECONDS = 0.25
# Evaluating one customer takes this long only if it compiles a kernel.
_COMPILING_SECONDS = 0.2


@dataclass
class Monitor:
    """An algorithm calls `start` once it is compiled, then `advance` about every 50 ms.

    `initial` holds routes to start from, for the algorithms that can. The plan keeps `notes`.
    The clock starts at `head_start`, the seconds of any search that had to come before.
    """

    time_limit: float | None = None
    iteration_limit: int | None = None
    patience: float | None = None
    on_advance: Callable[["Monitor"], None] = lambda monitor: None
    stop_requested: Callable[[], bool] = lambda: False
    initial: tuple[Tour, ...] = ()
    head_start: float = 0.0
    iterations: int = 0
    interrupted: bool = False
    convergence: list[Improvement] = field(default_factory=list)
    notes: dict[str, object] = field(default_factory=dict)
    _started: float | None = None
    _spent: float | None = None
    _interrupted_at: float = math.inf

    def on_the_clock(self, customers: Iterable[int]) -> Iterator[int]:
        """The customers in turn, before `start`. The work on them counts, compiling aside."""
        for position, customer in enumerate(customers):
            began = time.perf_counter()
            yield customer
            if position and (spent := time.perf_counter() - began) < _COMPILING_SECONDS:
                self.head_start += spent

    def start(self, default_iterations: int | None = None) -> None:
        """Start the clock. The algorithm's own budget applies where the user gave none."""
        if self.time_limit is None and self.iteration_limit is None:
            if default_iterations is None:
                self.time_limit = DEFAULT_SECONDS
            else:
                self.iteration_limit = default_iterations
        self._started = time.perf_counter() - self.head_start
        self.on_advance(self)

    def stop(self, seconds: float) -> None:
        """Stop the clock at this time, so that checking a guest's plan does not count."""
        self._spent = seconds

    @property
    def seconds(self) -> float:
        if self._spent is not None:
            return self._spent
        return 0.0 if self._started is None else time.perf_counter() - self._started

    @property
    def progress(self) -> float:
        """The share of the budget that is spent, from 0 to 1."""
        by_time = self.seconds / self.time_limit if self.time_limit else 0.0
        by_count = self.iterations / self.iteration_limit if self.iteration_limit else 0.0
        return min(1.0, max(by_time, by_count))

    def allowance(self, wanted: int) -> int:
        """How many of `wanted` further iterations the budget has room for."""
        if self.iteration_limit is None:
            return wanted
        return min(wanted, self.iteration_limit - self.iterations)

    def advance(self, iterations: int) -> None:
        """Count iterations that were done."""
        self.iterations += iterations
        self.on_advance(self)

    def record(self, vehicles: int, objective: float) -> None:
        """Note the best complete plan so far; one that was noted last is passed over."""
        if not self.convergence or self.convergence[-1][2:] != (vehicles, objective):
            self.convergence.append(Improvement(self.seconds, self.iterations, vehicles, objective))

    def finished(self) -> bool:
        """Whether the search must return its best plan now."""
        return self._is_interrupted() or self.progress >= 1.0 or self._stalled()

    def out_of_time(self, margin: float = 0.0) -> bool:
        """Whether to cut a step short: the limit, or Ctrl-C, lies `margin` seconds back.

        Iterations and patience never cut a step short.
        """
        self._is_interrupted()
        end = min(self.time_limit or math.inf, self._interrupted_at)
        return self.seconds >= max(end + margin, _LEAST_SECONDS + max(margin, 0.0))

    def must_hurry(self) -> bool:
        """Whether to do without the last touches to a plan, such as better stations."""
        return self.out_of_time(_FINISHING_SECONDS)

    def summary(self, algorithm: str, seed: int) -> SearchRecord:
        """What a plan keeps of its search."""
        kept = ("seconds", "iterations", "interrupted", "convergence", "notes")
        return SearchRecord(algorithm=algorithm, seed=seed, **{n: getattr(self, n) for n in kept})

    def _is_interrupted(self) -> bool:
        if not self.interrupted and self.stop_requested():
            self.interrupted, self._interrupted_at = True, self.seconds
        return self.interrupted

    def _stalled(self) -> bool:
        if self.patience is None or not self.convergence:
            return False
        return self.seconds - self.convergence[-1].seconds >= self.patience
