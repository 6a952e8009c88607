"""The energy models, against figures worked out from the formulas and against integration."""

import math

import numpy as np
import pytest

from evrp_cli.configuration import layer_from
from evrp_cli.errors import InputError
from tests.cases import DEPOT, customer, station, vehicle_of

LINE = [DEPOT, customer("A", 10), customer("B", 12)]


def test_linear_energy_has_a_term_for_the_load():
    settings = {"energy.kwh_per_km": 0.5, "energy.kwh_per_km_kg": 0.001, "vehicle.speed_kmh": 40}
    problem = vehicle_of(LINE, settings)
    assert (problem.minutes[0, 1], problem.kwh[0, 1]) == (15, 5)
    assert problem.kwh_per_kg[0, 1] == pytest.approx(0.01)


def test_load_speed_gives_li_2020s_figures():
    problem = vehicle_of(LINE, layer_from("li-2020"))
    # Rolling: 9.81 * 0.01 * 1325 = 129.9825 N. Air: 0.35 * 0.378 * 1.2041 * (50/3)^2 = 44.2507 N.
    # Over 10 km that is 1.742332 MJ; a kg more adds 981 J.
    assert problem.kwh[0, 1] == pytest.approx(1.742332 / 3.6)
    assert problem.kwh_per_kg[0, 1] == pytest.approx(981 / 3.6e6)
    assert problem.minutes[0, 1] == 10


def test_load_speed_counts_slope_acceleration_and_efficiency():
    settings = {
        "energy": {"model": "load-speed", "slope": 0.6, "acceleration_ms2": 0.5, "gravity_ms2": 10},
        "vehicle": {"mass_kg": 1000, "speed_kmh": 36, "efficiency": 0.8},
    }
    # (0.5 + 10 * 0.6 + 10 * 0.01 * 0.8) * 1000 = 6580 N, and 0.35 * 5 * 1.2 * 10^2 = 210 N of air.
    assert vehicle_of(LINE, settings).kwh[0, 1] == pytest.approx(6790 * 10_000 / 0.8 / 3.6e6)


def test_load_speed_takes_each_arcs_speed_from_a_matrix_of_times():
    minutes = np.array([[0, 5, 0], [20, 0, 2], [12, 2, 0.0]])
    settings = {"energy.model": "load-speed", "vehicle.rolling_coefficient": 0}
    problem = vehicle_of(LINE, settings, durations=minutes)
    # Out at 120 km/h and back at 30: only the air resists, by the square of the speed.
    assert problem.kwh[0, 1] == pytest.approx(16 * problem.kwh[1, 0])
    assert problem.kwh[0, 2] == pytest.approx(problem.kwh[2, 0])
    assert not problem.proportional


def test_cycle_b_gives_ding_2022s_equations_19_and_20():
    problem = vehicle_of(LINE, layer_from("ding-2022"))
    # 2 km at 10 m/s: 55.556 m to speed up, 33.333 m to stop, and 1911.111 m between.
    speeding = 2990 * 50 + 500 / 9 * 2990 * (0.098 + 1.14 * 0.9 + 0.49) + 1e4 / 7.2 * 4.2
    cruising = (2990 * 0.588 + 210) * 17200 / 9
    assert problem.kwh[1, 2] == pytest.approx((speeding + cruising) / 0.9 / 3.6e6)
    assert problem.minutes[1, 2] == pytest.approx((100 / 9 + 20 / 3 + 1720 / 9) / 60)


def integrate(corners, mass, twice):
    """Metres and kWh of a trace of (seconds, m/s) with ding-2022's van. Braking uses nothing."""
    times, speeds = np.array(corners).T
    edges = np.union1d(np.linspace(0, times[-1], 20_000), times)
    at_edges, step = np.interp(edges, times, speeds), np.diff(edges)
    speed, rate = (at_edges[1:] + at_edges[:-1]) / 2, np.diff(at_edges) / step
    force = mass * (9.8 * 0.06 + (1.14 + twice) * rate) + 2.1 * speed**2
    return (speed * step).sum(), (force * speed * step)[rate > -1e-3].sum() / 0.9 / 3.6e6


def trace(*phases):
    """Each phase is its seconds and its last speed."""
    return [(0, 0), *zip(np.cumsum([p[0] for p in phases]), [p[1] for p in phases], strict=True)]


