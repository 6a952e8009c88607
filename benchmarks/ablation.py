"""What each part of the search is worth: the default against the same search without it.

python -m benchmarks.ablation [--jobs N]
"""

import argparse
import json
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

import pandas as pd
from joblib import Parallel, delayed
from scipy import stats

import evrp_cli
from benchmarks.markdown import markdown_table
from benchmarks.peers.works import LARGE, TUNING_HALF
from evrp_cli.experiments.provenance import hardware
from evrp_cli.files import write_atomically

STORE = Path("out/bench-ablation")
RESULTS = Path("results/ablation")
SECONDS = 5
# Apart, since a search with two jobs also takes the next seed.
SEEDS = (1, 3, 5)
# Nearly any search solves the clustered instances.
INSTANCES = [name for name in LARGE if name in TUNING_HALF and name.startswith("r")]

VARIANTS: dict[str, dict[str, Any]] = {
    "default": {},
    "no-partitioning": {"sisr.partition_share": 0},
    "no-tail-swaps": {"sisr.tail_swap_share": 0},
    "one-long-round": {"sisr.round_iterations": 10**9},
    "two-jobs": {"jobs": 2},
    "two-independent-jobs": {"jobs": 2, "sisr.cooperate": False},
}
PAIRS = [
    ("no-partitioning", "default"),
    ("no-tail-swaps", "default"),
    ("one-long-round", "default"),
    ("two-independent-jobs", "two-jobs"),
    ("default", "two-jobs"),
]


def stored_at(name: str, seed: int, variant: str) -> Path:
    return STORE / variant / f"{name}-{seed}.json"


def run(name: str, seed: int, variant: str) -> None:
    settings = {"time_limit": SECONDS, "seed": seed, "recharge": "partial", **VARIANTS[variant]}
    plan = evrp_cli.solve(name, settings=settings)
    row = {"instance": name, "seed": seed, "variant": variant}
    row |= {"vehicles": plan.vehicles, "distance": plan.distance}
    write_atomically(stored_at(name, seed, variant), json.dumps(row))


def comparisons(runs: pd.DataFrame) -> Iterator[dict[str, object]]:
    """Runs are paired by instance and seed; distances are compared at equal fleet."""
    by_variant = runs.set_index(["variant", "instance", "seed"]).sort_index()
    for variant, base in PAIRS:
        these, those = by_variant.loc[variant], by_variant.loc[base]
        more = these.vehicles - those.vehicles
        longer = 100 * (these.distance / those.distance - 1)[more == 0]
        margin = stats.t.ppf(0.975, len(longer) - 1) * longer.sem()
        by_seed = longer.groupby("seed").mean()
        yield {
            "Variant": variant,
            "Against": base,
            "More vehicles, in all runs": f"{more.sum():+d}",
            "Longer at equal fleet, % (pairs)": (
                f"{longer.mean():+.3f} ± {margin:.3f} ({len(longer)})"
            ),
            "By seed": ", ".join(f"{mean:+.3f}" for mean in by_seed),
        }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    cores = parser.parse_args().jobs
    # The variants take turns, so that a slow spell of the machine falls on all of them.
    cases = list(product(INSTANCES, SEEDS, VARIANTS))
    missing = [case for case in cases if not stored_at(*case).exists()]
    evrp_cli.solve("demo-10", iterations=1)  # Compiles once, before the workers start.
    for threads in (1, 2):
        Parallel(max(1, cores // threads), batch_size=1)(
            delayed(run)(*case) for case in missing if VARIANTS[case[2]].get("jobs", 1) == threads
        )
    runs = pd.DataFrame(json.loads(stored_at(*case).read_text()) for case in cases)
    note = (
        f"`make bench-ablation`: {len(INSTANCES)} large Schneider instances (the tuning half of "
        f"`r` and `rc`), partial recharging, {SECONDS} s, seeds {', '.join(map(str, SEEDS))}, on "
        f"{hardware()}. The margin is a 95% interval."
    )
    text = f"{markdown_table(comparisons(runs))}\n{note}\n"
    write_atomically(RESULTS / "summary.md", text)
    write_atomically(RESULTS / "runs.csv", runs.round(4).to_csv(index=False))
    print(text)


if __name__ == "__main__":
    main()
