"""What the table of tests says of a claim."""

import pytest
from pydantic import ValidationError
from scipy import stats

import evrp_cli as evrp
from evrp_cli.experiments.definition.outputs import TableSpec
from evrp_cli.report.tables.building import build_tables
from tests.report.made_up import runs, shown, tables_of
from tests.report.test_tables import FLEET_FIRST, TWO_BY_TWO

CLAIM = {"claim": "It saves", "of": "new", "against": "old"}
CAUSE = {"kind": "search noise", "evidence": "Its rows differ by more."}


def judged(folder, cases=TWO_BY_TWO, spec=None, **claim):
    """The one row of a table that states one claim."""
    _, tests = tables_of(folder, cases, compare=[CLAIM | claim], **spec or {})
    return {column.name: shown(tests, column.name)[0] for column in tests.columns}


@pytest.mark.parametrize(
    ("margin", "verdict", "p", "holds_on"),
    [
        (3, "confirmed", "0.0438", "2 of 2"),
        (5, "within noise", "0.1472", "1 of 2"),
        (11, "not confirmed", "0.0438", "0 of 2"),
    ],
)
def test_the_p_is_against_the_claims_margin(tmp_path, margin, verdict, p, holds_on):
    """The rows save 10 and 4, and together 7 ± 3.73."""
    row = judged(tmp_path, margin=margin)
    assert (row["verdict"], row["p (Holm)"], row["holds on"]) == (verdict, p, holds_on)


def test_the_verdict_follows_the_corrected_p(tmp_path):
    """Alone, this claim is confirmed at p = 0.0438."""
    _, tests = tables_of(tmp_path, TWO_BY_TWO, compare=[CLAIM | {"margin": 3}] * 2)
    assert shown(tests, "verdict") == ["within noise"] * 2
    assert shown(tests, "saving (%)") == ["7.00 ± 5.37"] * 2


def test_one_pair_is_too_few(tmp_path):
    row = judged(tmp_path, spec={"where": {"seed": 1, "instance": "a"}})
    assert (row["verdict"], row["p"]) == ("too few runs", "n/a")


@pytest.mark.parametrize(
    ("published", "verdict"),
    [(15, "confirmed, smaller"), (14, "confirmed"), (2.7, "confirmed"), (2.5, "confirmed, larger")],
)
def test_a_size_differs_if_the_interval_is_a_quarter_away(tmp_path, published, verdict):
    """The interval is 3.27 to 10.73. A cause stands only beside a finding that differs."""
    row = judged(tmp_path, published_saving=published, cause=CAUSE)
    assert row["verdict"] == verdict
    assert row.get("cause") == (None if verdict == "confirmed" else "search noise")


def test_an_untestable_claim_has_no_p_and_costs_the_others_nothing(tmp_path):
    _, tests = tables_of(tmp_path, TWO_BY_TWO, compare=[CLAIM | {"untestable": True}, CLAIM])
    assert shown(tests, "verdict") == ["cannot be tested", "confirmed"]
    assert shown(tests, "p (Holm)") == ["n/a", "0.0150"]


def swept(folder, distances):
    cases = [
        runs("a", variant, [distance] * 3, point={"drag": drag})
        for drag, new in enumerate(distances, start=1)
        for variant, distance in [("old", 100), ("new", new)]
    ]
    claim = CLAIM | {"unpublished": {"drag": 2}}
    return tables_of(folder, cases, groups=["drag", "variant"], compare=[claim])[1]


def test_a_claim_that_holds_at_some_unpublished_values_depends_on_them(tmp_path):
    tests = swept(tmp_path, [90, 95, 110, 99])
    verdicts = ["confirmed", "depends on an unpublished value", "not confirmed", "confirmed"]
    assert shown(tests, "verdict") == verdicts
    assert shown(tests, "claim") == ["", "It saves", "", ""]
    assert shown(tests, "holds for") == ["", "drag: 1 to 2, 4", "", ""]


@pytest.mark.parametrize(
    ("distances", "verdict"), [([90, 95], "confirmed"), ([100, 105], "not confirmed")]
)
def test_a_claim_that_holds_at_all_or_none_does_not(tmp_path, distances, verdict):
    assert shown(swept(tmp_path, distances), "verdict")[1] == verdict


