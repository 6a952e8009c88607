"""Generated days on roads."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from evrp_cli import api
from evrp_cli.configuration.stored import model_values
from evrp_cli.families.generate import GeneratorSettings, generate
from evrp_cli.formats.matrices import with_road_matrices
from evrp_cli.model.plan import Plan
from evrp_cli.question import settings_for


def day(**wanted):
    return generate(GeneratorSettings(roads=True, **wanted))


def passes_alone(instance, customer, way):
    """Whether the checker's only complaint is about the customers who are left out."""
    stops = [{"id": name} for name in ("D0", *way, customer.id, *way, "D0")]
    plan = Plan.model_validate({"routes": [{"stops": stops}]})
    verdict = api.check(instance, plan, recharge="full")
    return all(violation.route is None for violation in verdict.violations)


@settings(max_examples=12)
@given(
    customers=st.integers(1, 12),
    stations=st.none() | st.integers(0, 4),
    layout=st.sampled_from(["clustered", "random", "mixed"]),
    seed=st.integers(0, 2**70),
    window_minutes=st.floats(0.01, 500),
    horizon_minutes=st.floats(1, 1000),
)
def test_every_customer_has_a_route_that_the_checker_accepts(**wanted):
    """Even with tight windows, a short day, no chargers, and only full charges."""
    instance = day(window_share=1, capacity_kg=40, **wanted)
    ways = [[], *([charger.id] for charger in instance.of_kind("charger"))]
    assert len(instance.of_kind("customer")) == wanted["customers"]
    for customer in instance.of_kind("customer"):
        assert any(passes_alone(instance, customer, way) for way in ways), customer


def test_a_remote_customer_needs_a_charger():
    instance = day(customers=200)
    remote = instance.nodes[1 + instance.distances[0, 1:201].argmax()]
    assert not passes_alone(instance, remote, [])
    assert any(passes_alone(instance, remote, [stop.id]) for stop in instance.of_kind("charger"))


def test_the_matrices_are_like_those_of_roads():
    """Asymmetric, with short cuts by way of a third stop, and with slow and fast trips."""
    instance = day(customers=60)
    for matrix in (instance.distances, instance.durations):
        assert (matrix != matrix.T).mean() > 0.9
        assert ((matrix[:, :, None] + matrix).min(axis=1) < matrix - 0.01).mean() > 0.01
    points = np.array([(node.x, node.y) for node in instance.nodes])
    straight = np.linalg.norm(points[:, None] - points, axis=2)
    assert (instance.distances >= straight).all()
    apart = straight > 1
    kmh = 60 * instance.distances[apart] / instance.durations[apart]
    assert 25 < kmh.min() < 30 and 65 < kmh.max() < 100
    assert {node.power_kw for node in instance.of_kind("charger")} == {22, 50, 150}


def test_a_large_day_has_many_round_trips_beyond_the_range():
    """So routes must charge, however well they are planned."""
    instance = day(customers=2000)
    assert len(instance.of_kind("charger")) == 150
    model = instance.settings
    usable = model["vehicle.battery_kwh"] * (1 - model["vehicle.min_charge"])
    round_trips = (instance.distances[0] + instance.distances[:, 0])[1:2001]
    assert (round_trips * model["energy.kwh_per_km"] > usable).mean() > 0.15


def test_the_files_hold_the_day_of_that_seed(evrp, tmp_path):
    """The command's folder reads back as the very instance that the function gives."""
    made = evrp("instances", "generate", "--roads", "--customers", 20, "--seed", 3, "--out", "a b")
    assert "evrp solve 'a b/stops.csv' --config 'a b/settings.yaml'" in made.stderr
    stops = api.read(tmp_path / "a b/stops.csv")
    model = settings_for(stops, None, tmp_path / "a b/settings.yaml", None)
    read, expected = with_road_matrices(stops, model.roads), day(customers=20, seed=3)
    assert read.nodes == expected.nodes != day(customers=20, seed=4).nodes
    assert (read.distances == expected.distances).all()
    assert (read.durations == expected.durations).all()
    own = settings_for(expected, None, None, {"roads": model.roads.model_dump()})
    assert model_values(model) == model_values(own)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "name a folder"),
        (["--out", "day.csv"], "name a folder"),
        (["--out", "day", "--customers", 5000], "--customers: more nodes than the limit of 5,000"),
    ],
)
def test_a_refused_day_writes_nothing(arguments, cause, evrp, tmp_path):
    result = evrp("instances", "generate", "--roads", *arguments)
    assert result.returncode == 2 and cause in result.stderr
    assert not list(tmp_path.glob("day*"))
