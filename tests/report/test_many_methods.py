"""Profiles, times to a target, primal integrals and ranks, against figures worked out by hand.

A made-up run has twice its final distance at 0.1 s and its final plan at 0.5 s, and ends at 1.5 s.
"""

import math
from itertools import permutations, product
from statistics import fmean

import pytest
from pydantic import ValidationError

from evrp_cli.experiments.definition.outputs import FigureSpec, TableSpec, find_faults
from evrp_cli.report import statistics
from evrp_cli.report.figures.rendering import draw_figure
from evrp_cli.report.sample import Sample
from tests.report.made_up import runs, shown, stored, tables_of

FLEET_FIRST = {"objective": "vehicles-distance"}


def drawn(folder, cases, **details):
    spec = FigureSpec(name="f", **details)
    return draw_figure(Sample(stored(folder, cases), spec, []), spec)


def shares(axes, *bounds):
    """Each line's height at the bounds."""
    return {
        line.get_label(): [
            round([y for x, y in line.get_xydata() if x <= bound + 1e-9][-1], 6) for bound in bounds
        ]
        for line in axes.lines
    }


def note(figure):
    return " ".join(figure.get_supxlabel().split())


def integrals(folder, cases, **spec):
    table, *_ = tables_of(folder, cases, columns=["primal_integral"], **spec)
    return {column.group: column.cells[0].value for column in table.columns}, table


def test_profile_keeps_lost_runs_in_the_count(tmp_path):
    """And a problem with fewer seeds weighs as much as the other."""
    cases = [
        runs("a", "new", [100, 110]),
        runs("a", "old", [120, "failed"]),
        runs("b", "new", ["infeasible"]),
        runs("b", "old", [50]),
        runs("c", "new", [1]),
    ]
    figure = drawn(tmp_path, cases, kind="profile")
    assert shares(figure.axes[0], 1, 1.1, 1.2, 9) == {
        "new": [0.25, 0.5, 0.5, 0.5],
        "old": [0.5, 0.5, 0.75, 0.75],
    }
    assert "2 problems. Left out: 1 problem on which not every method was run." in note(figure)
    assert "1 found no feasible plan, 1 failed" in note(figure)


def test_profile_gives_a_larger_fleet_no_credit_for_its_distance(tmp_path):
    cases = [
        runs("a", "small", [100], vehicles=[2], **FLEET_FIRST),
        runs("a", "short", [80], vehicles=[3], **FLEET_FIRST),
    ]
    fleets, distances = drawn(tmp_path, cases, kind="profile").axes
    assert shares(fleets, 1, 1.5) == {"small": [1, 1], "short": [0, 1]}
    assert shares(distances, 1, 9) == {"small": [1, 1], "short": [0, 0]}


def test_an_axis_of_the_model_makes_problems_and_one_of_the_search_makes_methods(tmp_path):
    cases = [
        runs(
            "a",
            "default",
            [distance],
            point={"kwh": kwh, "iterations": iterations},
            settings={"vehicle": {"battery_kwh": kwh}, "iterations": iterations},
        )
        for kwh, iterations, distance in [(50, 1, 220), (50, 9, 200), (90, 1, 100), (90, 9, 100)]
    ]
    (axes,) = drawn(tmp_path, cases, kind="profile").axes
    assert shares(axes, 1, 1.1) == {"iterations = 1": [0.5, 1], "iterations = 9": [1, 1]}
    _, table = integrals(tmp_path, cases, rows="kwh", groups="iterations")
    assert shown(table, "iterations = 9: primal_integral") == ["3.33"] * 3


def test_time_to_target(tmp_path):
    """The made-up runs find their plans after ten iterations a seed."""
    cases = [runs("a", "new", [100, 102]), runs("a", "old", [103, 101, "failed", 100])]
    figure = drawn(tmp_path, cases, kind="time-to-target", x="iterations", target=2)
    assert shares(figure.axes[0], 9, 10, 20, 40, 100) == {
        "new": [0, 0.5, 1, 1, 1],
        "old": [0, 0, 0.25, 0.5, 0.5],
    }
    assert "at most 2% above this experiment's best plan" in note(figure)


@pytest.mark.parametrize("kind", ["profile", "time-to-target"])
@pytest.mark.parametrize(("status", "lines"), [("failed", {"new": [0]}), ("missing", {})])
def test_figures_of_no_plan_at_all(tmp_path, kind, status, lines):
    (axes,) = drawn(tmp_path, [runs("a", "new", [status])], kind=kind).axes
    assert shares(axes, 9) == lines


def test_primal_integral_is_that_of_the_dimacs_challenge(tmp_path):
    """1.1 times the best-known value until a plan beats that, over the time limit."""
    known = {"best_known_distance": 100, "settings": {"time_limit": 2}}
    distances = {"near": 104, "record": 90, "far": 150, "lost": "failed"}
    values, table = integrals(tmp_path, [runs("a", k, [d], **known) for k, d in distances.items()])
    assert values == pytest.approx(
        {
            "near": 100 * ((110 * 0.5 + 104 * 1.5) / (2 * 100) - 1),
            "record": 100 * ((110 * 0.5 + 90 * 1.5) / (2 * 100) - 1),
            "far": 10,
            "lost": 10,
        }
    )
    assert "published best-known value" in table.notes[-1]


