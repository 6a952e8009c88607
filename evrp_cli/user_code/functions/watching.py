"""Following a function from outside: what it has given, and whether it hangs."""

import math
import queue
import time
from collections.abc import Callable
from typing import Any

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.model.plan import Improvement
from evrp_cli.model.settings.guests import GuestSettings
from evrp_cli.user_code.answers import Answer
from evrp_cli.user_code.process import overrun

# Importing is off the clock, and a large library takes its time.
LOADING_SECONDS = 20.0

_POLL_SECONDS = 0.05


class Watch:
    """Mirrors the function's progress in the monitor. Each message names a method here."""

    def __init__(self, monitor: Monitor, limits: GuestSettings) -> None:
        self._monitor, self._limits = monitor, limits
        self._messages: queue.SimpleQueue[tuple[Any, ...]] = queue.SimpleQueue()
        self._deadline, self._excess = math.inf, ""
        self._over = False
        self.answer: Answer | None = None
        self.fault: tuple[str, str] | None = None
        self.vanished_early = self.hung = self.began = False

    def send(self, *message: Any) -> None:
        """Queue a message, from any thread."""
        self._messages.put(message)

    def follow(self, ask_to_stop: Callable[[], None]) -> None:
        """Return when the function has ended, or has to be."""
        monitor, stop_by = self._monitor, math.inf
        while not self._over:
            try:
                name, *arguments = self._messages.get(timeout=_POLL_SECONDS)
                getattr(self, name)(*arguments)
            except queue.Empty:
                pass
            if stop_by == math.inf and monitor.stop_requested():
                monitor.interrupted = True
                stop_by = time.monotonic() + self._limits.grace_seconds * self.began
                ask_to_stop()
            if not self._over and time.monotonic() > min(self._deadline, stop_by):
                self._over = True
                self.hung = not monitor.interrupted
                self.fault = (self._excess, "") if self.hung else None

    def loading(self) -> None:
        self.began = True
        seconds = LOADING_SECONDS + self._limits.grace_seconds
        self._allow(seconds, f"was still being imported after {seconds:g} s")

    def started(self) -> None:
        self._monitor.start()
        self._heard()
        if limit := self._monitor.time_limit:
            grace = self._limits.grace_seconds
            self._allow(limit + grace, overrun(limit, grace))

    def advanced(self, iterations: int) -> None:
        self._monitor.advance(iterations - self._monitor.iterations)
        self._heard()

    def gave(self, answer: Answer, improvement: Improvement | None) -> None:
        self.answer = answer
        if improvement:
            self._monitor.convergence.append(improvement)
            self.advanced(max(improvement.iteration, self._monitor.iterations))

    def ended(self, seconds: float, iterations: int) -> None:
        self._monitor.iterations = iterations
        self._monitor.stop(seconds)
        self._over = True

    def failed(self, cause: str, traceback: str) -> None:
        self.fault, self._over = (cause, traceback), True

    def vanished(self) -> None:
        self.vanished_early = self._over = True

    def _heard(self) -> None:
        if self._monitor.time_limit is None:
            seconds = self._limits.silence_seconds
            cause = f"hangs: no iteration and no better plan for {seconds:g} s"
            self._allow(seconds, f"{cause} (guest.silence_seconds)")

    def _allow(self, seconds: float, excess: str) -> None:
        self._deadline, self._excess = time.monotonic() + seconds, excess
