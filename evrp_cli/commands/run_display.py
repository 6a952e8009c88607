"""What `run` and `sweep` show, and how they end."""

import contextlib
import os
import signal
import textwrap
import threading
import time
from collections import Counter
from collections.abc import Iterator, Sequence

import typer
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

from evrp_cli.commands.terminal import ECHO_SECONDS, console, printable, show, tell
from evrp_cli.experiments.running.execution import Listener
from evrp_cli.experiments.running.forecast import (
    Countdown,
    duration_text,
    expected_seconds,
    wall_seconds,
)
from evrp_cli.experiments.running.pool import RUN_THREAD
from evrp_cli.experiments.running.run_list import PlannedRun
from evrp_cli.experiments.running.runner import Assignment, Options, carry_out, survey
from evrp_cli.experiments.storage.outcome import Outcome
from evrp_cli.experiments.storage.results import Results
from evrp_cli.report.summary import counted

_LOG_SECONDS = 10.0
_MOST_WARNINGS = 20


class RunDisplay(Listener):
    """A bar on a terminal, and a line now and then elsewhere."""

    def __init__(self) -> None:
        errors = console(stderr=True)
        self._bar = Progress(
            BarColumn(30),
            MofNCompleteColumn(),
            TextColumn("{task.description}", markup=False),
            console=errors,
            refresh_per_second=2,
            transient=True,
            redirect_stdout=False,
            disable=not errors.is_interactive,
        )
        self._task = self._bar.add_task("runs")
        self._countdown = Countdown([])
        self._total = self._done = self._warnings = 0
        self._explained: set[str] = set()
        self._logged_at = self._began_at = time.monotonic()

    def notice(self, message: str, style: str | None = None) -> None:
        self._bar.console.print(printable(message), style=style, soft_wrap=True)

    def started(self, left: Sequence[PlannedRun], stored: int) -> None:
        self.notice(f"{counted(len(left), 'run')} to do, {stored:,} already stored.")
        self._total, self._countdown = len(left), Countdown(left)
        self._bar.update(self._task, total=len(left))
        if left and not self._bar.disable:
            self._bar.start()

    def compiled(self) -> None:
        if not self._done:
            self._began_at = time.monotonic()

    def finished(self, run: PlannedRun, outcome: Outcome) -> None:
        self._done += 1
        if outcome.status != "ok" and self._warnings < _MOST_WARNINGS:
            self._warnings += 1
            cause, _, detail = outcome.message.partition("\n")
            self.notice(f"{run}: {outcome.status}: {cause}", "yellow")
            if detail and cause not in self._explained:
                self._explained.add(cause)
                self.notice(textwrap.indent(detail, "    "))
        now = time.monotonic()
        left = self._countdown.finish(run.key, now - self._began_at)
        status = "runs" if left is None else f"runs, about {duration_text(left)} left"
        self._bar.update(self._task, completed=self._done, description=status)
        if self._done == self._total:
            self.close()
        elif self._bar.disable and now - self._logged_at >= _LOG_SECONDS:
            self._logged_at = now
            self.notice(f"{self._done}/{self._total} {status}")

    def close(self) -> None:
        if not self._bar.disable:
            self._bar.stop()


def run_and_show(
    assignments: Sequence[Assignment], options: Options, display: RunDisplay, dry_run: bool
) -> None:
    """Exit with 1 if a run failed, or if an experiment has no feasible plan at all."""
    if dry_run:
        _list_runs(assignments, options, display)
        return
    try:
        with contextlib.closing(display), _one_interrupt():
            recorded = carry_out(assignments, options, display, _report)
    except KeyboardInterrupt:
        tell("Interrupted. Finished runs are kept, and the same command does the rest.", "yellow")
        if any(thread.name == RUN_THREAD for thread in threading.enumerate()):
            os._exit(130)  # A thread inside the compiler would crash the interpreter's shutdown.
        raise typer.Exit(130) from None
    statuses = [_statuses(results) for results in recorded]
    if any(counts["failed"] or not counts["ok"] for counts in statuses):
        raise typer.Exit(1)


def _report(results: Results) -> None:
    from evrp_cli.commands.tables import print_table
    from evrp_cli.report.folder import write_report

    for table in write_report(results):
        print_table(table)


def _statuses(results: Results) -> Counter[str]:
    counts = Counter(results.runs["status"])
    total = counted(counts.total(), "run")
    if counts["infeasible"]:
        tell(f"{counts['infeasible']:,} of {total} had no feasible plan; see runs.csv.", "yellow")
    if counts["timeout"]:
        tell(f"{counts['timeout']:,} of {total} ran out of time with no plan.", "yellow")
    if counts["failed"]:
        tell(f"{counts['failed']:,} of {total} failed; the same command tries them again.", "red")
    tell(f"Wrote runs.csv, the tables and report.html to {results.folder}")
    return counts


def _list_runs(assignments: Sequence[Assignment], options: Options, display: RunDisplay) -> None:
    run_list, left = survey(assignments, options, display)
    waiting = {run.key for run in left}
    cases = [planned for each in assignments for planned in each.planned.cases]
    seconds = {planned: expected_seconds(planned, run_list.outcomes) for planned in cases}
    lines = []
    for each in assignments:
        lines.append(f"{each.planned.outline.title}, into {each.folder}:")
        for planned in each.planned.cases:
            expected = seconds[planned]
            time_text = "time unknown" if expected is None else duration_text(expected)
            for seed, key in planned.case.runs:
                state = time_text if key in waiting else "stored"
                lines.append(f"  {planned}, {planned.case.algorithm}, seed {seed}: {state}")
    timed = [known for run in left if (known := seconds[run.planned]) is not None]
    lines.append(
        f"{counted(len(left), 'run')} to do, {len(run_list.runs) - len(left):,} already stored."
    )
    if any(timed):
        wall = duration_text(wall_seconds(timed, options.jobs))
        lines.append(f"About {wall} of search with --jobs {options.jobs}.")
    if untimed := len(left) - len(timed):
        runs = counted(untimed, "run")
        lines.append(f"Not counted: {runs} with no time limit and no stored seed to go by.")
    show([("\n".join(lines), None)])


@contextlib.contextmanager
def _one_interrupt() -> Iterator[None]:
    """The echo of a Ctrl-C must not cut short the stopping of the workers."""
    heard_at = -ECHO_SECONDS

    def interrupt(*_: object) -> None:
        nonlocal heard_at
        if time.monotonic() - heard_at > ECHO_SECONDS:
            heard_at = time.monotonic()
            raise KeyboardInterrupt

    before = signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before if heard_at < 0 else signal.SIG_IGN)
