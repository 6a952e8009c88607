"""The table, and the plot of gap against time."""

from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from evrp_cli.files import write_atomically

_HEADINGS = (
    "Work",
    "Solver",
    "Seconds",
    "Instances",
    "Valid plans",
    "Vehicles (published)",
    "Mean gap, % (rows)",
    "Tuning half",
    "Held-out half",
)


def write_results(runs: pd.DataFrame, folder: Path, note: str) -> str:
    """Write the runs, the table and the plot; return the table."""
    lines = [_HEADINGS, ["---"] * len(_HEADINGS)]
    lines += [_row(rows) for _, rows in runs.groupby(["work", "solver"], sort=False)]
    table = "".join(f"| {' | '.join(line)} |\n" for line in lines) + f"\n{note}\n"
    write_atomically(folder / "summary.md", table)
    write_atomically(
        folder / "instances.csv", runs.drop(columns="curve").round(4).to_csv(index=False)
    )
    works = list(runs.groupby("work", sort=False))
    figure = Figure(figsize=(4.2 * len(works), 3.6), layout="constrained")
    for column, (work, rows) in enumerate(works, 1):
        _draw(figure.add_subplot(1, len(works), column, title=work), rows)
    figure.savefig(folder / "gap-against-time.png", dpi=110)
    return table


def _row(rows: pd.DataFrame) -> list[str]:
    first, valid = rows.iloc[0], rows[rows.valid]
    fleet = f"{valid.vehicles.sum()} ({valid.listed_vehicles.sum():.0f})"
    halves = (rows, rows[rows.half == "tuning"], rows[rows.half == "held out"])
    return [
        *map(str, (first.work, first.solver, first.seconds, len(rows), len(valid))),
        fleet if rows.listed_vehicles.notna().all() else "",
        *(f"{part.gap.mean():.3f} ({part.gap.count()})" for part in halves),
    ]


def _draw(axes: Axes, runs: pd.DataFrame) -> None:
    """Lines are the solvers' own records, once all rows have their fleet; dots are checked."""
    for solver, rows in runs[runs.gap.notna()].groupby("solver", sort=False):
        limit = rows.seconds.iloc[0]
        times = np.geomspace(limit / 100, limit, 100)
        gaps = np.mean([_gaps_at(times, row) for row in rows.itertuples()], axis=0)
        (line,) = axes.plot(times, gaps, label=solver)
        axes.plot(limit, rows.gap.mean(), "o", color=line.get_color())
    axes.set(xscale="log", xlabel="seconds on one core", ylabel="mean gap to the published, %")
    axes.grid(alpha=0.3)
    axes.legend()


def _gaps_at(times: np.ndarray, row: tuple) -> np.ndarray:
    gaps = np.full(len(times), np.nan)
    for seconds, vehicles, distance in row.curve:
        if pd.isna(row.listed_vehicles) or vehicles == row.listed_vehicles:
            gaps[times >= seconds] = 100 * (distance / row.listed_distance - 1)
    return gaps
