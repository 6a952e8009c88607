import re
import zipfile

import pytest
import vrplib

from evrp_cli import api
from evrp_cli.errors import InputError
from evrp_cli.model.plan import Plan
from tests.formats.saving import sample

TEXT = sample("curves.xml")


def read(tmp_path, text=TEXT, encoding="utf-8"):
    (tmp_path / "day.xml").write_text(text, encoding=encoding)
    return api.read(tmp_path / "day.xml")


def test_a_plan_is_in_our_units_and_costs_its_hours(tmp_path):
    """150 km take 3 hours. The 10 kWh that are lacking flow at 40 kW, and the service is free."""
    stops = [{"id": name} for name in "09790"]
    verdict = api.check(read(tmp_path), Plan(routes=[{"stops": stops}]))
    assert verdict.feasible
    assert verdict.plan.cost == pytest.approx(3.25)
    assert verdict.plan.totals["kwh_bought"] == pytest.approx(10)
    assert verdict.plan.routes[0].stops[-1].arrival == pytest.approx(180 + 15 + 15)


def test_a_sol_states_its_cost_in_hours(tmp_path):
    instance, path = read(tmp_path), tmp_path / "plan.sol"
    plan = api.check(instance, Plan(routes=[{"stops": [{"id": name} for name in "09790"]}])).plan
    api.write(instance, plan, path)
    written, again = vrplib.read_solution(path), api.read_plan(instance, path)
    assert (written["cost"], written["distance"]) == pytest.approx((3.25, 150))
    assert (again.cost, again.distance) == (plan.cost, plan.distance)


@pytest.mark.parametrize(
    ("lines", "false", "ignored"),
    [
        ("Cost 3.25\nDistance 150", [], False),
        ("Cost 3.25", [], False),
        ("Cost 150.0", [], False),  # As the releases that wrote the distance there.
        ("Cost 150 km", [], False),
        ("Cost 3.15", ["cost"], False),
        ("Cost 149.0", ["distance"], False),
        ("Cost 150\nDistance 150", ["cost"], False),
        ("Cost 3.25\nDistance 149", ["distance"], False),
        ("Cost 3\nTotal cost 3.25", [], True),
    ],
)
def test_the_hours_and_the_distance_of_a_sol_are_checked(tmp_path, caplog, lines, false, ignored):
    instance, path = read(tmp_path), tmp_path / "plan.sol"
    api.write(instance, Plan(routes=[{"stops": [{"id": name} for name in "09790"]}]), path)
    path.write_text(path.read_text() + lines)
    said = [each.message.partition(" as ")[0] for each in api.check(instance, path).violations]
    assert said == [f"the plan gives {name}" for name in false]
    assert ("ignored line" in caplog.text) == ignored


def test_however_it_is_saved_or_packed(tmp_path):
    plain = read(tmp_path)
    with zipfile.ZipFile(tmp_path / "day.zip", "w") as archive:
        archive.writestr("day.xml", TEXT)
        archive.writestr("__MACOSX/._day.xml", "notes")
    spaced = TEXT.replace("<instance>", '<instance xmlns="urn:x">').replace(">75<", "> 75 <")
    for other in api.read(tmp_path / "day.zip"), read(tmp_path, "\n" + spaced, "utf-16"):
        assert (other.nodes, other.settings) == (plain.nodes, plain.settings)


def test_a_file_without_a_battery_keeps_its_own_units(tmp_path):
    text = re.sub(r"<custom>\s+<cons.*</custom>", "<capacity>9</capacity>", TEXT, flags=re.S)
    text = re.sub('<node id="9".*', "", text).replace(">14<", ">0<")
    window = "<tw><start>2</start><end>5</end></tw><quantity>4</quantity></request>"
    instance = read(tmp_path, text.replace("</request>", window))
    customer = instance.nodes[1]
    assert (customer.demand, customer.ready, customer.due, customer.service) == (4, 2, 5, 0.25)
    assert instance.settings == {
        "objective": "distance",
        "rounding": "round",
        "vehicle.speed_kmh": 3000,
        "vehicle.capacity_kg": 9,
        "time.max_duration_minutes": 8,
    }


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("<euclidean/>", "<manhattan/>", "10: <manhattan> in <network>"),
        ("</request>", "<skill>2</skill></request>", "33: <skill> in <request>"),
        ("</fleet>", "<vehicle_profile/></fleet>", "a second <vehicle_profile>"),
        ('node="7"', 'node="7" link="1"', "the attribute 'link'"),
        ("<arrival_node>0", "<arrival_node>9", "<arrival_node> that is not the depot"),
        (">14<", ">2<", "rounding to 2 <decimals>"),
        ("<decimals>14</decimals>", "<floor/><ceil/>", "<floor> and <ceil> contradict"),
        (">quick<", ">slow<", "8: the cs_type 'slow' has no <function>"),
        (">0.8<", ">0.3<", "23: the curve of 'quick': point 3 .* falls"),
        (">75<", ">far<", "7: <cx> is 'far', not a number"),
        ('node="7"', 'node="8"', "node '7' is not the depot"),
        ("</instance>", "", "is cut off"),
        ("<instance>", '<!DOCTYPE x [<!ENTITY a "b">]><instance>', "declares XML entities"),
        ("<name>", "<a>" * 40, "deeper than the limit"),
    ],
)
def test_what_is_wrong_or_not_modelled_is_named(old, new, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(tmp_path, TEXT.replace(old, new))


@pytest.mark.parametrize(
    ("rule", "km"),
    [
        ("<floor/>", 150),
        ("<ceil/>", 152),
        ("<decimals>0</decimals><ceil/>", 152),
        ("<decimals>1</decimals><floor/>", 150.4),
        ("<decimals>14</decimals>", 150.5),
    ],
)
def test_each_rounding_of_the_schema(rule, km, tmp_path):
    """The legs are 50, 25.25, 25.25 and 50 km long."""
    text = TEXT.replace("<decimals>14</decimals>", rule).replace(">75<", ">75.25<")
    plan = Plan(routes=[{"stops": [{"id": name} for name in "09790"]}])
    assert api.check(read(tmp_path, text), plan).plan.distance == pytest.approx(km)


def test_a_zip_of_several_files_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "days.zip", "w") as archive:
        archive.writestr("a.xml", TEXT)
        archive.writestr("b.xml", TEXT)
    with pytest.raises(InputError, match="hold one file"):
        api.read(tmp_path / "days.zip")
