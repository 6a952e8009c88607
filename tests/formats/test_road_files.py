"""Roads as routers, databases, pandas and NumPy give them, and plain lists of customers."""

import json
import math

import numpy as np
import pandas as pd
import pytest

import evrp_cli
from evrp_cli.errors import InputError
from evrp_cli.formats.instances import write_instance
from tests.cases import plan_of
from tests.formats.saving import LAYOUTS, WAYS, saved

IDS = ["Base", "Mill", "Inn", "Farm"]
PLACES = [(10.0, 60.0), (10.1, 60.0), (10.1, 60.04), (10.0, 60.05)]
STOPS = "id,kind,lon,lat\n" + "".join(
    f"{name},{'customer' if at else 'depot'},{x},{y}\n"
    for at, (name, (x, y)) in enumerate(zip(IDS, PLACES, strict=True))
)
KM = np.array([[0, 6.5, 8.5, 6.5], [6.6, 0, 5.5, math.inf], [8.4, 5.2, 0, 6.7], [6.4, 9.5, 6.8, 0]])
ARCS = [(a, b) for a in range(4) for b in range(4) if 0 < KM[a, b] < math.inf]


def rows(factor):
    return [[None if km == math.inf else round(km * factor, 9) for km in row] for row in KM]


def bare(factor=1):
    return "".join(",".join(map(json.dumps, row)) + "\n" for row in rows(factor))


def pairs(header, factor=1000, arcs=ARCS):
    return header + "".join(f"\n{IDS[a]},{IDS[b]},{KM[a, b] * factor:g}" for a, b in arcs) + "\n"


def reply(places=PLACES, **others):
    points = [{"location": place} for place in places]
    table = {"distances": rows(1000), "durations": rows(90), "sources": points}
    return json.dumps({"code": "Ok", **table, "destinations": points, **others})


@pytest.fixture
def read(tmp_path):
    def matrix(text, name="distances", stops=STOPS):
        given = {name: saved(tmp_path, text, "roads.txt")}
        return getattr(evrp_cli.read(saved(tmp_path, stops, "stops.csv"), **given), name)

    return matrix


