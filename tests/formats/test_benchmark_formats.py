"""Schneider, Solomon and VRPLIB files, their dialects, and wrong data in them."""

import math

import numpy as np
import pytest
import vrplib

from evrp_cli.errors import InputError
from evrp_cli.formats.instances import read_instance
from evrp_cli.model.instance import Node
from tests.formats.saving import SAMPLES, read_like, sample, saved


def test_schneider():
    """A speed of 0.5 km a minute is 30 km/h."""
    instance = read_instance(SAMPLES / "schneider.txt")
    assert [node.kind for node in instance.nodes] == ["depot", "station", "customer", "customer"]
    assert instance.nodes[2] == Node("C1", "customer", 13, 14, 12.5, 60, 120, 10)
    assert instance.settings == {
        "objective": "vehicles-distance",
        "vehicle.battery_kwh": 45.5,
        "vehicle.capacity_kg": 2000,
        "vehicle.speed_kmh": 30,
        "energy.kwh_per_km": 1.25,
        "replenishment.minutes_per_kwh": 0.5,
    }


def test_solomon_has_no_battery_and_no_fleet_limit():
    """The first row is the depot, and NUMBER sets nothing."""
    instance = read_instance(SAMPLES / "solomon.txt")
    assert instance.nodes[:2] == (
        Node("0", "depot", 10, 10, due=1440),
        Node("1", "customer", 13, 14, 12.5, 60, 120, 10),
    )
    assert instance.settings == {"objective": "distance", "vehicle.capacity_kg": 2000}


def test_wcci_has_no_windows_and_no_fleet_limit():
    """VEHICLES sets nothing, and distances are not rounded."""
    instance = read_instance(SAMPLES / "wcci.evrp")
    assert instance.nodes[2:] == (
        Node("3", "customer", 40, -2.25, 1200, due=math.inf),
        Node("4", "station", 30.5, 10),
    )
    assert instance.settings == {
        "objective": "distance",
        "vehicle.capacity_kg": 2000,
        "vehicle.battery_kwh": 45.5,
        "energy.kwh_per_km": 1.25,
    }


@pytest.mark.parametrize(
    "dialect",
    [
        lambda text: text.replace(": ", " : "),
        lambda text: text.replace(": ", ":"),
        lambda text: text.replace("EOF\n", ""),
        lambda text: text.replace("-1\nEOF\n", ""),
        lambda text: text.replace("DIMENSION: 3", "DIMENSION: 4"),
        lambda text: text.replace("75.1", "-").replace("VEHICLES: 1", "VEHICLES: -"),
        lambda text: text.replace("TYPE: EVRP", "NODE_COORD_TYPE: TWOD_COORDS"),
        lambda text: text.replace("_FORMAT", "_TYPE"),
        lambda text: text.replace("_SECTION", "_SECTION :"),
        lambda text: text.replace("\nCAPACITY: 2000", "").replace("DEMA", "CAPACITY: 2000\nDEMA"),
        lambda text: text.replace("3 1200\n", "3 1200\n4 0\n"),
    ],
)
def test_evrp_dialects(dialect, tmp_path):
    """The field's spellings of one file all mean the same."""
    text = sample("wcci.evrp")
    assert dialect(text) != text
    assert read_like("", saved(tmp_path, dialect(text))) == read_like("", SAMPLES / "wcci.evrp")


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ("CAPACITY", "RELEASE_TIME : 300\nPRIZE 4\nCAPACITY", "keys 'RELEASE_TIME', 'PRIZE'"),
        ("CAPACITY", "ENERGY_CONSUMPTION: 2\nCAPACITY", "the key 'ENERGY_CONSUMPTION'"),
        ("CAPACITY", "7 7 7\nCAPACITY", "('7 7 7')"),
        ("CAPACITY", "BEST_KNOWN: 9\nCOMMENT: mine\nCAPACITY", ""),
    ],
)
def test_what_a_vrp_file_says_in_vain_is_named(old, new, warning, tmp_path, caplog):
    path = saved(tmp_path, sample("windows.vrp").replace(old, new))
    assert read_like("", path) == read_like("", SAMPLES / "windows.vrp")
    assert warning in caplog.text and len(caplog.messages) == bool(warning)


