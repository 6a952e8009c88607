"""A setting that has no effect is named, with what wins over it and what would work."""

from pathlib import Path

import numpy as np
import pytest

import evrp_cli
from evrp_cli.configuration import preset_names
from tests.commands.van_day import solved_day


@pytest.fixture
def day(cli):
    solved_day(cli)
    return cli


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("energy.kwh_per_km=5", ["type 'van' has its own", "van.kwh_per_km", "energy_factor"]),
        ("energy.kwh_per_km=1", ["type 'van' has its own"]),
        ("vehicle.battery_kwh=1", ["fleet.types.van.battery_kwh", "vehicle.battery_scale"]),
        ("vehicle.speed_kmh=5", ["the matrix of driving times wins", "roads.time_factor"]),
        ("fleet.types.van.speed_kmh=5", ["the matrix of driving times wins"]),
        ("vehicle.drag_coefficient=0.3", ["energy.model is linear", "load-speed"]),
        ("vehicle.efficiency=1", ["energy.model is linear"]),
        ("costs.per_late_minute=2", ["time.windows is hard, and it counts with soft"]),
        ("recharge=partial", ["there is no station"]),
        ("time.start=05:00", ["the opening hours in the file win"]),
        ("time.day_minutes=200", ["the opening hours in the file win"]),
        ("costs.per_kg_co2=2", ["energy.kg_co2_per_kwh is 0"]),
        ("replenishment.max_charges=1", ["there is no station"]),
        ("depots.count=3", ["the same either way"]),
        ("sa.cooling=0.9", ["the algorithm is sisr"]),
    ],
)
def test_an_idle_setting_is_named_and_starts_no_replay(day, setting, words):
    checked = day("check stops.csv plan.json --set", setting)
    assert checked.err.count("has no effect") == 1
    assert all(word in checked.err for word in words), checked.err
    assert "Replaying" not in checked.err
    assert checked.status == 0


@pytest.mark.parametrize(
    "setting",
    [
        "roads.energy_factor=1.3",
        "roads.time_factor=3",
        "fleet.types.van.kwh_per_km=5",
        "fleet.types.van.battery_kwh=1",
        "vehicle.battery_scale=0.5",
    ],
)
def test_the_keys_that_are_advised_work(day, setting):
    checked = day("check stops.csv plan.json --set", setting)
    assert "Warning" not in checked.err
    assert "Replaying" in checked.err
    assert checked.status == 1


def test_a_replay_lists_only_the_changes_that_count(day):
    checked = day("check stops.csv plan.json --set vehicle.speed_kmh=5 --set roads.time_factor=0.9")
    assert "under another model: roads.time_factor=0.9\n" in checked.err


def test_a_file_is_named_with_its_line_and_may_spell_out_a_default(day):
    more = "vehicle.speed_kmh: 30\nvehicle.drag_coefficient: 0.7\n"
    Path("more.yaml").write_text(f"extends: van.yaml\n{more}")
    solved = day("solve stops.csv --config more.yaml --iterations 5")
    assert "vehicle.speed_kmh=30 (more.yaml, line 2) has no effect" in solved.err
    assert "drag" not in solved.err


def test_a_types_own_value_can_be_idle_too(day):
    types = "fleet.types=[{name: a, battery_kwh: 90, kwh_per_km: 0.2, speed_kmh: 30}]"
    solved = day("solve stops.csv --config van.yaml --iterations 5 --set", types)
    assert "the types' own vehicle.speed_kmh has no effect: the matrix" in solved.err
    assert solved.err.count("Warning") == 1


def test_where_two_things_win_the_stronger_is_named(day):
    types = "fleet.types=[{name: a, battery_kwh: 90, kwh_per_km: 0.2, speed_kmh: 30}]"
    line = "solve stops.csv --config van.yaml --iterations 5 --set vehicle.speed_kmh=9 --set"
    solved = day(line, types)
    assert "speed_kmh=9, the types' own vehicle.speed_kmh have no effect: the matrix" in solved.err


def test_a_setting_that_reaches_only_some_types_says_which_it_misses(cli):
    types = "fleet.types=[{name: old}, {name: new, kwh_per_km: 0.5}]"
    solved = cli("solve line.txt --iterations 5 --set energy.kwh_per_km=0.9 --set", types)
    assert "does not reach every vehicle: the type 'new' has its own value" in solved.err


def test_an_effect_on_a_late_customer_alone_is_found(cli):
    rows = [f"C{n},customer,{n},0,{'9' if n == 30 else '5'}" for n in range(1, 31)]
    Path("long.csv").write_text("\n".join(["id,kind,x,y,service", "D,depot,0,0,0", *rows]))
    assert cli("solve long.csv --iterations 5 --set time.service_minutes=5").err == ""


@pytest.mark.parametrize("preset", preset_names())
def test_a_preset_is_a_whole_model_and_is_not_warned_of(cli, preset):
    Path("plan.txt").write_text("D0 C1 D0\n")
    assert "no effect" not in cli("check line.txt plan.txt --config", preset).err


