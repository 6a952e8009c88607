"""The stand-ins for the papers' unpublished data."""

import itertools
import math

import pytest

from evrp_cli.diagnosis import find_obstacles
from evrp_cli.families import load_instance
from evrp_cli.files import shipped_folder
from tests.algorithms.cases import resolved
from tools.stand_ins import NAMES, stand_in_csv, stand_in_nodes


def test_shipped_files_are_what_the_generator_makes():
    """No file is edited by hand, missing or left over."""
    folder = shipped_folder("instances") / "stand-ins"
    shipped = {path.stem: path.read_text() for path in folder.glob("*.csv")}
    assert shipped == {name: stand_in_csv(name) for name in NAMES}


@pytest.mark.parametrize(
    ("name", "customers", "stations", "capacity", "vehicles"),
    [
        ("ding-2022-1", 25, 5, 1310, 6),
        ("ding-2022-3", 35, 5, 1310, 9),
        ("li-2020-29", 29, 6, 595, 3),  # Five stations and the one at the depot.
        ("duan-2023-15-3", 15, 3, 37_000, 6),
        ("duan-2023-100-20-f", 100, 20, 37_000, 46),
    ],
)
def test_sizes_are_the_published_ones(name, customers, stations, capacity, vehicles):
    """The counts are the paper's, and the load alone needs its fleet."""
    nodes = stand_in_nodes(name)
    kinds = [node.kind for node in nodes]
    assert (kinds.count("customer"), kinds.count("station")) == (customers, stations)
    assert math.ceil(sum(node.demand for node in nodes) / capacity) == vehicles


def test_the_small_stand_in_differs_in_scale_alone():
    """Its distances are those that the published cost pays for, at 2 yuan and 0.056 kWh a km."""
    large, small = stand_in_nodes("li-2020-29"), stand_in_nodes("li-2020-29-small")
    assert [(n.id, n.kind, n.demand) for n in small] == [(n.id, n.kind, n.demand) for n in large]

    def distances(nodes):
        return [math.dist((a.x, a.y), (b.x, b.y)) for a, b in itertools.combinations(nodes, 2)]

    km_of_cost, km_of_emissions = 227.68 / (2 + 0.8 * 0.056), 93.5 / 0.69 / 0.056
    expected = [km * km_of_cost / km_of_emissions for km in distances(large)]
    assert distances(small) == pytest.approx(expected, rel=0.005, abs=0.002)


@pytest.mark.parametrize("name", NAMES)
def test_every_customer_can_be_served(name):
    """It loads as a stand-in, and is feasible in the hardest variant that a table has."""
    instance, preset = load_instance(name), "-".join(name.split("-")[:2])
    hardest = {
        "ding-2022": {"vehicle.type": "type-5", "energy.model": "linear"},
        "li-2020": {"vehicle.frontal_area_m2": 3.78},
        "duan-2023": {"replenishment.only_technology": "normal", "replenishment.recharge": "full"},
    }
    assert instance.stand_in
    assert find_obstacles(resolved(instance, preset, hardest[preset])[0]) == []
