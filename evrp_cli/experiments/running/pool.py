"""Where runs are done: in this process, or in worker processes on this machine."""

import contextlib
import queue
import threading
import warnings
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Future, wait
from functools import partial
from typing import Any, Protocol

from joblib import Parallel, delayed

from evrp_cli.experiments.running.task import Task
from evrp_cli.experiments.running.worker import Worker, WorkerDiedError
from evrp_cli.experiments.storage.outcome import Finished

ATTEMPTS = 2
RUN_THREAD = "evrp-run"

_STOP_SECONDS = 1.0
# Loading compiled code takes less than this.
_COMPILING_SECONDS = 5.0


class Pool(Protocol):
    """Does runs, and gives each answer as soon as it is there."""

    def compile(self, samples: Sequence[Task]) -> None:
        """Get ready for runs like these."""

    def run(self, tasks: Iterable[Task], keep: Callable[[Finished], None]) -> None:
        """Do the runs. `keep` is called in this thread."""

    def close(self) -> None:
        """Stop at once, leaving no process behind."""


class OwnProcess:
    """One run after another, which spares the start of a worker.

    They are done in another thread, because the compiler can swallow a Ctrl-C.
    """

    def __init__(self, notice: Callable[[str], None]) -> None:
        self._notice = notice
        self._closed = threading.Event()
        self._thread: threading.Thread | None = None

    def compile(self, samples: Sequence[Task]) -> None:
        for sample in samples:
            _await_compiling(self._submit(sample.compile), self._notice)

    def run(self, tasks: Iterable[Task], keep: Callable[[Finished], None]) -> None:
        for task in tasks:
            keep(self._submit(partial(task.perform, self._closed.is_set)).result())

    def close(self) -> None:
        self._closed.set()
        if self._thread is not None:
            self._thread.join(_STOP_SECONDS)

    def _submit(self, function: Callable[[], Any]) -> Future[Any]:
        self._thread, future = _in_thread(function, RUN_THREAD)
        return future


class LocalWorkers:
    """Worker processes here. They share no queue, which would lose every run when one dies."""

    def __init__(self, jobs: int, notice: Callable[[str], None]) -> None:
        self._notice = notice
        self._workers = [Worker() for _ in range(jobs)]
        self._idle: queue.SimpleQueue[Worker] = queue.SimpleQueue()
        for each in self._workers:
            self._idle.put(each)

    def compile(self, samples: Sequence[Task]) -> None:
        """One worker compiles, while the others do no more than import."""
        first, *others = self._workers
        for other in others:
            _in_thread(other.start)  # In this thread, Ctrl-C could leave it half started.
        for sample in samples:
            _, future = _in_thread(partial(first.call, sample.compile))
            _await_compiling(future, self._notice)

    def run(self, tasks: Iterable[Task], keep: Callable[[Finished], None]) -> None:
        parallel = Parallel(
            len(self._workers), backend="threading", batch_size=1, return_as="generator_unordered"
        )
        drain(parallel(delayed(self._perform)(task) for task in tasks), keep)

    def close(self) -> None:
        for each in self._workers:
            each.close()

    def _perform(self, task: Task) -> Finished:
        free = self._idle.get()
        try:
            for _ in range(ATTEMPTS):
                with contextlib.suppress(WorkerDiedError):
                    return free.call(task.perform)
                self._notice("A worker died, and another takes its place.")
            return task.failure(f"its worker died {ATTEMPTS} times, perhaps for lack of memory")
        finally:
            self._idle.put(free)


def drain(answers: Any, keep: Callable[[Finished], None]) -> None:
    """Keep what joblib's generator yields, and drop the runs that are left if that is cut short."""
    try:
        for finished in answers:
            keep(finished)
    finally:
        with warnings.catch_warnings(action="ignore"):
            answers.close()


def _await_compiling(future: Future[Any], notice: Callable[[str], None]) -> None:
    if not wait([future], _COMPILING_SECONDS).done:
        notice("Compiling a search. This takes a while once; later commands start at once.")
        wait([future])


def _in_thread(
    function: Callable[[], Any], name: str | None = None
) -> tuple[threading.Thread, Future[Any]]:
    """Start a thread that, unlike an executor's, does not hold up the interpreter's exit."""
    future: Future[Any] = Future()

    def call() -> None:
        try:
            future.set_result(function())
        except BaseException as error:
            future.set_exception(error)

    thread = threading.Thread(target=call, name=name, daemon=True)
    thread.start()
    return thread, future
