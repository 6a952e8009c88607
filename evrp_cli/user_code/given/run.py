"""The `run` that a user's function is given."""

from collections.abc import Callable

import numpy as np

from evrp_cli.algorithms.monitor import Monitor


class GuestRun:
    """The budget and the random numbers of one run.

    `offer(routes)` does what `yield routes` does, for a method that works through callbacks.
    """

    def __init__(self, monitor: Monitor, seed: int, offer: Callable[[object], None]) -> None:
        self._monitor = monitor
        self.seed = seed
        self.rng = np.random.default_rng(seed)
        self.offer = offer

    def going(self) -> bool:
        """Whether the budget has room for another iteration, which is then counted."""
        if self._monitor.finished():
            return False
        self._monitor.advance(1)
        return True

    @property
    def progress(self) -> float:
        """The share of the budget that is spent, from 0 to 1."""
        return self._monitor.progress

    @property
    def seconds(self) -> float:
        """The time since the function was called."""
        return self._monitor.seconds

    @property
    def iterations(self) -> int:
        """How often `going` has said yes."""
        return self._monitor.iterations

    @property
    def time_limit(self) -> float | None:
        """In seconds; None if the budget is in iterations alone."""
        return self._monitor.time_limit
