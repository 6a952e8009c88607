"""What an experiment file means, and how a wrong one is refused."""

import json

import jsonschema
import pytest

from evrp_cli.errors import InputError
from evrp_cli.experiments.definition.file_lookup import shipped_experiments
from evrp_cli.formats.yaml_file import read_yaml
from tests.experiments.support import ROOT, STOPS, TINY, plan
from tools.experiment_schema import experiment_schema


def seeds_of(planned):
    return [run.seed for run in planned.case.runs]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("seedz: 2", 3, "nearest valid key is seeds"),
        ("vehicle:\n  batery_kwh: 5", 4, "nearest valid key is vehicle.battery_kwh"),
        ("variants:\n  a: {}\n  b:\n    algoritm: sa", 6, "nearest valid key is algorithm"),
        ("variants:\n  a:\n    replai: b", 5, "nearest valid key is replay"),
        ("grid:\n  recharg: [full]", 4, "nearest valid key is recharge"),
        ("grid:\n  x:\n    a: {sede: 1}", 5, "nearest valid key is seed"),
        ("quick:\n  iteration: 5", 4, "nearest valid key is iterations"),
        ("tables:\n  - name: a\n    colums: [cost]", 5, "nearest valid key is columns"),
        ("tables:\n  - name: a\n    rows: [instanse]", 5, "did you mean 'instance'"),
        ("iterations: 30", 3, "given twice"),
        ("seeds: 2\nSeeds: 3", 4, "given twice"),
        ("settings: {iterations: 5}", 3, "given twice"),
        ("seeds: 0", 3, "positive whole number"),
        ("seeds: no", 3, "positive whole number"),
        ("seeds: true", 3, "positive whole number"),
        ("variants: [a, b]", 3, "key: value"),
        ("grid:\n  vehicle.battery_kwh: [80, -1]", 4, "greater than 0"),
        ("grid:\n  vehicle.battery_kwh: []", 4, "no values"),
        ("grid:\n  vehicle.battery_kwh: [80, 80.0]", 4, "80 twice"),
        ("grid:\n  vehicle.battery_kwh: 9:1:1", 4, "never reaches"),
        ("grid:\n  recharge: [full]\n  replenishment.recharge: [full]", 5, "both recharge"),
        ("grid:\n  cost: [{seed: 1}]", 4, "another name"),
        ("variants:\n  a: {replay: a}", 4, "a variant that searches"),
        ("variants:\n  a: {}\n  b: {instances: [huge]}", 5, "no instance has the label"),
        ("quick:\n  variants: {b: {}}", 4, "there is only default"),
        ("quick:\n  grid: {recharge: [full]}", 4, "not in the grid"),
        ("extends: nothing", 3, "neither a file nor a preset"),
        ("extends: study.yaml", 3, "leads back"),
        ("jobs: 4", 3, "--jobs"),
    ],
)
def test_a_fault_is_named_with_its_file_and_line(write, text, line, cause):
    """Each text follows two sound lines."""
    path = write(TINY + text)
    with pytest.raises(InputError) as refused:
        plan(path)
    assert (refused.value.file, refused.value.line) == (path, line)
    assert cause in refused.value.cause


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "nothing to solve"),
        ("- a", "key: value"),
        ("instances: [demo-1000]", "did you mean demo-100"),
        ("instances: [null]", "either `name` or `generate`"),
        ("instances: {generate: {custmers: 5}}", "nearest valid key is customers"),
        ("instances: {name: solomon, label: a}", "a label is for one instance"),
        ("instances: [demo-100, {name: demo-100, seed: 2}]", "give one a `label`"),
        (TINY + "algorithm: two-phase", "needs two echelons"),
    ],
)
def test_an_experiment_without_meaning_is_refused(write, text, cause):
    with pytest.raises(InputError, match=cause):
        plan(write(text))


@pytest.mark.parametrize(
    "text",
    [
        "seeds: 1000000000000",
        "grid: {vehicle.battery_kwh: '1:1e15:1'}",
        "grid: {vehicle.battery_kwh: '1:999:1', vehicle.speed_kmh: '1:999:1', patience: '1:999:1'}",
    ],
)
def test_too_many_runs_are_refused_without_being_listed(write, text):
    """Listing any of these would exhaust the memory."""
    with pytest.raises(InputError, match="limit is 100,000"):
        plan(write(TINY + text))


