"""From a table's spec and an experiment's results to finished tables."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any

from evrp_cli.experiments.definition import formulas
from evrp_cli.experiments.definition.outputs import Column, Published, TableSpec
from evrp_cli.experiments.storage.results import Results
from evrp_cli.report.inference import Inference
from evrp_cli.report.runs import Levels, ReportedRun, by_case, failures, group, mixes_fleets
from evrp_cli.report.sample import Sample
from evrp_cli.report.tables import cells
from evrp_cli.report.tables.comparisons import Savings, Tested, compare
from evrp_cli.report.tables.pairing import published_row
from evrp_cli.report.tables.ranks import rank_tables
from evrp_cli.report.tables.route_tables import route_table
from evrp_cli.report.tables.table import FAILED_MARK, MIXED_NOTE, PARTIAL_MARK, Cell, Series, Table
from evrp_cli.report.tables.tests_table import tests_table

AVERAGE = "Average"
TOTAL = "Total"
BEST_KNOWN = "best known (published)"


def build_tables(results: Results, spec: TableSpec) -> list[Table]:
    """The table, and the table of its tests if it compares anything."""
    sample = sample_for(results, spec)
    tests: list[Table] = []
    if spec.kind == "routes":
        table = route_table(sample, spec)
    elif spec.kind == "ranks":
        table, *tests = rank_tables(sample, spec)
    else:
        rows = rows_of(sample, spec)
        tested = compare(sample, spec, rows)
        table = _Layout(sample, spec, spec.columns or _default_columns(sample), rows).table(tested)
        tests = [tests_table(table, tested, sample)] if tested else []
    provenance = results.provenance
    return [
        replace(
            each,
            notes=[*each.notes, *_notes(each, sample)],
            stand_in=any(run.stand_in for run in sample.runs),
            provenance=f"Made by: {provenance.command}. Hardware: {provenance.hardware}.",
        )
        for each in (table.transposed() if spec.transpose else table, *tests)
    ]


def default_specs(results: Results) -> list[TableSpec]:
    """A row for each instance and grid point, with every variant against the first.

    Where there are vehicle types, a second table says what each drives.
    """
    first, *others = results.runs["variant"].unique()
    rows = ["instance", *results.experiment.varied]
    sides = [{"of": other, "against": first} for other in others if first != "published"]
    specs: list[dict[str, Any]] = [{"name": "summary", "rows": rows, "compare": sides}]
    cases = results.runs.groupby(["instance", "variant"])["key"].first()
    if any(results.settings(key).fleet.types for key in cases):
        by_type = {"rows": [*rows, "vehicle_type"], "columns": ["vehicles", "distance", "cost"]}
        specs.append({"name": "types", "title": "By vehicle type", "average": False, **by_type})
    return [TableSpec.model_validate(spec) for spec in specs]


def _default_columns(sample: Sample) -> list[Column]:
    name = sample.objective_name
    fleet_first = any(run.vehicles_first for run in sample.runs)
    columns = [Column(value="vehicles", bold="lowest" if fleet_first else None)]
    if any(len(case) > 1 for case in by_case(sample.runs)):
        columns += [
            Column(value="objective", label=f"best {name}", statistic="best", bold="lowest"),
            Column(value="objective", label=f"mean {name}", bold="lowest"),
            Column(value="objective", label="std", statistic="std"),
        ]
    else:
        columns.append(Column(value="objective", label=name, bold="lowest"))
    real = [run.measures for run in sample.runs if not run.stand_in]
    if any(each["best_known_distance"] > 0 or each["best_known_cost"] > 0 for each in real):
        columns.append(Column(value="gap", label="gap (%)"))
    return [*columns, Column(value="seconds")]


def sample_for(results: Results, spec: TableSpec) -> Sample:
    """The runs behind a table, with the measures that it shows or compares."""
    compared = [
        value for each in spec.compare for value in (each.value, each.against_value) if value
    ]
    return Sample(results, spec, [column.value for column in spec.columns] + compared)


def rows_of(sample: Sample, spec: TableSpec) -> dict[Levels, list[ReportedRun]]:
    """The runs of each row, in the table's order."""
    rows = {}
    for at, runs in sample.grouped(spec.rows).items():
        rows[at] = runs
        rows |= {(other,): runs for other, source in spec.same_as.items() if (source,) == at}
    order = {
        row: place for place, row in enumerate(spec.published[0].rows if spec.published else ())
    }
    for source in spec.same_as.values():
        if order and source not in order:
            rows.pop((source,), None)
    if all(" / ".join(at) in order for at in rows):
        return {at: rows[at] for at in sorted(rows, key=lambda at: order[" / ".join(at)])}
    return rows


