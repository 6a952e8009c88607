"""Runs on a Dask cluster, through joblib's back end."""

import asyncio
import logging
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import CancelledError, Future
from typing import Any

import dask
from distributed import Client, KilledWorker
from joblib import Parallel, delayed
from joblib._dask import DaskDistributedBackend

from evrp_cli.errors import InputError
from evrp_cli.experiments.running.pool import drain
from evrp_cli.experiments.running.task import Task
from evrp_cli.experiments.storage.outcome import Finished

CONNECT_SECONDS = 10

# Enough waiting runs that workers which join later, as SLURM's do, find work.
_QUEUED_RUNS = 256


class Cluster:
    """A pool of Dask workers. The scheduler hands a dead worker's run to another."""

    def __init__(self, address: str, notice: Callable[[str], None]) -> None:
        self._address = address
        self._notice = notice
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        try:
            with dask.config.set({"distributed.comm.timeouts.connect": CONNECT_SECONDS}):
                self._client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(f"no Dask scheduler answers at {address}: {error}") from error

    def compile(self, samples: Sequence[Task]) -> None:
        """Workers share no disk, so each compiles for itself, outside any time limit."""

    def run(self, tasks: Iterable[Task], keep: Callable[[Finished], None]) -> None:
        try:
            if not self._client.nthreads():
                self._notice("Waiting for the cluster's first worker.")
                self._client.wait_for_workers(1)
            parallel = Parallel(
                -1,
                backend=_Backend(client=self._client),
                batch_size=1,
                pre_dispatch=f"2 * n_jobs + {_QUEUED_RUNS}",
                return_as="generator_unordered",
            )
            drain(parallel(delayed(_perform)(task) for task in tasks), keep)
        except (OSError, CancelledError, asyncio.CancelledError) as error:
            cause = f"the scheduler at {self._address} was lost; the same command does what is left"
            raise InputError(cause) from error

    def close(self) -> None:
        self._client.close()


def _perform(task: Task) -> Finished:
    return task.perform()


class _Backend(DaskDistributedBackend):
    def effective_n_jobs(self, n_jobs: int) -> int:
        """Told of one job, joblib would do the runs here and not on the cluster's one worker."""
        return max(2, sum(self.client.nthreads().values()))

    def submit(self, func: Any, callback: Any = None) -> Future[Any]:
        """Joblib waits for ever on a run that Dask has given up, so that run is answered here."""
        ((_, (task,), _),) = func.items

        def answer(future: Future[Any]) -> None:
            if isinstance(error := future.exception(), KilledWorker):
                callback(
                    [task.failure("every worker that tried it died, perhaps for lack of memory")]
                )
            elif error is not None:
                callback([task.failure(f"{type(error).__name__}: {error}")])

        future: Future[Any] = super().submit(func, callback)
        future.add_done_callback(answer)
        return future
