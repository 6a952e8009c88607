"""A worker process on this machine: how it starts, answers, and ends with its parent."""

import contextlib
import faulthandler
import logging
import multiprocessing
import os
import pickle
import signal
import threading
import time
from collections.abc import Callable, Iterator
from importlib import import_module
from multiprocessing import resource_tracker
from typing import Any, TypeVar, cast

import cloudpickle
import psutil
from joblib.externals.loky.backend import get_context
from joblib.externals.loky.backend import resource_tracker as loky_tracker

from evrp_cli.engine.compiling import spare_cache
from evrp_cli.garbage_collection import collect_seldom

Answer = TypeVar("Answer")

# A run has one core: libraries that start a thread for every core would spoil the others' times.
THREAD_VARIABLES = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "BLIS_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
    "NUMBA_NUM_THREADS",
    "NUMEXPR_NUM_THREADS",
)

_STOP_SECONDS = 1.0


class WorkerDiedError(Exception):
    """The process ended before it had answered, and not because it was closed."""


class Worker:
    """A process that is started on first use, and again after it has died.

    It alone holds the far end of its pipe, so its death ends every wait for it. An executor keeps
    both ends, and waits for ever for the rest of a message that was cut short.
    """

    def __init__(self) -> None:
        self._process: Any = None
        self._line: Any = None
        self._closed = False
        self._lock = threading.Lock()

    def start(self) -> None:
        """Start the process, unless it is running."""
        with self._lock:
            self._require_open()
            if self._process is not None and self._process.is_alive():
                return
            self._line, far_end = multiprocessing.Pipe()
            # Unlike the standard library's, loky's process does not run the user's script again.
            self._process = get_context("loky").Process(
                target=_serve,
                args=(far_end, os.getpid()),
                env=dict.fromkeys(THREAD_VARIABLES, "1") | spare_cache.environment(),
                daemon=True,
            )
            with far_end, _interrupts_held():
                self._process.start()

    def call(self, function: Callable[[], Answer]) -> Answer:
        """What the function returns in the process. One thread may call at a time."""
        message = cloudpickle.dumps(function)
        self.start()
        try:
            self._line.send_bytes(message)
            answer, error = self._line.recv()
        except (EOFError, OSError):
            with self._lock:
                self._require_open()
                self._kill()
            raise WorkerDiedError from None
        if error is not None:
            raise error
        return cast(Answer, answer)

    def close(self) -> None:
        """End the process for good, within a second. A guest's watchdog clears up after it."""
        with self._lock:
            self._closed = True
            self._kill()

    def _require_open(self) -> None:
        if self._closed:
            raise RuntimeError("the worker was stopped")

    def _kill(self) -> None:
        process, self._process = self._process, None
        if process is not None and process.is_alive():
            with contextlib.suppress(psutil.NoSuchProcess):
                psutil.Process(process.pid).kill()
            process.join(_STOP_SECONDS)


@contextlib.contextmanager
def _interrupts_held() -> Iterator[None]:
    """A process started in here does not hear Ctrl-C, even while its interpreter starts."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    # Starting a tracker lifts the block, so it must not be left to the worker's start.
    resource_tracker.ensure_running()
    loky_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(line: Any, parent: int) -> None:
    """Call each function that comes, and answer with its result and its error."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    faulthandler.enable()
    logging.basicConfig(format="Warning: %(message)s")
    collect_seldom()
    threading.Thread(target=_end_with, args=(parent,), daemon=True).start()
    import_module("evrp_cli.experiments.running.task")
    import_module("evrp_cli.engine.evaluators.choice")
    with contextlib.suppress(EOFError, OSError):
        while True:
            message = line.recv_bytes()
            try:
                answer: tuple[Any, Any] = pickle.loads(message)(), None
            except Exception as error:
                answer = None, error
            line.send(answer)


def _end_with(parent: int) -> None:
    """Exit when the parent does, even by `kill -9`. On Windows `os.getppid` would not tell."""
    with contextlib.suppress(psutil.NoSuchProcess):
        watched = psutil.Process(parent)
        while watched.is_running() and watched.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.2)
    os._exit(1)
