"""A comparison by vehicles and then distance, as the field makes it where vehicles count first."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from evrp_cli.report.inference import Pair, Scale, mean_pair, rounded, saving
from evrp_cli.report.statistics import signed_rank_test
from evrp_cli.report.tables.pairing import Match

# With fewer wins and losses than this, Wilcoxon's test cannot give a p below 5%.
LEAST_DECIDED = 6


class Record(NamedTuple):
    """Wins, ties and losses, and Wilcoxon's test of them."""

    wins: int
    ties: int
    losses: int
    p: float
    is_ahead: bool


def has_unequal_fleets(matches: Iterable[Match]) -> bool:
    """Whether a saving of distance would leave out a pair that the fleets decide."""
    return any(len(set(each.standing.vehicles)) > 1 for each in matches if each.standing)


def total_vehicles(matches: Sequence[Match]) -> Pair:
    """Each side's mean fleet on each instance, added up."""
    fleets: dict[str, list[Pair]] = {}
    for standing in filter(None, (each.standing for each in matches)):
        for instance in standing.instances:
            fleets.setdefault(instance, []).append(standing.vehicles)
    return Pair(*map(sum, zip(*map(mean_pair, fleets.values()), strict=True)))


def instance_of(match: Match) -> str:
    """The match's instance, or its class where that stands for its instances."""
    return match.problem[0]


def record_by(
    unit_of: Callable[[Match], str], matches: Sequence[Match], scale: Scale, margin: float
) -> Record:
    """The record over units, each by its means. At equal fleet, a win is a saving over `margin`."""
    units: dict[str, list[tuple[Pair, Pair]]] = {}
    for match in matches:
        if match.standing:
            units.setdefault(unit_of(match), []).append(match.standing[:2])
    leads = []
    for own in units.values():
        vehicles, values = map(mean_pair, zip(*own, strict=True))
        shorter = saving(values, scale if values.baseline else "difference")
        leads.append((saving(vehicles, "difference"), rounded(shorter - margin)))
    p, rank_sum = signed_rank_test(leads)
    wins, ties = sum(lead > (0, 0) for lead in leads), leads.count((0, 0))
    return Record(wins, ties, len(leads) - wins - ties, p, rank_sum > 0)