FORMS = {
    "bare": bare(),
    "bare under its unit": "metres\n" + bare(1000),
    "numpy": "".join(" ".join(f"{km:.18e}" for km in row) + "\n" for row in KM),
    "pandas": pd.DataFrame(KM).to_csv(),
    "pandas without index": pd.DataFrame(KM).to_csv(index=False),
    "pandas without header": pd.DataFrame(KM).to_csv(header=False),
    "labelled": pd.DataFrame(KM, IDS, IDS).iloc[::-1].to_csv().replace("inf", "null"),
    "pairs": pairs("from,to,distance_m"),
    "pairs in camel case": pairs("OriginID,DestinationID,distanceMeters"),
    "pairs of one unnamed value": pairs("start_vid,end_vid,agg_cost", 1) + "Mill,Farm,\n",
    "osrm": reply(),
    "openrouteservice": reply(distances=rows(1 / 1.609344), metadata={"query": {"units": "mi"}}),
    "graphhopper": json.dumps({"distances": rows(1000), "times": rows(90), "info": {}}),
    "json rows": json.dumps(rows(1)),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_roads(form, read, caplog):
    assert read(FORMS[form]) == pytest.approx(KM)
    assert len(caplog.messages) == form.startswith("pairs")


@pytest.mark.parametrize("way", [*WAYS, *LAYOUTS])
@pytest.mark.parametrize("form", ["bare", "pandas", "pairs"])
def test_however_they_are_saved(form, way, read):
    assert read((WAYS | LAYOUTS)[way](FORMS[form])) == pytest.approx(KM)


def test_a_router_gives_seconds_and_may_list_its_sources_in_another_order(read):
    asked = {"query": {"sources": ["3", "2", "1", "0"]}}
    text = json.dumps({"durations": rows(90)[::-1], "metadata": asked})
    assert read(text, "durations") == pytest.approx(1.5 * KM)


def test_graphhopper_calls_durations_times(read):
    for text in ({"times": rows(90)}, {"status": "finished", "solution": {"times": rows(90)}}):
        assert read(json.dumps(text), "durations") == pytest.approx(1.5 * KM)


def test_a_slightly_negative_distance_from_a_router_is_0(read, caplog):
    assert read(reply().replace("5500.0", "-8.7"))[1].tolist() == pytest.approx(
        [6.6, 0, 0, math.inf]
    )
    assert "from 'Mill' to 'Inn' is slightly negative, and taken as 0" in caplog.text


@pytest.mark.parametrize("options", [{}, {"index": False}, {"header": False}, {"sep": "\t"}])
@pytest.mark.parametrize("gaps", [[(1, 3)], [(0, 3), (1, 3), (3, 0)], [(1, 0), (1, 3), (3, 2)]])
def test_a_gap_from_pandas_is_no_road(options, gaps, read, caplog):
    km = KM.copy()
    km[tuple(zip(*gaps, strict=True))] = math.inf
    assert read(pd.DataFrame(km).replace(math.inf, np.nan).to_csv(**options)) == pytest.approx(km)
    assert f"{len(gaps)} cell" in caplog.text and "empty, which means no road" in caplog.text


def test_numbers_that_are_ids_stay_labels_despite_a_gap(read):
    matrix = read(",0,1,2\n0,0,1,2\n1,3,0,\n2,5,6,0\n", stops="id\n2\n0\n1\n")
    assert matrix.tolist() == [[0, 5, 6], [2, 0, 1], [math.inf, 3, 0]]


@pytest.mark.parametrize("row", ['{},{},"{:,.0f}","1,460.5"', "{};{};{:_.0f};1.460,5"])
def test_pairs_learn_the_decimal_mark_from_any_column(row, read):
    lines = [row.format(IDS[a], IDS[b], 1000 * KM[a, b]).replace("_", ".") for a, b in ARCS]
    header = row[2].join(["from", "to", "distance_m", "duration_s"])
    assert read("\n".join([header, *lines, ""])) == pytest.approx(KM)


@pytest.mark.parametrize(
    "text",
    [
        "from;to;distance_km;lat\nD;A;1,500;52.51\n",
        "from;to;distance_km;minutes\nD;A;1,500;2.5\n",
        'from,to,distance_km,note\nD,A,1.500,"1,5"\n',
    ],
)
def test_pairs_that_read_well_alone_ignore_other_columns(text, read):
    assert read(text, stops="id\nD\nA\n")[0, 1] == 1.5


def test_a_column_of_no_quantity_settles_nothing(read):
    with pytest.raises(InputError, match="1,500 is ambiguous"):
        read('from,to,distance_km,lat\nD,A,"1,500",52.51\n', stops="id\nD\nA\n")


@pytest.mark.parametrize("half", [np.triu, np.tril])
@pytest.mark.parametrize("order", [IDS, ["Inn", "Base", "Farm", "Mill"]])
def test_a_triangle_is_named_as_one(half, order, read, caplog):
    read(pd.DataFrame(half(np.full((4, 4), 7.0)), order, order).to_csv())
    assert "only one triangle" in caplog.text and "sink" not in caplog.text


def test_a_source_and_a_sink_get_a_warning(read, caplog):
    read("[[0,4,5,0],[0,0,3,4],[0,3,0,5],[0,0,0,0]]", stops="id\nSource\n1\n2\nSink\n")
    assert "the row of 'Sink' and the column of 'Source' is 0" in caplog.text


def test_numbers_that_look_like_labels(read):
    stops = "id,kind\n1,depot\n2,customer\n3,customer\n"
    square = [[0, 1, 2], [1, 0, 3], [2, 3, 0]]
    for text in ("0,1,2\n1,0,3\n2,3,0\n", pd.DataFrame(square).to_csv()):
        assert read(text, stops=stops).tolist() == square
    with pytest.raises(InputError, match="has no column for '3'"):
        read(",1,2\n1,0,3\n2,6,0\n", stops=stops)


def test_one_direction_of_every_pair_serves_for_both(read, caplog):
    matrix = read(pairs("from,to,km", 1, [(a, b) for a, b in ARCS if a < b]))
    assert matrix == pytest.approx(np.triu(KM) + np.triu(KM).T)
    assert "2 of the 12 pairs of stops are missing" in caplog.text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"code": "TooBig", "message": "Too many"}', "error reply, 'TooBig: Too many'"),
        ('{"error": {"code": 6004, "message": "Limit"}}', "error reply, '6004: Limit'"),
        ('{"error": "Access disallowed"}', "error reply, 'Access disallowed'"),
        ('{"code": "Ok", "routes": []}', "is no reply of OSRM's table"),
        ('{"message": "No point", "hints": []}', "error reply, 'No point'"),
        ('{"sources_to_targets": [[{"time": 0}]]}', "a reply of Valhalla's"),
        ('{"origin_addresses": [], "rows": [], "status": "OK"}', "Google's Distance Matrix API"),
        ('[{"originIndex": 0, "destinationIndex": 1}]', "Google's Routes API"),
        (reply().replace("6500.0", "-6500.0", 1), "is -6500 but must not be negative"),
        (FORMS["labelled"].replace("null", ""), "'Mill' to 'Farm' is missing; write null"),
        (FORMS["pandas"].replace(",inf", ""), "line 3: the row has 3 values"),
        (FORMS["pandas"].replace("\n0,", "\nn/a,"), "line 2: the row should be number 0"),
        (reply(distances=None), "has no distances: ask OSRM for annotations"),
        (reply(distances=rows(1000)[:1]), "1 by 4, sources by destinations, but there are 4"),
        (reply(distances=[["far"] * 4] * 4), "must be rows of numbers"),
        (reply(distances=rows(-1)), "'Base' to 'Mill' is -6.5 but must not be negative"),
        (reply(PLACES[::-1]), "has the stops in another order"),
        (reply(metadata={"query": {"units": "yards"}}), "its units are 'yards'"),
        (reply()[:-9], "cut off"),
        ("[" + "[1]," * 500_001, "more values than the limit"),
        ("0,1.5\n1.5,0\n", "line 1: the row has 2 values; .* each of the 4 stops"),
        (pd.DataFrame(KM[1:, 1:]).to_csv(), "has 3 columns; .* each of the 4 stops"),
        (bare().replace("6.5", "#REF!", 1), "'Base' to 'Mill' is '#REF!'"),
        (bare() + "1,2,3,4\n", "line 5: one row too many"),
        (bare().replace("5.5", "1e999"), "line 2: .* beyond the limit"),
        (bare().replace("5.5", ""), "'Mill' to 'Inn' is missing; write null"),
        (pairs("from,to,minutes"), "no column gives their distances"),
        (pairs("from,to,m") + "Base,Mill,1\n", "line 13: .* differs from an earlier row's"),
        ("from,to,km\n1,2,3\n", "lists no pair of the stops"),
    ],
    ids=lambda value: value[:30],
)
def test_what_cannot_be_used_is_named(text, cause, read):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "name", "stops", "warning"),
    [
        ("0,0,0,0\n" * 4, "durations", STOPS, "every duration is 0, as when the router's map"),
        (bare(90), "durations", STOPS, "implies under 1 km/h. Are these seconds? State the unit"),
        (bare(1000), "distances", STOPS, "Are these metres?"),
        (bare(1000), "distances", "id\nBase\nMill\nInn\nFarm\n", "Are these metres?"),
        (bare(), "distances", STOPS.replace("lon,lat", "lat,lon"), "longitude swapped"),
        (bare().replace("8.5", "0"), "distances", STOPS, "from 'Base' to a stop far away is 0"),
        (reply([(9, 60), *PLACES[1:]]), "distances", STOPS, "moved 'Base' by more than 1 km"),
    ],
    ids=range(7),
)
def test_an_unlikely_matrix_gets_a_warning(text, name, stops, warning, read, caplog):
    read(text, name, stops)
    assert warning in caplog.text


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        ("Customer,Weight\nMill,5\nWarehouse,\n", "customer depot"),
        ("Client,Weight\nBase,0\nHome Depot,5\n", "depot customer"),
        ("id,name,kW\n1,Mill,\n2,Main depot,\n3,Plug,50\n", "customer depot charger"),
    ],
)
def test_a_list_without_kinds(text, kinds, tmp_path, caplog):
    nodes = evrp_cli.read(saved(tmp_path, text)).nodes
    assert [node.kind for node in nodes] == kinds.split()
    assert f"{nodes[kinds.split().index('depot')].id!r} is taken as the depot" in caplog.text


