"""The figures that tables show, from made-up runs."""

import pytest

from evrp_cli.report.tables.latex import table_latex
from evrp_cli.report.tables.markup import table_csv, table_markdown
from tests.report.made_up import runs, shown, tables_of

TWO_BY_TWO = [
    runs("a", "old", [100, 100, 100]),
    runs("a", "new", [91, 90, 89]),
    runs("b", "old", [200, 200, 200]),
    runs("b", "new", [196, 192, 188]),
]
FLEET_FIRST = {"objective": "vehicles-distance"}
SAVING = "saving (%): new vs old"
NEW_AGAINST_OLD = [{"of": "new", "against": "old"}]


def test_default_columns(tmp_path):
    """Best, mean, deviation and time by variant, an average row, and the best in bold."""
    (table,) = tables_of(tmp_path, TWO_BY_TWO)
    assert table.rows == [["a"], ["b"], ["Average"]]
    assert shown(table, "new: best distance") == ["*89", "*188", "*138.50"]
    assert shown(table, "new: mean distance") == ["*90", "*192", "*141"]
    assert shown(table, "old: mean distance") == ["100", "200", "150"]
    assert shown(table, "new: std") == ["1", "4", "2.50"]
    assert shown(table, "old: seconds") == ["1.50"] * 3
    assert table.provenance == "Made by: evrp run trial. Hardware: abacus."


def test_formulas_are_taken_run_by_run(tmp_path):
    """Distances per vehicle are 10 and 30, so 20; the ratio of the means would be 25."""
    columns = [
        "distance / vehicles",
        {"value": "100 * cost_carbon / cost", "label": "share", "statistic": "best"},
        {"value": "found_iteration", "statistic": "max"},
        {"value": "excess", "statistic": "max"},
    ]
    (table,) = tables_of(
        tmp_path, [runs("a", "default", [10, 90], vehicles=[1, 3])], columns=columns
    )
    assert [column.cells[0].value for column in table.columns] == [20, 50, 20, 800]


def test_savings_have_intervals_and_a_test(tmp_path):
    """Row a saves 9, 10, 11 and row b 2, 4, 6. By seed that is 5.5, 7, 8.5: deviation 1.5."""
    table, tests = tables_of(tmp_path, TWO_BY_TWO, compare=NEW_AGAINST_OLD * 2)
    assert [cell.shown for cell in table.columns[-1].cells] == [
        "10.00 ± 2.48",
        "4.00 ± 4.97",
        "7.00 ± 5.37",
    ]
    # t is 7 / (1.5 / sqrt(3)) = 8.083, with p = 1 - t / sqrt(2 + t²). Holm doubles that for two
    # comparisons, and the interval has t(0.9875, 2) = 6.205.
    assert [cell.shown for cell in tests.cells(0)] == [
        "7.00 ± 5.37", "3 seeds", "6", "0", "0", "0.0150", "0.0299", "2 of 2"
    ]  # fmt: skip


def test_two_figures_of_the_same_runs_can_be_compared(tmp_path):
    """Carbon costs 10, which is 90% below a distance of 100 and 95% below one of 200."""
    sides = {"of": "old", "against": "old", "value": "cost_carbon", "against_value": "distance"}
    table, _ = tables_of(tmp_path, TWO_BY_TWO, compare=[sides])
    assert [cell.value for cell in table.columns[-1].cells] == [90, 95, 92.5]


def test_with_one_seed_the_interval_is_over_problems(tmp_path):
    """Savings of 9 and 2 have deviation 4.95, and t(0.975, 1) is 12.706."""
    _, tests = tables_of(tmp_path, TWO_BY_TWO, compare=NEW_AGAINST_OLD, where={"seed": 1})
    assert [cell.shown for cell in tests.cells(0)[:2]] == ["5.50 ± 44.47", "2 problems"]


def test_a_comparison_is_made_for_each_open_group_key(tmp_path):
    """With groups by speed and variant, comparing variants gives a column for each speed."""
    cases = [
        runs("a", variant, [distance], point={"speed": speed})
        for speed, variant, distance in [
            (1, "old", 10),
            (1, "new", 9),
            (2, "old", 10),
            (2, "new", 12),
        ]
    ]
    table, _ = tables_of(tmp_path, cases, groups=["speed", "variant"], compare=NEW_AGAINST_OLD)
    assert shown(table, f"{SAVING}, speed = 1") == ["10.00"]
    assert shown(table, f"{SAVING}, speed = 2") == ["-20.00"]


