"""Windows in hours, and past midnight."""

import math

import pytest

from evrp_cli.errors import InputError
from evrp_cli.formats.instances import read_instance
from tests.formats.saving import saved


@pytest.fixture
def read(tmp_path):
    """Reads a depot and customers with these cells under the heading."""

    def read(*cells, heading="window", position="lat;lon", depot=""):
        rows = [f"C{n};customer;53;-1;{cell}\n" for n, cell in enumerate(cells)]
        text = f"id;kind;{position};{heading}\nD;depot;53;-1;{depot}\n" + "".join(rows)
        return read_instance(saved(tmp_path, text))

    return read


def hours(instance):
    return [(node.ready / 60, node.due / 60) for node in instance.nodes]


@pytest.mark.parametrize("position", ["lat;lon", "x;y"])
@pytest.mark.parametrize(
    ("cell", "window"),
    [
        *((cell, (8, 12)) for cell in ("8-12", "08 - 12", "8.00-12.00", "0800-1200", "8h-12h")),
        *((cell, (8, 12)) for cell in ("8-12h", "8 bis 12 Uhr", "0800-1200 hrs", "8am to noon")),
        *((cell, (8.5, 12)) for cell in ("8.30-12", "8,30-12", "8.5-12", "8.30am-12pm")),
        *((cell, (9, 17)) for cell in ("9-5", "9:00-5:00", "9-5pm", "9am-5", "9 a.m.-5 p.m.")),
        *((cell, (22, 26)) for cell in ("22-2", "2200-0200", "10-2am", "22:00-02:00")),
        *((cell, (8, 24)) for cell in ("8-24", "0800-0000", "08:00-00:00", "8am-midnight")),
        ("9-11am", (9, 11)),
        ("2:30-4pm", (14.5, 16)),
        ("12-2pm", (12, 14)),
        ("8.25-9.5", (8.25, 9.5)),
        *((cell, (0, 12)) for cell in ("before 12:00", "By noon", "until 12h", "-12:00")),
        *((cell, (14, math.inf)) for cell in ("after 14:00", "from 2pm", "14:00-")),
        ("from 8 to 12", (8, 12)),
    ],
)
def test_windows_in_hours(cell, window, position, read, caplog):
    instance = read(cell, position=position)
    assert hours(instance) == [(0, math.inf), window]
    assert instance.clock_times
    assert not caplog.text


def test_forms_of_hours_may_be_mixed(read):
    assert hours(read("8-12", "0800-1200", "08:00-12:00", "800-1200"))[1:] == [(8, 12)] * 4


@pytest.mark.parametrize(
    ("heading", "cell", "due", "of_day"),
    [
        ("window", "480-720", 720, False),
        ("window (min)", "8-12", 12, False),
        ("window (h)", "1-2.5", 150, True),
        ("window (hhmm)", "800-1230", 750, True),
        ("from (hhmm);to (hhmm)", "0800;1200", 720, True),
        ("ready;due", "0;600", 600, False),
    ],
)
def test_a_plain_or_stated_unit_is_not_doubted(heading, cell, due, of_day, read, caplog):
    instance = read(cell, heading=heading, position="x;y")
    assert (instance.nodes[1].due, instance.clock_times) == (due, of_day)
    assert not caplog.text


@pytest.mark.parametrize(
    ("heading", "position", "cells", "due", "warning"),
    [
        ("ready;due", "x;y", ["7;17"], 17, "looks like hours"),
        ("ready;due", "lat;lon", ["0800;1200"], 1200, "'ready (hhmm)'"),
        ("ready;due", "lat;lon", ["0.25;0.5"], 0.5, "fractions of a day"),
        ("window", "x;y", ["2-10"], 10, "'window (h)'"),
        ("window", "lat;lon", ["1300-1700"], 1700, "'window (hhmm)'"),
        ("window", "lat;lon", ["8-12", "480-720"], 12, "looks like hours"),
        ("window", "lat;lon", ["2-4", "9-11"], 240, "hours of the night"),
        ("window", "lat;lon", ["2-4", "9-11", "11-13"], 240, "hours of the night"),
        ("window", "x;y", ["1:00-3:00", "9:00-11:00", "11:00-1:00"], 180, "hours of the night"),
        ("window", "lat;lon", ["before 3"], 180, "hours of the night"),
        ("window", "x;y", ["02:00-04:00", "22:00-23:00", "23:00-01:00"], 240, "morning before"),
        ("ready;due", "x;y", ["02:00;04:00", "22:00;23:00"], 240, "morning before"),
        ("window", "lat;lon", ["800-1200", "910-1250"], 1200, "'window (hhmm)'"),
        ("window", "x;y", ["910-1250"], 1250, "'window (hhmm)'"),
        ("window (h)", "x;y", ["8-12.30"], 738, "decimal hours"),
        ("window (hhmm)", "x;y", ["480-780"], 780, "no time like 0830"),
    ],
)
def test_a_doubtful_unit_is_named(heading, position, cells, due, warning, read, caplog):
    assert read(*cells, heading=heading, position=position).nodes[1].due == pytest.approx(due)
    assert "line 3: the window of 'C0'" in caplog.text
    assert warning in caplog.text


def test_a_night_of_deliveries(read, caplog):
    cells = "23:00;01:00", "01:00;03:00", "20:00;21:00", ";02:00", ";"
    instance = read(*cells, heading="ready;due", depot="19:00;04:00")
    assert hours(instance) == [(19, 28), (23, 25), (25, 27), (20, 21), (0, 26), (0, math.inf)]
    assert "'C1' and 1 more is taken to be on the next day" in caplog.text


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("14:00-04:00", "closes at 04:00, before it opens at 14:00.* write 28:00"),
        ("18:00-08:00", "write 32:00"),
        ("mornings", "not like 08:00-12:00, -12:00 or 14:00-; an empty cell"),
        ("600-500", "closes at 500, before it opens at 600"),
    ],
)
def test_a_window_that_is_more_likely_reversed_is_refused(cell, cause, read):
    with pytest.raises(InputError, match=cause):
        read(cell)


@pytest.mark.parametrize(
    ("depot", "cell", "closes", "warning"),
    [
        ("08:00;05:00", ";", 29, "the next day, after 21 hours"),
        ("17:00;08:00", ";", 32, "the next day, after 15 hours"),
        ("22:00;30:00", "02:00;04:00", 30, "'C0' (ready 02:00, due 04:00) is read as the morning"),
        ("22:00;06:00", "23:00;23:30", 30, ""),
        ("08:00;00:00", ";", 24, ""),
        ("3:00;11:00", "4:00;6:00", 11, ""),
        ("00:00;48:00", "02:00;04:00", 48, ""),
    ],
)
def test_a_depots_hours_around_midnight(depot, cell, closes, warning, read, caplog):
    assert hours(read(cell, heading="ready;due", depot=depot))[0][1] == closes
    assert warning in caplog.text and len(caplog.messages) == bool(warning)


@pytest.mark.parametrize(
    ("position", "depot", "cells"),
    [
        ("x;y", "0-1000", ["500-600", "700-900"]),
        ("lat;lon", "", ["540-720", "600-840"]),
        ("lat;lon", "", ["02:00-04:00", "09:00-11:00", "anytime"]),
    ],
)
def test_plain_minutes_and_padded_hours_are_not_doubted(position, depot, cells, read, caplog):
    read(*cells, position=position, depot=depot)
    assert not caplog.text
