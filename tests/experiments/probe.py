"""Kept apart, so that a worker imports little."""

import os
import signal
import struct
import threading
from multiprocessing.connection import Connection
from pathlib import Path

from evrp_cli.experiments.storage.outcome import Finished, Outcome


class Probe:
    """Stands where a task would: it tells of its worker, ends it, or keeps it busy."""

    def __init__(self, key):
        self.key = key

    def perform(self):
        if self.key == "fatal":
            os._exit(1)
        if self.key in ("cut short", "stuck"):
            Connection._send_bytes = lambda line, _: self._send_half(line)
        if self.key == "endless":
            threading.Event().wait()
        return Finished(self.key, Outcome("ok", os.environ.get("OPENBLAS_NUM_THREADS", "")))

    def _send_half(self, line):
        """Stop in the middle of the answer: dead, or deaf to all but SIGKILL."""
        os.write(line.fileno(), struct.pack("!i", 100) + b"half")
        if self.key == "cut short":
            os._exit(1)
        Path("stuck").touch()
        os.kill(os.getpid(), signal.SIGSTOP)

    def failure(self, message):
        return Finished(self.key, Outcome("failed", message))