def test_an_effect_that_only_fades_does_not_depend(tmp_path):
    tests = swept(tmp_path, [100, 95, 90])
    assert shown(tests, "verdict") == ["no such effect", "confirmed", "confirmed"]
    assert shown(tests, "holds for")[1] == "drag: 2 to 3"


@pytest.mark.parametrize(
    ("new", "published", "verdict"),
    [
        ([100, 100, 100], 2, "no such effect"),
        ([100, 100, 100], None, "no such effect"),
        ([99, 100, 101], 4, "no such effect"),
        ([99, 100, 101], 3, "within noise"),
        ([99, 100, 101], None, "within noise"),
    ],
)
def test_noise_must_leave_room_for_the_published_effect(tmp_path, new, published, verdict):
    """With noise, the interval is 0 ± 2.48."""
    cases = [runs("a", "old", [100] * 3), runs("a", "new", new)]
    assert judged(tmp_path, cases, published_saving=published)["verdict"] == verdict


def test_a_refuted_claim_gets_no_test(tmp_path):
    row = judged(tmp_path, refuted=True, cause=CAUSE | {"kind": "we cannot reconcile"})
    assert (row["verdict"], row["p"]) == ("refuted by arithmetic", "n/a")
    assert row["cause"] == "we cannot reconcile"


def test_maps_can_be_the_sample(tmp_path):
    savings = {"a": 8, "b": -3, "c": 1, "d": 2}
    cases = [runs(name, "old", [100] * 3) for name in savings]
    cases += [runs(name, "new", [99.9 - s, 100 - s, 100.1 - s]) for name, s in savings.items()]
    assert judged(tmp_path / "seeds", cases)["verdict"] == "confirmed"
    row = judged(tmp_path / "maps", cases, over="instance")
    assert (row["verdict"], row["interval over"]) == ("within noise", "4 problems")
    assert row["p"] == f"{stats.ttest_1samp(list(savings.values()), 0).pvalue:.4f}"


def test_other_instances_of_one_class_pair_up_over_classes(tmp_path):
    cases = [
        runs(f"{name}-{variant}", variant, [distance] * 2, instance_class=name)
        for name, saved in {"a": 10, "b": 20, "c": 30}.items()
        for variant, distance in [("old", 100), ("new", 100 - saved)]
    ]
    row = judged(tmp_path, cases, spec={"rows": "class"}, over="class")
    assert (row["saving (%)"], row["interval over"]) == ("20.00 ± 24.84", "3 problems")


def test_a_share_is_compared_in_points(tmp_path):
    """Carbon is 10 of a cost of 100, and the distance 90."""
    sides = {"against": "new", "against_value": "100 * distance / cost", "unit": "points"}
    table, tests = tables_of(
        tmp_path,
        [runs("a", "new", [90, 90])],
        compare=[CLAIM | sides | {"value": "100 * cost_carbon / cost", "label": "share"}],
    )
    assert shown(table, "saving (points): share") == ["80.00 ± 0.00"]
    assert shown(tests, "unit") == ["points"]


def test_a_baseline_of_zero_loses_no_pair(tmp_path):
    """The totals by seed are 11, 10, 9 against 20 each time."""
    cases = [
        runs("a", "old", [0, 0, 0]),
        runs("a", "new", [1, 0, 2]),
        runs("b", "old", [20, 20, 20]),
        runs("b", "new", [10, 10, 7]),
    ]
    row = judged(tmp_path, cases)
    assert (row["saving (%)"], row["unit"]) == ("50.00 ± 12.42", "% of totals")
    assert [row[name] for name in ("interval over", "lower", "equal", "higher")] == [
        "3 seeds",
        "3",
        "1",
        "2",
    ]
    assert "pairs left out" not in row


def test_every_pair_that_is_left_out_is_counted_and_the_others_still_count(tmp_path):
    cases = [
        runs("a", "old", [100, 100, 100, 100], **FLEET_FIRST),
        runs("a", "new", [90, "infeasible", 91, 89], **FLEET_FIRST),
        runs("b", "old", [100, 100, 100], **FLEET_FIRST),
        runs("b", "new", [50, 90, 92, 90], vehicles=[3, 2, 2, 2], **FLEET_FIRST),
    ]
    row = judged(tmp_path, cases)
    assert row["pairs left out"] == "1 without a plan, 1 at unequal fleets, 1 run on one side only"
    assert (row["interval over"], row["lower"]) == ("2 to 3 seeds, 5 pairs", "5")
    assert row["saving (%)"].startswith("9.50 ±") and row["saving (%)"].endswith("†‡")


