"""Tables of stops, and road matrices."""

import datetime
import math

import openpyxl
import pytest

from evrp_cli.errors import InputError
from evrp_cli.formats.instances import read_instance
from evrp_cli.formats.matrices import with_road_matrices
from evrp_cli.model.instance import Node
from evrp_cli.model.settings.network import Roads
from tests.formats.saving import SAMPLES, read_like, sample, saved


def customer_with(tmp_path, heading, cell, x="1"):
    text = f"id;kind;x;y;{heading}\nD;depot;0;0;\nC;customer;{x};2;{cell}\n"
    return read_instance(saved(tmp_path, text)).nodes[1]


def test_a_geographic_table():
    """x is the longitude, 08:30 is minute 510, and the vehicle is left to the settings."""
    instance = read_instance(SAMPLES / "stops.csv")
    assert (instance.geographic, instance.settings) == (True, {})
    assert instance.nodes[1] == Node(
        "Café Müller", "customer", 11.9697, 51.4825, 1200, 510, 720, 20
    )
    assert instance.nodes[3] == Node(
        "Plug", "charger", 12.06, 51.3, 0, 0, math.inf, 5, ("fast",), 50
    )


@pytest.mark.parametrize(
    ("heading", "cell", "field", "value"),
    [
        ("Weight (kg)", "1 200,5", "demand", 1200.5),
        ("Load [t]", "1,5", "demand", 1500),
        ("QTY", "\uff11\uff0e\uff15", "demand", 1.5),
        ("Service time (s)", "90", "service", 1.5),
        ("duration_in_hours", "2", "service", 120),
        ("service", "00:10", "service", 10),
        ("TW Start", "8h30", "ready", 510),
        ("Opens", "12:15 AM", "ready", 15),
        ("Latest", "2 pm", "due", 840),
        ("due", "25:00:30", "due", 1500.5),
        ("due", "-", "due", math.inf),
        ("Time window", "08:00 \u2013 12:00", "due", 720),
    ],
)
def test_headings_units_and_times(heading, cell, field, value, tmp_path):
    """Everything arrives in kg and minutes."""
    assert getattr(customer_with(tmp_path, heading, cell), field) == value


def test_thousands_are_told_from_decimals_by_the_other_cells(tmp_path):
    """With nothing to go by, 1.200 among semicolons is refused."""
    assert customer_with(tmp_path, "demand", "1.200", x="0,5").demand == 1200
    assert customer_with(tmp_path, "demand", "1.200", x="0.5").demand == 1.2
    assert customer_with(tmp_path, "demand", "1,200", x="0.5").demand == 1200
    with pytest.raises(InputError, match=r"line 3: demand 1\.200 is ambiguous"):
        customer_with(tmp_path, "demand", "1.200")


@pytest.mark.parametrize(("more", "mode"), [("", "swap"), ("P,charger,2,2\n", "hybrid")])
def test_swap_stations_are_put_to_use(more, mode, tmp_path):
    """The kinds in the table choose the mode."""
    text = "id,kind,x,y\nD,depot,0,0\nC,customer,1,1\nS,Battery swap,1,0\n" + more
    assert read_instance(saved(tmp_path, text)).settings == {"replenishment.mode": mode}


def test_an_unknown_column_is_reported(tmp_path, caplog):
    """A misspelt heading must not turn into a demand of 0 in silence."""
    assert customer_with(tmp_path, "demnad", "5").demand == 0
    assert "'demnad'" in caplog.text


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("kind", "sort", 1, "no column for the kind"),
        ("service", "weight", 1, "both 'demand' and 'weight'"),
        ("service", "x", 1, "keep one pair"),
        ("charger", "garage", 5, "the kind is 'garage'"),
        ("51.354", "151.354", 4, "latitude 151.354 is not between"),
        ("51.354", "", 4, "latitude is missing"),
        ("08:30", "8.30", 3, "ambiguous among clock times"),
        ("08:30", "08:75", 3, "neither minutes nor a time"),
        ("7.5,,", "7.5,,11", 4, "a customer has no technology or power"),
        ("fast,50", "fast,0", 5, "must be above 0"),
        ("fast,50", "fast,50,5", 5, "more cells than the header"),
        ("North", '"North', 4, "quote is never closed"),
        (",,,,5,fast,50\n", "", 5, "cut off"),
        ("Plug,charger,51.3,12.06", "Total,,,", 5, "row of totals"),
    ],
)
def test_wrong_tables(old, new, line, cause, tmp_path):
    """Each fault is found where it stands."""
    with pytest.raises(InputError, match=cause) as caught:
        read_instance(saved(tmp_path, sample("stops.csv").replace(old, new, 1)))
    assert caught.value.line == line


