"""The tables: each solver against the published values, and against evrp."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from benchmarks.markdown import markdown_table
from benchmarks.peers.plotting import plot
from benchmarks.records import LEAST_GAIN
from evrp_cli.files import write_atomically


def write_results(runs: pd.DataFrame, folder: Path, note: str) -> str:
    """Write the runs, the tables and the plot; return the tables."""
    tables = (markdown_table(against_published(runs)), markdown_table(against_peers(runs)))
    text = "\n".join([*filter(None, tables), f"{note}\n"])
    write_atomically(folder / "summary.md", text)
    rows = runs.drop(columns=["curve", "plan"]).round(4)
    write_atomically(folder / "instances.csv", rows.to_csv(index=False))
    plot(runs, folder / "gap-against-time.png")
    return text


def against_published(runs: pd.DataFrame) -> Iterator[dict[str, object]]:
    for (work, group, solver), rows in runs.groupby(["work", "group", "solver"], sort=False):
        yield {
            "Work": f"{work} {group}".strip(),
            "Solver": solver,
            "Seconds": rows.seconds.iloc[0],
            "Valid plans": f"{rows.valid.sum()} of {len(rows)}",
            "Vehicles (published)": _fleet(rows),
            "Mean gap, % (rows)": _mean_gap(rows),
            "Worst gap, %": f"{rows.gap.max():.3f}",
            "Tuning half": _half(rows[rows.half == "tuning"]),
            "Held-out half": _half(rows[rows.half == "held out"]),
        }


def against_peers(runs: pd.DataFrame) -> Iterator[dict[str, object]]:
    """On the instances where both have a valid plan; a listed fleet counts before distance."""
    valid = runs[runs.valid].set_index("instance")
    for (work, peer), theirs in valid[valid.solver != "evrp"].groupby(["work", "solver"]):
        ours = valid[(valid.work == work) & (valid.solver == "evrp")]
        ours, theirs = ours.align(theirs, join="inner", axis=0)
        fleet_counts = ours.listed_vehicles.notna()
        fewer = (theirs.vehicles - ours.vehicles).where(fleet_counts, 0)
        lead = fewer.where(fewer != 0, theirs.distance - ours.distance)
        both = ours.gap.notna() & theirs.gap.notna()
        fleets = f"{ours.vehicles.sum()} / {theirs.vehicles.sum()}"
        yield {
            "evrp / peer": f"evrp / {peer}",
            "Both valid": len(ours),
            "Vehicles": fleets if fleet_counts.all() else "",
            "Mean gap where both have one, % (rows)": (
                f"{ours.gap[both].mean():.3f} / {_mean_gap(theirs[both])}"
            ),
            "Better on": f"{(lead > LEAST_GAIN).sum()} / {(lead < -LEAST_GAIN).sum()}",
        }


def _fleet(rows: pd.DataFrame) -> str:
    valid = rows[rows.valid]
    listed = rows.listed_vehicles.notna().all()
    return f"{valid.vehicles.sum()} ({valid.listed_vehicles.sum():.0f})" if listed else ""


def _mean_gap(rows: pd.DataFrame) -> str:
    return f"{rows.gap.mean():.3f} ({rows.gap.count()})"


def _half(rows: pd.DataFrame) -> str:
    return "; ".join(filter(None, (_fleet(rows), _mean_gap(rows))))
