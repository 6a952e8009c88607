"""Nothing in a table of stops is passed over, and unlikely columns and positions are named."""

import openpyxl
import pytest

from evrp_cli.errors import InputError
from evrp_cli.formats.instances import read_instance
from tests.formats.saving import SAMPLES, sample, saved

STOPS = "id,kind,x,y,demand\nD,depot,0,0,\nA,customer,3,4,5\n"


@pytest.fixture
def read(tmp_path):
    return lambda text: read_instance(saved(tmp_path, text))


def kinds(instance):
    return " ".join(f"{node.id}:{node.kind}" for node in instance.nodes)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("id,kind,x,y\nB,customer,50,0\n\n" + STOPS, "B:customer D:depot A:customer"),
        ("id,type,x,y\nD,d,0,0\n,,,\nid,type,x,y,q\nA,c,3,4,5\n", "D:depot A:customer"),
        (STOPS + "y,x,name\n1,2,B\n", "D:depot A:customer B:customer"),
        (STOPS + "\nChargers\nid,x,y\nS,1,2\n", "D:depot A:customer S:charger"),
        (STOPS + "\nstation,x,y\nS,1,2\n", "D:depot A:customer S:charger"),
        ("Depots\nid,x,y\nP,0,0\n\nCustomers\nid,x,y\nA,1,2\n", "P:depot A:customer"),
    ],
)
def test_a_second_table_of_stops_is_read(text, expected, read, caplog):
    assert kinds(read(text)) == expected
    assert "a second table starts" in caplog.text


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (STOPS + "\nid,lat,lon\nB,50,8\n", 5, "a second table starts here"),
        (STOPS + "\nvan,seats,a,b,c,d\nsmall,2,1,1,1,1\n", 5, "a second table starts here"),
        ("id,x,y,,id,x,y\nD,0,0,,A,1,1\n", 1, "a second table seems to start beside"),
        (STOPS + "Battery (kWh),50\n", 4, "give the vehicle.* vehicle.battery_kwh,"),
        ("id,x,y\nD,0,0\nA,1,1\ncapacity,200\n", 4, "vehicle.capacity_kg"),
        (
            STOPS + "\nQ Vehicle fuel tank capacity /60/\nTL TourLength /11/\n",
            5,
            "vehicle.battery_kwh, time.max_duration_minutes",
        ),
    ],
)
def test_what_is_no_stop_is_refused_with_its_cause(text, line, cause, read):
    with pytest.raises(InputError, match=cause) as caught:
        read(text)
    assert caught.value.line == line


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("B,customer,9,9\n" + STOPS, "line 1: the row 'B, customer, 9, 9' above the header"),
        ("B,customer\nid,kind\nD,depot\nA,customer\n", "'B, customer' above the header"),
        ("Payload,800\n" + STOPS, "vehicle.capacity_kg"),
        (STOPS.replace("demand", ",due"), "column 5 (no heading, holds '5')"),
    ],
)
def test_what_is_not_read_is_named(text, warning, read, caplog):
    assert kinds(read(text)) == "D:depot A:customer"
    assert warning in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        "Customer,Acme,Order,North\nDate,2024-05-01\n" + STOPS,
        ",id,kind,x,y\n0,D,depot,0,0\n1,A,customer,3,4\n",
        STOPS.replace("\nA", "\nid,kind,x,y,demand\nA"),
        "id,kind,x,y\nD,depot,0,0\nA,customer,3,4\nEnd,customer,,\nBattery 2,customer,,\n",
    ],
)
def test_titles_row_numbers_and_odd_names_are_no_news(text, read, caplog):
    assert kinds(read(text)).startswith("D:depot A:customer")
    assert not caplog.text


@pytest.mark.parametrize(
    ("line", "expected", "taken"),
    [
        ("B", "B:customer C:customer", "a stop"),
        ("Station Road", "Station Road:customer C:customer", "a stop"),
        ("Public chargers", "C:charger", "a title"),
        ("Our swap stations", "C:swap", "a title"),
    ],
)
def test_a_lone_cell_above_a_repeated_header(line, expected, taken, read, caplog):
    text = f"name,demand\nDepot,\nA,5\n\n{line}\nname,demand\nC,\n"
    assert kinds(read(text)) == f"Depot:depot A:customer {expected}"
    assert f"line 5: '{line}' is taken as {taken}" in caplog.text