def test_lost_runs_are_marked_wherever_they_are_left_out(tmp_path):
    """In the cell, the average and the saving; and a cell that lost a run is never the best."""
    cases = [
        runs("a", "old", [100, 100]),
        runs("a", "new", [50, "infeasible"]),
        runs("b", "old", [200, 200]),
        runs("b", "new", ["failed", "failed"]),
    ]
    table, tests = tables_of(tmp_path, cases, compare=NEW_AGAINST_OLD)
    assert shown(table, "new: mean distance") == ["50†", "failed†", "50†"]
    assert shown(table, "old: mean distance") == ["*100", "*200", "*150"]
    assert shown(table, SAVING) == ["50.00†", "n/a†", "50.00†"]
    assert shown(tests, "saving (%)") == ["50.00†"]
    assert any("of 8 runs, 1 found no feasible plan, 2 failed" in note for note in table.notes)


def test_gaps_to_the_best_known_only_at_equal_fleet(tmp_path):
    """Row b is shorter than the best known with one vehicle more, which is no gain."""
    listed = {"best_known_vehicles": 2, "best_known_distance": 100, **FLEET_FIRST}
    cases = [
        runs("a", "default", [102], **listed),
        runs("b", "default", [80], vehicles=[3], **listed),
    ]
    (table,) = tables_of(tmp_path, cases, columns=[{"value": "vehicles", "total": True}, "gap"])
    assert shown(table, "gap") == ["2", "n/a", "2‡", ""]
    assert shown(table, "vehicles") == ["2", "3", "2.50", "5"]
    assert shown(table, "best known (published): vehicles") == ["2", "2", "2", "4"]


def test_a_gap_to_a_listed_cost(tmp_path):
    cases = [runs("a", "default", [102], objective="cost", best_known_cost=100)]
    (table,) = tables_of(tmp_path, cases, columns=["cost", "gap"])
    assert float(shown(table, "gap")[0]) == float(shown(table, "cost")[0]) - 100
    assert shown(table, "best known (published): cost")[0] == "100"


def test_fewer_vehicles_win_where_they_come_first(tmp_path):
    """A shorter plan with more vehicles is not bold, is not the best seed, and saves nothing."""
    cases = [
        runs("a", "old", [100, 100], **FLEET_FIRST),
        runs("a", "new", [50, 110], vehicles=[3, 2], **FLEET_FIRST),
    ]
    table, _ = tables_of(tmp_path, cases, compare=NEW_AGAINST_OLD)
    assert shown(table, "new: mean distance") == ["80§"]
    assert shown(table, "old: mean distance") == ["*100"]
    assert shown(table, "new: best distance") == ["110"]
    assert shown(table, SAVING) == ["-10.00‡"]


def test_a_statistic_that_mixes_fleets_is_marked_in_every_format(tmp_path):
    """Only row a mixes them. Its best plan, its fleet and its gap at equal fleet do not."""
    listed = {"best_known_vehicles": 2, "best_known_distance": 100, **FLEET_FIRST}
    cases = [
        runs("a", "default", [50, 110], vehicles=[3, 2], **listed),
        runs("b", "default", [60, 60], vehicles=[4, 4], **listed),
    ]
    (table,) = tables_of(tmp_path, cases)
    assert shown(table, "mean distance") == ["80§", "60", "70§"]
    marked = [column.heading for column in table.columns if column.cells[0].mixed]
    assert marked == ["mean distance", "std"]
    assert "mean distance mixes fleet sizes" in table_csv(table).splitlines()[1]
    assert "80§" in table_markdown(table) and "§ Mixes seeds" in table_markdown(table)
    assert r"80\S{}" in table_latex(table)


@pytest.mark.parametrize(
    ("objective", "average"), [("vehicles-distance", "80§"), ("distance", "80")]
)
def test_an_average_of_seeds_is_marked_where_the_fleet_comes_first(tmp_path, objective, average):
    cases = [runs("a", "default", [50, 110], vehicles=[3, 2], objective=objective)]
    (table,) = tables_of(tmp_path, cases, rows="seed", columns=["distance"])
    assert shown(table, "distance") == ["50", "110", average]


def against_published(folder, cases):
    table, _ = tables_of(
        folder,
        cases,
        columns=["vehicles", "distance"],
        published=[
            {
                "source": "A book",
                "columns": ["vehicles", "distance"],
                "rows": {"a": [2, 100], "b": [3, 100]},
            }
        ],
        compare=[{"of": "new", "against": "published", "value": "distance", "label": "gain"}],
    )
    return table