def test_a_workbook_as_people_make_it(tmp_path):
    """The table is on a later sheet, under a title, off the corner, with real time cells."""
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet()
    sheet.append(["Monday"])
    sheet.append([None, "Name", "Type", "X", "Y", "From", "To"])
    sheet.append([None, 1, "Depot", 0, 0, datetime.time(6), datetime.timedelta(hours=26)])
    sheet.append([None, 2.0, "Client", 1.234, "2,5", datetime.time(8, 30), "12:00"])
    book.save(tmp_path / "stops.xlsx")
    assert read_instance(tmp_path / "stops.xlsx").nodes == (
        Node("1", "depot", 0, 0, ready=360, due=1560),
        Node("2", "customer", 1.234, 2.5, ready=510, due=720),
    )
    sheet["F4"] = "=F3+1"
    book.save(tmp_path / "stops.xlsx")
    with pytest.raises(InputError, match=r"line 4: .*formula never calculated"):
        read_instance(tmp_path / "stops.xlsx")


@pytest.fixture
def roads(tmp_path):
    """Reads a matrix for two stops, 1 and 2."""
    instance = read_instance(saved(tmp_path, "id,kind,x,y\n1,depot,0,0\n2,customer,1,1\n"))

    def read(text, key="distances"):
        settings = Roads(**{key: str(saved(tmp_path, text, "matrix.csv"))})
        return getattr(with_road_matrices(instance, settings), key).tolist()

    return read


@pytest.mark.parametrize(
    "text",
    [
        ",1,2\n1,0,3\n2,6,0\n",
        "from/to,2,9,1\n9,1,0,2\n2,,7,6\n1,3,7,-\n",
        '"1","2"\n"1",0,3\n"2",6,0\n',
        "2,1,from\n3,0,1\n0,6,2\n",
        "metres,1,2\n1,0,3000\n2,6000,0\n",
        ",,1,2\n,1,0,3\n,2,6,0\n",
    ],
)
def test_matrix_layouts(text, roads):
    """A row is the origin. Order, further stops and the diagonal do not matter."""
    assert roads(text) == [[0, 3], [6, 0]]


def test_durations_in_seconds_or_clock_form(roads):
    """Both arrive as minutes."""
    assert roads("s,1,2\n1,0,90\n2,0:02:30,0\n", "durations") == [[0, 1.5], [2.5, 0]]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("km,Depot", "km,Yard", "line 1: has no column for 'Depot'"),
        ("\nPlug", "\nSocket", "has no row for 'Plug'"),
        ("\nPlug", "\nDepot", "line 5: a second row for 'Depot'"),
        ("Plug\n", "Plug,Plug\n", "line 1: a second column"),
        ("41.5", "nan", "line 2: the value from 'Depot' to 'Café Müller' is 'nan'"),
        ("41.5", "-1", "line 2: .* must not be negative"),
        ("41.5", "", "line 2: .* is missing"),
        ("41.5", "41,5", "line 2: the row has more cells"),
        ("125,0\n", "1", "line 5: .*cut off"),
        ("km", "minutes", "is in minutes, but roads.distances"),
    ],
)
def test_wrong_matrices(old, new, cause, tmp_path):
    """Each fault is found where it stands."""
    with pytest.raises(InputError, match=cause):
        read_like("km.csv", saved(tmp_path, sample("km.csv").replace(old, new, 1)))
