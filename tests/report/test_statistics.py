"""Intervals and tests against values worked out by hand."""

import math
import random

import pytest

from evrp_cli.report import statistics


def test_interval_is_students():
    """1, 2, 3 have deviation 1, and t(0.975, 2) is 4.3027: the half-width is 4.3027 / sqrt(3)."""
    assert statistics.estimate([1, 2, 3]) == pytest.approx((2, 2.4841, 3), abs=1e-4)
    assert math.isnan(statistics.estimate([5]).half_width)


def test_interval_covers_the_true_mean_95_times_in_100():
    """2,000 samples leave a standard error of 0.5%; a normal quantile would cover only 81%."""
    draw = random.Random(1).gauss
    estimates = [statistics.estimate([draw(0, 1) for _ in range(3)]) for _ in range(2000)]
    assert 0.935 < sum(abs(e.mean) <= e.half_width for e in estimates) / 2000 < 0.965


def test_interval_over_seeds_ignores_how_cases_differ_and_repeat():
    """A case that is 100 higher, or listed twice, tells nothing more about the seeds."""
    low, high = {"1": 1, "2": 2, "3": 3}, {"1": 101, "2": 102, "3": 103}
    assert statistics.estimate_over_seeds([low, high]) == pytest.approx((52, 2.4841, 3), abs=1e-4)
    assert statistics.estimate_over_seeds([low, low]) == statistics.estimate_over_seeds([low])


def test_holm_steps_down_and_never_falls():
    """Sorted, the three are multiplied by 3, 2 and 1; 0.04 is raised to the 0.06 before it."""
    corrected = statistics.holm([0.04, math.nan, 0.01, 0.03])
    assert corrected == pytest.approx([0.06, math.nan, 0.03, 0.06], nan_ok=True)