@dataclass(frozen=True)
class _Layout:
    """Published blocks, then our groups, then savings, over the rows and their summaries."""

    sample: Sample
    spec: TableSpec
    columns: list[Column]
    rows: dict[Levels, list[ReportedRun]]

    @property
    def summaries(self) -> list[str]:
        wanted = {AVERAGE: self.spec.average, TOTAL: any(c.total for c in self.columns)}
        return [name for name in wanted if wanted[name] and len(self.rows) > 1]

    def table(self, tested: Tested) -> Table:
        label = self.sample.label
        padding = [""] * (len(self.spec.rows) - 1)
        return Table(
            name=self.spec.name,
            title=self.sample.title,
            stub=[label(key) for key in self.spec.rows],
            rows=[[label(level) for level in at] for at in self.rows]
            + [[name, *padding] for name in self.summaries],
            columns=[
                *self._best_known(),
                *(series for block in self.spec.published for series in self._published(block)),
                *self._ours(),
                *(self._savings(*each) for each in tested),
            ],
            summaries=len(self.summaries),
            notes=list(self._notes(bool(tested))),
        )

    def _finished(self, body: list[Cell], total: bool, digits: int | None) -> list[Cell]:
        summaries = {
            AVERAGE: cells.summary_of(body, fmean),
            TOTAL: cells.summary_of(body, math.fsum) if total else cells.BLANK,
        }
        return cells.with_digits(body + [summaries[n] for n in self.summaries], digits, len(body))

    def _best_known(self) -> Iterator[Series]:
        if not any("gap" in formulas.names_in(column.value) for column in self.columns):
            return
        by_row = [group(runs, ["instance"]).values() for runs in self.rows.values()]
        for name in ("vehicles", "distance", "cost"):
            listed = [[_listed_value(own, name) for own in row] for row in by_row]
            ours = [column for column in self.columns if column.value == name]
            sums = [column for column in ours if column.statistic == "sum"]
            means = [column for column in ours if column not in sums]
            for heading, columns in [(name, means), *[(f"sum {name}", sums)] * bool(sums)]:
                body = [Cell(math.fsum(row) if columns is sums else fmean(row)) for row in listed]
                total = any(column.total for column in columns)
                if any(cell.known for cell in body):
                    yield Series(BEST_KNOWN, heading, self._finished(body, total, None))

    def _published(self, block: Published) -> Iterator[Series]:
        figures = [published_row(block, at) for at in self.rows]
        totals = {column.heading for column in self.columns if column.total}
        for heading in block.columns:
            body = [Cell(row.get(heading, math.nan)) for row in figures]
            yield Series(block.heading, heading, self._finished(body, heading in totals, None))

    def _ours(self) -> Iterator[Series]:
        keys = [key for key in self.spec.groups if key not in self.spec.rows]
        groups = list(self.sample.grouped(keys))
        by_row = [group(runs, keys) for runs in self.rows.values()]
        runs = [[row.get(at, []) for at in groups] for row in by_row]
        blocks = [self._across_groups(column, runs) for column in self.columns]
        for place, at in enumerate(groups):
            for column, block in zip(self.columns, blocks, strict=True):
                yield Series(
                    self.sample.heading(keys, at), column.heading, [row[place] for row in block]
                )

    def _across_groups(
        self, column: Column, runs: list[list[list[ReportedRun]]]
    ) -> list[list[Cell]]:
        """One column's cells by row and group, from the runs by row and group."""
        given = list(zip(*runs, strict=True))
        # A cell that lacks instances which another of its row has cannot win.
        runs = [[[] if _lacks_instances(own, row) else own for own in row] for row in runs]
        by_group = list(zip(*runs, strict=True))
        finished = [self._down_rows(column, *each) for each in zip(given, by_group, strict=True)]
        # A group that lacks a row has an average of other rows, which cannot win.
        pooled = [[run for own in each for run in own] if all(each) else [] for each in by_group]
        behind = runs + [pooled] * len(self.summaries)
        rows = zip(zip(*finished, strict=True), behind, strict=False)
        return [cells.with_best_in_bold(row, own, column) for row, own in rows]

    def _down_rows(
        self, column: Column, runs: Sequence[list[ReportedRun]], whole: Sequence[list[ReportedRun]]
    ) -> list[Cell]:
        """One group's cells of a column, from its runs by row. Those not `whole` are marked."""
        body = [
            replace(cell, partial=True) if own and not complete else cell
            for own, complete in zip(runs, whole, strict=True)
            for cell in [cells.cell_of(own, column)]
        ]
        finished = self._finished(body, column.total, column.digits)
        # Where the rows are seeds, only their summaries mix fleets.
        mixed = mixes_fleets(
            (r for own in runs for r in cells.counted_runs(own, column)), column.value
        )
        summaries = [replace(cell, mixed=mixed and cell.known) for cell in finished[len(body) :]]
        return finished[: len(body)] + summaries

    def _savings(self, savings: Savings, found: Inference) -> Series:
        body = savings.column(found)
        average = savings.overall(found)
        average = replace(average, partial=average.partial or cells.summary_of(body, fmean).partial)
        summaries = [average if name == AVERAGE else cells.BLANK for name in self.summaries]
        return Series(savings.group, savings.heading, body + summaries)

    def _notes(self, compared: bool) -> Iterator[str]:
        if self.spec.note:
            yield self.spec.note
        if sources := dict.fromkeys(block.source for block in self.spec.published):
            yield f"Published figures: {'; '.join(sources)}."
        shown = {" / ".join(at) for at in self.rows}
        unmatched = (row for block in self.spec.published for row in block.rows if row not in shown)
        if unshown := dict.fromkeys(unmatched):
            yield f"Published rows that match none of ours are left out: {', '.join(unshown)}."
        if repeats := [
            f"{row} as {source}" for row, source in self.spec.same_as.items() if (row,) in self.rows
        ]:
            yield f"The same problem, shown with the same runs: {', '.join(repeats)}."
        if compared:
            yield (
                "A saving is positive where the first is lower than the baseline. Over all rows it "
                "counts each problem once, and has the corrected interval of the table of tests."
            )
        if any(each.over != "seed" for each in self.spec.compare):
            yield "Where that table says so, the interval over all rows is over problems."
        if seeds := self.sample.seeds_note():
            yield seeds