def test_the_traps_of_yaml_give_what_was_meant(write):
    """YAML 1.1 reads `no` as false, `1e3` as text and `10:30:10` as 37,810 seconds."""
    text = """
        instances: {generate: {customers: 5}, label: 010}
        iterations: 1e3
        variants: {no: {}, 06:00: {}}
        grid:
          vehicle.speed_kmh: 10:30:10
    """
    cases = plan(write(text))
    assert [(each.case.variant, each.settings.vehicle.speed_kmh) for each in cases] == [
        (name, speed) for name in ("no", "06:00") for speed in (10, 20, 30)
    ]
    assert (cases[0].case.instance, cases[0].settings.iterations) == ("010", 1000)


def test_a_range_ends_exactly_and_a_nested_axis_is_a_dotted_one(write):
    """In binary, 0.1 + 0.1 + 0.1 is past 0.3."""
    cases = plan(write(TINY + "grid:\n  energy:\n    kwh_per_km: 0:0.3:0.1"))
    assert [each.case.point for each in cases] == [
        {"energy.kwh_per_km": value} for value in (0, 0.1, 0.2, 0.3)
    ]


def test_an_axis_moves_several_keys_together_or_labels_its_values(write):
    grid = """grid:
      van:
        - {vehicle.capacity_kg: 100, vehicle: {speed_kmh: 70}}
        - {vehicle.capacity_kg: 300, vehicle: {speed_kmh: 50}}
      recharge: {1: partial}
    """
    first, second = plan(write(TINY + grid))
    assert first.case.point == {
        "van": "100 / 70",
        "vehicle.capacity_kg": 100,
        "vehicle.speed_kmh": 70,
        "recharge": 1,
    }
    assert second.settings.vehicle.speed_kmh == 50
    assert second.settings.replenishment.recharge == "partial"


def test_layers_go_from_the_file_to_the_command_line(write):
    """Each key is set by every layer up to one, whose number it ends with."""
    text = """
        instances:
          - generate: {customers: 5}
            vehicle: {capacity_kg: 102, battery_kwh: 102, speed_kmh: 102}
            patience: 102
        vehicle: {capacity_kg: 101, battery_kwh: 101, speed_kmh: 101}
        fleet.max_vehicles: 101
        variants:
          a: {vehicle: {battery_kwh: 103, speed_kmh: 103}, patience: 103}
        grid: {vehicle.speed_kmh: [104]}
    """
    settings = plan(write(text), overrides={"patience": 105})[0].settings
    vehicle = settings.vehicle
    assert (settings.fleet.max_vehicles, vehicle.capacity_kg) == (101, 102)
    assert (vehicle.battery_kwh, vehicle.speed_kmh, settings.patience) == (103, 104, 105)


VARIANTS = """
    instances:
      - {generate: {customers: 5}, label: small}
      - {generate: {customers: 6}, label: large}
    seeds: [7, 8, 9]
    time_limit: 5
    variants:
      own: {algorithm: sa, time_limit: null}
      counted: {iterations: 50, instances: sm*, seeds: 2}
      timed:
    grid: {recharge: [full, partial]}
    quick:
      instances: [{generate: {customers: 5}, label: small}]
      seeds: 1
      iterations: 9
      variants: {own: {iterations: 2}}
      grid: {recharge: [partial]}
    tables: [{name: large, where: {instance: large, recharge: full}}]
"""


def budgets(cases):
    return {
        (each.case.instance, each.case.variant): (
            each.settings.time_limit,
            each.settings.iterations,
            seeds_of(each),
        )
        for each in cases
    }


def test_a_variant_has_its_own_budget_instances_and_seeds(write):
    cases = plan(write(VARIANTS))
    assert len(cases) == 2 * 5
    assert budgets(cases) == {
        ("small", "own"): (None, None, [7, 8, 9]),
        ("small", "counted"): (None, 50, [1, 2]),
        ("small", "timed"): (5, None, [7, 8, 9]),
        ("large", "own"): (None, None, [7, 8, 9]),
        ("large", "timed"): (5, None, [7, 8, 9]),
    }


