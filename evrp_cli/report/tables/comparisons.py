"""Savings of one set of runs against another, or against published figures."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import fmean

from evrp_cli.experiments.definition.outputs import Comparison, TableSpec
from evrp_cli.report import inference
from evrp_cli.report.inference import Effect, Inference, Pairs, Scale
from evrp_cli.report.runs import Levels, ReportedRun, failures
from evrp_cli.report.sample import Sample
from evrp_cli.report.tables import fleet_first, pairing
from evrp_cli.report.tables.pairing import NO_PARTNER, NO_PLAN, Match, having
from evrp_cli.report.tables.table import Cell

GROUP = "saving (%)"
PERCENT = "%"
OF_TOTALS = "% of totals"


@dataclass(frozen=True)
class Savings:
    """One comparison at the `levels` of the group keys that it leaves open, row by row.

    `algorithms` made the runs of its side `of`.
    """

    heading: str
    comparison: Comparison
    levels: dict[str, str]
    rows: list[list[Match]]
    failures: list[str]
    algorithms: frozenset[str]

    @cached_property
    def matches(self) -> list[Match]:
        matches = [match for row in self.rows for match in row]
        return pairing.without_lone_pairs(matches) if self.comparison.over == "seed" else matches

    @cached_property
    def problems(self) -> list[Pairs]:
        return pairing.problems_of(self.matches)

    @cached_property
    def sampled(self) -> list[Pairs]:
        """The problems or, where instances or classes are the sample, one mean pair for each."""
        if self.comparison.over == "seed":
            return self.problems
        return pairing.problems_of(m._replace(problem=m.problem[:1], seed="") for m in self.matches)

    @cached_property
    def scale(self) -> Scale:
        in_percent = self.comparison.unit == "percent"
        return inference.scale_for(self.problems) if in_percent else "difference"

    @cached_property
    def effect(self) -> Effect:
        return inference.effect_of(self.sampled, self.scale, self.margin)

    @cached_property
    def record(self) -> fleet_first.Record | None:
        """Wins and losses over the instances, where vehicles count first."""
        if not any(match.standing for match in self.matches):
            return None
        return self._record_by(fleet_first.instance_of, 0.0)

    @cached_property
    def deciding_record(self) -> fleet_first.Record | None:
        """The record that is tested in the saving's place, if that leaves out unequal fleets.

        It is over the instances or, where those are too few and both sides have seeds, over seeds.
        """
        if not fleet_first.has_unequal_fleets(self.matches):
            return None
        comparison, ranked = self.comparison, [each for each in self.matches if each.standing]
        instances, seeds = set(map(fleet_first.instance_of, ranked)), {m.seed for m in ranked}
        has_seeds = comparison.over == "seed" and comparison.published_label is None
        if has_seeds and len(instances) < min(fleet_first.LEAST_DECIDED, len(seeds)):
            return self._record_by(lambda match: match.seed, comparison.margin)
        return self._record_by(fleet_first.instance_of, comparison.margin)

    def _record_by(self, unit_of: Callable[[Match], str], margin: float) -> fleet_first.Record:
        comparison = self.comparison
        is_relative = comparison.value in pairing.RELATIVE and comparison.published_label is None
        scale: Scale = "percent" if comparison.unit == "percent" or is_relative else "difference"
        return fleet_first.record_by(unit_of, self.matches, scale, margin)

    @property
    def p(self) -> float:
        """NaN for a claim that the runs do not decide."""
        if self.comparison.untestable or self.comparison.refuted:
            return math.nan
        return self.deciding_record.p if self.deciding_record else self.effect.p(self.margin)

    @property
    def is_ahead(self) -> bool:
        """Whether the runs lean toward the claim."""
        record = self.deciding_record
        return record.is_ahead if record else self.effect.mean > self.margin

    @property
    def is_in_its_unit(self) -> bool:
        """False where a percentage was asked for and the baseline is too near zero for one."""
        return self.scale != "difference" or self.comparison.unit != "percent"

    @property
    def margin(self) -> float:
        """In the unit of the saving."""
        if self.is_in_its_unit:
            return self.comparison.margin
        baseline = fmean(inference.means_of(pairs).baseline for pairs in self.problems)
        return self.comparison.margin * abs(baseline) / 100

    @property
    def unit(self) -> str:
        if self.comparison.unit == "points":
            return "points"
        if self.comparison.counts:
            return self.comparison.counts
        return {"percent": PERCENT, "totals": OF_TOTALS}.get(self.scale, "difference")

    @property
    def group(self) -> str:
        return f"saving ({self.unit})" if self.scale == "difference" else GROUP

    def cells(self) -> list[Cell]:
        """Each row's saving, with an uncorrected interval over its seeds."""
        cells = []
        for matches, lost in zip(self.rows, self.failures, strict=True):
            effect = inference.effect_of(pairing.problems_of(matches), self.scale, self.margin)
            half_width = effect.half_width() if effect.sampled == "seed" else math.nan
            losses = pairing.losses_of(matches).keys()
            partial = bool(losses - {NO_PLAN, NO_PARTNER})
            cells.append(Cell(effect.mean, half_width, failures=lost, partial=partial))
        return cells

    def overall(self, found: Inference) -> Cell:
        """The saving on all problems, with the interval of its test."""
        losses = pairing.losses_of(self.matches).keys()
        lost = "some runs have no plan" * (NO_PLAN in losses)
        return Cell(found.mean, found.half_width, failures=lost, partial=bool(losses - {NO_PLAN}))

    def column(self, found: Inference) -> list[Cell]:
        """The rows' cells. A lone row is the whole comparison, and shows its interval."""
        cells = self.cells()
        return [replace(cells[0], half_width=found.half_width)] if len(cells) == 1 else cells