def test_only_a_map_needs_positions(tmp_path):
    stops = pd.DataFrame({"id": IDS, "demand": [None, 1, 2, 3]})
    with pytest.raises(InputError, match="no stop has a position"):
        evrp_cli.solve(stops)
    plan = evrp_cli.check(stops, plan_of("Base Mill Inn Farm Base"), distances=KM).plan
    assert plan.distance == pytest.approx(25.1)
    evrp_cli.write(stops, plan, tmp_path / "plan.csv")
    assert "nan" not in (tmp_path / "plan.csv").read_text()
    write_instance(evrp_cli.read(stops), tmp_path / "again.csv")
    assert not evrp_cli.read(tmp_path / "again.csv").has_positions
    with pytest.raises(InputError, match="a map needs every stop's position"):
        evrp_cli.plot(stops, plan, tmp_path / "plan.png")


def test_a_frame_of_distances_goes_by_its_labels():
    stops = pd.DataFrame({"x": [0, 6, 6, 0], "y": [0, 0, 4, 5.125]}, index=IDS)
    shuffled = pd.DataFrame(KM, IDS, IDS).iloc[::-1, [1, 0, 3, 2]].replace(math.inf, np.nan)
    instance = evrp_cli.read(stops, distances=shuffled)
    assert instance.distances.tolist() == KM.tolist()
    assert (instance.nodes[3].id, instance.nodes[3].y) == ("Farm", 5.125)
    with pytest.raises(InputError, match="is 3 by 3, but stops has 4 stops"):
        evrp_cli.read(stops, distances=KM[1:, 1:])


