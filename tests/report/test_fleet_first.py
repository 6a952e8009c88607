"""Comparisons by vehicles and then distance, and rows by class."""

import pytest
from scipy import stats

import evrp_cli as evrp
from evrp_cli.experiments.storage.manifest import class_named_by
from evrp_cli.report.statistics import signed_rank_test
from tests.report.made_up import runs, shown, tables_of
from tests.report.test_tables import FLEET_FIRST
from tests.report.test_verdicts import judged

RECORD = ("wins", "ties", "losses", "vehicles", "baseline's vehicles")


def rivals(new):
    """Against 100 km with 5 vehicles, each instance's distance and fleet."""
    return [
        runs(f"i{number}", variant, [distance], vehicles=[fleet], **FLEET_FIRST)
        for number, own in enumerate(new)
        for variant, (distance, fleet) in [("old", (100, 5)), ("new", own)]
    ]


def test_a_saved_vehicle_is_a_win_however_long_the_routes(tmp_path):
    row = judged(tmp_path, rivals([(130, 4)] * 5 + [(97, 5), (98, 5), (101, 5), (100, 5)]))
    assert [row[name] for name in RECORD] == ["7", "1", "1", "40", "45"]
    p = f"{stats.wilcoxon([6, 6, 6, 6, 6, 3, 2, -1]).pvalue:.4f}"
    assert (row["test"], row["p"], row["p over instances"]) == ("Wilcoxon", p, p)
    assert (row["verdict"], row["pairs left out"]) == ("confirmed", "5 at unequal fleets")


def test_shorter_routes_do_not_confirm_a_method_that_needs_more_vehicles(tmp_path):
    row = judged(tmp_path, rivals([(80, 6)] * 9 + [(90, 5), (90.1, 5), (89.9, 5)]))
    assert row["saving (%)"].startswith("10.00 ±") and row["verdict"] == "not confirmed"


def test_at_equal_fleets_the_saving_is_tested_and_the_record_stands_beside_it(tmp_path):
    row = judged(tmp_path, rivals([(90, 5), (91, 5), (92, 5)]))
    assert "test" not in row and row["verdict"] == "confirmed"
    assert (row["wins"], row["p over instances"]) == ("3", "0.2500")


def test_seeds_decide_on_one_instance_and_count_once_in_its_record(tmp_path):
    cases = [
        runs("a", "old", [100] * 8, vehicles=[3] * 8, **FLEET_FIRST),
        runs("a", "new", [120] * 8, vehicles=[2] * 7 + [3], **FLEET_FIRST),
    ]
    row = judged(tmp_path / "seeds", cases)
    assert [row[name] for name in RECORD] == ["1", "0", "0", "2.12", "3.00"]
    assert (row["verdict"], row["p over instances"]) == ("confirmed", "n/a")
    assert judged(tmp_path / "maps", cases, over="instance")["verdict"] == "too few runs"


def test_five_wins_are_too_few_and_not_noise(tmp_path):
    assert judged(tmp_path, rivals([(90, 4)] * 5))["verdict"] == "too few runs"


def test_rows_of_one_instance_and_seed_are_one_lead(tmp_path):
    def cases(points):
        return [
            runs("a", variant, [100] * 7, vehicles=fleets, point={"drag": drag}, **FLEET_FIRST)
            for drag in range(points)
            for variant, fleets in [("old", [5] * 7), ("new", [4] * 5 + [6] * 2)]
        ]

    one, five = (judged(tmp_path / str(n), cases(n), spec={"rows": "drag"}) for n in (1, 5))
    assert [one[name] for name in ("p", *RECORD)] == [five[name] for name in ("p", *RECORD)]


def test_a_margin_moves_the_test_and_not_the_record(tmp_path):
    row = judged(tmp_path, rivals([(105, 5)] * 7 + [(105, 4)]), margin=-10)
    assert (row["wins"], row["losses"], row["verdict"]) == ("1", "7", "confirmed")


def test_a_gap_ranks_as_the_distance_does_at_any_fleet(tmp_path):
    listed = {"best_known_vehicles": 4, "best_known_distance": 80}
    row = judged(tmp_path, [case | listed for case in rivals([(90, 5)] * 3)], value="gap")
    assert (row["wins"], row["ties"]) == ("3", "0")


def test_sides_with_other_objectives_are_not_ranked_by_fleet(tmp_path):
    cases = rivals([(80, 6)] * 8)
    cases = [
        case | {"objective": "distance"} if case["variant"] == "new" else case for case in cases
    ]
    assert judged(tmp_path, cases, value="distance")["verdict"] == "too few runs"


def test_published_mean_fleets_meet_our_means_and_not_our_usual_seed(tmp_path):
    fleets = [2] * 8 + [3] * 2
    cases = [runs(f"i{n}", "new", [150] * 10, vehicles=fleets, **FLEET_FIRST) for n in range(8)]
    best = {"value": "vehicles", "statistic": "best"}
    block = {"source": "A book", "columns": ["best vehicles", "vehicles", "distance"]}
    block["rows"] = {f"i{n}": [2, 2.1, 100] for n in range(8)}
    spec = {"columns": [best, "vehicles", "distance"], "published": [block]}
    row = judged(tmp_path, cases, spec=spec, against="published", value="distance")
    assert [row[name] for name in RECORD] == ["0", "0", "8", "17.60", "16.80"]
    assert row["verdict"] == "not confirmed"


