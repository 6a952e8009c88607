"""A first search compiles on two cores: its loop here, and all else in a second process."""

import os
import pickle
import sys
from contextlib import suppress
from functools import cache
from subprocess import DEVNULL, PIPE, Popen
from threading import Lock, Thread, Timer
from typing import Any

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.sisr import Sisr
from evrp_cli.building import build_problem
from evrp_cli.garbage_collection import collect_seldom
from evrp_cli.model.instance import Instance, Node
from evrp_cli.model.settings import Settings

_SCRIPT = f"import sys; sys.path[:] = sys.argv[1:]; import {__name__} as own; own._compile_rest()"
_MOST_SECONDS = 180
_ONLY_ONCE = Lock()


def compile_on_two_cores(instance: Instance, settings: Settings) -> None:
    """Compile `sisr` if the cache lacks its loop. What fails here is compiled when it is needed."""
    from evrp_cli.algorithms.sisr.iteration import iterate
    from evrp_cli.engine.compiling import code_cache, spare_cache

    if not code_cache.lacks(iterate, _loop_types()):
        return
    from joblib import cpu_count  # It knows of a container's limit.

    # A user's subclass would make the second process import the user's module, and so run it.
    is_ours = {type(instance), *map(type, instance.nodes)} <= {Instance, Node}
    if not (is_ours and cpu_count() > 1 and sys.executable and _ONLY_ONCE.acquire(blocking=False)):
        return
    command, variables = [sys.executable, "-c", _SCRIPT, *sys.path], spare_cache.environment()
    streams: Any = {"stdin": PIPE, "stdout": DEVNULL, "stderr": PIPE, "bufsize": 0}
    with suppress(OSError), Popen(command, env=os.environ | variables, **streams) as second:
        deadline = Timer(_MOST_SECONDS, second.kill)
        try:
            deadline.start()
            # In a thread, because a large instance fills the pipe until the process has started.
            Thread(target=_send, args=(second, instance, settings), daemon=True).start()
            iterate.compile(_loop_types())  # type: ignore[attr-defined]
            for line in second.stderr or ():
                if b"EVRP_CACHE" in line:  # Only the first process that cannot write says so.
                    code_cache.warn_once(line.decode(errors="replace").strip())
        finally:
            deadline.cancel()
            second.kill()


@cache
def _loop_types() -> tuple[Any, ...]:
    """The types of `iterate`'s arguments, which are the same for every problem."""
    from numba import typeof

    from evrp_cli.algorithms.sisr.state import build_search
    from evrp_cli.algorithms.watch import Watch
    from evrp_cli.engine.evaluators.choice import evaluators_for
    from evrp_cli.engine.linking import unlinked

    nodes = Node("D", "depot", 0, 0), Node("C", "customer", 1, 0)
    problem = build_problem(Instance("", nodes), Settings())
    (evaluator,) = evaluators_for(problem)
    search = build_search(problem, [evaluator.bounds], Sisr(), 0, Watch(Monitor()).state)
    return tuple(map(typeof, (search, unlinked(1, evaluator.tables.work), 0, 0)))


def _send(second: Any, *question: object) -> None:
    try:
        rest = memoryview(pickle.dumps(question))
        while rest:  # A signal, such as Ctrl-Z, cuts a write short.
            rest = rest[second.stdin.write(rest) :]
    except Exception:
        second.kill()


def _compile_rest() -> None:
    """The second process: solve until the loop is needed, or until the first process is gone."""
    collect_seldom()
    instance, settings = pickle.load(sys.stdin.buffer)
    Thread(target=lambda: os._exit(len(os.read(0, 1))), daemon=True).start()
    from evrp_cli.algorithms.sisr.iteration import iterate
    from evrp_cli.solving import solve_instance

    iterate.compile = leave = lambda *_: os._exit(0)  # type: ignore[attr-defined]
    solve_instance(instance, settings, on_advance=leave, one_core=True)