def test_published_figures_stand_beside_ours(tmp_path):
    """Labelled and credited; row b has another fleet, so it gets no saving."""
    table = against_published(tmp_path, [runs(name, "new", [90], **FLEET_FIRST) for name in "ab"])
    assert shown(table, "published: vehicles") == ["2", "3", "2.50"]
    assert shown(table, "saving (%): gain") == ["10.00", "n/a‡", "10.00‡"]
    assert "Published figures: A book." in table.notes


def test_a_stand_in_is_labelled_and_never_set_against_a_published_figure(tmp_path):
    """Even where the file asks for it."""
    table = against_published(tmp_path, [runs("a", "new", [90], stand_in=True)])
    assert shown(table, "saving (%): gain") == ["n/a"]
    assert table.title == "Trial (stand-in data)"
    listed = runs("a", "new", [90], stand_in=True, best_known_distance=100)
    assert shown(tables_of(tmp_path, [listed], columns=["gap"])[0], "new: gap") == ["n/a"]


def test_a_repeated_row_counts_once_in_the_saving(tmp_path):
    """Savings of 10, 10 again and 4 give 7, from six pairs."""
    table, tests = tables_of(tmp_path, TWO_BY_TWO, compare=NEW_AGAINST_OLD, same_as={"c": "a"})
    assert table.rows == [["a"], ["c"], ["b"], ["Average"]]
    assert shown(table, SAVING)[-1] == "7.00 ± 3.73"
    assert (shown(tests, "lower"), shown(tests, "holds on")) == (["6"], ["2 of 2"])


def test_rows_by_rank_list_the_best_runs(tmp_path):
    """The two best of three seeds."""
    spec = {"rows": "rank", "where": {"rank": [1, 2]}, "columns": ["distance"], "average": False}
    (table,) = tables_of(tmp_path, [runs("a", "default", [30, 10, 20])], **spec)
    assert shown(table, "distance") == ["10", "20"]


@pytest.mark.parametrize("rows", ["instance", "depot"])
def test_the_best_runs_are_said_to_be_chosen_among_all_seeds(tmp_path, rows):
    spec = {"rows": rows, "where": {"rank": [1, 2]}, "columns": ["distance"]}
    (table,) = tables_of(tmp_path, [runs("a", "default", [30, 10, 20])], **spec)
    assert "Seeds: 3. Only the runs of rank 1, 2 count; rank 1 is the best." in table.notes


def test_rows_by_depot_split_each_plan(tmp_path):
    """Of the mean 60, D drives 45 and E 15. The lost run marks both."""
    spec = {"rows": "depot", "columns": [{"value": "distance", "total": True}], "average": False}
    (table,) = tables_of(tmp_path, [runs("a", "default", [40, 80, "failed"])], **spec)
    assert table.rows == [["D"], ["E"], ["Total"]]
    assert shown(table, "distance") == ["45†", "15†", "60†"]


def test_transposed(tmp_path):
    """Figures become rows, under the names that `labels` gives."""
    spec = {"columns": ["distance"], "transpose": True, "average": False, "labels": {"a": "First"}}
    (table,) = tables_of(tmp_path, TWO_BY_TWO, **spec)
    assert table.rows == [["old", "distance"], ["new", "distance"]]
    assert shown(table, "First") == ["100", "90"]


def test_routes_of_the_best_plan(tmp_path):
    """Stops to charge are in brackets, and a case without a plan keeps a row."""
    cases = [runs("a", "default", [80, 40]), runs("b", "default", ["infeasible"])]
    (table,) = tables_of(tmp_path, cases, kind="routes")
    assert shown(table, "stops") == ["D - A - [S] - D", "E - B - E", "no plan†"]
    assert shown(table, "distance") == ["30.00", "10.00", ""]


def test_a_table_of_no_runs_says_so(tmp_path):
    """As when a quick run leaves out the instances that it asks for."""
    (table,) = tables_of(tmp_path, TWO_BY_TWO, where={"instance": "z"}, compare=NEW_AGAINST_OLD)
    assert table.rows == []
    assert "No run matches this table." in table.notes


def test_departures_count_distinct_times_of_leaving(tmp_path):
    """The two routes are both of vans, and only one leaves at minute 30."""
    spec = {"where": {"vehicle_type": "ev"}, "columns": ["departures"]}
    (table,) = tables_of(tmp_path, [runs("a", "default", [40])], **spec)
    assert shown(table, "departures") == ["2"]
