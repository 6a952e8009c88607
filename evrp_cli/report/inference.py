"""The one procedure behind a comparison's interval, p and verdict.

It estimates what one side saves against the other on the problems that were run, on average over
all seeds. The seeds are the sample. The test is Student's, with a ratio of means made linear by the
delta method, and the interval holds the margins that this test, corrected by Holm, does not reject.
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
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

# The mean of the problems' percentages, the percentage of their totals, or their mean difference.
Scale = Literal["percent", "totals", "difference"]


class Pair(NamedTuple):
    """Both sides' values for one problem and one seed."""

    value: float
    baseline: float


# One problem's pairs by seed.
Pairs = Mapping[str, Pair]


class Effect(NamedTuple):
    """A saving with its standard error, from a sample of `size` seeds or problems."""

    mean: float
    error: float
    size: int
    sampled: Literal["seed", "problem"] = "seed"

    def half_width(self, level: float = LEVEL) -> float:
        from scipy.special import stdtrit  # Slow to import, and most commands test nothing.

        return float(stdtrit(self.size - 1, 1 - level / 2)) * self.error

    def p(self, margin: float) -> float:
        """Two-sided, of a true saving that equals the margin."""
        from scipy.special import stdtr

        lead = abs(_rounded(self.mean - margin))
        if self.error == 0:
            return float(lead == 0)
        return 2 * float(stdtr(self.size - 1, -lead / self.error))


class Inference(NamedTuple):
    """The interval leaves out the margin exactly where `corrected_p` is below 5%."""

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
        return _rounded(difference)
    return _rounded(100 * difference / abs(pair.baseline)) if pair.baseline else math.nan


def means_of(pairs: Pairs) -> Pair:
    return Pair(*map(fmean, zip(*pairs.values(), strict=True)))


def effect_of(problems: Sequence[Pairs], scale: Scale, margin: float = 0.0) -> Effect:
    """Over the seeds or, where no problem has two, over the problems."""
    if not problems:
        return Effect(math.nan, math.nan, 0)
    if any(len(pairs) > 1 for pairs in problems):
        return _over_seeds(problems, scale, margin)
    means = list(map(means_of, problems))
    if len(means) == 1:
        return Effect(saving(means[0], scale), math.nan, 1)
    if scale == "percent":
        means, scale = [Pair(0, saving(pair, scale)) for pair in means], "difference"
    as_seeds = {str(place): pair for place, pair in enumerate(means)}
    return _over_seeds([as_seeds], scale, margin)._replace(sampled="problem")


def infer(effects: Sequence[Effect], margins: Sequence[float]) -> list[Inference]:
    """Test one table's effects against their margins. A margin of NaN asks for no test."""
    p_values = [
        math.nan if math.isnan(margin) else effect.p(margin)
        for effect, margin in zip(effects, margins, strict=True)
    ]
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
    whole = Pair(*map(fmean, zip(*means, strict=True)))
    # The means at which each problem's saving is made linear.
    centres = means if scale == "percent" else [whole] * len(means)
    mean = fmean(saving(centre, scale) for centre in centres)

    def error_if_lower_by(drop: float) -> float:
        # Problems that share a seed may err together, so their errors are added before squaring.
        by_seed: dict[str, float] = defaultdict(float)
        lone = 0.0
        for pairs, own, centre in zip(problems, means, centres, strict=True):
            by_value, by_baseline = _slopes(centre, scale, drop)
            if len(pairs) == 1:
                # A lone pair shows no spread, so its distance from the mean stands in for that.
                apart = by_value * own.value + by_baseline * own.baseline
                lone += (apart if scale == "totals" else saving(own, scale) - mean) ** 2
                continue
            for seed, (value, baseline) in pairs.items():
                shift = by_value * (value - own.value) + by_baseline * (baseline - own.baseline)
                by_seed[seed] += shift / math.sqrt(len(pairs) * (len(pairs) - 1))
        return math.hypot(math.sqrt(lone), *by_seed.values()) / len(problems)

    # The error of a ratio depends on its true size. Taken at the estimate alone, it lets a noisy
    # baseline give false effects, so it is also taken at the margin, as in Fieller's test.
    error = error_if_lower_by(0.0)
    drop = math.copysign(min(abs(mean - margin), _FARTHEST_ERRORS * error), mean - margin)
    seeds = {seed for pairs in problems if len(pairs) > 1 for seed in pairs}
    return Effect(_rounded(mean), _rounded(max(error, error_if_lower_by(drop))), len(seeds))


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


def _rounded(number: float) -> float:
    return round(number, _TIE_DIGITS) + 0.0
