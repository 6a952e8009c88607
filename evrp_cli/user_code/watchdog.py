"""The parent of a guest: it starts it, and ends all that it has started, also if evrp dies first.

It runs as a script that imports nothing of ours. Over its connection it is sent the command, and
answers with the guest's process id or an error. It may then be sent `LINGER` and `END`, and
answers with the guest's exit status. When the connection closes, it removes the guest's folder.
"""

import contextlib
import ctypes
import os
import shutil
import signal
import subprocess
import sys
import time
from multiprocessing import connection
from pathlib import Path
from typing import Any

# Wait for all of the guest's processes, and not only for its first.
LINGER = "linger"
END = "end"
# A process that is stuck in the kernel, or is another user's, cannot be ended.
SWEEP_SECONDS = 3.0

_POLL_SECONDS = 0.01
_PR_SET_CHILD_SUBREAPER = 36


def _watch(line: Any) -> None:
    _reset_signals()
    adopts = _adopt_orphans()
    arguments, options = line.recv()
    try:
        guest = subprocess.Popen(arguments, start_new_session=True, **options)
    except (OSError, ValueError) as error:
        line.send(error)
        return
    try:
        # The guest's pipes must close when it ends.
        for stream in range(3):
            os.dup2(os.open(os.devnull, os.O_RDWR), stream)
        line.send(guest.pid)
        order = None
        while order != END:
            left = _reap(guest)
            # An order is read first: it may have been sent just before the signal that ended it.
            if not line.poll() and not (left and (guest.returncode is None or order == LINGER)):
                break
            if line.poll(_POLL_SECONDS):
                order = line.recv()
    finally:
        _sweep(guest, adopts)
    line.send(guest.returncode)


def _reset_signals() -> None:
    """Unblock and handle the signals: a guest inherits a blocked or ignored one, but no handler."""
    if sys.platform != "win32":
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGQUIT, signal.SIGHUP):
            signal.signal(number, lambda *_: None)
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_SETMASK, ())


def _adopt_orphans() -> bool:
    """On Linux, become the parent of every descendant whose own parent ends."""
    if sys.platform != "linux":
        return False
    return not ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, *map(ctypes.c_ulong, (1, 0, 0, 0)))


def _reap(guest: subprocess.Popen[bytes]) -> bool:
    """Collect the children that have ended, and say whether any is left."""
    if sys.platform == "win32":
        return guest.poll() is None
    with contextlib.suppress(ChildProcessError):
        while True:
            child, status = os.waitpid(-1, os.WNOHANG)
            if not child:
                return True
            if child == guest.pid and guest.returncode is None:
                guest.returncode = os.waitstatus_to_exitcode(status)
    return False


def _sweep(guest: subprocess.Popen[bytes], adopts: bool) -> None:
    """End the guest's group, and then each orphan as it is adopted."""
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(guest.pid)], capture_output=True)
    elif guest.returncode is None or not adopts:
        with contextlib.suppress(OSError):
            os.killpg(guest.pid, signal.SIGKILL)
    deadline = time.monotonic() + SWEEP_SECONDS
    while _reap(guest) and time.monotonic() < deadline:
        for entry in Path("/proc").glob("[0-9]*") if adopts else ():
            with contextlib.suppress(OSError):
                # This fails for all but our own children, whose ids are ours until we reap them.
                os.waitid(os.P_PID, int(entry.name), os.WEXITED | os.WNOHANG | os.WNOWAIT)
                os.kill(int(entry.name), signal.SIGKILL)
        time.sleep(_POLL_SECONDS)


def _main(handle: str, folder: str) -> None:
    line = getattr(connection, "PipeConnection", connection.Connection)(int(handle))
    with contextlib.suppress(EOFError, OSError):
        _watch(line)
        while True:
            line.recv()
    shutil.rmtree(folder, ignore_errors=True)


if __name__ == "__main__":
    _main(*sys.argv[1:])
