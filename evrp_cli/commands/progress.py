"""What a search shows while it runs, and how Ctrl-C ends it."""

import os
import signal
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from numba.core import event
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.commands.terminal import ECHO_SECONDS, console, printable, tell
from evrp_cli.errors import InfeasibleError
from evrp_cli.model.plan import Plan
from evrp_cli.report.summary import counted

COMPILING = "Compiling the search. This takes a while once; later runs start at once."
SEARCHING = "Searching"

_REFRESH_SECONDS = 0.1
_LOG_SECONDS = 5.0


class _CompileNotice(event.Listener):
    """Numba raises this event when it compiles, and not when it loads from the cache."""

    def __init__(self, announce: Callable[[str], None]) -> None:
        self._announce = announce
        self._announced = False

    def on_start(self, _: Any) -> None:
        if not self._announced:
            self._announced = True
            self._announce(COMPILING)

    def on_end(self, _: Any) -> None:
        pass


class SearchDisplay:
    """A bar on a terminal, and a line now and then elsewhere.

    Inside its `with` block Ctrl-C only asks the search to stop, so files are written whole.
    """

    def __init__(self, title: str, fleet_first: bool = False) -> None:
        self._title = printable(title)
        self._fleet_first = fleet_first
        self._monitors: dict[int, Monitor] = {}
        self._interrupted_at: float | None = None
        self._insisted = False
        self._logged_at: float | None = None
        errors = console(stderr=True)
        self._bar = Progress(
            BarColumn(20),
            TaskProgressColumn(),
            TextColumn("{task.description}", markup=False),
            console=errors,
            auto_refresh=False,
            transient=True,
            redirect_stdout=False,
            disable=not errors.is_interactive,
        )
        self._task = self._bar.add_task(f"Preparing {self._title}", total=None)

    def __enter__(self) -> "SearchDisplay":
        self._previous_handler = signal.signal(signal.SIGINT, self._interrupt)
        return self

    def __exit__(self, *_: object) -> None:
        signal.signal(signal.SIGINT, self._previous_handler)

    def on_advance(self, monitor: Monitor) -> None:
        self._monitors[id(monitor)] = monitor

    def stop_requested(self) -> bool:
        return self._interrupted_at is not None

    def run(self, search: Callable[[], Plan]) -> Plan:
        """Search in another thread, so that this one answers Ctrl-C even during compiling."""
        if not self._bar.disable:
            self._bar.start()
        notice = event.install_listener("numba:compile", _CompileNotice(self._say))
        try:
            with notice, ThreadPoolExecutor(1) as pool:
                outcome = pool.submit(search)
                while not wait([outcome], _REFRESH_SECONDS).done:
                    if self._insisted or (self.stop_requested() and not self._monitors):
                        self._abandon()
                    self._refresh()
                return outcome.result()
        except InfeasibleError:
            if self.stop_requested():
                self._abandon()
            raise
        finally:
            self._close_bar()

    def _interrupt(self, *_: object) -> None:
        if self._interrupted_at is None:
            self._interrupted_at = time.monotonic()
        elif time.monotonic() - self._interrupted_at > ECHO_SECONDS:
            self._insisted = True

    def _abandon(self) -> None:
        self._close_bar()
        tell("Interrupted before the search had a plan to hand over.", "yellow")
        # A thread inside the compiler cannot be stopped, and a normal exit would wait for it.
        os._exit(130)

    def _close_bar(self) -> None:
        if not self._bar.disable:
            self._bar.stop()

    def _say(self, message: str) -> None:
        self._bar.console.print(message, soft_wrap=True)

    def _refresh(self) -> None:
        monitors = list(self._monitors.values())
        if monitors:
            spent = min(monitor.progress for monitor in monitors)
            status = _status(monitors, self._fleet_first)
            self._bar.update(self._task, total=1.0, completed=spent, description=status)
            if self._bar.disable:
                self._log(status)
        self._bar.refresh()

    def _log(self, status: str) -> None:
        if self._logged_at is None:
            self._say(f"{SEARCHING} {self._title}")
        elif time.monotonic() - self._logged_at >= _LOG_SECONDS:
            self._say(status)
        else:
            return
        self._logged_at = time.monotonic()


def _status(monitors: list[Monitor], fleet_first: bool) -> str:
    seconds = max(monitor.seconds for monitor in monitors)
    iterations = sum(monitor.iterations for monitor in monitors)
    bests = [monitor.convergence[-1] for monitor in monitors if monitor.convergence]
    found = "no complete plan yet"
    if bests:
        best = min(bests, key=lambda point: (fleet_first * point.vehicles, point.objective))
        found = f"{counted(best.vehicles, 'vehicle')}, {best.objective:.2f}"
    return f"{seconds:.0f} s, {iterations:,} iterations: {found}"
