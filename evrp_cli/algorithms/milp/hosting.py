"""Where HiGHS works, so that it can be stopped in time.

On a large programme it can go for minutes without a look at its clock or at our request to stop,
above all in its presolve. Only a process of its own can then be ended.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress

from evrp_cli.algorithms.milp import highs_job
from evrp_cli.algorithms.milp.highs_job import Job, Report


@contextmanager
def in_thread(job: Job, tell: Callable[[Report], None]) -> Iterator[Future[None]]:
    """Work until the job is done or, once the block is left, until HiGHS next asks."""
    stop = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        try:
            yield pool.submit(highs_job.work, job, tell, stop)
        finally:
            stop.set()


@contextmanager
def in_process(job: Job, tell: Callable[[Report], None]) -> Iterator[Future[None]]:
    """Work until the job is done or the block is left."""
    process = subprocess.Popen(
        [sys.executable, "-P", highs_job.__file__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
        start_new_session=True,  # Ctrl-C is for us to answer.
    )

    def relay() -> None:
        assert process.stdin and process.stdout
        # The process may end in the middle of a message.
        with suppress(OSError, EOFError, pickle.UnpicklingError), process.stdin:
            pickle.dump(job, process.stdin)
            process.stdin.flush()
            while True:
                tell(pickle.load(process.stdout))

    with process, ThreadPoolExecutor(1) as pool:
        try:
            yield pool.submit(relay)
        finally:
            process.kill()