def test_vehicles_without_depots_get_a_warning(tmp_path, caplog):
    text = "CAPACITY: 9\nNODE_COORD_SECTION\n1 0 0\n2 9 0\n3 8 0\nDEMAND_SECTION\n3 1\n"
    text += "DEPOT_SECTION\n1\n2\n"
    read_instance(saved(tmp_path, text + "VEHICLES_DEPOT_SECTION\n1 2\n"))
    assert not caplog.messages
    read_instance(saved(tmp_path, text))
    assert "PyVRP puts every vehicle at the first, '1'" in caplog.text


@pytest.mark.parametrize(("at", "heading"), [(8, "altitude"), (4, "altitude (m)")])
def test_a_further_schneider_column_is_named(at, heading, tmp_path, caplog):
    lines = sample("schneider.txt").splitlines()
    for number, cell in enumerate([heading, "1", "2", "3", "4"]):
        cells = lines[number].split()
        lines[number] = " ".join([*cells[:at], cell, *cells[at:]])
    path = saved(tmp_path, "\n".join(lines).replace("ReadyTime", "ready time"))
    assert read_like("", path) == read_like("", SAMPLES / "schneider.txt")
    assert caplog.messages == [f"{path}: ignored the column 'altitude'"]


def test_vrptw_agrees_with_the_vrplib_package():
    """SERVICE_TIME is the customers' alone."""
    theirs = vrplib.read_instance(SAMPLES / "windows.vrp")
    nodes = read_instance(SAMPLES / "windows.vrp").nodes
    assert [[n.x, n.y] for n in nodes] == theirs["node_coord"].tolist()
    assert [[n.ready, n.due] for n in nodes] == theirs["time_window"].tolist()
    assert [n.service for n in nodes] == [0, 10, 10]


def test_cvrp_with_whole_coordinates_is_rounded(tmp_path):
    """CVRPLIB's convention, which does not hold for decimal coordinates."""
    path = tmp_path / "a.vrp"
    for x, rounding in ((3, "round"), (3.5, None)):
        data = {"TYPE": "CVRP", "CAPACITY": 9, "NODE_COORD_SECTION": [[0, 0], [x, 1]]}
        vrplib.write_instance(path, {**data, "DEMAND_SECTION": [0, 1], "DEPOT_SECTION": [1]})
        assert read_instance(path).settings.get("rounding") == rounding