def test_a_lost_run_raises_the_primal_integral_and_is_not_left_out(tmp_path):
    """In a cell and in a saving. `where` does not move the reference."""
    cases = [
        runs("a", "new", [105, "failed"]),
        runs("a", "old", ["infeasible", "failed"]),
        runs("a", "best", [100, 100]),
    ]
    compare = [{"of": "new", "against": "old", "value": "primal_integral", "label": "s"}]
    _, table = integrals(tmp_path, cases, where={"variant": ["new", "old"]}, compare=compare)
    assert shown(table, "new: primal_integral") == ["8.33"]
    assert table.columns[-1].cells[0].value == pytest.approx(100 / 6)
    assert not any(cell.mark for column in table.columns for cell in column.cells)
    assert "counts as 10: of 4 runs, 1 found no feasible plan, 2 failed" in table.notes[-1]


@pytest.mark.parametrize(("published_fleet", "small"), [(2, 20 / 3), (3, 10 / 3), (1, 10)])
def test_primal_integral_counts_vehicles_first(tmp_path, published_fleet, small):
    """A fleet below the published one becomes the reference."""
    known = {"best_known_vehicles": published_fleet, "best_known_distance": 100, **FLEET_FIRST}
    cases = [
        runs("a", "small", [105], vehicles=[2], **known),
        runs("a", "short", [80], vehicles=[3], **known),
    ]
    assert integrals(tmp_path, cases)[0] == pytest.approx({"small": small, "short": 10})


def test_ranks_and_friedmans_test(tmp_path):
    """Ties share ranks, and a lost run ranks behind any plan."""
    distances = {
        "a": ([1, 1], [2, 2], [3, 3]),
        "b": ([5, 5], [5, 5], [6, 6]),
        "c": ([7, 7], [8, 8], [1, "failed"]),
        "d": ([1, 1], ["failed", "failed"], [9, "infeasible"]),
    }
    cases = [runs(i, v, d) for i, row in distances.items() for v, d in zip("xyz", row, strict=True)]
    table, tests = tables_of(tmp_path, cases, kind="ranks")
    assert [cell.value for cell in table.columns[0].cells] == [4.5 / 4, 8.5 / 4, 11 / 4]
    assert shown(table, "distance: best or tied") == ["4", "1", "0"]
    ranks = [[1, 2, 3], [1.5, 1.5, 3], [1, 2, 3], [1, 3, 2]]
    chi_square = ((4.5**2 + 8.5**2 + 11**2) / 4 - 48) / (1 - 6 / 96)
    assert [cell.value for cell in tests.cells(0)] == pytest.approx(
        [4, chi_square, exact_p(ranks), 2.3437 * math.sqrt(12 / 24)], rel=1e-4
    )


def exact_p(ranks):
    """The share of all orders within problems whose rank sums are at least as far apart."""

    def spread(rows):
        return sum(sum(method) ** 2 for method in zip(*rows, strict=True))

    return fmean(spread(rows) >= spread(ranks) for rows in product(*map(permutations, ranks)))


def test_few_problems_get_a_permutation_test():
    """One method wins three times by chance in 3 of 27 draws; the chi-square says 0.0498."""
    won, tied = [[1, 2.5, 2.5]], [[2, 2, 2]]
    assert statistics.friedman(won * 3).p == pytest.approx(1 / 9)
    assert statistics.friedman(won * 3 + tied * 40).p == pytest.approx(1 / 9)
    assert statistics.friedman(won + tied).p == 1


def test_sampled_permutations_are_near_the_exact_p_and_always_the_same():
    """Of seven wins, one method takes six or more in 3 * (1 + 7 * 2) of 3 ** 7 draws."""
    ranks = [[1, 2.5, 2.5]] * 6 + [[2.5, 1, 2.5]]
    p = statistics.friedman(ranks).p
    assert p == pytest.approx(45 / 3**7, abs=0.002)
    assert statistics.friedman(ranks[::-1]).p == p


def test_many_problems_get_the_chi_square():
    test = statistics.friedman([[1, 2, 3]] * 20 + [[3, 2, 1]] * 11)
    assert test.p == pytest.approx(math.exp(-test.statistic / 2))


def test_ranks_put_the_fleet_first(tmp_path):
    cases = [
        runs("a", "small", [100], vehicles=[2], **FLEET_FIRST),
        runs("a", "short", [80], vehicles=[3], **FLEET_FIRST),
    ]
    table, tests = tables_of(tmp_path, cases, kind="ranks")
    assert shown(table, "distance: mean rank") == ["*1.00", "2.00"]
    assert shown(tests, "p") == ["n/a"]


def test_two_methods_get_the_sign_test_and_equal_methods_no_effect():
    assert statistics.friedman([[1, 2]] * 6 + [[1.5, 1.5]]).p == pytest.approx(2 / 2**6)
    assert statistics.friedman([[2, 2, 2]] * 5).p == 1


@pytest.mark.parametrize(
    ("kind", "spec", "cause"),
    [
        (FigureSpec, {"kind": "profile", "x": "seed"}, "takes no 'x'"),
        (FigureSpec, {"kind": "profile", "target": 2}, "only time-to-target"),
        (
            FigureSpec,
            {"kind": "profile", "values": [{"value": "cost", "statistic": "best"}]},
            "rank: 1",
        ),
        (FigureSpec, {"kind": "time-to-target", "values": ["cost"]}, "takes no 'values'"),
        (TableSpec, {"kind": "ranks", "rows": "seed"}, "takes no 'rows'"),
    ],
)
def test_an_option_that_would_be_ignored_is_refused(kind, spec, cause):
    with pytest.raises(ValidationError, match=cause):
        kind(name="t", **spec)


def test_the_tests_of_ranks_keep_their_name():
    tables = [TableSpec(name="t", kind="ranks"), TableSpec(name="t-tests")]
    faults = dict(find_faults(tables, [], {"instance": [], "variant": []}))
    assert faults == {("tables", 1, "name"): "the name 't-tests' is used twice"}
