"""Many methods by their mean rank over problems, with Friedman's test."""

import math
from dataclasses import replace

from evrp_cli.experiments.definition.outputs import Column, TableSpec
from evrp_cli.report import statistics
from evrp_cli.report.method_comparison import MethodComparison
from evrp_cli.report.runs import ReportedRun, best_run
from evrp_cli.report.sample import Sample
from evrp_cli.report.tables.cells import cell_of, p_cell
from evrp_cli.report.tables.table import Cell, Series, Table

# Smaller differences are rounding errors of equal plans.
_TIE_DIGITS = 6


def rank_tables(sample: Sample, spec: TableSpec) -> tuple[Table, Table]:
    """A row for each method, and a second table with a test for each column."""
    comparison = MethodComparison(sample, spec.groups)
    problems, methods = comparison.problems(sample.runs), comparison.methods
    columns = spec.columns or [Column(value="objective", label=sample.objective_name)]
    series, tests = [], []
    for column in columns:
        ranks = [
            statistics.ranks([_standing(problem[method], column) for method in methods])
            for problem in problems
        ]
        series += _rank_columns(column.heading, ranks, len(methods))
        tests.append(statistics.friedman(ranks))
    notes = [
        *filter(None, [spec.note]),
        "On each problem the best method has rank 1, and equal methods share their ranks.",
        *comparison.notes("ranks its method behind those that lost a smaller share of their runs"),
    ]
    if any(run.needs_equal_fleet(column.value) for run in sample.runs for column in columns):
        notes.append("The smaller fleet ranks first, and distance decides at equal fleet.")
    rows = [[name] for name in methods.values()]
    table = Table(spec.name, sample.title, ["method"], rows, series, notes=notes)
    return table, _tests_table(table, columns, tests, len(problems))


def _standing(runs: list[ReportedRun], column: Column) -> tuple[float, float, float]:
    """The share of lost runs, then the fleet where it counts, then the value: lower is better."""
    counted = [best_run(runs)] if column.statistic == "best" else runs
    lost = sum(run.is_left_out(column.value) for run in counted) / len(counted)
    fleet = cell_of(counted, Column(value="vehicles")).value
    if math.isnan(fleet) or not runs[0].needs_equal_fleet(column.value):
        fleet = 0
    cell, sign = cell_of(counted, column), -1 if column.bold == "highest" else 1
    return lost, fleet, sign * round(cell.value, _TIE_DIGITS) if cell.known else math.inf


def _rank_columns(heading: str, ranks: list[list[float]], methods: int) -> list[Series]:
    means = [statistics.estimate([each[m] for each in ranks]).mean for m in range(methods)]
    firsts = [sum(each[m] == min(each) for each in ranks) for m in range(methods)]
    return [
        Series(heading, "mean rank", [Cell(mean, bold=mean == min(means)) for mean in means]),
        Series(heading, "best or tied", [Cell(count, digits=0) for count in firsts]),
    ]


def _tests_table(
    table: Table, columns: list[Column], tests: list[statistics.Friedman], problems: int
) -> Table:
    cells = {
        "problems": [Cell(problems, digits=0)] * len(tests),
        "chi-square": [Cell(test.statistic) for test in tests],
        "p": [p_cell(test.p) for test in tests],
        "critical difference": [Cell(test.critical_difference) for test in tests],
    }
    name = "The sign test" if len(table.rows) == 2 else "Friedman's test"
    note = (
        f"{name} of whether the methods rank alike. If p is below 0.05, two methods differ where "
        "their mean ranks are further apart than Nemenyi's critical difference."
    )
    return replace(
        table,
        name=f"{table.name}-tests",
        title=f"{table.title}: tests",
        stub=["ranked by"],
        rows=[[column.heading] for column in columns],
        columns=[Series("", heading, each) for heading, each in cells.items()],
        notes=[note],
    )
