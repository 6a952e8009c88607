"""Write `runs.csv.gz`, which is committed, for each experiment under a folder of results.

python -m tools.pack_runs results/fan-2023
"""

import gzip
import sys
from pathlib import Path

import pandas as pd

from evrp_cli.experiments.storage.results import Results, load_results
from evrp_cli.experiments.storage.store import MANIFEST_FILE, RAW_FOLDER
from evrp_cli.files import write_atomically
from evrp_cli.report.sample import plan_measures

FILE = "runs.csv.gz"


def pack_runs(results: Results) -> None:
    """The rows of `runs.csv`, with the measures that tables otherwise read from the plans."""
    runs = results.runs
    plans = (results.plan(run.key) if run.feasible else None for run in runs.itertuples())
    added = pd.DataFrame([plan_measures(plan) if plan else {} for plan in plans])
    text = runs.combine_first(added)[[*runs, *added.columns.difference(runs.columns)]].to_csv(
        index=False, float_format="%.12g", lineterminator="\n"
    )
    # With no date in it, the same runs give the same file.
    write_atomically(results.folder / FILE, gzip.compress(text.encode(), mtime=0))


if __name__ == "__main__":
    for manifest in sorted(Path(sys.argv[1]).rglob(f"{RAW_FOLDER}/{MANIFEST_FILE}")):
        pack_runs(load_results(manifest.parents[1]))
