"""Doing the runs that are left."""

import contextlib
from collections.abc import Iterator, Sequence
from typing import Any

from evrp_cli.errors import InputError
from evrp_cli.experiments.running.pool import LocalWorkers, OwnProcess, Pool
from evrp_cli.experiments.running.run_list import PlannedRun, RunList
from evrp_cli.experiments.storage.outcome import Finished, Outcome


class Listener:
    """Hears how the work goes. This one keeps quiet."""

    def notice(self, message: str) -> None:
        """Something that the user should know."""

    def started(self, left: Sequence[PlannedRun], stored: int) -> None:
        """These runs are to be done, and so many were found done."""

    def compiled(self) -> None:
        """The first runs start now."""

    def finished(self, run: PlannedRun, outcome: Outcome) -> None:
        """A run has been stored."""


def execute(
    run_list: RunList, left: list[PlannedRun], jobs: int, scheduler: str | None, listener: Listener
) -> None:
    """Do the searches, and then the replays of their plans."""
    if not left:
        return

    def keep(finished: Finished) -> None:
        run_list.keep(finished)
        listener.finished(run_list.runs[finished.key], finished.outcome)

    def do(runs: list[PlannedRun]) -> None:
        if runs:
            pool.compile([run_list.task(run) for run in _one_of_each_kind(runs)])
            listener.compiled()
            pool.run(map(run_list.task, runs), keep)

    with contextlib.closing(_pool(jobs, len(left), scheduler, listener)) as pool:
        do([run for run in left if run.replayed_key is None])
        replays = {run.key: run_list.foregone(run) for run in left if run.replayed_key}
        for answer in filter(None, replays.values()):
            keep(answer)
        do([run_list.runs[key] for key, answer in replays.items() if answer is None])


def _pool(jobs: int, runs: int, scheduler: str | None, listener: Listener) -> Pool:
    if scheduler is None:
        if jobs == 1:
            return OwnProcess(listener.notice)
        return LocalWorkers(min(jobs, runs), listener.notice)
    try:
        from evrp_cli.experiments.running.cluster import Cluster
    except ImportError as error:
        raise InputError("--scheduler needs Dask: pip install 'evrp-cli[cluster]'") from error
    return Cluster(scheduler, listener.notice)


def _one_of_each_kind(runs: list[PlannedRun]) -> list[PlannedRun]:
    """A run for each set of kernels, which depends on its choices and on which numbers are 0."""
    by_case = {run.planned: run for run in runs}
    largest_first = sorted(by_case.values(), key=lambda run: -len(run.planned.instance.nodes))
    kinds = {tuple(_choices(run.planned.case.settings)): run for run in largest_first}
    return list(kinds.values())


def _choices(value: Any) -> Iterator[Any]:
    if isinstance(value, dict):
        for key, item in value.items():
            yield key
            yield from _choices(item)
    else:
        yield value if isinstance(value, str) else bool(value)
