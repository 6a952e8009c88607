"""One run of HiGHS. As a script, it takes the job on its input and reports on its output.

It imports nothing of ours, so that its process starts quickly.
"""

import os
import pickle
import sys
import threading
from collections.abc import Callable
from typing import Any

import highspy
import numpy as np

# The arguments of `passModel`, the options, and any values to start from.
Job = tuple[tuple[Any, ...], dict[str, Any], Any]
# What is new of the `values`, the `bound` and the `nodes`. The last report has the `status`.
Report = dict[str, Any]


def loaded(model: tuple[Any, ...], options: dict[str, Any]) -> highspy.Highs:
    """A silent, single-threaded solver."""
    highs = highspy.Highs()
    for name, value in ({"output_flag": False, "threads": 1} | options).items():
        highs.setOptionValue(name, value)
    highs.passModel(*model)
    return highs


def work(job: Job, tell: Callable[[Report], None], stop: threading.Event) -> None:
    """Solve, and tell of each better plan and bound on the way."""
    model, options, start = job
    highs, told = loaded(model, options), Report()
    if start is not None:
        highs.setSolution(len(start), np.arange(len(start), dtype=np.int32), start)

    def pause(event: Any) -> None:
        news = {"bound": event.data_out.mip_dual_bound, "nodes": event.data_out.mip_node_count}
        if news != told:
            told.update(news)
            tell(news)
        event.interrupt(stop.is_set())

    highs.cbMipImprovingSolution.subscribe(
        lambda event: tell({"values": np.array(event.data_out.mip_solution)})
    )
    if model[-1].any():
        highs.cbMipInterrupt.subscribe(pause)
    else:
        highs.cbSimplexInterrupt.subscribe(lambda event: event.interrupt(stop.is_set()))
    highs.run()
    info = highs.getInfo()
    last = {"bound": info.mip_dual_bound, "nodes": info.mip_node_count}
    if info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
        last["values"] = np.array(highs.getSolution().col_value)
    tell(last | {"status": highs.getModelStatus().name})


def _serve() -> None:
    # HiGHS may print, whatever its options say.
    reports = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    job = pickle.load(sys.stdin.buffer)

    def tell(report: Report) -> None:
        pickle.dump(report, reports)
        reports.flush()

    def solve() -> None:
        try:
            work(job, tell, threading.Event())
        finally:
            os._exit(0)

    threading.Thread(target=solve).start()
    sys.stdin.buffer.read()  # This ends if `evrp` dies.
    os._exit(0)


if __name__ == "__main__":
    _serve()
