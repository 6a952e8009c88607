"""Gap against time, a panel for each work."""

import math
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

_COLUMNS = 3


def plot(runs: pd.DataFrame, path: Path) -> None:
    works = list(runs.groupby("work", sort=False))
    columns, rows = min(_COLUMNS, len(works)), math.ceil(len(works) / _COLUMNS)
    figure = Figure(figsize=(4.6 * columns, 3.6 * rows), layout="constrained")
    for place, (work, its_runs) in enumerate(works, 1):
        _draw(figure.add_subplot(rows, columns, place, title=work), its_runs)
    figure.savefig(path, dpi=100)


def _draw(axes: Axes, runs: pd.DataFrame) -> None:
    """Lines are the solvers' own records, and dots the checked plans."""
    fleet_axes = axes.twinx() if runs.listed_vehicles.notna().all() else None
    for solver, rows in runs[runs.valid].groupby("solver", sort=False):
        limit = rows.seconds.iloc[0]
        times = np.geomspace(limit / 100, limit, 100)
        gaps, vehicles = progress(rows, times)
        (line,) = axes.plot(times, gaps, label=solver)
        axes.plot(limit, rows.gap.mean(), "o", color=line.get_color())
        if fleet_axes:
            published = rows.listed_vehicles.sum()
            fleet_axes.plot(times, vehicles - published, ":", color=line.get_color())
            fleet_axes.plot(limit, rows.vehicles.sum() - published, "x", color=line.get_color())
    axes.set(xscale="log", xlabel="seconds on one core", ylabel="mean gap to the published, %")
    axes.grid(alpha=0.3)
    if runs.solver.nunique() > 1:
        axes.legend(loc="upper center")
    if fleet_axes:
        fleet_axes.set_ylabel("vehicles over the published (dotted, cross)")
        fleet_axes.locator_params(axis="y", integer=True)


def progress(rows: pd.DataFrame, times: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The mean gap of the rows then at their published fleet, and all rows' vehicles.

    Both are missing until every row has a plan.
    """
    gaps, vehicles = np.full((2, len(rows), len(times)), np.nan)
    for index, row in enumerate(rows.itertuples()):
        for seconds, fleet, distance in row.curve:
            comparable = pd.isna(row.listed_vehicles) or fleet == row.listed_vehicles
            gap = 100 * (distance / row.listed_distance - 1) if comparable else np.nan
            gaps[index, times >= seconds], vehicles[index, times >= seconds] = gap, fleet
    total = vehicles.sum(axis=0)
    return pd.DataFrame(gaps).mean().where(~np.isnan(total)).to_numpy(), total
