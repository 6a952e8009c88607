"""Plans as other solvers and people write them: all is read, or named in a warning."""

import json

import pytest

import evrp_cli
from evrp_cli.errors import InputError
from evrp_cli.formats.plans import read_plan
from evrp_cli.model.instance import Instance, Node
from tests.cases import plan_of
from tests.formats.saving import saved
from tests.formats.test_plans import ids

# The two routes are 60 and 100 km long.
PLACES = [("depot", 0, 0), ("customer", 30, 0), ("customer", 30, 40)]
ROUTES = "0 1 0\n0 2 0\n"
FLEET = (
    "TYPE: HFVRP\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 0 10\nDEMAND_SECTION\n1 0\n2 5\n3 15\n"
    "CAPACITY_SECTION\n1 10\n2 20\nDEPOT_SECTION\n1\n"
)
SOL = "Route #1: 1\nRoute #2: 2\n"


def instance_of(*names):
    return Instance("t", tuple(Node(n, *place) for n, place in zip(names, PLACES, strict=True)))


NUMBERED = instance_of("0", "1", "2")


@pytest.fixture
def read(tmp_path):
    return lambda text, instance=NUMBERED: read_plan(saved(tmp_path, text), instance)


@pytest.mark.parametrize(
    "line",
    [
        "Vehicle {k} route: 0 - {k} - 0",
        "Vehicle {k} : 0 {k} 0",
        "Vehicle {k} 0 {k} 0",
        "Vehicle {k}\t0\t{k}\t0",
        "Truck #{k}: 0-{k}-0",
        "Tour {k} = [0, {k}, 0]",
        "Route {k} - 0 \u2013 {k} \u2013 0",
        "Route {k}: 0 - {k} - 0",
        "Route {k}: 0 --> {k} --> 0",
        "Route #{k}: [{k}]",
        "Route {k}:\n0 -> {k} -> 0",
        "Route for vehicle {k}:\n 0 -> {k} -> 0",
        "{k}: 0 > {k} > 0",
        "{k}) 0 => {k} => 0",
        "{k}. 0, {k}, 0",
        "['0', '{k}', '0']",
        "(0, {k}, 0)",
        "0-{k}- 0",
    ],
)
def test_labels_and_dashes_are_no_stops(line, read, caplog):
    plan = read("".join(line.format(k=k) + "\n" for k in (1, 2)))
    assert ids(plan) == ["0 1 0", "0 2 0"]
    assert not caplog.messages


@pytest.mark.parametrize("label", ["", "Van 1: ", "Route 1: "])
def test_an_id_may_look_like_a_label_a_note_or_two_stops(label, read, caplog):
    names = ["Depot: A", "Mill - East", "Inn (old)"]
    plan = read(label + ", ".join([*names, names[0]]), instance_of(*names))
    assert [stop.id for stop in plan.routes[0].stops] == [*names, names[0]]
    assert not caplog.messages


@pytest.mark.parametrize(
    "text", ["Vehicle 1: 0 - 9 - 0", "0-9-0", "0 9 0", "(0, 9, 0)", "[0, 9, 0]"]
)
def test_a_wrong_id_stays_for_the_checker(text, read):
    assert ids(read(text)) == ["0 9 0"]


def test_arrows_between_ids_that_count_from_1(read):
    assert ids(read("Route 1: 1 -> 3 -> 2 -> 1", instance_of("1", "2", "3"))) == ["1 3 2 1"]