def test_the_api_warns_too(day, caplog):
    evrp_cli.check("stops.csv", "plan.json", settings={"vehicle.speed_kmh": 5})
    assert "vehicle.speed_kmh=5 has no effect" in caplog.text


@pytest.mark.parametrize(
    "model",
    [
        {},
        {"energy": "load-speed"},
        {"energy": "driving-cycle"},
        {"energy.kwh_per_km_kg": 0.001},
        {"traffic.profile": [[0, 30]]},
        {"roads.energy": np.full((5, 5), 2.0), "roads.durations": np.full((5, 5), 7.0)},
        {"fleet.types": [{"name": "a", "kwh_per_km": 0.5, "speed_kmh": 80}]},
    ],
)
def test_the_factors_scale_all_energy_and_all_driving(folder, model):
    Path("plan.txt").write_text("D0 C1 C3 D0\n")

    def totals(**factors):
        settings = model | {f"roads.{name}": value for name, value in factors.items()}
        figures = evrp_cli.check("line.txt", "plan.txt", settings=settings).plan.totals
        return figures["kwh_used"], figures["driving_minutes"]

    kwh, minutes = totals()
    assert totals(energy_factor=1.1) == pytest.approx((1.1 * kwh, minutes))
    assert totals(time_factor=1.5) == pytest.approx((kwh, 1.5 * minutes))


FAR = "id,kind,x,y\nD,depot,0,0\nS,charger,40,0\nA,customer,60,0\n"
BATTERY, USE, POWER = "vehicle.battery_kwh", "energy.kwh_per_km", "replenishment.power_kw"


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({}, [BATTERY, USE, POWER]),
        ({BATTERY: 90}, [USE, POWER]),
        ({BATTERY: 90, USE: 1}, [POWER]),
        ({BATTERY: 90, USE: 1, POWER: 50}, []),
        ({BATTERY: 90, USE: 1, "replenishment.minutes_per_kwh": 0}, []),
        ({BATTERY: "null"}, []),
        ({"fleet.types": "[{name: d, fuel_per_km: 0.2}]"}, []),
        ({"fleet.types": "[{name: e, battery_kwh: 90, kwh_per_km: 1}]"}, [POWER]),
        ({USE: 1, POWER: 9, "fleet.types": "[{name: e, battery_kwh: 90}, {name: d}]"}, []),
    ],
)
def test_one_warning_names_each_default_that_suits_only_a_benchmark(cli, settings, named):
    Path("far.csv").write_text(FAR)
    flags = [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]
    solved = cli("solve far.csv --iterations 5", *flags)
    assert solved.status == 0
    assert solved.err.count("Warning") == bool(named)
    assert [key for key in (BATTERY, USE, POWER) if key in solved.err] == named


def test_a_charger_that_is_only_a_shortcut_is_no_charge(cli):
    Path("by.csv").write_text("id,kind,power_kw\nD,depot,\nA,customer,\nS,charger,11\n")
    Path("by-km.csv").write_text("km,D,A,S\nD,0,20,8\nA,20,0,15\nS,8,11.5,0\n")
    van = "--set vehicle.battery_kwh=60 --set energy.kwh_per_km=0.2 --recharge partial"
    solved = cli(f"solve by.csv --distances by-km.csv {van} --iterations 20 --out by.json")
    assert "the matrix makes a charger a shortcut" in solved.err
    assert "from D to A the way by it saves 0.5 km" in solved.err
    assert "charge" not in solved.out
    full = cli(f"solve by.csv --distances by-km.csv {van} --recharge full --iterations 20")
    assert "a shortcut, so route 1 stops without need at S" in full.err
    slow = cli(f"check by.csv by.json --set {POWER}=3")
    assert "the stations' own power or technology in the file wins" in slow.err
    plan = cli("check by.csv by.json --json").json
    assert [stop["id"] for stop in plan["routes"][0]["stops"]] == ["D", "S", "A", "D"]
    assert (plan["totals"]["charges"], plan["violations"]) == (0, [])

    plan["totals"]["charges"] = 1  # As an earlier release counted.
    assert evrp_cli.check("by.csv", evrp_cli.Plan.model_validate(plan)).feasible


def test_a_type_with_a_consumption_and_no_battery_is_named(cli):
    Path("far.csv").write_text(FAR)
    Path("vans.csv").write_text("name,battery_kwh,kwh_per_km\none,40,0.3\ntwo,,0.3\n")
    solved = cli(f"solve far.csv --iterations 5 --set fleet.types=vans.csv --set {POWER}=50")
    assert "the type 'two' has no battery to limit range" in solved.err


def test_soft_windows_that_the_search_cannot_see_are_named(cli):
    soft = "solve line.txt --iterations 5 --set time.windows=soft"
    assert "the search takes no notice of them; set objective to cost" in cli(soft).err
    assert "Warning" not in cli(soft, "--objective", "cost").err
