"""The one procedure behind a comparison's interval, p and verdict.

It estimates what one side saves against the other on the problems that were run, on average over
all seeds. The seeds are the sample. The test is Student's, with a ratio of means made linear by the
delta method, and the interval holds the margins that this test, corrected by Holm, does not reject.
Where problems have unequal numbers of pairs, it takes Banerjee's critical value.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from statistics import fmean
from typing import Literal, NamedTuple

from evrp_cli.report.statistics import CONFIDENCE, deviation, holm

LEVEL = round(1 - CONFIDENCE, 10)

# Smaller savings and errors are the rounding errors of equal plans.
_TIE_DIGITS = 7
# A percentage misleads if its baseline is this few standard errors from zero,
_LEAST_ERRORS = 5
# or is this small beside the other side.
_LEAST_SHARE = 0.1
# A margin that is more standard errors than this from the saving says nothing of its error.
_FARTHEST_ERRORS = 4
# A p that must be searched for is not followed below this.
_LEAST_P = 1e-15

# The mean of the problems' percentages, the percentage of their totals, or their mean difference.
Scale = Literal["percent", "totals", "difference"]


class Pair(NamedTuple):
    """Both sides' values for one problem and one seed."""

    value: float
    baseline: float


# One problem's pairs by seed.
Pairs = Mapping[str, Pair]


class Effect(NamedTuple):
    """A saving with its standard error, from a sample of seeds or problems.

    `shares` has each size of sample among the problems, with the share of the variance it brings.
    """

    mean: float
    error: float
    shares: Mapping[int, float]
    sampled: Literal["seed", "problem"] = "seed"

    def half_width(self, level: float = LEVEL) -> float:
        from scipy.special import stdtrit  # Slow to import, and most commands test nothing.

        # A plain mean of the critical values gives too many false effects beside only two pairs.
        squares = (s * stdtrit(_degrees(size), level / 2) ** 2 for size, s in self.shares.items())
        return self.error * math.sqrt(sum(squares))

    def p(self, margin: float) -> float:
        """The two-sided p of a true saving that equals the margin."""
        from scipy.optimize import brentq
        from scipy.special import stdtr

        lead = abs(rounded(self.mean - margin))
        if math.isnan(lead + self.error):
            return math.nan
        if self.error == 0 or lead == 0:
            return float(lead == 0)
        if len(self.shares) == 1:
            return 2 * float(stdtr(_degrees(*self.shares), -lead / self.error))
        if self.half_width(_LEAST_P) <= lead:
            return _LEAST_P
        return math.exp(
            brentq(lambda x: self.half_width(math.exp(x)) - lead, math.log(_LEAST_P), 0)
        )


class Inference(NamedTuple):
    """A tested saving. Its interval leaves out the margin exactly if `corrected_p` is below 5%."""

    mean: float
    half_width: float
    p: float
    corrected_p: float


def scale_for(problems: Sequence[Pairs]) -> Scale:
    """The first scale whose baselines stand clear of zero."""
    if all(_has_percentage([pairs]) for pairs in problems):
        return "percent"
    return "totals" if _has_percentage(problems) else "difference"


def saving(pair: Pair, scale: Scale) -> float:
    """How far a value is below its baseline. A baseline of zero has no percentage."""
    difference = pair.baseline - pair.value
    if scale == "difference" or difference == 0:
        return rounded(difference)
    return rounded(100 * difference / abs(pair.baseline)) if pair.baseline else math.nan


def mean_pair(pairs: Iterable[Pair]) -> Pair:
    """Each side's mean."""
    return Pair(*map(fmean, zip(*pairs, strict=True)))


def means_of(pairs: Pairs) -> Pair:
    return mean_pair(pairs.values())


def effect_of(problems: Sequence[Pairs], scale: Scale, margin: float = 0.0) -> Effect:
    """The saving and its error, over the seeds or, where no problem has two, over the problems."""
    if not problems:
        return Effect(math.nan, math.nan, {})
    if any(len(pairs) > 1 for pairs in problems):
        return _over_seeds(problems, scale, margin)
    means = list(map(means_of, problems))
    if len(means) == 1:
        return Effect(saving(means[0], scale), math.nan, {1: 1.0})
    if scale == "percent":
        means, scale = [Pair(0, saving(pair, scale)) for pair in means], "difference"
    as_seeds = {str(place): pair for place, pair in enumerate(means)}
    return _over_seeds([as_seeds], scale, margin)._replace(sampled="problem")