TRACES = {
    "A": (True, trace((17.5 / 0.9, 17.5), (2.5 / 1.5, 15), (5, 20), (200, 20), (10, 0))),
    "A, too short": (True, trace((12 / 0.9, 12), (6, 0))),
    "A, no room for the dip": (True, trace((20 / 0.9, 20), (1, 20), (10, 0))),
    "B": (False, trace((10 / 0.9, 10), (300, 10), (10 / 1.5, 0))),
    "B, too short": (False, trace((6 / 0.9, 6), (4, 0))),
}


@pytest.mark.parametrize("twice", [False, True])
@pytest.mark.parametrize("name", TRACES)
def test_driving_cycles_equal_the_integral_of_their_speed_trace(name, twice):
    from_depot, corners = TRACES[name]
    metres, kwh = integrate(corners, 2990 + 500, twice)
    nodes = [DEPOT, customer("A", metres / 1000), customer("B", 2 * metres / 1000)]
    problem = vehicle_of(nodes, {**layer_from("ding-2022"), "energy.count_kinetic_twice": twice})
    for arc in [(0, 1), (1, 0)] if from_depot else [(1, 2)]:
        assert problem.kwh[arc] + 500 * problem.kwh_per_kg[arc] == pytest.approx(kwh, rel=1e-5)
        assert problem.minutes[arc] == pytest.approx(corners[-1][0] / 60)


def test_a_station_on_the_depot_shares_its_cycle():
    problem = vehicle_of([*LINE, station("S", 0)], layer_from("ding-2022"))
    assert problem.kwh[3, 1] == problem.kwh[0, 1]
    assert problem.kwh[0, 3] == problem.minutes[0, 3] == 0


def speed_at(problem, minute):
    traffic = problem.traffic
    return 60 * traffic.km_per_minute[np.searchsorted(traffic.starts, minute, "right") - 1]


def test_fan_2023s_speeds_count_from_six_and_give_way_to_the_peaks():
    problem = vehicle_of(LINE, layer_from("fan-2023"))
    minutes = [359, 360, 375, 390, 405, 420, 539, 540, 555, 1020, 1140]
    expected = [42, 54, 72, 42, 54, 20, 20, 54, 72, 20, 72]
    assert [speed_at(problem, minute) for minute in minutes] == pytest.approx(expected)
    # 0.35 * 6.71 * 1.29 = 3.029565 kg/m; at 15 m/s that is 681.65 N.
    period = problem.traffic.starts.index(360)
    assert problem.traffic.kwh_per_km[period] == pytest.approx(681.652125 / 3600)
    assert problem.kwh_per_kg is None
    assert problem.minutes[0, 1] == pytest.approx(10 / 72 * 60)


def test_the_off_peak_and_peak_speeds_vary_apart():
    slower = {"vehicle.speed_kmh": 40, "traffic.peak_kmh": 10}
    problem = vehicle_of(LINE, {**layer_from("fan-2023"), **slower})
    assert [speed_at(problem, minute) for minute in (360, 375, 420)] == pytest.approx([36, 48, 10])


def test_a_profile_and_a_peak_run_over_midnight():
    traffic = {"profile": [["05:00", 50], [1200, 80]], "peaks": [["23:00", 60]], "peak_kmh": 30}
    problem = vehicle_of(LINE, {"traffic": traffic})
    minutes = (0, 60, 300, 1200, 1380)
    assert [speed_at(problem, minute) for minute in minutes] == pytest.approx([30, 80, 50, 80, 30])
    assert vehicle_of(LINE, {"traffic": traffic | {"enabled": False}}).traffic is None


def test_a_dip_above_the_cycles_speeds_is_refused():
    with pytest.raises(InputError, match="dip_kmh"):
        vehicle_of(LINE, {"energy.model": "driving-cycle", "energy.cycle_a.dip_kmh": 70})


def test_great_circle_distance_times_the_detour_factor():
    nodes = [DEPOT, customer("A", 0, 1), customer("B", 179.5, 60), customer("C", -179.5, 60)]
    problem = vehicle_of(nodes, {"roads.detour_factor": 1.5}, geographic=True)
    degree = 6371.0088 * math.pi / 180
    assert problem.km[0, 1] == pytest.approx(1.5 * degree)
    # Across the date line, where a degree of longitude is half as long.
    assert problem.km[2, 3] == pytest.approx(1.5 * degree / 2, rel=1e-4)
