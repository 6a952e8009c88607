"""From settings to a problem."""

import math
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest

from evrp_cli.building import build_problem
from evrp_cli.configuration import layer_from, resolve_settings
from evrp_cli.errors import InputError
from evrp_cli.model.instance import Instance, Node
from evrp_cli.model.problem import Battery
from tests.cases import DEPOT, customer, station, vehicle_of

NODES = [replace(DEPOT, due=500), customer("C", 10, demand=20, ready=30, due=90), station("S", 5)]
BATTERY = {"vehicle.battery_kwh": 100}
BENCHMARK = {
    "vehicle.battery_kwh": 80.0,
    "vehicle.capacity_kg": 200.0,
    "energy.kwh_per_km": 1.0,
    "replenishment.minutes_per_kwh": 3.0,
}
TWENTY_ONE = [DEPOT, *(station(f"S{n}", n) for n in range(21)), customer("C", 3, 3)]


def benchmark(settings):
    instance = Instance("case", tuple(NODES), settings=BENCHMARK)
    return build_problem(instance, resolve_settings(instance, settings)).only_type


def offers(problem):
    return {
        site.id: [problem.technologies[number].name for number in site.technologies]
        for site in problem.sites
        if site.kind == "station"
    }


def offering(problem, name):
    return [int(station[1:]) for station, names in offers(problem).items() if names == [name]]


def test_fan_2023s_roles():
    problem = vehicle_of(TWENTY_ONE, layer_from("fan-2023"))
    assert [problem.sites[depot].x for depot in problem.depots] == [0, 3, 6, 9, 12, 15]
    assert offering(problem, "charge") == [1, 4, 7, 10, 13, 16, 19]
    assert offering(problem, "swap") == [2, 5, 8, 11, 14, 17, 18, 20]
    assert "D" not in problem.index
    assert problem.technologies[0].minutes_per_kwh == pytest.approx(60 / 54)
    assert (problem.sites[0].ready, problem.sites[problem.index["C"]].service) == (360, 10)


@pytest.mark.parametrize("count", [1, 3, 5, 7])
def test_the_count_takes_the_first_depots(count):
    problem = vehicle_of(TWENTY_ONE, {**layer_from("fan-2023"), "depots.count": count})
    assert [problem.sites[depot].id for depot in problem.depots] == [
        f"S{3 * n}" for n in range(count)
    ]
    assert len(problem.stations) == 21 - count


@pytest.mark.parametrize("mode", ["charge", "swap"])
def test_a_pure_mode_converts_every_station_of_the_rule(mode):
    problem = vehicle_of(TWENTY_ONE, {**layer_from("fan-2023"), "replenishment.mode": mode})
    assert len(offering(problem, mode)) == 15


def test_a_files_roles_hold_unless_they_are_set_aside():
    nodes = [*NODES, station("P", 1, kind="charger", power_kw=50), station("W", 2, kind="swap")]
    both = ["charge", "swap"]
    hybrid = BATTERY | {"replenishment.mode": "hybrid"}
    assert offers(vehicle_of(nodes, hybrid)) == {"S": both, "P": ["50 kW"], "W": ["swap"]}
    assert offers(vehicle_of(nodes, BATTERY)) == {"S": ["charge"], "P": ["50 kW"]}
    converted = vehicle_of(nodes, hybrid | {"stations.roles_from_file": False})
    assert offers(converted) == {"S": both, "P": both, "W": both}
    assert not vehicle_of(nodes).stations


def test_named_technologies():
    nodes = [
        *NODES,
        station("R", 1, technologies=("Rapid",)),
        station("N", 2, technologies=("normal",), power_kw=30),
    ]
    problem = vehicle_of(nodes, layer_from("duan-2023"))
    every = ["normal", "rapid", "ultra-rapid"]
    assert offers(problem) == {"S": every, "R": ["rapid"], "N": ["normal"]}
    # The paper's minutes for 350 kWh, and its prices a minute.
    assert [350 * t.minutes_per_kwh for t in problem.technologies] == pytest.approx(
        [420, 180, 30, 700]
    )
    by_minute = [t.cost_per_kwh / t.minutes_per_kwh for t in problem.technologies[:3]]
    assert by_minute == pytest.approx([0.069, 0.207, 3.453])
    assert problem.battery == Battery(350, 70, 280, 280)
    single = {**layer_from("duan-2023"), "replenishment.only_technology": "rapid"}
    assert offers(vehicle_of(nodes, single)) == {"S": ["rapid"], "R": ["rapid"]}


