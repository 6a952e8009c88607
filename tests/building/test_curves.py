import numpy as np
import pytest
from pydantic import ValidationError

from evrp_cli.building import build_problem
from evrp_cli.errors import InputError
from evrp_cli.model.instance import Instance, Node
from evrp_cli.model.settings import Settings

NODES = (Node("D", "depot", 0, 0), Node("C", "customer", 3, 4), Node("S", "charger", 6, 0))
IN_KWH = [{"kwh": 0, "minutes": 0}, {"kwh": 40, "minutes": 24}, {"kwh": 50, "minutes": 54}]


def charger(curve, own=None, battery=50, **given):
    settings = Settings(
        vehicle={"battery_kwh": battery},
        replenishment={"technologies": [{"name": "dc", "curve": curve, **given}]},
        fleet={"types": [{"name": "van", **own}] if own else []},
    )
    return build_problem(Instance("day", NODES), settings).fleet[0].problem.technologies[0]


@pytest.mark.parametrize(
    "curve",
    [
        [[0, 0], [0.8, 24], [1, 54]],
        [[0, 0], [80, 24], [100, 54]],
        [{"soc": "0%", "minutes": 0}, {"soc": "80%", "minutes": 24}, {"soc": 100, "minutes": 54}],
        IN_KWH,
        [[0, 100], [0.5, 100], [0.8, 100], [0.8, 20], [1, 20]],
    ],
)
def test_each_form_gives_the_same_curve(curve):
    assert np.allclose(charger(curve).curve, [(0, 0), (40, 24), (50, 54)])


@pytest.mark.parametrize("most_kw", [None, 60])
def test_a_falling_power_takes_the_time_of_its_integral(most_kw):
    """From 100 kW when empty to 20 kW when full."""
    technology = charger([[0, 100], [1, 20]], {"max_power_kw": most_kw})
    levels = np.linspace(0, 50, 50_001)
    paces = 60 / np.minimum(100 - 1.6 * (levels[1:] - 0.0005), most_kw or 100)
    true = np.concatenate([[0], np.cumsum(paces * 0.001)])
    assert technology.minutes(0, 50) == pytest.approx(true[-1])
    assert np.allclose(np.interp(levels, *np.transpose(technology.curve)), true, atol=0.4)


def test_the_highest_power_caps_a_curve():
    assert np.allclose(charger(IN_KWH, {"max_power_kw": 50}).curve, [(0, 0), (40, 48), (50, 78)])
    slow = charger(IN_KWH, {"max_power_kw": 10})
    assert (slow.curve, slow.minutes_per_kwh) == ((), 6)
    assert charger(None, {"max_power_kw": 30}, power_kw=150).minutes_per_kwh == 2


def test_a_larger_battery_keeps_the_powers_of_levels_and_the_minutes_of_shares():
    larger = {"battery_kwh": 100}
    assert np.allclose(charger(IN_KWH, larger).curve, [(0, 0), (80, 48), (100, 108)])
    shares = [[0, 0], [0.8, 24], [1, 54]]
    assert np.allclose(charger(shares, larger).curve, [(0, 0), (80, 24), (100, 54)])


def test_the_taper_is_the_fast_charger_of_the_benchmark():
    curve = charger("montoya", battery=16, power_kw=13.6 / 0.31).curve
    assert np.allclose(curve, [(0, 0), (13.6, 18.6), (15.2, 23.4), (16, 30.6)])


@pytest.mark.parametrize(
    ("curve", "message"),
    [
        ([[0, 0], [0.8, 30], [0.7, 40], [1, 60]], r"point 3 .charge 0.7, minutes 40. falls"),
        ([[0, 0], [0.8, 30], [1, 25]], "point 3 .* falls"),
        ([[0, 0], [0.5, 40], [1, 60]], "point 3 .* speeds up"),
        ([[0, 80], [0.1, 100], [1, 20]], "point 2 .* speeds up"),
        ([[0.1, 100], [1, 20]], "point 1 .* spans the battery"),
        ([[0, 0], [0.8, 30]], "point 2 .* must be the full battery"),
        ([{"charge": 0, "kw": 9}, {"charge": 1, "minutes": 9}], "point 2 .* as the first does"),
        ([[0, 0]], "two points at least"),
        ("steep", "'montoya'"),
    ],
)
def test_a_faulty_curve_is_refused_by_its_point(curve, message):
    with pytest.raises(ValidationError, match=message):
        charger(curve)


def test_levels_in_kwh_must_span_the_battery():
    with pytest.raises(InputError, match=r"does not span the battery of 60 kWh.*point 3"):
        charger(IN_KWH, battery=60)
