"""Reading and writing plans."""

import csv
import json

import pytest
import vrplib

from evrp_cli.errors import InputError
from evrp_cli.formats.instances import read_instance
from evrp_cli.formats.plans import read_plan, write_plan
from evrp_cli.model.instance import Instance, Node
from evrp_cli.model.plan import Plan, Route, Stop
from tests.formats.saving import SAMPLES, saved

SCHNEIDER = read_instance(SAMPLES / "schneider.txt")


def ids(plan):
    return [" ".join(stop.id for stop in route.stops) for route in plan.routes]


@pytest.mark.parametrize(
    ("text", "distance", "decimals"),
    [
        ("Route #1: 2 3\nCost 586.0\n", 586, 1),
        ("Route 1 : 0 2 3 0\nRoute #2:\ncost: 586\nTime: 3\n", 586, 0),
        ("Route #1: C1 C2\nCost 5.8625e2", 586.25, 2),
        ("1433.570\nD0, C1, C2, D0\n", 1433.57, 3),
        ("d0 -> c1 -> c2 -> d0\nDistance: 12,50", 12.5, 2),
        ("D0 C1 C2 D0", None, None),
        ('[["D0", "C1", "C2", "D0"]]', None, None),
        ('{"routes": [["D0", "C1", "C2", "D0"]], "distance_decimals": -9}', None, None),
        ("id;route;stop\nC2;1;3\nD0;1;4\nD0;1;1\nC1;1;2\n", None, None),
    ],
)
def test_one_route_in_many_forms(text, distance, decimals, tmp_path):
    """A stated distance keeps the precision at which it was printed, trailing zeros included."""
    plan = read_plan(saved(tmp_path, text), SCHNEIDER)
    assert (ids(plan), plan.distance, plan.distance_decimals) == (
        ["D0 C1 C2 D0"],
        distance,
        decimals,
    )


def test_an_unknown_id_is_left_for_the_checker(tmp_path):
    """It is a fault of the plan, not of the file."""
    assert ids(read_plan(saved(tmp_path, "D0, C9, D0"), SCHNEIDER)) == ["D0 C9 D0"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"format": 2, "routes": []}', "format '2'; this version reads 1"),
        ('{"routes": [\n{"stops": [', "line 2: not valid JSON.*cut off"),
        ('{"routes": [], "routes": []}', "given twice"),
        ('{"routes": [{"stops": [{"id": "D0", "load": NaN}]}]}', r"stops\[0\]\.load.*finite"),
        ('{"routes": [["D0", "\\u001b[2J"]]}', "control character"),
        ('{"features": [1]}', "GeoJSON"),
        ("[" * 100_000, "nests too deeply"),
        ("Route #1: 2\nRoute #2: 4", "line 2: there is no node '4'"),
        ("Route #1: 2\nRoute #2", "line 2: expected 'Route #1"),
        ("Route #1: 2\nCost much", "line 2: the distance is 'much'"),
        ("A, B, A", "not a plan for this instance"),
    ],
    ids=lambda value: value[:20],
)
def test_wrong_plans(text, cause, tmp_path):
    """Each gets its cause."""
    with pytest.raises(InputError, match=cause):
        read_plan(saved(tmp_path, text), SCHNEIDER)


def test_vrplib_reads_our_sol(tmp_path):
    """Nodes count from 0 in file order: S1 is 1, C1 is 2 and C2 is 3."""
    write_plan(read_plan(SAMPLES / "plan.txt", SCHNEIDER), tmp_path / "a.sol", SCHNEIDER)
    assert vrplib.read_solution(tmp_path / "a.sol") == {"routes": [[2], [1, 3, 1]], "cost": 76.07}


def test_a_dispatchers_csv_and_a_map(tmp_path):
    """Ids never become formulas, times read as clocks, and GeoJSON puts the longitude first."""
    nodes = (
        Node("D", "depot", 12, 51),
        Node("=1+1", "customer", -3, 50),
        Node("U", "customer", 0, 0),
    )
    instance = Instance("x", nodes, geographic=True)
    stops = [Stop(id="D"), Stop(id="=1+1", arrival=509.7)]
    plan = Plan(routes=[Route(stops=stops)], unserved=["U"])
    write_plan(plan, tmp_path / "a.csv", instance)
    rows = list(csv.DictReader((tmp_path / "a.csv").read_text().splitlines()))
    assert [rows[1][key] for key in ("id", "arrival_time", "longitude")] == ["'=1+1", "08:30", "-3"]
    assert (rows[2]["id"], rows[2]["kind"]) == ("U", "unserved")
    write_plan(plan, tmp_path / "a.geojson", instance)
    line = json.loads((tmp_path / "a.geojson").read_text())["features"][0]["geometry"]
    assert line == {"type": "LineString", "coordinates": [[12, 51], [-3, 50]]}


@pytest.mark.parametrize(("name", "cause"), [("a.geojson", "latitude"), ("a.pdf", "written as")])
def test_a_format_that_does_not_fit_writes_nothing(name, cause, tmp_path):
    """Planar coordinates are no place on earth."""
    with pytest.raises(InputError, match=cause):
        write_plan(Plan(routes=[]), tmp_path / name, SCHNEIDER)
    assert not list(tmp_path.iterdir())


def test_published_plans_name_each_customer_once(public_data):
    """All 112 are read whole, with their stated distance."""
    pairs = [(p, p.with_suffix(".txt")) for p in (public_data / "benchmarks/solomon").glob("*.sol")]
    for path in (public_data / "reference/plans-partial").iterdir():
        pairs.append((path, public_data / "benchmarks/schneider" / path.name))
    assert len(pairs) == 112
    for path, instance_path in pairs:
        instance = read_instance(instance_path)
        plan = read_plan(path, instance)
        customers = {node.id for node in instance.of_kind("customer")}
        assert sorted(n for n in " ".join(ids(plan)).split() if n in customers) == sorted(customers)
        assert plan.distance > 500