@pytest.mark.parametrize("title", ["Tuesday", "From depot North", "Customers with chargers"])
def test_a_title_of_no_kind_is_named(title, read, caplog):
    assert kinds(read(f"{STOPS}\n{title}\nid,x,y\nB,1,2\n")).endswith("A:customer B:customer")
    assert f"line 5: '{title}' is taken as a title" in caplog.text


def test_the_only_table_may_call_its_stops_stations(read):
    assert kinds(read("station,x,y\nDepot,0,0\nA,3,4\n")) == "Depot:depot A:customer"


def test_a_guessed_charger_is_named_with_the_cause(read, caplog):
    read("id,tech,kw\nDepot,,\nA,Bob,\nB,,\nS,,50\nT,,22\n")
    assert "'A' is taken as a charger, for the technology 'Bob'" in caplog.text
    assert "'S', 'T' are taken as chargers, for the power" in caplog.text


def workbook(folder, merged=(), **sheets):
    book = openpyxl.Workbook()
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name == "Old" else "visible"
        for line in text.splitlines():
            sheet.append(line.split(","))
        for cells in merged:
            sheet.merge_cells(cells)
    book.save(folder / "day.xlsx")
    return read_instance(folder / "day.xlsx")


@pytest.mark.parametrize(
    "sheet", [{"Chargers": "id,x,y\nS,1,1"}, {"More": "name,x,y,kw,tech,curve,service\nS,1,1,50"}]
)
def test_a_sheet_of_chargers_is_read(sheet, tmp_path, caplog):
    assert kinds(workbook(tmp_path, Stops=STOPS, **sheet)) == "D:depot A:customer S:charger"
    assert "not read" not in caplog.text


def test_merged_cells_count_for_each_row_but_a_demand_once(tmp_path, caplog):
    text = "id,kind,demand,ready\nD,depot\nA,customer,5,08:00\nB\n,\nC,customer\n,"
    nodes = workbook(tmp_path, ["B3:B4", "C3:C4", "D3:D5", "A6:A7"], Day=text).nodes
    assert [(node.demand, node.ready) for node in nodes[1:]] == [(5, 480), (0, 480), (0, 0)]
    assert all(cell in caplog.text for cell in ("merged", "B3", "C3", "D3"))
    assert "A6" not in caplog.text


@pytest.mark.parametrize("row", ["=A1,1,,", "A,=1+1,,", "A,1,=A1,", "A,1,,=A1"])
def test_a_formula_without_a_value_is_named_in_words(row, tmp_path):
    with pytest.raises(InputError, match=r"line 3: [\w ]+ is a formula never calculated \(open"):
        workbook(tmp_path, Day=f"id,demand,window,vehicles\nDepot\n{row}")


def test_a_repeated_id_gets_advice(read):
    with pytest.raises(InputError, match=r"duplicate id 'A'.* add a column 'order no'"):
        read(STOPS + "A,customer,3,4,2\n")


def test_other_sheets_are_named(tmp_path, caplog):
    others = {"Tuesday": STOPS.replace("A,", "B,"), "Old": STOPS, "Chargers": "id,x,y\nS,1,?"}
    assert kinds(workbook(tmp_path, Monday=STOPS, **others)) == "D:depot A:customer"
    assert "'Tuesday', 'Old' (hidden), 'Chargers' (line 2: y is '?'" in caplog.text


@pytest.mark.parametrize(
    ("headings", "demand"),
    [
        ("quantity,gross kg", 100),
        ("qty,Total Wt (t)", 100_000),
        ("load (pallets),weight", 100),
        ("demand,weight (kg)", 100),
        ("net kg,gross kg", 100),
        ("demand,gross kg", 3),
        ("quantity,kg per item", 3),
    ],
)
def test_a_mass_beats_a_count(headings, demand, read, caplog):
    assert read(f"id,kind,{headings}\nD,depot\nA,customer,3,100\n").nodes[1].demand == demand
    assert f"'{headings.split(',')[demand != 3]}' gives the demand" in caplog.text


@pytest.mark.parametrize(
    "heading", ["Value pounds", "Total pounds", "Pick-up kg", "empties kg", "unit weight kg"]
)
def test_another_mass_is_not_the_demand(heading, read, caplog):
    assert read(f"id,kind,Qty,{heading}\nD,depot\nA,customer,3,100\n").nodes[1].demand == 3
    assert f"column '{heading}'; 'Qty' gives the demand, so a count is taken as kg" in caplog.text


