"""A guest's process: under a watchdog and in a scratch folder, neither of which outlives it."""

import contextlib
import multiprocessing
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import IO, Any, cast

import psutil

from evrp_cli.engine.compiling import spare_cache
from evrp_cli.user_code import watchdog

KEPT_BYTES = 4000

_DRAIN_SECONDS = 1.0
_POLL_SECONDS = 0.01


class Process:
    """A guest and all that it starts. `output` is the end of what they printed.

    `status` is the first process's exit status, once `wait` or `end` has seen it.
    """

    def __init__(self, folder: Path, echo: bool) -> None:
        self.folder = folder
        self.status: int | None = None
        self._line, far_end = multiprocessing.Pipe()
        with far_end:
            self._watchdog = subprocess.Popen(
                [sys.executable, "-I", "-S", watchdog.__file__, str(far_end.fileno()), folder],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                start_new_session=True,
                **_handing_on(far_end.fileno()),
            )
        self.stdin = cast(IO[bytes], self._watchdog.stdin)
        self.stdout = cast(IO[bytes], self._watchdog.stdout)
        # Unlike a bare id, these refuse to signal another process that has come by the same id.
        self._root = psutil.Process(self._watchdog.pid)
        self._first: list[psutil.Process] = []
        self._started = self._talks = False
        self._kept, self._echo = b"", echo
        self._reader = threading.Thread(target=self._keep, daemon=True)
        self._reader.start()

    def start(self, arguments: Sequence[str], talks: bool = False, cwd: Path | None = None) -> None:
        """Start it, or raise what `Popen` does. One that `talks` has `stdin` and `stdout`."""
        # The order of a set of texts must not differ between two runs of one seed, and Dask
        # gives its workers a value of its own.
        environment = {**os.environ, **spare_cache.environment(), "PYTHONHASHSEED": "0"}
        streams = {} if talks else {"stdin": subprocess.DEVNULL, "stdout": 2}
        options = {"env": environment, "cwd": cwd and str(cwd), **streams}
        self._line.send((list(arguments), options))
        try:
            answer = self._line.recv()
        except EOFError:
            answer = OSError("its watchdog has died")
        if isinstance(answer, Exception):
            raise answer
        self._started, self._talks = True, talks
        self._first = [each for each in _descendants(self._root) if each.pid == answer]

    def wait(self, seconds: float) -> bool:
        """Whether it has ended within so many seconds, and all that it has started with it."""
        if self.status is None:
            try:
                if self._line.poll(seconds):
                    self.status = self._line.recv()
            except (EOFError, OSError):
                self.status = self._watchdog.wait()
                self.kill()
        return self.status is not None

    def interrupt(self, seconds: float) -> None:
        """Pass Ctrl-C to its first process, and to the others when that ends or after `seconds`.

        A script may pass it on itself, and a second one would cut its solver's last work short.
        From now on, `wait` waits for the last of its processes.
        """
        self._order(watchdog.LINGER)
        if sys.platform == "win32":
            return
        _send(self._first, signal.SIGINT)
        deadline = time.monotonic() + seconds
        while any(each.is_running() for each in self._first) and time.monotonic() < deadline:
            time.sleep(_POLL_SECONDS)
        _send([each for each in _descendants(self._root) if each not in self._first], signal.SIGINT)

    def send_signal(self, number: int) -> None:
        """Signal its first process alone."""
        _send(self._first, number)

    def kill(self) -> None:
        """Kill its first process and those below it. Any thread may call this."""
        for first in self._first:
            _send([*_descendants(first), first], getattr(signal, "SIGKILL", signal.SIGTERM))

    def end(self) -> None:
        """End it and all that it has started. Only on Linux are orphans outside its group found."""
        if self._started and self.status is None:
            self.kill()
            self._order(watchdog.END)
            self.wait(watchdog.SWEEP_SECONDS + _DRAIN_SECONDS)
        if self._started:
            self._reader.join(_DRAIN_SECONDS)

    def close(self) -> None:
        """End it, and let the watchdog go."""
        with contextlib.closing(self._line):
            self.end()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._watchdog.wait(watchdog.SWEEP_SECONDS)
        if not self._talks:
            self.stdin.close()
            self.stdout.close()

    @property
    def output(self) -> str:
        text = self._kept.decode(errors="replace").replace("\0", "")
        return "\n".join(text.splitlines()).strip()

    @property
    def ending(self) -> str:
        """How it ended, in words."""
        status = self.status
        with contextlib.suppress(ValueError):
            if status and status < 0:
                return f"was ended by {signal.Signals(-status).name} ({signal.strsignal(-status)})"
        return f"ended with exit status {status}"

    def _order(self, order: str) -> None:
        with contextlib.suppress(OSError):
            self._line.send(order)

    def _keep(self) -> None:
        with cast(IO[bytes], self._watchdog.stderr) as stream:
            while chunk := os.read(stream.fileno(), 1 << 16):
                self._kept = (self._kept + chunk)[-KEPT_BYTES:]
                if self._echo:
                    with contextlib.suppress(OSError, ValueError):
                        sys.stderr.write(chunk.decode(errors="replace"))


def overrun(limit: float, grace: float) -> str:
    """Why a guest was ended."""
    return (
        f"hangs or is too slow: it was ended after the time limit of {limit:g} s "
        f"and a grace of {grace:g} s (guest.grace_seconds)"
    )


@contextlib.contextmanager
def guest_process(echo: bool = False) -> Iterator[Process]:
    """A process that is yet to start. On leaving, it is ended and its folder is removed."""
    with (
        tempfile.TemporaryDirectory(prefix="evrp-guest-", ignore_cleanup_errors=True) as folder,
        contextlib.closing(Process(Path(folder), echo)) as process,
    ):
        yield process


def _handing_on(handle: int) -> dict[str, Any]:
    """The arguments with which `Popen` lets a child inherit a connection."""
    if sys.platform == "win32":
        os.set_handle_inheritable(handle, True)
        return {"startupinfo": subprocess.STARTUPINFO(lpAttributeList={"handle_list": [handle]})}
    return {"pass_fds": [handle]}


def _descendants(process: psutil.Process) -> list[psutil.Process]:
    with contextlib.suppress(psutil.Error):
        return list(process.children(recursive=True))
    return []


def _send(processes: list[psutil.Process], number: int) -> None:
    for process in processes:
        with contextlib.suppress(psutil.Error):
            process.send_signal(number)
