"""The procedure behind every verdict, against SciPy and on simulated runs whose truth is known."""

import math

import numpy as np
import pytest
from scipy import stats

from evrp_cli.report.inference import LEVEL, Effect, Pair, effect_of, infer, saving, scale_for
from evrp_cli.report.tables import pairing

SEEDS = 10
TABLES = 1000
COMPARISONS = 3


def problems_from(values, baselines):
    """A row for each problem, a column for each seed; NaN is a lost run."""
    return [
        {
            str(seed): Pair(*pair)
            for seed, pair in enumerate(zip(*rows, strict=True))
            if not math.isnan(sum(pair))
        }
        for rows in zip(values.tolist(), baselines.tolist(), strict=True)
    ]


def costs(random, factor):
    """Problems of unequal size, with the long upper tail of a heuristic's costs."""
    sizes = np.array([[100], [300], [2000]])
    return [sizes * f * random.lognormal(0, 0.08, (3, SEEDS)) for f in (factor, 1)]


def shared_luck(random, factor):
    """A seed is lucky on all problems at once, as on files that are nearly the same."""
    return [
        f * (100 + random.normal(0, 3, SEEDS) + random.normal(0, 1, (3, SEEDS)))
        for f in (factor, 1)
    ]


def counts(random, factor):
    """Such as charges, which are often zero."""
    rates = np.array([[0.3], [2], [8]])
    return [random.poisson(rates * f, (3, SEEDS)).astype(float) for f in (factor, 1)]


def noisy(random, factor):
    """Such as the generation of the best plan, on one problem."""
    return [f * random.gamma(6, 1, (1, SEEDS)) for f in (factor, 1)]


def lost_runs(random, factor):
    values, baselines = costs(random, factor)
    values[:, 2:][random.random((3, SEEDS - 2)) < 0.25] = math.nan
    return values, baselines


def one_seed(random, factor):
    return [f * random.normal(100, 3, (12, 1)) for f in (factor, 1)]


WORLDS = [costs, shared_luck, counts, noisy, lost_runs, one_seed]
MEAN_BASELINE = {counts: (0.3 + 2 + 8) / 3, noisy: 6}


def simulated(world, random, factor):
    problems = problems_from(*world(random, factor))
    scale = scale_for(problems)
    return effect_of(problems, scale), scale


@pytest.mark.parametrize("world", WORLDS)
def test_without_an_effect_at_most_5_in_100_tables_find_one(world):
    """Sampling may add two standard errors. Without Holm's correction, it would be 14 in 100."""
    random = np.random.default_rng(1)
    found = 0
    for _ in range(TABLES):
        effects = [simulated(world, random, 1)[0] for _ in range(COMPARISONS)]
        found += any(each.corrected_p < LEVEL for each in infer(effects, [e.p(0) for e in effects]))
    assert 0.02 < found / TABLES <= 0.05 + 2 * math.sqrt(0.05 * 0.95 / TABLES)


@pytest.mark.parametrize("world", WORLDS)
def test_intervals_cover_the_truth_95_times_in_100(world):
    """One side is truly 20% lower. 2,000 tables leave a standard error of 0.5%."""
    random = np.random.default_rng(2)
    covered = 0
    for _ in range(2 * TABLES):
        effect, scale = simulated(world, random, 0.8)
        truth = 0.2 * MEAN_BASELINE[world] if scale == "difference" else 20
        (found,) = infer([effect], [effect.p(0)])
        covered += abs(found.mean - truth) <= found.half_width
    assert 0.94 <= covered / (2 * TABLES) < 0.98


def unequal_pairs(random, sizes, spreads, luck):
    """Each problem keeps some of the seeds. A seed's `luck` is the same on all problems."""
    shape = (len(sizes), SEEDS)
    values, baselines = (
        100 + random.normal(0, luck, SEEDS) + random.normal(0, np.c_[spreads], shape)
        for _ in range(2)
    )
    for row, size in zip(values, sizes, strict=True):
        row[size:] = math.nan
    return problems_from(values, baselines)


@pytest.mark.parametrize(
    ("sizes", "spreads", "luck"),
    [
        ([10, 3], [3, 3], 0),
        ([10, 1], [3, 3], 0),
        ([10, 2], [1, 3], 0),
        ([10, 1], [1, 10], 0),
        ([10, 3], [1, 1], 5),
        ([10, 1, 1, 1], [1, 1, 1, 1], 5),
        ([10, 6, 2, 1], [1, 2, 4, 8], 2),
    ],
)
def test_unequal_numbers_of_pairs_give_no_more_false_effects(sizes, spreads, luck):
    """With the degrees of freedom of all ten seeds, the first two would give 9 and 22 in 100."""
    random = np.random.default_rng(5)
    effects = [
        effect_of(unequal_pairs(random, sizes, spreads, luck), "percent") for _ in range(TABLES)
    ]
    found = sum(abs(effect.mean) > effect.half_width() for effect in effects)
    assert found / TABLES <= 0.05 + 2 * math.sqrt(0.05 * 0.95 / TABLES)


