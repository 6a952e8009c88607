"""The screen and the memo that stand between every search and its evaluator."""

import math

import pytest

from evrp_cli.engine.route import cost
from tests.algorithms.cases import customer, genes, plane, search_on

PROBLEM = plane(*(customer(x, demand=1, due=5) for x in (1, 2, 4)), capacity=2)


@pytest.fixture
def asking(uncompiled, monkeypatch):
    """A `cost_of` whose evaluator says 10 for any order, and the limits that this was given."""
    limits, coding = [], search_on(PROBLEM).coding

    def order_cost(tables, order, size, limit):
        limits.append(limit)
        return 10.0 if limit >= 10 else math.inf

    def cost_of(order, limit=math.inf, tight_first=False):
        return cost.cost_of(None, coding.screen, coding.memo, genes(*order), limit, tight_first)

    monkeypatch.setattr(cost, "order_cost", order_cost)
    return cost_of, limits


def test_the_screen_spares_the_evaluator(asking):
    """Too heavy, too late, bounded by 4 km, alone, and empty."""
    cost_of, limits = asking
    assert [cost_of([1, 2, 3]), cost_of([3, 1]), cost_of([1, 2], 3.9)] == [math.inf] * 3
    assert (cost_of([3]), cost_of([]), limits) == (8, 0, [])


def test_the_memo_keeps_costs_and_the_limits_that_they_exceed(asking):
    cost_of, limits = asking
    assert [cost_of([1, 2], limit) for limit in (6, 5, 12, 20)] == [math.inf, math.inf, 10, 10]
    assert limits == [6, 12]


def test_a_tight_limit_that_fails_is_not_the_answer(asking):
    cost_of, limits = asking
    assert (cost_of([1, 2], tight_first=True), limits) == (10, [4.2, math.inf])
