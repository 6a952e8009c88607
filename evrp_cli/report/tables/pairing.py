"""The pairs of a comparison: two values for each problem and seed, or the reason for none."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from evrp_cli.experiments.definition.outputs import CLASS, RANK, Comparison, Published, TableSpec
from evrp_cli.report.inference import Pair, Pairs, mean_pair
from evrp_cli.report.runs import LENGTHS, Levels, ReportedRun, by_case, group, left_out
from evrp_cli.report.sample import Sample
from evrp_cli.report.tables.cells import cell_of, fleet_of

NO_PLAN = "without a plan"
NO_PARTNER = "run on one side only"
_NO_VALUE = "without a value"
_OTHER_FLEET = "at unequal fleets"
_NO_FLEET = "without a published fleet"
_LONE = "alone on a problem"
# These have no value at another fleet than the reference plan's, so the objective ranks for them.
RELATIVE = ("gap", "excess")
# A published mean fleet has two decimals.
_PRINTED_FLEET = 0.005 + 1e-9


class Standing(NamedTuple):
    """Both sides' mean fleets and values on some instances, where vehicles count first."""

    vehicles: Pair
    values: Pair
    instances: frozenset[str]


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
    found: dict[Levels, dict[str, list[Pair]]] = defaultdict(lambda: defaultdict(list))
    for problem, seed, outcome, _ in matches:
        if isinstance(outcome, Pair):
            found[problem][seed].append(outcome)
    return [{seed: mean_pair(each) for seed, each in seeds.items()} for seeds in found.values()]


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
    keys: list[str] = [CLASS] if comparison.over == CLASS else [] if by_seed_alone else ["instance"]
    # Each side's best run meets the other's best, whatever their seeds.
    keys.append(RANK if len(spec.where.get(RANK, ())) == 1 else "seed")
    own, other = group(ours, keys), group(theirs, keys)
    for at, runs in (other | own).items():
        problem = _problem(sample, spec, comparison, runs[0])
        if at in own and at in other:
            yield Match(problem, at[-1], *_paired(sample, own[at], other[at], comparison))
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
        each for each in spec.columns if each.value == "vehicles" and each.heading in published
    ]
    # The best plan's distance goes with the best plan's fleet, and a mean with the mean.
    fleets.sort(key=lambda each: (each.statistic == "best") != (column.statistic == "best"))
    theirs = published[fleets[0].heading] if fleets else math.nan
    theirs /= len(by_case(ours)) if fleets and fleets[0].statistic == "sum" else 1

    def match(seed: str, runs: Sequence[ReportedRun]) -> Match:
        fleet = fleet_of(runs, column)
        vehicles = Pair(fleet, fleet if abs(theirs - fleet) <= _PRINTED_FLEET else theirs)
        values = Pair(cell_of(runs, column).value, published[column.heading])
        standing = _standing(sample, runs, column.value, vehicles, values)
        return Match(problem, seed, _outcome(runs, column.value, values, vehicles), standing)

    by_seed = column.statistic in ("mean", "interval", "sum")
    for (seed,), runs in group(ours, ["seed"]).items():
        if left_out(runs, column.value):
            yield Match(problem, seed, NO_PLAN)
        elif by_seed:
            yield match(seed, runs)
    if not by_seed and all(any(run.ok for run in case) for case in by_case(ours)):
        yield match("", ours)


def _problem(sample: Sample, spec: TableSpec, comparison: Comparison, run: ReportedRun) -> Levels:
    instance = run.levels["instance"]
    first = run.levels[CLASS] if comparison.over == CLASS else sample.twins.get(instance, instance)
    keys = [key for key in spec.rows if key not in ("instance", "seed", RANK)]
    return (first, *run.at(keys))


def _paired(
    sample: Sample, ours: list[ReportedRun], theirs: list[ReportedRun], comparison: Comparison
) -> tuple[Pair | str, Standing | None]:
    formula, baseline_formula = comparison.value, comparison.against_value or comparison.value
    if left_out(ours, formula) or left_out(theirs, baseline_formula):
        return NO_PLAN, None
    values = Pair(_mean(ours, formula), _mean(theirs, baseline_formula))
    vehicles = Pair(_mean(ours, "vehicles"), _mean(theirs, "vehicles"))
    outcome = _outcome(ours + theirs, formula, values, vehicles)
    if not all(run.vehicles_first for run in theirs) or formula != baseline_formula:
        return outcome, None
    if formula in RELATIVE:
        values = Pair(_mean(ours, "objective"), _mean(theirs, "objective"))
    return outcome, _standing(sample, ours, formula, vehicles, values)


def _outcome(runs: Sequence[ReportedRun], formula: str, values: Pair, vehicles: Pair) -> Pair | str:
    if any(run.needs_equal_fleet(formula) for run in runs) and vehicles.value != vehicles.baseline:
        return _NO_FLEET if math.isnan(vehicles.baseline) else _OTHER_FLEET
    return values if all(map(math.isfinite, values)) else _NO_VALUE


def _standing(
    sample: Sample, runs: Sequence[ReportedRun], formula: str, vehicles: Pair, values: Pair
) -> Standing | None:
    is_ranked = formula in LENGTHS and all(run.vehicles_first for run in runs)
    if not (is_ranked and all(map(math.isfinite, (*vehicles, *values)))):
        return None
    names = (run.levels["instance"] for run in runs)
    return Standing(vehicles, values, frozenset(sample.twins.get(name, name) for name in names))


def _mean(runs: Sequence[ReportedRun], formula: str) -> float:
    return fmean(run.value(formula) for run in runs)