def test_the_battery_window_follows_the_scale():
    window = {"battery_scale": 0.5, "min_charge": 0.2, "max_charge": 0.9, "start_charge": 0.5}
    assert vehicle_of(NODES, BATTERY | {"vehicle": window}).battery == Battery(50, 10, 45, 25)


def test_the_catalogue_beats_the_file_and_a_setting_beats_the_catalogue():
    problem = benchmark({"vehicle.type": "type-3"})
    assert (problem.capacity, problem.battery.capacity) == (3105, 96.76)
    problem = benchmark({"vehicle.type": "type-3", "vehicle.battery_kwh": 60})
    assert (problem.capacity, problem.battery.capacity) == (3105, 60)


@pytest.mark.parametrize("model", ["load-speed", "driving-cycle"])
def test_a_benchmarks_range_and_charging_time_survive_a_physical_model(model):
    problem = benchmark({"energy.model": model, "replenishment.mode": "hybrid"})
    charge, swap = problem.technologies
    # The file's 80 km with half of its 200 kg; a cycle's starts make that approximate.
    per_km = (problem.kwh[0, 1] + 100 * problem.kwh_per_kg[0, 1]) / 10
    assert problem.battery.capacity / per_km == pytest.approx(80, rel=0.06)
    assert problem.battery.capacity * charge.minutes_per_kwh == pytest.approx(240)
    assert swap.fixed_minutes == pytest.approx(48)
    assert problem.km[0, 1] == 10


def test_the_fitted_battery_does_not_grow_to_suit_a_heavier_van():
    usual = benchmark({"energy.model": "load-speed"})
    heavy = benchmark({"energy.model": "load-speed", "vehicle.mass_kg": 5000})
    assert heavy.battery == usual.battery
    assert heavy.kwh[0, 1] > usual.kwh[0, 1]


@pytest.mark.parametrize(
    ("setting", "kwh"), [({"vehicle.battery_kwh": 50}, 50), ({"energy.fit_battery": False}, 80)]
)
def test_a_battery_in_real_kwh_is_not_fitted(setting, kwh):
    assert benchmark({"energy.model": "load-speed"} | setting).battery.capacity == kwh


@pytest.mark.parametrize(
    ("settings", "depot", "window"),
    [
        ({}, (0, 500), (30, 90)),
        ({"time.start": "01:00", "time.max_duration_minutes": 100}, (60, 160), (30, 90)),
        ({"time.day_minutes": 100}, (0, 500), (30, 90)),
        ({"time.windows": "none"}, (0, math.inf), (0, math.inf)),
        ({"time.windows": "none", "time.day_minutes": 100}, (0, 100), (0, math.inf)),
        ({"depots.routes": "open"}, (0, math.inf), (30, 90)),
        ({"depots.routes": "open", "time.max_duration_minutes": 700}, (0, 700), (30, 90)),
    ],
)
def test_hours(settings, depot, window):
    sites = vehicle_of(NODES, settings | {"time.departure": "opening"}).sites
    assert [(site.ready, site.due) for site in sites] == [depot, window]


def test_window_prices_need_soft_windows():
    prices = {"costs.per_early_minute": 1, "costs.per_late_minute": 2}
    assert vehicle_of(NODES, prices).prices.late_minute == 0
    assert vehicle_of(NODES, prices | {"time.windows": "soft"}).prices.late_minute == 2


@pytest.mark.parametrize(("rule", "km"), [("dimacs", [2.8, 0.7, 2.5]), ("round", [3, 1, 3])])
def test_rounding_comes_before_time_and_energy(rule, km):
    nodes = [DEPOT, customer("A", 2, 2), customer("B", 0.7), customer("C", 2.5)]
    problem = vehicle_of(nodes, {"rounding": rule, "energy.kwh_per_km": 2})
    assert problem.km[0, 1:].tolist() == problem.minutes[0, 1:].tolist() == km
    assert problem.kwh[0, 1] == 2 * km[0]
    assert problem.proportional