# The comparisons of one table, each with the outcome of its test.
Tested = list[tuple[Savings, Inference]]


def compare(sample: Sample, spec: TableSpec, rows: Mapping[Levels, list[ReportedRun]]) -> Tested:
    """Make and test the table's comparisons together."""
    savings = list(_savings(sample, spec, rows))
    found = inference.infer([each.effect for each in savings], [each.p for each in savings])
    # An interval that is not the test's has no step in Holm's method.
    return [
        (each, own._replace(half_width=each.effect.half_width()) if each.deciding_record else own)
        for each, own in zip(savings, found, strict=True)
    ]


def _savings(
    sample: Sample, spec: TableSpec, rows: Mapping[Levels, list[ReportedRun]]
) -> Iterator[Savings]:
    """A column for each comparison, and for each value of the group keys that it leaves open."""
    for comparison in spec.compare:
        keys = [key for key in spec.groups if key not in comparison.of]
        for levels in sample.grouped(keys):
            chosen = dict(zip(keys, levels, strict=True))
            own = having(sample.runs, chosen | comparison.of)
            if not own:
                continue
            matches, lost = [], []
            for at, runs in rows.items():
                ours, theirs = having(runs, chosen | comparison.of), []
                if comparison.published_label is None:
                    theirs = having(runs, chosen | comparison.against)
                    row = list(pairing.against_runs(sample, spec, comparison, ours, theirs))
                else:
                    row = list(pairing.against_published(sample, spec, comparison, ours, at))
                matches.append(row)
                lost.append(failures(ours + theirs) if NO_PLAN in pairing.losses_of(row) else "")
            name = ", ".join(
                filter(None, [_name(sample, comparison), sample.heading(keys, levels)])
            )
            algorithms = frozenset(run.levels["algorithm"] for run in own)
            yield Savings(name, comparison, chosen, matches, lost, algorithms)


def _name(sample: Sample, comparison: Comparison) -> str:
    if comparison.label is not None:
        return comparison.label
    of, against = (
        sample.heading(list(side), tuple(side.values()))
        for side in (comparison.of, comparison.against)
    )
    if comparison.published_label:
        against = f"{comparison.published_label} (published)"
    what = "" if comparison.value == "objective" else f"{comparison.value}: "
    return f"{what}{of or 'ours'} vs {against}"
