"""The pairs of a comparison: two values for each problem and seed, or the reason for none."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from evrp_cli.experiments.definition.outputs import CLASS, RANK, Comparison, Published, TableSpec
from evrp_cli.report.inference import Pair, Pairs, means_of
from evrp_cli.report.runs import LENGTHS, Levels, ReportedRun, by_case, group, left_out
from evrp_cli.report.sample import Sample
from evrp_cli.report.tables.cells import cell_of, fleet_of

NO_PLAN = "without a plan"
NO_PARTNER = "run on one side only"
_NO_VALUE = "without a value"
_OTHER_FLEET = "at unequal fleets"
_LONE = "alone on a problem"
# A published mean fleet has two decimals.
_PRINTED_FLEET = 0.005 + 1e-9


class Standing(NamedTuple):
    """Both sides' fleets and values, where vehicles count first."""

    vehicles: Pair
    values: Pair


class Match(NamedTuple):
    """One problem and seed, with its pair or with the reason that it has none.

    A problem begins with its instance or class. A pair at unequal fleets still has a `standing`.
    """

    problem: Levels
    seed: str
    outcome: Pair | str
    standing: Standing | None = None


def problems_of(matches: Iterable[Match]) -> list[Pairs]:
    """Each problem's pairs by seed. Rows and files that are one problem give their mean."""
    found: dict[Levels, dict[str, dict[str, Pair]]] = defaultdict(lambda: defaultdict(dict))
    for place, (problem, seed, outcome, _) in enumerate(matches):
        if isinstance(outcome, Pair):
            found[problem][seed][str(place)] = outcome
    return [{seed: means_of(each) for seed, each in seeds.items()} for seeds in found.values()]


def without_lone_pairs(matches: list[Match]) -> list[Match]:
    """Leave out the problems that have one pair, unless they are most of the problems.

    A lone pair's error is unknown, and the interval that allows for it would hide any effect.
    """
    seeds: dict[Levels, set[str]] = defaultdict(set)
    for match in (each for each in matches if isinstance(each.outcome, Pair)):
        seeds[match.problem].add(match.seed)
    lone = {problem for problem, own in seeds.items() if len(own) == 1}
    if 2 * len(lone) > len(seeds):
        return matches
    return [
        each._replace(outcome=_LONE)
        if each.problem in lone and isinstance(each.outcome, Pair)
        else each
        for each in matches
    ]


def losses_of(matches: Iterable[Match]) -> Counter[str]:
    """How many pairs are left out, by reason."""
    return Counter(
        why for _, _, why in dict.fromkeys(m[:3] for m in matches) if isinstance(why, str)
    )


def having(runs: Sequence[ReportedRun], levels: Mapping[str, str]) -> list[ReportedRun]:
    return [run for run in runs if run.at(levels) == tuple(levels.values())]


def published_row(block: Published, levels: Levels) -> dict[str, float]:
    """A block's figures for a row, by heading."""
    figures = block.rows.get(" / ".join(levels), [])
    return {
        h: figure for h, figure in zip(block.columns, figures, strict=False) if figure is not None
    }


def against_runs(
    sample: Sample,
    spec: TableSpec,
    comparison: Comparison,
    ours: list[ReportedRun],
    theirs: list[ReportedRun],
) -> Iterator[Match]:
    """Pair runs by seed, and by instance or class unless the sides differ in that."""
    by_seed_alone = any(map(comparison.sides_differ_in, ("instance", CLASS)))
    keys = [CLASS] if comparison.over == CLASS else [] if by_seed_alone else ["instance"]
    own, other = group(ours, [*keys, "seed"]), group(theirs, [*keys, "seed"])
    for at, runs in (other | own).items():
        problem = _problem(sample, spec, comparison, runs[0])
        if at in own and at in other:
            yield Match(problem, at[-1], *_paired(own[at], other[at], comparison))
        else:
            yield Match(problem, at[-1], NO_PARTNER)


def against_published(
    sample: Sample, spec: TableSpec, comparison: Comparison, ours: list[ReportedRun], row: Levels
) -> Iterator[Match]:
    """Each seed against its row's figure; under a statistic such as `best`, the row as a whole."""
    block, column = spec.baseline(comparison)
    published = published_row(block, row)
    if not ours or column.heading not in published or any(run.stand_in for run in ours):
        return
    # The figure of a row of several instances stands for them all, and for none alone.
    is_pooled = len(group(ours, ["instance"])) > 1
    problem = row if is_pooled else _problem(sample, spec, comparison, ours[0])
    fleets = [
        published[each.heading] / (len(by_case(ours)) if each.statistic == "sum" else 1)
        for each in spec.columns
        if each.value == "vehicles" and each.heading in published
    ]
    figure = published[column.heading]

    def match(seed: str, runs: Sequence[ReportedRun], value: float) -> Match:
        fleet = fleet_of(runs, column)
        theirs = min(fleets, key=lambda each: abs(each - fleet), default=math.nan)
        vehicles = Pair(fleet, fleet if abs(theirs - fleet) <= _PRINTED_FLEET else theirs)
        return Match(problem, seed, *_outcome(runs, column.value, Pair(value, figure), vehicles))

    by_seed = column.statistic in ("mean", "interval", "sum")
    for (seed,), runs in group(ours, ["seed"]).items():
        if left_out(runs, column.value):
            yield Match(problem, seed, NO_PLAN)
        elif by_seed:
            yield match(seed, runs, cell_of(runs, column).value)
    if not by_seed and any(not run.is_left_out(column.value) for run in ours):
        yield match("", ours, cell_of(ours, column).value)


def _problem(sample: Sample, spec: TableSpec, comparison: Comparison, run: ReportedRun) -> Levels:
    instance = run.levels["instance"]
    first = run.levels[CLASS] if comparison.over == CLASS else sample.twins.get(instance, instance)
    keys = [key for key in spec.rows if key not in ("instance", "seed", RANK)]
    return (first, *run.at(keys))


def _paired(
    ours: list[ReportedRun], theirs: list[ReportedRun], comparison: Comparison
) -> tuple[Pair | str, Standing | None]:
    formula, baseline_formula = comparison.value, comparison.against_value or comparison.value
    if left_out(ours, formula) or left_out(theirs, baseline_formula):
        return NO_PLAN, None
    values = Pair(_mean(ours, formula), _mean(theirs, baseline_formula))
    vehicles = Pair(_mean(ours, "vehicles"), _mean(theirs, "vehicles"))
    return _outcome(ours + theirs, formula, values, vehicles)


def _outcome(
    runs: Sequence[ReportedRun], formula: str, values: Pair, vehicles: Pair
) -> tuple[Pair | str, Standing | None]:
    outcome = values if all(map(math.isfinite, values)) else _NO_VALUE
    if not any(run.needs_equal_fleet(formula) for run in runs):
        return outcome, None
    is_ranked = formula in LENGTHS and all(map(math.isfinite, vehicles))
    standing = Standing(vehicles, values) if is_ranked else None
    return outcome if vehicles.value == vehicles.baseline else _OTHER_FLEET, standing


def _mean(runs: Sequence[ReportedRun], formula: str) -> float:
    return fmean(run.value(formula) for run in runs)
