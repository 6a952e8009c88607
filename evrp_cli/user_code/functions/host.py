"""The process in which a user's function runs, so that no crash or hang of it reaches evrp.

Pickled messages come on its standard input and leave on its standard output.
"""

import contextlib
import faulthandler
import importlib
import os
import pickle
import random
import signal
import sys
import threading
from collections.abc import Callable
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from typing import Any, NamedTuple

from evrp_cli.user_code.parameters import signature_of

# It makes the process print its traceback and end. A `multiprocessing.Pool` ends its own workers
# with SIGTERM, and they would all print theirs.
LAST_WORDS = getattr(signal, "SIGUSR2", signal.SIGTERM)


class Address(NamedTuple):
    """A function: by `name` in a `module` or `file`, or `pickled`. It imports from `folders`."""

    folders: tuple[Path, ...]
    module: str = ""
    name: str = ""
    file: Path | None = None
    pickled: bytes = b""

    def load(self) -> Any:
        """Import the function. None if its module has no such name."""
        # Python would take an edit within the same second for the code that it has compiled.
        sys.dont_write_bytecode = True
        sys.path[:0] = map(str, self.folders)
        if self.pickled:
            return pickle.loads(self.pickled)
        if self.file and (spec := spec_from_file_location(self.module, self.file)) and spec.loader:
            module = module_from_spec(spec)
            sys.modules.setdefault(self.module, module)
            spec.loader.exec_module(module)
        else:
            module = importlib.import_module(self.module)
        found: Any = module
        for name in self.name.split("."):
            found = getattr(found, name, None)
        return found


def command(job: str) -> list[str]:
    """What runs a job of this module in a new process, which imports as this one does."""
    folders = [str(Path(folder).absolute()) for folder in sys.path]
    script = f"import sys; sys.path[:] = sys.argv[1:]; import {__name__} as host; host.{job}()"
    return [sys.executable, "-u", "-c", script, *folders]


def search() -> None:
    """Do one run. The end of the input asks the function to stop."""
    receive, send = _take_streams()
    import numpy as np

    from evrp_cli.user_code.functions.calling import Call

    address, problem, settings = receive()
    stop = threading.Event()

    def listen() -> None:
        with contextlib.suppress(EOFError):
            receive()
        stop.set()

    def load() -> Any:
        random.seed(settings.seed)
        np.random.seed(settings.seed % 2**32)
        return address.load()

    threading.Thread(target=listen, daemon=True).start()
    Call(problem, settings, send, stop.is_set).perform(load)
    os._exit(0)  # A thread that the function has left must not keep the process.


def describe() -> None:
    """Send the function's parameters, or None if there is no such function."""
    receive, send = _take_streams()
    function = receive().load()
    send(signature_of(function) if callable(function) else None)
    os._exit(0)


def _take_streams() -> tuple[Callable[[], Any], Callable[..., None]]:
    """Keep both streams from the function, whose printing goes to standard error."""
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    del sys.argv[1:]
    faulthandler.enable(all_threads=False)
    if hasattr(faulthandler, "register"):
        faulthandler.register(LAST_WORDS, all_threads=False, chain=True)
    lock = threading.Lock()

    def send(*message: Any) -> None:
        with lock:
            outgoing.write(pickle.dumps(message))
            outgoing.flush()

    return lambda: pickle.load(incoming), send