def test_a_class_on_one_side_narrows_the_pairs(tmp_path):
    cases = [
        runs(n, v, [km] * 3) for n, km in [("c101", 50), ("r101", 150)] for v in ("old", "new")
    ]
    spec = {"rows": "algorithm", "groups": "variant"}
    row = judged(tmp_path, cases, spec=spec, of={"variant": "new", "class": "C1"})
    assert row["saving (%)"].startswith("0.00") and "one side only" in row["pairs left out"]


def test_only_the_objective_is_ranked(tmp_path):
    assert "wins" not in judged(tmp_path / "a", rivals([(90, 4)] * 3), value="distance / vehicles")
    assert "wins" not in judged(tmp_path / "b")


def test_any_vehicle_outranks_any_distance():
    assert signed_rank_test([(1, -90), (0, -80), (0, 0)]) == (1.0, 1.0)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("rc103_21", "RC1"),
        ("C208", "C2"),
        ("r202C15", "R2"),
        ("RC2_10_1", "RC2"),
        ("c1", None),
        ("r101_copy", None),
    ],
)
def test_a_benchmarks_name_gives_its_class(name, expected):
    assert class_named_by(name) == expected


def test_a_class_is_set_against_its_published_means_as_a_whole(tmp_path):
    listed = {"best_known_vehicles": 2, **FLEET_FIRST}
    cases = [
        runs("c101", "new", [90], vehicles=[2], best_known_distance=90, **listed),
        runs("c102", "new", [290], vehicles=[3], best_known_distance=110, **listed),
        runs("r101", "new", [50], vehicles=[4], best_known_distance=40, **listed),
    ]
    rows = {"C1": [2.5, 200], "R1": [5, 40]}
    table, tests = tables_of(
        tmp_path,
        cases,
        rows="class",
        columns=["vehicles", "distance", "gap", {"value": "vehicles", "statistic": "sum"}],
        published=[{"source": "A book", "columns": ["vehicles", "distance"], "rows": rows}],
        compare=[{"of": "new", "against": "published", "value": "distance", "label": "km"}],
    )
    assert table.rows == [["C1"], ["R1"], ["Average"]]
    assert shown(table, "new: sum vehicles")[:2] == ["5", "4"]
    assert shown(table, "best known (published): distance")[:2] == ["100", "40"]
    assert shown(table, "best known (published): vehicles")[:2] == ["2", "2"]
    assert shown(table, "best known (published): sum vehicles")[:2] == ["4", "2"]
    assert shown(table, "saving (%): km")[0] == "5.00"
    assert [shown(tests, name)[0] for name in RECORD] == ["2", "0", "0", "9", "10"]


def test_a_total_over_fewer_instances_is_marked_and_cannot_win(tmp_path):
    cases = [runs("r101", "all", [9]), runs("r102", "all", [9]), runs("r101", "some", [9])]
    column = {"value": "vehicles", "statistic": "sum", "bold": "lowest", "label": "n"}
    (table,) = tables_of(tmp_path, cases, rows="class", columns=[column])
    assert (shown(table, "all: n"), shown(table, "some: n")) == (["4"], ["2‡"])


def test_a_published_row_that_matches_nothing_is_named(tmp_path):
    published = [{"source": "A book", "columns": ["km"], "rows": {"c1": [1]}}]
    (table,) = tables_of(tmp_path, [runs("c101", "new", [9])], rows="class", published=published)
    assert any(note.endswith("left out: c1.") for note in table.notes)


def test_best_runs_are_paired_whatever_their_seeds(tmp_path):
    cases = [runs(n, v, km) for n in "ab" for v, km in [("old", [100, 120]), ("new", [130, 90])]]
    row = judged(tmp_path, cases, spec={"where": {"rank": 1}})
    assert row["saving (%)"] == "10.00 ± 0.00" and "pairs left out" not in row


def study(folder, text):
    (folder / "study.yaml").write_text(f"iterations: 1\n{text}\n")
    return evrp.run(folder / "study.yaml", out=folder / "out")


def test_an_entry_names_its_class_and_a_label_does_not_hide_it(tmp_path):
    (tmp_path / "rc201.csv").write_text("id,type,x,y,demand\nD,depot,0,0,0\nA,customer,3,4,1\n")
    instances = "instances: [{name: demo-10, class: towns}, {name: rc201.csv, label: first}]"
    results = study(tmp_path, f"{instances}\ntables: [{{name: t, rows: class}}]")
    assert list(results.runs["class"]) == ["towns", "RC2"]


def test_an_axis_may_be_called_class(tmp_path):
    grid = "grid: {class: {big: {vehicle.battery_kwh: 200}, small: {vehicle.battery_kwh: 90}}}"
    results = study(tmp_path, f"instances: [demo-10]\n{grid}\ntables: [{{name: t, rows: class}}]")
    assert list(results.runs["class"]) == ["big", "small"]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("where: {class: C1}", "no run has class 'C1'"),
        ("compare: [{of: default, against: default, over: class}]", "a class for each instance"),
    ],
)
def test_a_class_that_is_missing_is_refused(tmp_path, table, cause):
    with pytest.raises(evrp.InputError, match=cause):
        study(tmp_path, f"instances: [demo-10]\ntables: [{{name: t, {table}}}]")