@pytest.mark.parametrize(
    ("text", "distance", "warning"),
    [
        ("160.0\n3.25\n" + ROUTES, 160, "line 2 ('3.25'); line 1 is taken as the plan's distance"),
        ("600.5\n160.0\n" + ROUTES, 160, "line 1 ('600.5')"),
        ("150.0\n" + ROUTES + "3.25\n", 150, "line 4 ('3.25')"),
        ("2\n160\n" + ROUTES, 160, "line 1 ('2')"),
        ("2\n" + ROUTES, None, "line 1 ('2')"),
        ("Distance: 170\n160\n" + ROUTES, 170, "line 2 ('160')"),
        ("0 1 0\n60\n0 2 0\n100\n", None, "lines 2 ('60'), 4 ('100')"),
        ("0 1 0\nCost 60\n0 2 0\nCost 100\nTotal cost 160", 160, "lines 2 ('Cost 60'), 4"),
        (SOL + "Distance 160\nCost 2160\n", 160, "line 4 ('Cost 2160')"),
        (SOL + "Loads: 5 5\nOptimal: True\n", None, "ignored line 3 ('Loads: 5 5')"),
        ("Total cost 260\n" + SOL + "Distance 160\n", 160, "line 1 ('Total cost 260')"),
        (SOL + "Total distance 170\nTotal cost 160\n", 170, "line 4 ('Total cost 160')"),
        (SOL + "Distance 60\nDistance 100\nTotal cost 160\n", 160, "lines 3 ('Distance 60'), 4"),
        (SOL + "Total: 170.5 km\nCost 160\n", 170.5, "line 4 ('Cost 160')"),
        (ROUTES + "Distance 160km\nTotal: 2\n", 160, "line 4 ('Total: 2')"),
        ("Objective 999\n" + ROUTES, None, "line 1 ('Objective 999')"),
        ("Week 12\nBest found 999\n" + SOL, None, "line 2 ('Best found 999')"),
        (SOL + "Solution cost 999\nTime 5\n", None, "line 3 ('Solution cost 999')"),
        (SOL + "Optimal: 999\n", None, "line 3 ('Optimal: 999')"),
        (SOL + "Vehicle type: van\n", None, "a type for each of the 2 routes"),
        ("Types of vehicles: 3\n" + SOL, None, "line 1 ('Types of vehicles: 3')"),
        (SOL + "Vehicle types used: 1\n", None, "line 3 ('Vehicle types used: 1')"),
        ("1 2\n" + SOL, None, "line 1 ('1 2')"),
        ("Vehicles: 2\n" + ROUTES + "Solved in 2 seconds\n", None, "lines 1 ('Vehicles: 2'), 4"),
        (ROUTES + "Loads: 0 1 2\n", None, "line 3 ('Loads: 0 1 2')"),
        ("A, B, A\n" + ROUTES, None, "line 1 ('A, B, A')"),
        ("Route 1: 0 - 1 - 0 (60 km)\nRoute 2: 2\n", None, "the labels or notes on line 1"),
        ("0 1 0 | cost: 60\nVan 2: 0, 2, 0, load=5\n", None, "the labels or notes on lines 1"),
        ("diesel: 0 1 0\n0 2 0\n", None, "the labels or notes on line 1"),
        ("0 1 0\n0 Load(0) -> 2 Load(5) -> 0 Load(5)\n", None, "the labels or notes on line 2"),
        ('{"routes": [[0, 1, 0], [0, 2, 0]], "km": 9}', None, "the key 'km'"),
        (
            '[{"stops": [0, {"id": 1, "charge": 2}, 0], "type": "a"}, [0, 2, 0]]',
            None,
            "the keys 'routes.type', 'stops.charge'",
        ),
        (
            "route,id,kind,arrival_time,kWh\n1,0\n1,1\n1,0\n2,0\n2,2\n2,0\n",
            None,
            "the columns 'arrival_time', 'kWh'",
        ),
        (
            "route,id,vehicle_type\n1,0\n1,1,a\n1,0,b\n2,0\n2,2\n2,0\n",
            None,
            "the further vehicle_type 'b'",
        ),
    ],
)
def test_what_is_not_read_is_named(text, distance, warning, read, caplog):
    plan = read(text)
    assert (ids(plan), plan.distance) == (["0 1 0", "0 2 0"], distance)
    assert len(caplog.messages) == 1 and warning in caplog.text


@pytest.mark.parametrize("suffix", [".json", ".csv", ".geojson", ".sol"])
def test_our_own_plans_give_no_warning(suffix, tmp_path, caplog):
    instance = evrp_cli.read(saved(tmp_path, "id,kind,lon,lat\nD,depot,9,50\nC,customer,9,51\n"))
    path = tmp_path / f"plan{suffix}"
    evrp_cli.write(instance, evrp_cli.check(instance, plan_of("D C D")).plan, path)
    if suffix == ".json":
        findings = {"violations": [], "hindsight": [], "changes": []}
        path.write_text(json.dumps(json.loads(path.read_text()) | findings))
    caplog.clear()
    assert ids(read_plan(path, instance)) == ["D C D"]
    assert not caplog.messages


@pytest.mark.parametrize(
    "text",
    [
        SOL + "Vehicle types: 1 0\nCost: 30\n",
        SOL + "Vehicle types: [2, 1]\n",
        "vehicle_types = type-2, type-1\n" + SOL,
        "Route #1: 1\nRoute #2:\nRoute #3: 2\nVehicle types: 1 1 0\n",
    ],
)
def test_a_line_of_vehicle_types_says_who_drives(text, tmp_path, caplog):
    """The second route carries 15 kg, and the first type holds 10."""
    verdict = evrp_cli.check(saved(tmp_path, FLEET, "two.vrp"), saved(tmp_path, text))
    assert [route.vehicle_type for route in verdict.plan.routes] == ["type-2", "type-1"]
    assert not verdict.feasible and not caplog.messages


