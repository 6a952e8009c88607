"""The pairs of a comparison: two values for each problem and seed, or the reason for none."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from evrp_cli.experiments.definition.outputs import RANK, Comparison, Published, TableSpec
from evrp_cli.report.inference import Pair, Pairs, means_of
from evrp_cli.report.runs import Levels, Run, by_case, group, left_out
from evrp_cli.report.sample import Sample
from evrp_cli.report.tables.cells import cell_of

NO_PLAN = "without a plan"
NO_PARTNER = "run on one side only"
_NO_VALUE = "without a value"
_OTHER_FLEET = "at unequal fleets"
_LONE = "alone on a problem"


class Match(NamedTuple):
    """One problem and seed, with its pair or with the reason that it has none."""

    problem: Levels
    seed: str
    outcome: Pair | str


def problems_of(matches: Iterable[Match]) -> list[Pairs]:
    """Each problem's pairs by seed. Rows and files that are one problem give their mean."""
    found: dict[Levels, dict[str, dict[str, Pair]]] = defaultdict(lambda: defaultdict(dict))
    for place, (problem, seed, outcome) in enumerate(matches):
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
    return Counter(m.outcome for m in dict.fromkeys(matches) if isinstance(m.outcome, str))


def having(runs: Sequence[Run], levels: Mapping[str, str]) -> list[Run]:
    return [run for run in runs if run.at(levels) == tuple(levels.values())]


def published_row(block: Published, levels: Levels) -> dict[str, float]:
    """A block's figures for a row, by heading."""
    figures = block.rows.get(" / ".join(levels), [])
    return {
        h: figure for h, figure in zip(block.columns, figures, strict=False) if figure is not None
    }


def against_runs(
    sample: Sample, spec: TableSpec, comparison: Comparison, ours: list[Run], theirs: list[Run]
) -> Iterator[Match]:
    """Runs are paired by instance and seed; where the sides are instances, by seed alone."""
    by_instance = comparison.of.get("instance") == comparison.against.get("instance")
    keys = ["instance", "seed"] if by_instance else ["seed"]
    own, other = group(ours, keys), group(theirs, keys)
    for at, runs in (other | own).items():
        outcome = (
            _paired(own[at], other[at], comparison) if at in own and at in other else NO_PARTNER
        )
        yield Match(_problem(sample, spec, runs[0]), at[-1], outcome)


def against_published(
    sample: Sample, spec: TableSpec, comparison: Comparison, ours: list[Run], row: Levels
) -> Iterator[Match]:
    """Each run against its row's figure; under a statistic such as `best`, the row as a whole."""
    block, column = spec.baseline(comparison)
    published = published_row(block, row)
    if not ours or column.heading not in published or any(run.stand_in for run in ours):
        return
    fleets = [published.get(each.heading) for each in spec.columns if each.value == "vehicles"]
    by_seed = column.statistic in ("mean", "interval")
    comparable = []
    for run in (run for case in by_case(ours) for run in case):
        outcome: Pair | str = Pair(run.value(column.value), published[column.heading])
        if run.is_left_out(column.value):
            outcome = NO_PLAN
        elif run.needs_equal_fleet(column.value) and run.value("vehicles") not in fleets:
            outcome = _OTHER_FLEET
        elif math.isnan(run.value(column.value)):
            outcome = _NO_VALUE
        else:
            comparable.append(run)
        if by_seed or isinstance(outcome, str):
            yield Match(_problem(sample, spec, run), run.levels["seed"], outcome)
    if comparable and not by_seed:
        cell = cell_of(comparable, column)
        outcome = Pair(cell.value, published[column.heading]) if cell.known else _NO_VALUE
        yield Match(_problem(sample, spec, comparable[0]), "", outcome)


def _problem(sample: Sample, spec: TableSpec, run: Run) -> Levels:
    instance = run.levels["instance"]
    keys = [key for key in spec.rows if key not in ("instance", "seed", RANK)]
    return (sample.twins.get(instance, instance), *run.at(keys))


def _paired(ours: list[Run], theirs: list[Run], comparison: Comparison) -> Pair | str:
    formula, baseline_formula = comparison.value, comparison.against_value or comparison.value
    if left_out(ours, formula) or left_out(theirs, baseline_formula):
        return NO_PLAN
    fleet_counts = any(run.needs_equal_fleet(formula) for run in ours + theirs)
    if fleet_counts and _mean(ours, "vehicles") != _mean(theirs, "vehicles"):
        return _OTHER_FLEET
    pair = Pair(_mean(ours, formula), _mean(theirs, baseline_formula))
    return pair if all(map(math.isfinite, pair)) else _NO_VALUE


def _mean(runs: Sequence[Run], formula: str) -> float:
    return fmean(run.value(formula) for run in runs)