def _lacks_instances(own: list[ReportedRun], row: list[list[ReportedRun]]) -> bool:
    names = {run.levels["instance"] for run in own}
    return any(names < {run.levels["instance"] for run in other} for other in row)


def _listed_value(runs: list[ReportedRun], name: str) -> float:
    """An instance's best-known value, unless its runs are of models with different ones."""
    listed = {run.measures[f"best_known_{name}"] for run in runs if not run.stand_in}
    known = [value for value in listed if not math.isnan(value)]
    return known[0] if len(known) == 1 else math.nan


def _notes(table: Table, sample: Sample) -> Iterator[str]:
    shown = [cell for column in table.columns for cell in column.cells]
    if not sample.runs:
        yield "No run matches this table."
    if any(not math.isnan(cell.half_width) for cell in shown):
        yield "± is a 95% interval over seeds or, in an average with one seed, over problems."
    if any(cell.failures for cell in shown):
        yield f"{FAILED_MARK} Leaves out runs without a plan: {failures(sample.runs)}."
    if any(cell.partial for cell in shown):
        fleet = any(run.vehicles_first for run in sample.runs)
        reason = ": distances are compared only at equal fleet" if fleet else ""
        yield f"{PARTIAL_MARK} Leaves out runs or rows that have no such value{reason}."
    if any(cell.mixed for cell in shown):
        yield MIXED_NOTE
    yield from filter(None, [sample.primal_integral_note(), sample.stand_in_note()])
