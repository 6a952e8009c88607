"""Types of vehicle in VRPLIB files, tables and plans."""

import pytest
from openpyxl import Workbook

from evrp_cli import api
from evrp_cli.errors import InputError
from evrp_cli.formats.fleet_table import read_fleet
from evrp_cli.formats.instances import write_instance
from evrp_cli.model.instance import Instance, Node
from evrp_cli.model.plan import Plan
from evrp_cli.model.settings.fleet import FleetType
from tests.formats.saving import sample

TEXT = sample("fleet.vrp")
TABLE = """Type;Count;Home depot;Shift;Battery (kWh);Min charge;Fixed cost;Fuel per km
Small;2;Yard;6:00 - 14:00;37,5;10%;€ 80;
Diesel;unlimited;;;-;;60;0,18
"""
TYPES = [
    {
        "name": "Small",
        "count": 2,
        "depot": "Yard",
        "shift_start": 360,
        "shift_end": 840,
        "vehicle": {"battery_kwh": 37.5, "min_charge": 0.1},
        "costs": {"per_vehicle": 80},
    },
    {
        "name": "Diesel",
        "vehicle": {"battery_kwh": None},
        "costs": {"per_vehicle": 60, "fuel_per_km": 0.18},
    },
]


@pytest.fixture
def saved(tmp_path):
    def save(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return save


def decisions(plan):
    return [(route.vehicle_type, [stop.id for stop in route.stops]) for route in plan.routes]


def test_equal_vehicles_become_one_type(saved):
    instance = api.read(saved("fleet.vrp", TEXT))
    assert instance.vehicles == ("type-1", "type-2", "type-1")
    types = instance.settings["fleet.types"]
    assert [(each["count"], each["depot"], each["vehicle"]) for each in types] == [
        (2, "1", {"capacity_kg": 10}),
        (1, "2", {"capacity_kg": 20}),
    ]
    assert instance.settings["time.max_duration_minutes"] == 100


def test_route_k_is_vehicle_k(saved, tmp_path):
    instance = api.read(saved("fleet.vrp", TEXT))
    text = "Route #1: 2\nRoute #2: 3\nRoute #3: 4\n"
    verdict = api.check(instance, saved("plan.sol", text + "Cost: 5.9\n"))
    assert verdict.feasible
    assert verdict.plan.cost == 110 + 340 + 140
    assert decisions(verdict.plan)[1] == ("type-2", ["2", "4", "2"])
    first, second, third = verdict.plan.routes
    shuffled = verdict.plan.model_copy(update={"routes": [second, first, third]})
    api.write(instance, shuffled, tmp_path / "out.sol")
    assert (tmp_path / "out.sol").read_text() == text + "Cost 590.0\n"
    with pytest.raises(InputError, match="route 4 has no vehicle"):
        api.read_plan(instance, saved("plan.sol", "Route #4: 2\n"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2 20\n", "", "CAPACITY_SECTION lacks vehicle 2"),
        ("3 10\n", "2 10\n", "lists vehicle 2 twice"),
        ("2 2\n3 1\nDEPOT", "2 3\n3 1\nDEPOT", "names '3', which is no depot"),
        ("2 300", "2 -300", "must not be negative"),
        ("VEHICLES_DEPOT_", "VEHICLES_RELOAD_DEPOT_", "VEHICLES_RELOAD_DEPOT_SECTION changes"),
    ],
)
def test_a_faulty_list_of_vehicles_is_refused(old, new, message, saved):
    with pytest.raises(InputError, match=message):
        api.read(saved("fleet.vrp", TEXT.replace(old, new)))


@pytest.mark.parametrize("suffix", [".json", ".csv", ".geojson", ".sol"])
def test_every_format_of_plan_keeps_the_types(suffix, tmp_path):
    nodes = Node("D", "depot", 5, 52), Node("A", "customer", 5, 53), Node("B", "customer", 6, 52)
    instance = Instance("day", nodes, geographic=True)
    routes = [
        {"stops": [{"id": name} for name in ids], "vehicle_type": kind}
        for kind, ids in (("=big, red", "DADAD"), ("small", "DBD"))
    ]
    api.write(instance, Plan(routes=routes), tmp_path / f"plan{suffix}")
    again = api.read_plan(instance, tmp_path / f"plan{suffix}")
    assert decisions(again) == decisions(Plan(routes=routes))


def test_a_table_of_types(saved):
    assert read_fleet(saved("fleet.csv", TABLE)) == TYPES


@pytest.mark.parametrize(
    ("shift", "start", "end"),
    [
        *((text, 360, 840) for text in ("6-14", "6.00-14.00", "0600-1400", "6h-14h", "6-2pm")),
        ("360-840", 360, 840),
        ("9-5", 540, 1020),
        ("8:30-5", 510, 1020),
        ("08:30-5", 510, 1020),
        ("8-4:30", 480, 990),
        ("10:00-15:00", 600, 900),
        ("22-6", 1320, 360),
        ("9:00-5:00", 540, 300),
    ],
)
def test_a_shift_in_hours(shift, start, end, saved, caplog):
    (row,) = read_fleet(saved("fleet.csv", f"name,shift\nvan,{shift}\n"))
    assert row == {"name": "van", "shift_start": start, "shift_end": end}
    assert FleetType.model_validate({"name": "van", "shift": shift}).model_dump() == row
    assert FleetType.model_validate(row) and not caplog.messages


def test_a_shift_in_minutes_that_look_like_hours(saved, caplog):
    assert FleetType.model_validate({"name": "early", "shift": [6, 14]}).shift_end == 14
    assert "6 in the shift of 'early' is read as minutes" in caplog.text
    read_fleet(saved("fleet.csv", "name,start\nvan,0600\n"))
    assert "line 2: shift_start 0600 is read as minutes" in caplog.text


def test_a_shift_like_600_1400_stays_minutes_with_a_warning(saved, caplog):
    for text in ("name,shift\nvan,600-1400\n", "name,start,end\nvan,600,1400\n"):
        assert read_fleet(saved("fleet.csv", text))[0]["shift_end"] == 1400
    FleetType.model_validate({"name": "as text", "shift": "600-1400"})
    FleetType.model_validate({"name": "as a list", "shift": [600, 1400]})
    assert len(caplog.messages) == caplog.text.count("looks like hours") == 4


def test_no_row_of_types_is_passed_over(saved, caplog):
    read_fleet(saved("fleet.csv", "big,1,900\nname,,count\nvan,red,2\n"))
    assert "'big, 1, 900' above the header" in caplog.text
    assert "column 2 (no heading, holds 'red')" in caplog.text
    with pytest.raises(InputError, match="line 4: a second table starts"):
        read_fleet(saved("fleet.csv", "name,count,battery\nvan,2,40\n\nname,payload\nbig,900\n"))


def test_one_workbook_holds_the_stops_and_the_fleet(tmp_path):
    book = Workbook()
    for row in (["name", "type", "x", "y"], ["Yard", "depot", 0, 0], ["A", "customer", 3, 4]):
        book.active.append(row)
    sheet = book.create_sheet("Vans")
    for row in (["name", "count"], ["small", 3]):
        sheet.append(row)
    book.save(tmp_path / "day.xlsx")
    assert read_fleet(tmp_path / "day.xlsx") == [{"name": "small", "count": 3}]
    assert len(api.read(tmp_path / "day.xlsx").nodes) == 2


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (";2;", ";two;", "2: count is 'two', not a number"),
        (";2;", ";-2;", "2: count: Input should be greater"),
        ("6:00 - 14:00", "6-840", "may be hours or minutes"),
        ("Diesel", "small", "3: two types are called 'small'"),
        ("Min charge", "battery", "both .* give vehicle.battery_kwh"),
        ("Type;", "Colour;", "is not a table of vehicle types"),
    ],
)
def test_a_faulty_table_is_refused_by_its_line(old, new, message, saved):
    with pytest.raises(InputError, match=message):
        read_fleet(saved("fleet.csv", TABLE.replace(old, new)))


def test_stops_name_their_vehicles_and_a_depot_its_charger(saved, tmp_path):
    text = "id,kind,x,y,power_kw,curve,vehicles\nY,depot,0,0,50,Montoya,\n"
    instance = api.read(saved("stops.csv", text + "A,customer,1,1,,,a; B\nB,customer,2,2,,,any\n"))
    depot, first, second = instance.nodes
    assert (depot.power_kw, depot.curve) == (50, "montoya")
    assert (first.vehicles, second.vehicles) == (("a", "B"), ())
    write_instance(instance, tmp_path / "again.csv")
    assert api.read(tmp_path / "again.csv").nodes == instance.nodes


def test_a_name_may_be_any_text(saved):
    name = "Kühl \U0001f469\u200d\U0001f527"
    assert read_fleet(saved("fleet.csv", f"name,count\n{name},1\n"))[0]["name"] == name
