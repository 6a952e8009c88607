"""Where a format's own specification decides."""

import datetime
import json

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

import evrp_cli
from evrp_cli.question import settings_for
from evrp_cli.solving import explaining_rounding
from tests.cases import plan_of
from tests.formats.saving import saved

VRP = "TYPE: CVRP\nDIMENSION: 3\nCAPACITY: 5\n{}\nDEMAND_SECTION\n3 4\n1 0\n2 5\nDEPOT_SECTION\n1\n"


def test_a_vrp_matrix_goes_by_node_number(tmp_path):
    text = VRP.format("EDGE_WEIGHT_FORMAT: LOWER_ROW\nEDGE_WEIGHT_SECTION\n3 4 70")
    instance = evrp_cli.read(saved(tmp_path, text))
    assert [(node.id, node.demand) for node in instance.nodes] == [("1", 0), ("2", 5), ("3", 4)]
    assert evrp_cli.check(instance, plan_of("1 2 1", "1 3 1")).plan.distance == 14


@pytest.mark.parametrize(
    ("keys", "km"),
    [
        ("EUC_2D", 6),
        ("EXACT_2D", 4 + 2 * 2**0.5),
        ("exact_2d\nSCALE: 1000", 4 + 2 * 2**0.5),
        ("FLOOR_2D", 6),
        ("FLOOR_2D\nSCALE: 10", 6.8),
        ("CEIL_2D", 8),
    ],
)
def test_lkh_names_the_rounding(keys, km, tmp_path, caplog):
    text = VRP.format(f"EDGE_WEIGHT_TYPE : {keys}\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n3 0 2")
    verdict = evrp_cli.check(saved(tmp_path, text), plan_of("1 2 1", "1 3 1"))
    assert verdict.plan.distance == pytest.approx(km)
    assert not caplog.messages


def test_an_unrounded_plan_for_whole_coordinates_is_explained(tmp_path):
    instance = evrp_cli.read(saved(tmp_path, VRP.format("NODE_COORD_SECTION\n1 0 0\n2 1 1\n3 0 2")))
    plan = plan_of("1 2 1", "1 3 1", distance=6.83)
    assert not evrp_cli.check(instance, plan).feasible
    assert explaining_rounding(instance, settings_for(instance, plan, None, None), plan) == "none"


@pytest.mark.parametrize(
    ("east", "parts"),
    [
        (-179, [[[179, 0], [180, 1]], [[-180, 1], [-179, 2], [-180, 1]], [[180, 1], [179, 0]]]),
        (-180, [[179, 0], [180, 2], [179, 0]]),
    ],
)
def test_geojson_is_cut_at_the_antimeridian(east, parts, tmp_path):
    stops = saved(tmp_path, f"id,kind,lon,lat\nD,depot,179,0\nC,customer,{east},2\n")
    path = tmp_path / "plan.geojson"
    evrp_cli.write(stops, evrp_cli.check(stops, plan_of("D C D")).plan, path)
    assert json.loads(path.read_text())["features"][0]["geometry"]["coordinates"] == parts
    assert evrp_cli.check(stops, path).feasible


def test_a_workbook_that_counts_from_1904(tmp_path):
    book = openpyxl.Workbook()
    book.epoch = CALENDAR_MAC_1904
    book.active.append(["id", "kind", "x", "y", "ready", "due"])
    book.active.append(["D", "depot", 0, 0, datetime.time(8), 1])
    book.active.append(["C", "customer", 1, 1, datetime.time(9), 1.25])
    book.active["F2"].number_format = book.active["F3"].number_format = "hh:mm"
    book.save(tmp_path / "stops.xlsx")
    nodes = evrp_cli.read(tmp_path / "stops.xlsx").nodes
    assert [(node.ready, node.due) for node in nodes] == [(480, 1440), (540, 1800)]
