"""A comparison by vehicles and then distance, as the field makes it where vehicles count first."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from statistics import fmean
from typing import NamedTuple, TypeVar

from evrp_cli.report.inference import Pair, Scale, rounded, saving
from evrp_cli.report.statistics import signed_rank_test
from evrp_cli.report.tables.pairing import Match, Standing

Key = TypeVar("Key", bound=Hashable)


class Record(NamedTuple):
    """Wins, ties and losses, each side's total of vehicles, and Wilcoxon's test."""

    wins: int
    ties: int
    losses: int
    vehicles: Pair
    p: float
    is_ahead: bool


def has_unequal_fleets(matches: Iterable[Match]) -> bool:
    """Whether a saving of distance would leave out a pair that the fleets decide."""
    return any(len(set(each.standing.vehicles)) > 1 for each in matches if each.standing)


def over_instances(matches: Sequence[Match], scale: Scale, margin: float) -> Record:
    """The record by each instance's means over seeds, summed over the instance's problems."""
    problems = _pooled(((m.problem, m.standing) for m in matches), fmean)
    instances = _pooled(((at[0], each) for at, each in problems.items()), math.fsum)
    return _record(instances.values(), scale, margin)


def over_pairs(matches: Sequence[Match], scale: Scale, margin: float) -> Record:
    """The record by each problem and seed."""
    pairs = _pooled((((m.problem, m.seed), m.standing) for m in matches), fmean)
    return _record(pairs.values(), scale, margin)


def _pooled(
    keyed: Iterable[tuple[Key, Standing | None]], combine: Callable[[Iterable[float]], float]
) -> dict[Key, Standing]:
    groups: dict[Key, list[Standing]] = {}
    for key, standing in keyed:
        if standing:
            groups.setdefault(key, []).append(standing)

    def pair_of(pairs: Iterable[Pair]) -> Pair:
        # A gap has no value at another fleet than the listed one.
        known = [pair for pair in pairs if all(map(math.isfinite, pair))]
        return Pair(*map(combine, zip(*known, strict=True))) if known else Pair(0.0, 0.0)

    return {key: Standing(*map(pair_of, zip(*own, strict=True))) for key, own in groups.items()}


def _record(standings: Iterable[Standing], scale: Scale, margin: float) -> Record:
    leads, vehicles, baseline = [], 0.0, 0.0
    for each in standings:
        shorter = saving(each.values, "percent" if scale == "percent" else "difference")
        leads.append((saving(each.vehicles, "difference"), rounded(shorter - margin)))
        vehicles, baseline = vehicles + each.vehicles.value, baseline + each.vehicles.baseline
    p, rank_sum = signed_rank_test(leads)
    wins, ties = sum(lead > (0, 0) for lead in leads), leads.count((0, 0))
    return Record(wins, ties, len(leads) - wins - ties, Pair(vehicles, baseline), p, rank_sum > 0)
