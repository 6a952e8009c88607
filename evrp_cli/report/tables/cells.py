"""From runs to the cells of a column."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from statistics import fmean, median

from evrp_cli.experiments.definition.outputs import Column
from evrp_cli.report.runs import (
    ReportedRun,
    best_run,
    by_case,
    left_out,
    mixes_fleets,
    values_by_seed,
)
from evrp_cli.report.statistics import deviation, estimate_over_seeds
from evrp_cli.report.tables.table import Cell

_OVER_SEEDS: dict[str, Callable[[list[float]], float]] = {
    "mean": fmean,
    "interval": fmean,
    "best": fmean,
    "std": deviation,
    "median": median,
    "min": min,
    "max": max,
    "sum": fmean,
}

BLANK = Cell(text=" ")


def counted_runs(runs: Sequence[ReportedRun], column: Column) -> Sequence[ReportedRun]:
    """The runs whose values the column's statistic takes."""
    return [best_run(case) for case in by_case(runs)] if column.statistic == "best" else runs


def cell_of(runs: Sequence[ReportedRun], column: Column) -> Cell:
    """The column's statistic over the seeds of each case, averaged or summed over the cases."""
    counted = counted_runs(runs, column)
    cases = values_by_seed(counted, column.value)
    lost = left_out(runs, column.value)
    if not cases:
        planless = runs and not any(run.ok for run in runs)
        return Cell(text=runs[0].fate if planless else "", failures=lost)
    statistic = _OVER_SEEDS[column.statistic]
    interval = column.statistic == "interval"
    over_cases = math.fsum if column.statistic == "sum" else fmean
    return Cell(
        value=over_cases(statistic(list(case.values())) for case in cases),
        half_width=estimate_over_seeds(cases).half_width if interval else math.nan,
        failures=lost,
        partial=any(run.ok and math.isnan(run.value(column.value)) for run in counted),
        mixed=mixes_fleets(counted, column.value),
    )


def fleet_of(runs: Sequence[ReportedRun], column: Column) -> float:
    """The mean fleet of the plans behind a cell."""
    return cell_of(counted_runs(runs, column), Column(value="vehicles")).value


def p_cell(p: float) -> Cell:
    """A p-value to four decimals."""
    return Cell(p, digits=4, text="<0.0001" if p < 0.0001 else "")


def summary_of(cells: Sequence[Cell], combine: Callable[[list[float]], float]) -> Cell:
    """The average or total of a column, marked if any row is marked or has no value."""
    known = [cell.value for cell in cells if cell.known]
    incomplete = any(cell.partial or not (cell.known or cell.failures) for cell in cells)
    return Cell(
        value=combine(known) if known else math.nan,
        failures="some runs have no plan" if any(cell.failures for cell in cells) else "",
        partial=bool(known) and incomplete,
    )


def with_digits(cells: Sequence[Cell], digits: int | None, rows: int) -> list[Cell]:
    """Two decimals unless told otherwise, and none where all the first `rows` are whole."""
    whole = all(_is_whole(cell) for cell in cells[:rows])
    if digits is not None:
        return [replace(cell, digits=digits) for cell in cells]
    return [replace(cell, digits=0 if whole and _is_whole(cell) else 2) for cell in cells]


def with_best_in_bold(
    cells: Sequence[Cell], runs: Sequence[Sequence[ReportedRun]], column: Column
) -> list[Cell]:
    """The groups' cells of one row, given with their runs. A cell with failures cannot win."""
    if column.bold is None or sum(bool(each) for each in runs) < 2:
        return list(cells)
    sign = 1 if column.bold == "lowest" else -1
    scores = {
        place: (
            fleet_of(own, column) if own[0].needs_equal_fleet(column.value) else 0,
            sign * round(cell.value, cell.digits),
        )
        for place, (cell, own) in enumerate(zip(cells, runs, strict=True))
        if own and cell.known and not cell.failures
    }
    best = min(scores.values(), default=None)
    return [
        replace(cell, bold=place in scores and scores[place] == best)
        for place, cell in enumerate(cells)
    ]


def _is_whole(cell: Cell) -> bool:
    return not cell.known or (float(cell.value).is_integer() and not cell.half_width > 0)
