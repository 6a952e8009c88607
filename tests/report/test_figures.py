"""What figures draw, read back from their axes."""

import numpy as np
import pytest

from evrp_cli.experiments.definition.outputs import FigureSpec
from evrp_cli.report.figures.rendering import MOST_PANELS, draw_figure, render_figure
from evrp_cli.report.sample import Sample
from tests.report.made_up import runs, stored

SPEEDS = [
    runs("a", "default", [30, 50], point={"speed": 100}),
    runs("a", "default", [10, 20], point={"speed": 20}),
]


def drawn(folder, cases, **details):
    spec = FigureSpec(name="f", **details)
    return draw_figure(Sample(stored(folder, cases), spec, []), spec)


def test_curve_is_the_mean_in_a_band_over_seeds(tmp_path):
    """Numbers are in order and to scale, and published values are a line of their own."""
    published = [{"source": "A book", "columns": ["distance"], "rows": {20: [1], 100: [2]}}]
    (axes,) = drawn(tmp_path, SPEEDS, kind="curve", x="speed", published=published).axes
    assert axes.lines[0].get_xydata().tolist() == [[20, 15], [100, 40]]
    corners = {tuple(point) for point in axes.collections[0].get_paths()[0].vertices}
    assert corners == {(20, 10), (20, 20), (100, 30), (100, 50)}
    assert axes.lines[1].get_xydata().tolist() == [[20, 1], [100, 2]]
    assert [text.get_text() for text in axes.get_legend().texts] == ["published"]


def test_heat_map_marks_a_lost_cell(tmp_path):
    """Rows are the y key, from the bottom."""
    grid = {(1, "x"): 10, (2, "x"): 20, (1, "y"): 30, (2, "y"): "failed"}
    cases = [runs("a", "default", [d], point={"p": p, "q": q}) for (p, q), d in grid.items()]
    figure = drawn(tmp_path, cases, kind="heatmap", x="p", y="q")
    assert figure.axes[0].images[0].get_array().tolist() == [[10, 20], [30, None]]
    assert [text.get_text() for text in figure.axes[0].texts] == ["10", "20", "30", "failed†"]
    assert "1 failed" in figure.get_supxlabel()


def test_heat_map_names_the_fleets_where_they_come_first_and_differ(tmp_path):
    """The shortest plans are the worst here."""
    grid = {1: ([50, 50], [1, 1]), 2: ([50, 30], [1, 2]), 3: ([30, 30], [2, 2])}
    cases = [
        runs("a", "default", km, vehicles=fleets, point={"p": p}, objective="vehicles-distance")
        for p, (km, fleets) in grid.items()
    ]
    axes = drawn(tmp_path, cases, kind="heatmap", x="p", y="instance", values=["distance"]).axes[0]
    assert [t.get_text() for t in axes.texts] == ["50\nfleet 1", "40\nfleet 1.5\n§", "30\nfleet 2"]
    assert [patch.get_xy() for patch in axes.patches] == [(0.5, -0.5)]


def test_box_plot_shows_every_run(tmp_path):
    """A box for each value of x."""
    (axes,) = drawn(tmp_path, SPEEDS, kind="box", x="speed").axes
    dots = [list(line.get_ydata()) for line in axes.lines if line.get_marker() == "."]
    assert dots == [[10, 20], [30, 50]]


def test_convergence_is_the_median_of_the_seeds(tmp_path):
    """Seeds start at 20, 40 and 120, and halve at iterations 10, 20 and 30."""
    cases = [runs("a", "default", [10, 20, 60])]
    (axes,) = drawn(tmp_path, cases, kind="convergence", x="iterations").axes
    x, y = axes.lines[0].get_data()
    assert np.interp([0, 15, 25, 100], x, y).tolist() == [40, 40, 20, 20]


def test_convergence_shows_the_fleet_where_it_comes_first(tmp_path):
    """Distance alone would seem to get worse when a vehicle is saved."""
    cases = [runs("a", "default", [10], objective="vehicles-distance")]
    figure = drawn(tmp_path, cases, kind="convergence")
    assert [axes.get_ylabel() for axes in figure.axes] == ["vehicles", "distance"]


@pytest.mark.parametrize(
    "spec",
    [
        {"kind": "curve", "x": "p"},
        {"kind": "box", "x": "p"},
        {"kind": "heatmap", "x": "p", "y": "instance"},
        {"kind": "convergence", "series": "p"},
    ],
    ids=lambda spec: spec["kind"],
)
@pytest.mark.parametrize(("fleets", "marks"), [([2, 3], 1), ([3, 3], 0)])
def test_a_distance_over_unequal_fleets_is_marked(tmp_path, spec, fleets, marks):
    cases = [
        runs("a", "default", [50, 30], vehicles=each, point={"p": p}, objective="vehicles-distance")
        for p, each in enumerate([[2, 2], fleets])
    ]
    figure = drawn(tmp_path, cases, **spec)
    assert sum("§" in text.get_text() for axes in figure.axes for text in axes.texts) == marks
    assert ("§ Mixes seeds" in figure.get_supxlabel().replace("\n", " ")) == bool(marks)


def test_route_maps_show_each_cases_best_plan_and_say_stand_in(tmp_path):
    """A panel for each case, without being asked."""
    figure = drawn(tmp_path, [case | {"stand_in": True} for case in SPEEDS], kind="routes")
    assert [axes.get_title() for axes in figure.axes] == [
        "speed = 100\n2 vehicles, distance 30.00",
        "speed = 20\n2 vehicles, distance 10.00",
    ]
    assert "stand-in" in figure.get_suptitle()


def test_maps_of_depots(tmp_path):
    """D sends 10 kg to A, and E sends 20 kg to B."""
    bars = drawn(tmp_path, SPEEDS[:1], kind="dispatch").axes[0].patches
    assert [bar.get_height() for bar in bars] == [10, 20]
    lines = [
        line.get_xydata().tolist()
        for line in drawn(tmp_path, SPEEDS[:1], kind="clusters").axes[0].lines
    ]
    assert [[0, 0], [3, 4]] in lines and [[9, 9], [8, 2]] in lines
    legend = drawn(tmp_path, SPEEDS, kind="sites").legends[0]
    assert [text.get_text() for text in legend.texts] == ["customer", "station", "depot"]


def test_timelines_share_one_legend(tmp_path):
    figure = drawn(tmp_path, SPEEDS[:2], kind="timeline")
    assert [len(axes.collections) for axes in figure.axes] == [2, 2]
    assert "Driving" in [text.get_text() for text in figure.legends[0].texts]


def test_too_many_panels_are_cut_and_it_is_said(tmp_path):
    """A whole family would make a picture that nobody can read."""
    cases = [runs(f"i{number}", "default", ["failed"]) for number in range(MOST_PANELS + 1)]
    figure = drawn(tmp_path, cases, kind="routes")
    assert len(figure.axes) == MOST_PANELS
    assert f"first {MOST_PANELS} of {MOST_PANELS + 1} panels" in figure.get_supxlabel()


@pytest.mark.parametrize("name", [r"$\broken{$", "_hidden"])
def test_a_name_stays_text(tmp_path, name):
    """Matplotlib would parse the first as mathematics, and keep the second out of the legend."""
    results = stored(tmp_path, [case | {"variant": name} for case in SPEEDS])
    picture = render_figure(results, FigureSpec(name="f", kind="curve", x="speed", format="svg"))
    assert f"<!-- {name} -->" in picture.content.decode()