@pytest.mark.parametrize(
    ("shape", "values"),
    [
        ("FULL_MATRIX", "0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0"),
        ("LOWER_ROW", "1 2 4\n3 5 6"),
        ("UPPER_ROW", "1 2 3 4 5 6"),
        ("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"),
        ("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"),
    ],
)
def test_explicit_distances(shape, values, tmp_path):
    """Each shape gives the same matrix, and one value too many is an error."""
    text = (
        f"CAPACITY: 5\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {shape}\nDEPOT_SECTION\n1\n"
        f"DEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\nEDGE_WEIGHT_SECTION\n{values}"
    )
    expected = [[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]
    assert np.array_equal(read_instance(saved(tmp_path, text)).distances, expected)
    with pytest.raises(InputError, match="line 11: EDGE_WEIGHT_SECTION has"):
        read_instance(saved(tmp_path, text + " 7"))


@pytest.mark.parametrize(
    ("name", "old", "new", "line", "cause"),
    [
        ("schneider.txt", "C2 ", "C1 ", 5, "duplicate id 'C1', first used on line 4"),
        ("schneider.txt", "13.0", "NaN", 4, "x is 'NaN', not a number"),
        ("schneider.txt", "13.0", "1e200", 4, "beyond the limit"),
        ("schneider.txt", "12.5", "-1", 4, "negative demand"),
        ("schneider.txt", "120.0", "59", 4, "closes at 59, before it opens at 60"),
        ("schneider.txt", " d ", " f ", None, "has no depot"),
        ("schneider.txt", " f ", " z ", 3, "the type is 'z'"),
        ("schneider.txt", "/45.5/", "/0/", 7, "must be above 0"),
        ("schneider.txt", "v average Velocity /0.5/", "", None, "Velocity.*missing"),
        ("schneider.txt", "x          y", "y x", 1, "the columns must be"),
        ("schneider.txt", "C1 ", "C\x1b[2J ", 4, "control character"),
        ("solomon.txt", "1100         15", "11", 12, "cut off"),
        ("solomon.txt", "  3         2000", "2000", 5, "vehicles and their capacity"),
        ("solomon.txt", "10          0 ", "10 5 ", 10, "has a demand of 5 but is a depot"),
        ("wcci.evrp", "DIMENSION: 3", "DIMENSION: 9", 5, "DIMENSION is 9"),
        ("wcci.evrp", "STATIONS: 1", "STATIONS: 2", 6, "STATIONS is 2"),
        ("wcci.evrp", "3 1200\n", "", 16, "DEMAND_SECTION lacks node '3'"),
        ("wcci.evrp", "2 12\n", "2 -12\n", 18, "must not be negative"),
        ("wcci.evrp", "2 12\n", "7 12\n", 18, "names '7', which is no node"),
        ("wcci.evrp", "3 40", "2 40", 14, "duplicate id '2'"),
        ("wcci.evrp", "ENERGY_CAPACITY: 45.5", "ENERGY_CAPACITY: -", None, "ENERGY_CAPACITY"),
        ("wcci.evrp", "VEHICLES: 1", "CAPACITY: 1", 7, "another value on line 4"),
        ("wcci.evrp", "EUC_2D", "GEO", 10, "'GEO' is not supported"),
        ("wcci.evrp", "EOF", "BACKHAUL_SECTION\n2 1", 25, "BACKHAUL_SECTION changes the problem"),
        ("wcci.evrp", "VEHICLES: 1", "DISTANCE: 80", 4, "DISTANCE changes the problem"),
        ("wcci.evrp", "VEHICLES: 1", "SCALE: 100", 4, "SCALE changes the problem"),
        ("schneider.txt", "demand", "demand pickup_demand", 1, "pickups are not modelled"),
        ("schneider.txt", "ServiceTime", "ServiceTime z", 2, "a node of 9 values"),
        ("wcci.evrp", "TYPE: EVRP", "TYPE: PDPTW", 2, "PDPTW"),
        ("windows.vrp", "2 60 120", "2 60 20", 17, "before it opens"),
    ],
)
def test_wrong_data_gets_file_line_and_cause(name, old, new, line, cause, tmp_path):
    """Each fault is found where it stands."""
    path = saved(tmp_path, sample(name).replace(old, new, 1))
    with pytest.raises(InputError, match=cause) as caught:
        read_instance(path)
    assert (caught.value.file, caught.value.line) == (path, line)


@pytest.mark.parametrize("name", ["schneider.txt", "wcci.evrp", "windows.vrp"])
def test_a_cut_off_file_is_never_misread(name, tmp_path):
    """Cut anywhere, a file is refused, unless all that it says is still there."""
    text, whole = sample(name), read_like(name, SAMPLES / name)
    for length in range(len(text)):
        try:
            result = read_like(name, saved(tmp_path, text[:length]))
        except InputError:
            continue
        assert result == whole, text[:length]


def test_solomon_files_agree_with_the_vrplib_package(public_data):
    """An independent reader sees the same 56 instances."""
    paths = sorted((public_data / "benchmarks/solomon").glob("*.txt"))
    assert len(paths) == 56
    for path in paths:
        theirs = vrplib.read_instance(path, "solomon", compute_edge_weights=False)
        columns = [theirs[key] for key in ("node_coord", "demand", "time_window", "service_time")]
        ours = [[n.x, n.y, n.demand, n.ready, n.due, n.service] for n in read_instance(path).nodes]
        assert ours == np.column_stack(columns).tolist()