def test_energy_comes_from_its_own_matrices(tmp_path):
    """0.2 kWh a km on 34.8 km, and 10 kg carried for the first 6.5 km at 1 Wh a km."""
    stops = pd.DataFrame({"id": IDS, "demand": [0, 10, 0, 0]})
    plan = plan_of("Base Mill Base", "Base Farm Inn Base")
    per_kg = saved(tmp_path, "Wh\n" + bare())
    for given in (
        {"energy": 0.2 * KM, "settings": {"roads.energy_per_kg": per_kg}},
        {"settings": {"roads": {"energy": saved(tmp_path, bare(0.2), "kwh.csv")}}}
        | {"energy_per_kg": KM / 1000},
    ):
        checked = evrp_cli.check(stops, plan, distances=KM, **given).plan
        assert checked.totals["kwh_used"] == pytest.approx(0.2 * 34.8 + 0.065)
    with pytest.raises(InputError, match=r"'Base' to 'Mill' is -1 but .* downhill"):
        evrp_cli.check(stops, plan, distances=KM, energy=-np.ones((4, 4)))
    with pytest.raises(InputError, match=r"line 1: .*'Base' to 'Mill' is -6.5 but .* downhill"):
        evrp_cli.read(stops, energy=saved(tmp_path, bare(-1)))