def test_vehicle_types_that_are_unclear_or_wrong(read, tmp_path, caplog):
    fleet = evrp_cli.read(saved(tmp_path, FLEET, "two.vrp"))
    assert read(SOL + "Vehicle types: 1 1", fleet).routes[0].vehicle_type == "type-2"
    assert "count from 0, so 1 is 'type-2'" in caplog.text
    assert read(SOL + "Vehicle types: 1 0").routes[0].vehicle_type is None
    assert "ignored line 3 ('Vehicle types: 1 0')" in caplog.text
    with pytest.raises(InputError, match=r"line 3: .*there is no type 2"):
        read(f"{SOL}Vehicle types: 0 2", fleet)


@pytest.mark.parametrize(
    ("route", "unread"),
    [
        ('<route id="{k}"><depot id="0"/><customer id="{k}"/><depot id="0"/></route>', ""),
        ("<route><sequence><node>0</node><node>{k}</node><node>0</node></sequence></route>", ""),
        (
            '<route initialcharge="9"><node id="0"/><node id="{k}"><charge>5</charge></node>'
            '<node id="0"/></route>',
            "'initialcharge', 'charge'",
        ),
    ],
)
def test_a_solution_in_xml(route, unread, read, caplog):
    routes = route.format(k=1) + route.format(k=2)
    plan = read(f'<?xml version="1.0"?>\n<solution instance="t">{routes}</solution>')
    assert ids(plan) == ["0 1 0", "0 2 0"]
    assert unread in caplog.text and len(caplog.messages) == bool(unread)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<instance/>", "no plan: its root is 'instance'"),
        ("<solution><tour/></solution>", "lists no <route>"),
        ("<solution>\n<route><node/></route></solution>", "line 2: <node> lacks the attribute id"),
        ('<solution><route><node id="0"/>', "cut off"),
    ],
)
def test_wrong_xml(text, cause, read):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    "text",
    ["[0, 1, 2, 0]\n", "['0', '1', '2', '0']", '["0", "1", "2", "0"]', "[\n0,\n1,\n2,\n0\n]"],
)
def test_one_route_in_brackets(text, read, caplog):
    assert ids(read(text)) == ["0 1 2 0"]
    assert not caplog.messages


@pytest.mark.parametrize(
    "text",
    ["D, Inn (old), X, D", "D (08:00), Inn (old) (09:00), X, D", "D, Inn (old), X, D, load=5"],
)
def test_an_id_keeps_its_brackets_beside_a_wrong_one(text, read):
    assert ids(read(text, instance_of("D", "Inn (old)", "Mill"))) == ["D Inn (old) X D"]


@pytest.mark.parametrize(
    "header", ["vehicle,sequence,stop", "Vehicle ID,seq,Stop ID", "route,seq,id", "vehicle,stop,id"]
)
def test_other_programs_headings(header, read, caplog):
    plan = read(f"{header}\na,1,0\na,3,0\na,2,1\nb,1,0\nb,2,2\nb,3,0\n")
    assert ids(plan) == ["0 1 0", "0 2 0"]
    assert not caplog.messages


def test_a_sequence_of_words_is_named(read, caplog):
    assert ids(read("route,seq,id\n1,start,0\n1,1,1\n1,end,0\n")) == ["0 1 0"]
    assert "ignored the column 'seq'" in caplog.text


@pytest.mark.parametrize(
    ("cells", "warning"),
    [
        ("07:58,478.37", ""),
        ("02:00:00,1560", ""),
        ("11:50,478.37", "'11:50', but its departure_minutes say 07:58"),
        ("07:59,478.37", "say 07:58"),
        ("11:50,", "its departure_minutes are missing"),
    ],
)
def test_an_edited_clock_time_is_named(cells, warning, read, caplog):
    read(f"route,id,Departure time,departure_minutes\n1,0,{cells}\n1,1,,\n1,0,,\n")
    assert warning in caplog.text and len(caplog.messages) == bool(warning)


@pytest.mark.parametrize("name", ["Small", "7"])
@pytest.mark.parametrize(
    "text", ['[{"vehicle": "?", "stops": [0, 1, 2, 0]}]', "vehicle,id\n?,0\n?,1\n?,2\n?,0\n"]
)
def test_a_type_under_vehicle_is_named(text, name, tmp_path, caplog):
    settings = {"fleet.types": [{"name": "big"}, {"name": "small"}]}
    evrp_cli.check(NUMBERED, saved(tmp_path, text.replace("?", name)), settings=settings)
    assert ("give it as 'vehicle_type'" in caplog.text) == (name == "Small")