def test_metric_is_false_just_where_a_station_is_a_shortcut():
    # 1.4 + 1.4 rounds to 2, and 2.8 to 3.
    nodes = [DEPOT, station("S", 1.4), customer("C", 2.8)]
    assert vehicle_of(nodes, BATTERY).metric
    assert not vehicle_of(nodes, BATTERY | {"rounding": "round"}).metric
    fair = np.array([[0, 2, 3], [4, 0, 2], [3, 2, 0.0]])
    problem = vehicle_of(nodes, BATTERY, distances=fair)
    assert problem.metric and problem.proportional
    assert problem.km[problem.index["S"], 0] == 4
    assert not vehicle_of(nodes, BATTERY, durations=fair**2).metric
    # By way of a station near the depot, most of the trip is on the thriftier urban cycle.
    near = [DEPOT, station("S", 1), customer("C", 30)]
    assert not vehicle_of(near, layer_from("ding-2022")).metric


def test_a_plain_problem_holds_one_matrix():
    nodes = [DEPOT, *(customer(f"C{n}", n % 37, n % 41) for n in range(800)), station("S", 1)]
    tracemalloc.start()
    problem = vehicle_of(nodes, BATTERY)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert problem.km is problem.minutes is problem.kwh
    assert problem.km.flags.c_contiguous and problem.km.dtype == np.float64
    assert peak < 1.5 * problem.km.nbytes


@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        ({"vehicle.battery_kwh": None, "replenishment.mode": "swap"}, "without a battery"),
        ({"vehicle.battery_kwh": None, "vehicle.min_charge": 0.2}, "without a battery"),
        ({"vehicle.min_charge": 0.8, "vehicle.max_charge": 0.8}, "must be below"),
        ({"vehicle.max_charge": 0.8, "vehicle.start_charge": 1}, "start_charge"),
        ({"energy.model": "driving-cycle", "traffic.factors": [1, 2]}, "with traffic"),
        ({"traffic.peak_kmh": 20}, "need each other"),
        ({"traffic.peaks": [[60, 60]], "traffic.peak_kmh": 20}, "two different times"),
        ({"traffic.profile": [[60, 50], [0, 40]]}, "must rise"),
        ({"traffic.profile": [[0, 50]], "traffic.factors": [1]}, "keep one"),
        ({"traffic.factors": [1e-9]}, "below 0.1 km/h"),
        ({"replenishment.power_kw": 50, "replenishment.minutes_per_kwh": 2}, "both give"),
        ({"replenishment.only_technology": "rapid"}, "not in replenishment.technologies"),
        ({"replenishment.technologies": [{"name": "Swap", "power_kw": 9}]}, "is taken"),
        ({"replenishment.technologies": [{"name": "x"}]}, "needs one of"),
        ({"time.start": "09:00"}, "closes at minute 500"),
        ({"objective": "cost", "costs.per_km": 0}, "every price is 0"),
        ({"energy.model": "load-speed", "vehicle.speed_kmh": 1e200}, "speed_kmh must lie"),
    ],
)
def test_settings_without_meaning_are_refused(settings, reason):
    with pytest.raises(InputError, match=reason):
        vehicle_of(NODES, BATTERY | settings)


@pytest.mark.parametrize("settings", [{"energy.model": "driving-cycle"}, {"traffic.factors": [2]}])
def test_two_sources_of_driving_times_are_refused(settings):
    with pytest.raises(InputError, match="matrix of driving times"):
        vehicle_of(NODES, settings, durations=np.ones((3, 3)))


@pytest.mark.parametrize(
    ("node", "settings", "reason"),
    [
        (station("T", 1, technologies=("turbo",)), {}, "T has the technology 'turbo'"),
        (station("W", 1, kind="swap"), {}, "no station offers"),
        (
            Node("E", "depot", 1, 1, ready=60),
            {
                "depots.routes": "half-open",
                "time.max_duration_minutes": 100,
                "time.departure": "opening",
            },
            "open together",
        ),
    ],
)
def test_nodes_that_do_not_fit_the_settings_are_refused(node, settings, reason):
    with pytest.raises(InputError, match=reason):
        vehicle_of([*NODES[:2], node], BATTERY | settings)
