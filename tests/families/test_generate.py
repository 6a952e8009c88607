"""The generator."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from evrp_cli.building import build_problem
from evrp_cli.configuration import resolve_settings
from evrp_cli.diagnosis import find_obstacles
from evrp_cli.families import load_instance
from evrp_cli.families.generate import GeneratorSettings, generate


@settings(max_examples=60)
@given(
    st.builds(
        GeneratorSettings,
        customers=st.integers(1, 25),
        stations=st.none() | st.integers(0, 8),
        layout=st.sampled_from(["clustered", "random", "mixed"]),
        seed=st.integers(0, 2**70),
        window_share=st.floats(0, 1),
        window_minutes=st.floats(0.01, 500),
        horizon_minutes=st.floats(1, 1000),
        capacity_kg=st.just(40),
    )
)
def test_every_customer_can_be_served(wanted):
    """The checker finds no obstacle, even with tight windows, a short day or no stations."""
    instance = generate(wanted)
    assert len(instance.of_kind("customer")) == wanted.customers
    assert len(instance.of_kind("station")) == wanted.station_count
    assert find_obstacles(build_problem(instance, resolve_settings(instance))) == []


@pytest.mark.parametrize(
    ("name", "wanted"), [("demo-100", {}), ("demo-10", {"customers": 10, "stations": 4})]
)
def test_the_demos_are_generated_and_need_charging(name, wanted):
    """Some customer lies further than half the range from the depot."""
    demo, made = load_instance(name), generate(GeneratorSettings(**wanted))
    assert (demo.nodes, demo.settings) == (made.nodes, made.settings)
    assert demo.nodes != generate(GeneratorSettings(**wanted, seed=2)).nodes
    furthest = max(math.dist((50, 50), (node.x, node.y)) for node in demo.of_kind("customer"))
    assert 2 * furthest > demo.settings["vehicle.battery_kwh"]


def test_clusters_are_denser_than_a_random_spread():
    """Counted as the squares of 10 km that hold a customer."""

    def squares(layout):
        customers = generate(GeneratorSettings(layout=layout)).of_kind("customer")
        return len({(node.x // 10, node.y // 10) for node in customers})

    assert squares("clustered") < squares("mixed") < squares("random")


def test_a_large_instance_has_its_stations_in_different_places():
    """The size that the search is meant to reach."""
    instance = generate(GeneratorSettings(customers=5000, stations=100))
    assert len({(node.x, node.y) for node in instance.of_kind("station")}) == 100
