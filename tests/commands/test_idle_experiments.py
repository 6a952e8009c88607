"""An experiment warns where it would not measure what it seems to."""

from pathlib import Path

import pytest

import evrp_cli
from tests.commands.van_day import solved_day

REPLAY = "instances: [line.txt]\niterations: 30\nrecharge: partial\nvariants:\n"


@pytest.mark.parametrize(
    ("varied", "reason"),
    [
        ("energy.kwh_per_km=0.1,0.2", "the type 'van' has its own value"),
        ("vehicle.battery_kwh=10,20", "the type 'van' has its own value"),
        ("vehicle.speed_kmh=10,20", "the matrix of driving times wins"),
        ("sa.cooling=0.8,0.9", "the algorithm is sisr"),
    ],
)
def test_a_sweep_of_an_idle_key_warns_also_in_its_report(cli, varied, reason):
    solved_day(cli)
    swept = cli("sweep stops.csv --config van.yaml --iterations 5 --out out --vary", varied)
    key, values = varied.split("=")
    warning = f"varying {key} over {values.replace(',', ', ')} has no effect: "
    assert warning + reason in swept.err
    assert swept.err.count("Warning") == 1
    assert warning in Path("out/report.html").read_text()


def test_only_the_values_that_give_one_problem_are_named(cli):
    solved_day(cli)
    line = "sweep stops.csv --config van.yaml --iterations 5 --vary time.start=200,300,400"
    swept = cli(line, "--vary", "roads.energy_factor=0.9,1")
    assert "varying time.start over 200, 300 has no effect" in swept.err
    assert swept.err.count("Warning") == 1


def test_a_grid_that_overrides_a_variant_and_so_its_replay_is_named(cli):
    Path("grid.yaml").write_text(
        f"{REPLAY}  made: {{energy.kwh_per_km: 1.0}}\n  tried: {{replay: made}}\n"
        "grid: {energy.kwh_per_km: [1.0, 1.1]}\n"
    )
    warnings = cli("run grid.yaml --dry-run").err
    assert "the axis energy.kwh_per_km wins over the variant made's own" in warnings
    assert "the variant tried replays each plan under the model that it was made for" in warnings
    assert "{replay: made, roads.energy_factor: 1.1}" in warnings


def test_a_replay_as_advised_finds_the_failures_and_counts_its_hindsight(cli):
    Path("stress.yaml").write_text(
        f"{REPLAY}  made: {{}}\n  some: {{replay: made, roads.energy_factor: 1.05}}\n"
        "  much: {replay: made, roads.energy_factor: 1.5}\n"
    )
    assert "Warning" not in cli("run stress.yaml --out out").err
    runs = evrp_cli.load_results("out").runs.set_index("variant")
    assert list(runs.loc[["some", "much"], "replay_infeasible_routes"]) == [0, 1]
    assert runs.loc["some", "replay_changed_amounts"] > 0


def test_a_setting_is_idle_only_if_no_variant_uses_it(cli):
    Path("two.yaml").write_text(
        "instances: [line.txt]\nvehicle.drag_coefficient: 0.5\ncosts.per_late_minute: 2\n"
        "variants: {flat: {}, physical: {energy: load-speed}}\n"
    )
    warnings = cli("run two.yaml --dry-run").err
    assert "costs.per_late_minute=2 (two.yaml, line 3) has no effect" in warnings
    assert "drag" not in warnings