def test_quick_narrows_everything_and_tables_may_name_what_it_leaves_out(write):
    cases = plan(write(VARIANTS), quick=True)
    assert [each.case.point for each in cases] == [{"recharge": "partial"}] * 3
    assert budgets(cases) == {
        ("small", "own"): (None, 2, [7]),
        ("small", "counted"): (None, 9, [1]),
        ("small", "timed"): (None, 9, [7]),
    }


def test_setting_a_varied_key_keeps_its_column_true(write):
    overrides = {"replenishment.recharge": "partial", "iterations": 3, "seeds": 2}
    cases = plan(write(VARIANTS), overrides=overrides)
    assert [each.case.point for each in cases] == [{"recharge": "partial"}] * 5
    assert budgets(cases)["large", "timed"] == (None, 3, [7, 8])
    moved = write(TINY + "grid: {van: [{vehicle.speed_kmh: 5, patience: 1}]}")
    with pytest.raises(InputError, match="the axis van moves it"):
        plan(moved, overrides={"patience": 2})


def test_paths_are_relative_to_the_file_that_gives_them(write):
    write(STOPS, "base/data/one.csv")
    write(STOPS, "base/data/two.csv")
    write("instances: data/*.csv\nseeds: 2\nvehicle.speed_kmh: 30\npatience: 1", "base/_all.yaml")
    write("vehicle.battery_kwh: 500", "own/big.yaml")
    text = "extends: ../base/_all.yaml\npatience: 2\nvariants: {big: {extends: big.yaml}}"
    one, two = plan(write(text, "own/study.yaml"))
    assert (one.case.instance, two.case.instance, seeds_of(two)) == ("one", "two", [1, 2])
    vehicle = one.settings.vehicle
    assert (vehicle.speed_kmh, vehicle.battery_kwh, one.settings.patience) == (30, 500, 2)


def test_a_preset_can_be_extended(write):
    (only,) = plan(write("extends: fan-2023\ninstances: demo-100"))
    assert only.settings.energy.model == "load-speed"


def test_a_missing_family_is_fetched_only_on_request(write, public_data, tmp_path, monkeypatch):
    from evrp_cli.families import fetch

    from_copies = fetch.fetch_family
    monkeypatch.setenv("EVRP_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(fetch, "fetch_family", lambda name: from_copies(name, public_data))
    path = write("instances: c101C5")
    with pytest.raises(InputError, match="add --fetch"):
        plan(path)
    assert plan(path, fetch=True)[0].case.best_known_distance == pytest.approx(257.75)


def test_the_shipped_schema_is_current():
    """If this fails, run `make schema`."""
    shipped = (ROOT / "configs" / "experiment.schema.json").read_text(encoding="utf-8")
    assert json.loads(shipped) == json.loads(experiment_schema())


def test_the_schema_accepts_real_files_and_finds_a_misspelled_key(write):
    validator = jsonschema.Draft202012Validator(json.loads(experiment_schema()))
    for path in [write(VARIANTS), *shipped_experiments().values()]:
        assert [error.message for error in validator.iter_errors(read_yaml(path).data)] == [], path
    for wrong in (
        {"seedz": 1},
        {"variants": {"a": {"vehicle": {"batery_kwh": 1}}}},
        {"quick": {"recharge": "half"}},
    ):
        assert not validator.is_valid(wrong)


def test_files_of_one_name_are_told_apart_by_their_paths(write):
    for name in ("mon/stops.csv", "a/tue/stops.csv", "b/tue/stops.csv", "day.csv", "day.txt"):
        write(STOPS, name)
    study = write("instances: ['**/stops.csv', a/../mon/stops.csv, day.csv, day.txt]")
    labels = [each.case.instance for each in plan(study)]
    assert labels == ["a/tue/stops", "b/tue/stops", "mon/stops", "day.csv", "day.txt"]


def test_a_folder_with_the_name_of_a_family_that_is_not_fetched_is_read(write, monkeypatch):
    monkeypatch.setenv("EVRP_CACHE", "empty")
    write(STOPS, "homberger/mine.txt")
    write("not an instance", "homberger/runs.csv")
    assert [each.case.instance for each in plan(write("instances: homberger"))] == ["mine"]