def infer(effects: Sequence[Effect], p_values: Sequence[float]) -> list[Inference]:
    """Correct one table's p-values and intervals together. A p of NaN is no test."""
    corrected = holm(p_values)
    tested = sorted(p for p in p_values if not math.isnan(p))
    rejected = sum(p < LEVEL for p in corrected)
    inferences = []
    for effect, p, corrected_p in zip(effects, p_values, corrected, strict=True):
        # Holm's steps ease the level until the first that fails; all later ones keep that level.
        rivals = 1 if math.isnan(p) else len(tested) - min(tested.index(p), rejected)
        inferences.append(Inference(effect.mean, effect.half_width(LEVEL / rivals), p, corrected_p))
    return inferences


def _over_seeds(problems: Sequence[Pairs], scale: Scale, margin: float) -> Effect:
    means = list(map(means_of, problems))
    whole = mean_pair(means)
    # The means at which each problem's saving is made linear.
    centres = means if scale == "percent" else [whole] * len(means)
    mean = fmean(saving(centre, scale) for centre in centres)

    def effect_if_lower_by(drop: float) -> Effect:
        linear = []
        for pairs, centre in zip(problems, centres, strict=True):
            by_value, by_baseline = _slopes(centre, scale, drop)
            linear.append(
                {
                    seed: saving(centre, scale)
                    + by_value * (value - centre.value)
                    + by_baseline * (baseline - centre.baseline)
                    for seed, (value, baseline) in pairs.items()
                }
            )
        return Effect(rounded(mean), *_error_of_mean(linear))

    # The error of a ratio depends on its true size. Taken at the estimate alone, it lets a noisy
    # baseline give false effects, so it is also taken at the margin, as in Fieller's test.
    effect = effect_if_lower_by(0.0)
    drop = math.copysign(min(abs(mean - margin), _FARTHEST_ERRORS * effect.error), mean - margin)
    return max(effect, effect_if_lower_by(drop), key=Effect.half_width)


def _error_of_mean(problems: Sequence[Mapping[str, float]]) -> tuple[float, dict[int, float]]:
    """The standard error of the mean of problems' savings by seed, and an `Effect`'s shares."""
    usual = fmean(fmean(savings.values()) for savings in problems if len(savings) > 1)
    # Problems that share a seed may err together, so their errors are added before squaring.
    shifts: dict[int, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for savings in problems:
        size = len(savings)
        # A lone pair shows no spread, so its distance from the other problems stands in for that.
        centre = fmean(savings.values()) if size > 1 else usual
        for seed, each in savings.items():
            shifts[size][seed] += (each - centre) / math.sqrt(size * _degrees(size))
    variances = {size: math.hypot(*by_seed.values()) ** 2 for size, by_seed in shifts.items()}
    total = sum(variances.values())
    seeds = dict.fromkeys(seed for savings in problems for seed in savings)
    error = math.hypot(*(sum(each[seed] for each in shifts.values()) for seed in seeds))
    shares = {size: each / total if total else 1 / len(shifts) for size, each in variances.items()}
    return rounded(error / len(problems)), shares


def _degrees(size: int) -> int:
    """The degrees of freedom. With one, a lone normal value's interval still covers its mean."""
    return max(size - 1, 1)


def _slopes(at: Pair, scale: Scale, drop: float) -> tuple[float, float]:
    """How a saving that is `drop` below this one changes with the value, and with the baseline."""
    if scale == "difference":
        return -1.0, 1.0
    if at.baseline == 0:
        return math.nan, math.nan
    return -100 / abs(at.baseline), (100 * at.value / abs(at.baseline) + drop) / at.baseline


def _has_percentage(problems: Sequence[Pairs]) -> bool:
    value, baseline = map(sum, zip(*map(means_of, problems), strict=True))
    variance = sum(
        deviation([pair.baseline for pair in pairs.values()]) ** 2 / len(pairs)
        for pairs in problems
        if len(pairs) > 1
    )
    return abs(baseline) > max(_LEAST_ERRORS * math.sqrt(variance), _LEAST_SHARE * abs(value))


def rounded(number: float) -> float:
    """The number without the rounding errors of equal plans."""
    return round(number, _TIE_DIGITS) + 0.0
