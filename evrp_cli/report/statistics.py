"""Intervals over seeds, Holm's correction, and tests of ranks."""

import math
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

import numpy as np

CONFIDENCE = 0.95

# Up to so many problems, Friedman's statistic is too far from a chi-square, above all with ties.
_FEW_PROBLEMS = 30
# Enough to try every order of three methods on six problems.
_PERMUTATIONS = 49_999


class Estimate(NamedTuple):
    """A mean and the half-width of its 95% interval, which is NaN for a single value."""

    mean: float
    half_width: float
    size: int


class Friedman(NamedTuple):
    """Friedman's chi-square and its p, and the least difference of mean ranks that counts."""

    statistic: float
    p: float
    critical_difference: float


def estimate(values: Sequence[float]) -> Estimate:
    """The mean with Student's interval."""
    size = len(values)
    if size < 2:
        return Estimate(values[0] if values else math.nan, math.nan, size)
    from scipy.special import stdtrit

    quantile = float(stdtrit(size - 1, (1 + CONFIDENCE) / 2))
    return Estimate(fmean(values), quantile * deviation(values) / size**0.5, size)


def deviation(values: Sequence[float]) -> float:
    """The sample standard deviation; NaN for a single value."""
    return float(np.std(values, ddof=1)) if len(values) > 1 else math.nan


def estimate_over_seeds(cases: Sequence[Mapping[str, float]]) -> Estimate:
    """The mean of several cases' means, each case being its values by seed.

    The interval is over the seeds that every case has, each seed giving one mean of the cases. So
    the differences between cases do not widen it, and repeating a case does not narrow it.
    """
    cases = [case for case in cases if case]
    if not cases:
        return estimate([])
    seeds = [seed for seed in cases[0] if all(seed in case for case in cases)]
    by_seed = estimate([fmean(case[seed] for case in cases) for seed in seeds])
    return by_seed._replace(mean=fmean(fmean(case.values()) for case in cases))


def holm(p_values: Sequence[float]) -> list[float]:
    """Holm's correction for multiple comparisons. NaN is no test, and stays."""
    tested = sorted((p, index) for index, p in enumerate(p_values) if not math.isnan(p))
    corrected = [math.nan] * len(p_values)
    highest = 0.0
    for position, (p, index) in enumerate(tested):
        highest = max(highest, min(1.0, (len(tested) - position) * p))
        corrected[index] = highest
    return corrected


def ranks(standings: Sequence[tuple[float, ...]]) -> list[float]:
    """Places from 1 for the lowest; equal standings share the mean of their places."""
    from scipy.stats import rankdata

    order = sorted(standings)
    return rankdata([order.index(standing) for standing in standings]).tolist()


def signed_rank_test(leads: Sequence[tuple[float, ...]]) -> tuple[float, float]:
    """Wilcoxon's two-sided p, and the sum of the signed ranks. Ties are left out.

    Of each lead, the first figure that is not zero counts, and an earlier one outranks any later.
    """
    from scipy.stats import wilcoxon

    deciding = [next(((-at, x) for at, x in enumerate(each) if x), None) for each in leads]
    decided = [each for each in deciding if each]
    places = ranks([(level, abs(size)) for level, size in decided])
    signed = [math.copysign(place, size) for place, (_, size) in zip(places, decided, strict=True)]
    if len(signed) < 2:
        return 1.0 if len(leads) > 1 else math.nan, sum(signed)
    return float(wilcoxon(signed).pvalue), sum(signed)


def friedman(by_problem: Sequence[Sequence[float]]) -> Friedman:
    """Test each problem's ranks of the methods.

    Two methods get the exact sign test, and more get a permutation test if the problems are few.
    """
    from scipy.stats import binomtest, friedmanchisquare, studentized_range

    problems, methods = len(by_problem), len(by_problem[0]) if by_problem else 0
    if problems < 2 or methods < 2:
        return Friedman(math.nan, math.nan, math.nan)
    spread = math.sqrt(methods * (methods + 1) / (12 * problems))
    nemenyi = spread * float(studentized_range.ppf(CONFIDENCE, methods, math.inf))
    decided = [each for each in by_problem if len(set(each)) > 1]
    if not decided:
        return Friedman(0.0, 1.0, nemenyi)
    if methods == 2:
        wins = sum(first < second for first, second in decided)
        statistic = (2 * wins - len(decided)) ** 2 / len(decided)
        return Friedman(statistic, float(binomtest(wins, len(decided)).pvalue), nemenyi)
    statistic, p = friedmanchisquare(*zip(*by_problem, strict=True))
    if len(decided) <= _FEW_PROBLEMS:
        p = _permutation_p(decided)
    return Friedman(float(statistic), float(p), nemenyi)


def _permutation_p(by_problem: Sequence[Sequence[float]]) -> float:
    """The share of shuffles within each problem that set the methods at least as far apart."""
    from scipy.stats import permutation_test

    if len(by_problem) == 1:
        return 1.0  # Every order of one problem's ranks is as far apart as any other.

    def squared_rank_sums(*by_method: np.ndarray, axis: int) -> np.ndarray:
        # No shuffle changes the ties, so this rises and falls with Friedman's statistic.
        return np.sum([each.sum(axis) ** 2 for each in by_method], axis=0)

    test = permutation_test(
        np.transpose(sorted(map(tuple, by_problem))),
        squared_rank_sums,
        permutation_type="samples",
        alternative="greater",
        n_resamples=_PERMUTATIONS,
        batch=2000,
        random_state=np.random.default_rng(0),
    )
    return float(test.pvalue)