def test_unequal_numbers_of_pairs_get_banerjees_interval():
    """The means 12 and 22 have variances 1/3 and 4, and t is 4.3027 and 12.7062."""
    three = {"1": Pair(0, 11), "2": Pair(0, 12), "3": Pair(0, 13)}
    two = {"4": Pair(0, 20), "5": Pair(0, 24)}
    effect = effect_of([three, two], "difference")
    half_width = math.sqrt(4.3027**2 / 3 + 12.7062**2 * 4) / 2
    assert (effect.mean, effect.half_width()) == pytest.approx((17, half_width), rel=1e-4)
    assert effect.p(17 - effect.half_width()) == pytest.approx(0.05)
    assert effect.p(17) == 1 and effect.p(1e30) < 1e-12


def test_an_interval_leaves_out_its_margin_exactly_where_the_corrected_p_is_low():
    """In tables of mixed effects, margins and sizes, with ties and with untested rows."""
    random = np.random.default_rng(3)
    outcomes, shares = set(), [{3: 1}, {10: 1}, {3: 0.4, 10: 0.6}]
    for _ in range(300):
        effects = [
            Effect(random.integers(0, 7), random.choice([0, 1, 1, 1.3]), random.choice(shares))
            for _ in range(6)
        ]
        margins = random.choice([0, 0, -1, 2, math.nan], 6)
        for effect, margin, found in zip(
            effects, margins, infer(effects, list(map(Effect.p, effects, margins))), strict=True
        ):
            is_apart = abs(found.mean - margin) > found.half_width
            assert is_apart == (found.corrected_p < LEVEL)
            assert found.half_width >= effect.half_width()
            outcomes.add((is_apart, found.p < LEVEL))
    assert outcomes == {(True, True), (False, True), (False, False)}


def test_differences_get_scipys_paired_test():
    values, baselines = costs(np.random.default_rng(4), 0.95)
    effect = effect_of(problems_from(values, baselines), "difference")
    (found,) = infer([effect], [effect.p(10)])
    theirs = stats.ttest_1samp((baselines - values).mean(axis=0), 10)
    assert found.p == pytest.approx(theirs.pvalue)
    interval = (found.mean - found.half_width, found.mean + found.half_width)
    assert interval == pytest.approx(tuple(theirs.confidence_interval()))


def test_two_methods_with_the_same_results_in_another_order_save_nothing():
    """The mean of the pairs' own percentages, 20 and -25, would favour the baseline."""
    problems = [{"1": Pair(80, 100), "2": Pair(100, 80)}]
    assert effect_of(problems, "percent").mean == 0


def test_a_baseline_near_zero_turns_percentages_into_totals_and_then_differences():
    steady, empty = {"1": Pair(8, 10), "2": Pair(8, 10)}, {"1": Pair(1, 0), "2": Pair(1, 0)}
    tiny, erratic = {"1": Pair(1, 0.01), "2": Pair(1, 0.01)}, {"1": Pair(3, 1), "2": Pair(3, 5)}
    assert scale_for([steady, steady]) == "percent"
    assert scale_for([steady, empty]) == scale_for([steady, tiny]) == "totals"
    assert scale_for([empty]) == scale_for([erratic]) == "difference"
    assert effect_of([steady, empty], "totals").mean == 10


def test_a_rounding_error_is_a_tie():
    assert saving(Pair(0.1 + 0.2, 0.3), "percent") == 0
    equal = [{"1": Pair(0.1 + 0.2, 0.3), "2": Pair(0.3, 0.3)}]
    assert effect_of(equal, "percent").p(0) == 1


def test_a_lone_pair_is_left_out_and_hides_no_clear_effect():
    matches = [
        pairing.Match((str(saved),), str(seed), Pair(100 - saved + seed / 100, 100))
        for saved in (3, 4, 5, 6)
        for seed in range(10)
    ]
    lone = pairing.Match(("lone",), "0", Pair(88, 100))
    kept = pairing.without_lone_pairs([*matches, lone])
    assert pairing.losses_of(kept) == {"alone on a problem": 1}
    assert effect_of(pairing.problems_of(kept), "percent").p(0) < 1e-6
    one_seed = [each for each in matches if each.seed == "0"]
    assert pairing.without_lone_pairs(one_seed) == one_seed