@pytest.mark.parametrize(
    "text", ["id,kind,payload_kg\nD,depot,900\nA,customer,\n", "id,total kg\nDepot,900\nA,\n"]
)
def test_a_mass_on_the_depots_row_is_no_demand(text, read, caplog):
    assert [node.demand for node in read(text).nodes] == [0, 0]
    assert "every demand is 0" in caplog.text


@pytest.mark.parametrize(("unit", "kg"), [("tons", 2000), ("g", 0.002), ("tonne", 2000)])
def test_rarer_units_of_mass(unit, kg, read, caplog):
    assert read(f"id,kind,weight ({unit})\nD,depot\nA,customer,2\n").nodes[1].demand == kg
    assert ("a ton is taken as 1,000 kg" in caplog.text) == (unit == "tons")


@pytest.mark.parametrize("heading", ["Order No", "order_id", "Order #", "Ref"])
def test_an_orders_number_is_the_id_where_names_repeat(heading, read):
    text = f"Customer,{heading},x,y\nMill,71,1,1\nDepot,,0,0\nShop,72,2,2\n"
    assert kinds(read(text)) == "Mill:customer Depot:depot Shop:customer"
    assert kinds(read(text.replace("Shop", "Mill"))) == "71:customer Depot:depot 72:customer"


def test_blanks_in_headings_are_no_delimiter(read):
    text = "Order No, Customer, x, y, qty, gross kg\n, Depot, 0, 0, ,\n7, Mill, 1, 1, 2, 30\n"
    assert read(text).nodes[1].demand == 30


def test_benchmarks_as_a_spreadsheet_saves_them(read):
    expected = read_instance(SAMPLES / "solomon.txt")
    rows = [",".join(line.split()) for line in sample("solomon.txt").splitlines()]
    rows[7] = "CUST NO.,XCOORD.,YCOORD.,DEMAND,READY TIME,DUE DATE,SERVICE TIME"
    whole = read("\n".join(rows))
    assert (whole.nodes, whole.settings) == (expected.nodes, expected.settings)
    assert read("\n".join(rows[7:])).nodes == expected.nodes
    assert read("\n".join(sample("solomon.txt").splitlines()[7:])).nodes == expected.nodes
    vehicle = "Q tank /60/\nC load /200/\nr rate /1.5/\ng refueling /3/\nv speed /1/\n"
    assert read(STOPS + vehicle).settings["vehicle.battery_kwh"] == 60


def placed(headings, points):
    rows = (f"S{n},{'customer' if n else 'depot'},{at}\n" for n, at in enumerate(points.split()))
    return f"id,kind,{headings}\n" + "".join(rows)


@pytest.mark.parametrize(
    ("headings", "points", "warning"),
    [
        ("x,y", "-71.0589,42.3601 -73.9857,40.7484", "look like degrees"),
        ("x,y", "13.4,52.5 13.5,52.4", "look like degrees"),
        ("x,y", "431200,5712000 431900,5712800", "look like metres"),
        ("lat,lon", "48.1,11.5 0,0", "line 3: 'S1' is at 0, 0"),
        ("lat,lon", "0,0 48.1,11.5 48.2,11.6", "line 2: 'S0' is at 0, 0"),
        ("lat,lon", "48.1,11.5 11.6,48.2", "latitude and longitude swapped"),
        ("lat,lon", "48.1,11.5 48.2,11.6 48.1,-11.4", "minus sign"),
        ("lat,lon", "48.1,11.5 48.2,11.6 52.5,13.4", "line 4: 'S2' is 495 km from"),
        ("x,y", "0,0 1,2 3,1 2,2 900,4", "line 6: 'S4' is"),
    ],
)
def test_unlikely_positions_are_named(headings, points, warning, read, caplog):
    read(placed(headings, points))
    assert len(caplog.records) == 1
    assert warning in caplog.text


@pytest.mark.parametrize(
    ("headings", "points"),
    [
        ("x (km),y (km)", "13.4,52.5 13.5,52.4"),
        ("x,y", "40,50 45,68 42,66"),
        ("x,y", "0.125,0.375 12.625,3.875"),
        ("lat,lon", "48.1,11.5 52.5,13.4 53.5,10 50.9,7"),
        ("lat,lon", "-17,179.9 -17.1,-179.9 -17.2,179.8"),
    ],
)
def test_likely_positions_are_not(headings, points, read, caplog):
    read(placed(headings, points))
    assert not caplog.text


def test_rows_above_a_stop_that_reads_like_a_header_are_named(read, caplog):
    read("name,note\nDepot,\nCompany,open\nB,\nC,\n")
    assert "above the header on line 3 is not read" in caplog.text