def test_a_problem_with_few_pairs_leaves_a_claim_with_too_few_seeds(tmp_path):
    cases = [
        runs("a", "old", [100] * 10),
        runs("a", "new", [90, 91] * 5),
        runs("b", "old", [100] * 10),
        runs("b", "new", [80, 70] + ["failed"] * 8),
    ]
    _, tests = tables_of(tmp_path, cases, compare=[CLAIM])
    assert shown(tests, "interval over") == ["2 to 10 seeds, 12 pairs"]
    assert shown(tests, "verdict") == ["within noise†"]
    assert any("under 10 seeds" in note for note in tests.notes)


def test_a_lone_pair_is_counted_among_those_left_out(tmp_path):
    cases = [runs(name, "old", [100] * 10) for name in "ab"]
    cases += [runs("a", "new", [90, 91] * 5), runs("b", "new", [80] + ["failed"] * 9)]
    _, tests = tables_of(tmp_path, cases, compare=[CLAIM])
    assert shown(tests, "interval over") == ["10 seeds"]
    assert shown(tests, "pairs left out") == ["1 alone on a problem, 9 without a plan"]


def test_one_instance_can_be_set_against_another(tmp_path):
    sides = {"of": {"instance": "a"}, "against": {"instance": "b"}}
    spec = {"rows": "variant", "groups": "instance", "where": {"variant": "old"}}
    assert judged(tmp_path, spec=spec, **sides)["saving (%)"] == "50.00 ± 0.00"


def test_rows_that_repeat_a_problem_are_set_against_the_mean_of_their_published_figures(tmp_path):
    """Problem a is 90 against 80 and 120, and b is 192 against 200."""
    rows = {"a": [80], "c": [120], "b": [200]}
    published = [{"source": "A book", "columns": ["distance"], "rows": rows}]
    spec = {"columns": ["distance"], "published": published, "same_as": {"c": "a"}}
    row = judged(tmp_path, spec=spec, against="published", value="distance")
    assert (row["saving (%)"][:4], row["holds on"], row["lower"]) == ("7.00", "2 of 2", "6")


@pytest.mark.parametrize(("windows", "problems"), [("none", "2"), ("hard", "3")])
def test_files_that_differ_only_in_what_is_ignored_are_one_problem(tmp_path, windows, problems):
    for name, due, x in [("early", 500, 3), ("late", 900, 3), ("far", 500, 7)]:
        (tmp_path / f"{name}.csv").write_text(
            f"id,type,x,y,demand,due\nD,depot,0,0,0,1000\nA,customer,{x},4,1,{due}\n"
        )
    (tmp_path / "study.yaml").write_text(
        "instances: [early.csv, late.csv, far.csv]\nseeds: 2\niterations: 1\n"
        f"time.windows: {windows}\n"
        "variants: {old: {}, new: {iterations: 2}}\n"
        "tables: [{name: t, compare: [{of: new, against: old}]}]\n"
    )
    results = evrp.run(tmp_path / "study.yaml", out=tmp_path / "out")
    _, tests = build_tables(results, results.experiment.tables[0])
    assert shown(tests, "holds on") == [f"0 of {problems}"]
    assert ("The same problem, counted once: late as early." in tests.notes) == (windows == "none")


@pytest.mark.parametrize(
    ("comparison", "cause"),
    [
        (CLAIM | {"unpublished": {"drag": 2}}, "must be among the 'groups'"),
        (CLAIM | {"unpublished": {"variant": "new"}}, "in neither 'of' nor 'against'"),
        (CLAIM | {"claim": None, "cause": CAUSE}, "'cause' needs a 'claim'"),
        (CLAIM | {"refuted": True}, "needs a 'cause' as proof"),
        (CLAIM | {"counts": "vans"}, "needs 'unit: difference'"),
        (CLAIM | {"of": {"instance": "a"}, "over": "instance"}, "on each instance"),
    ],
)
def test_a_claim_that_cannot_be_judged_as_written_is_refused(comparison, cause):
    with pytest.raises(ValidationError, match=cause):
        TableSpec(name="t", compare=[comparison])
