"""A user's Python function as an algorithm."""

import contextlib
import ctypes
import pickle
import sys
import threading
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.checker import Verdict
from evrp_cli.engine.fleet_tours import FleetTours
from evrp_cli.errors import GuestError, InternalError
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.settings import Settings
from evrp_cli.user_code.answers import judge
from evrp_cli.user_code.code import Code, require_same
from evrp_cli.user_code.functions import host
from evrp_cli.user_code.functions.watching import Watch
from evrp_cli.user_code.imports import module_files
from evrp_cli.user_code.process import Process, guest_process

_LAST_WORDS_SECONDS = 1.0


@dataclass(frozen=True)
class Function:
    """A function that runs in a new process each time; `echo` shows what it prints as it comes."""

    address: host.Address
    code: Code
    installed: bool = False
    echo: bool = False

    def search(self, problem: FleetProblem, settings: Settings, monitor: Monitor) -> Verdict:
        watch = Watch(monitor, settings.guest)
        if self.installed:
            require_same(self.code, module_files(self.address.module, []))
        with guest_process(self.echo) as process:
            moved, file = self.code.placed(process.folder), self.address.file
            folders = tuple(map(moved, self.address.folders))
            address = self.address._replace(folders=folders, file=file and moved(file))
            process.start(host.command("search"), talks=True)
            compile_for(problem, settings)
            threading.Thread(target=_relay, args=(process, watch), daemon=True).start()
            with contextlib.suppress(OSError), process.stdin as stream:
                stream.write(pickle.dumps((address, problem, settings.with_guest(None))))
                stream.flush()
                watch.follow(stream.close)
            if watch.hung:
                process.send_signal(host.LAST_WORDS)
            process.wait(_LAST_WORDS_SECONDS)
        if not watch.began and not monitor.interrupted:
            cause = f"the process for {settings.algorithm} {process.ending} before it was called"
            raise InternalError(f"{cause}\n{process.output}")
        if watch.vanished_early:
            watch.fault = f"crashed: its process {process.ending}", ""
        output = process.output
        if output and not self.echo:
            monitor.notes["output"] = output
        return _verdict(problem, settings, watch, "" if self.echo else output)


@dataclass(frozen=True)
class OwnFunction:
    """The function itself, given to `solve`. It runs in the caller's process, among its data."""

    function: Callable[..., Any]

    def search(self, problem: FleetProblem, settings: Settings, monitor: Monitor) -> Verdict:
        from evrp_cli.user_code.functions.calling import Call

        watch, stop = Watch(monitor, settings.guest), threading.Event()
        compile_for(problem, settings)

        def perform() -> None:
            try:
                Call(problem, settings, watch.send, stop.is_set).perform(lambda: self.function)
            finally:
                watch.send("vanished")

        thread = threading.Thread(target=perform, daemon=True)
        thread.start()
        try:
            watch.follow(stop.set)
            frame = sys._current_frames().get(thread.ident or 0) if watch.hung else None
            where = "".join(traceback.format_stack(frame, 3)) if frame else ""
        finally:
            stop.set()
            thread.join(_LAST_WORDS_SECONDS)
            if thread.is_alive():
                ident, error = ctypes.c_ulong(thread.ident or 0), ctypes.py_object(SystemExit)
                ctypes.pythonapi.PyThreadState_SetAsyncExc(ident, error)
        if watch.vanished_early:
            raise InternalError(f"{settings.algorithm} could not be called")
        return _verdict(problem, settings, watch, where)


def compile_for(problem: FleetProblem, settings: Settings) -> None:
    """Put all that a function may call into the cache, where its process finds it."""
    from evrp_cli.user_code.given.problem import GuestProblem

    GuestProblem(problem.priced_by_objective(), settings)


def _relay(process: Process, watch: Watch) -> None:
    with process.stdout as stream, contextlib.suppress(Exception):
        while True:
            watch.send(*pickle.load(stream))
    watch.send("vanished")


def _verdict(problem: FleetProblem, settings: Settings, watch: Watch, output: str) -> Verdict:
    if watch.fault or watch.answer is None:
        cause, trace = watch.fault or ("ended with no plan: it must yield or return routes", "")
        raise GuestError(f"{settings.algorithm} {cause}", output, trace)
    return judge(problem, FleetTours(problem.priced_by_objective()), watch.answer)
