"""Run what is missing of the named works, then report every work that is whole.

Only a report of all the usual works replaces the one under results/.
"""

import argparse
import json
import os
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd
from joblib import Parallel, delayed

import evrp_cli
from benchmarks.peers.judging import answer_path, judge
from benchmarks.peers.reporting import write_results
from benchmarks.peers.solvers import EXAMPLES_VARIABLE, SOLVERS
from benchmarks.peers.works import USUAL_WORKS, WORKS
from benchmarks.records import keep_if_better, prune_and_index
from evrp_cli.experiments.storage.provenance import hardware
from evrp_cli.files import write_atomically

STORE = Path("out/bench-peers")
RESULTS = Path("results/peers")


def runs_of(work: str) -> list[tuple[str, str, str]]:
    """The solvers take turns, so that a slow spell of the machine falls on all of them."""
    return [
        (work, solver, name) for name in WORKS[work].instances for solver in WORKS[work].seconds
    ]


def run(work: str, solver: str, name: str) -> None:
    answer = SOLVERS[solver](evrp_cli.read(name), WORKS[work].flags, WORKS[work].seconds[solver])
    write_atomically(answer_path(STORE, work, solver, name), json.dumps(answer._asdict()))


def missing(work: str) -> list[tuple[str, str, str]]:
    return [each for each in runs_of(work) if not answer_path(STORE, *each).exists()]


def keep_records(rows: list[dict[str, Any]]) -> None:
    for row in rows:
        recharge = WORKS[row["work"]].flags.get("recharge")
        if row["solver"] == "evrp" and row["valid"] and recharge:
            keep_if_better(evrp_cli.read(row["instance"]), row["plan"], recharge)
    prune_and_index()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--works", nargs="*", choices=list(WORKS), default=USUAL_WORKS)
    parser.add_argument("--jobs", type=int, default=1)
    arguments = parser.parse_args()
    wanted = [each for work in arguments.works for each in missing(work)]
    if any(each[1] == "routingblocks" for each in wanted) and EXAMPLES_VARIABLE not in os.environ:
        parser.error(f"set {EXAMPLES_VARIABLE} to examples/ in RoutingBlocks' source distribution")
    evrp_cli.solve("demo-10", iterations=1)  # Compiles once, before the workers start.
    Parallel(arguments.jobs, batch_size=1, verbose=5)(delayed(run)(*each) for each in wanted)

    whole = [each for work in WORKS if not missing(work) for each in runs_of(work)]
    rows = [judge(STORE, work, solver, evrp_cli.read(name)) for work, solver, name in whole]
    if rows:
        peers = sorted({row["solver"] for row in rows} - {"evrp"})
        versions = [f"evrp {evrp_cli.__version__}", *(f"{peer} {version(peer)}" for peer in peers)]
        note = (
            f"`make bench-peers`, seed 1, {arguments.jobs} at once on {hardware()}; "
            f"{', '.join(versions)}. Gaps are to published values, on the rows with their fleet."
        )
        folder = STORE if any(map(missing, USUAL_WORKS)) else RESULTS
        print(write_results(pd.DataFrame(rows), folder, note), f"Written to {folder}", sep="\n")
        keep_records(rows)


if __name__ == "__main__":
    main()
