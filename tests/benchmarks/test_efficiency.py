"""The estimate of ding-2022's motor efficiency, and the experiments that rest on it."""

from dataclasses import replace

import pytest

import evrp_cli
from benchmarks.efficiency import Scenario, Totals, estimate, published_scenarios
from evrp_cli.building import build_problem
from evrp_cli.configuration import layer_from, resolve_settings
from evrp_cli.experiments.definition.file_lookup import shipped_experiments
from evrp_cli.experiments.definition.reading import read_experiment

PATHS = {name: path for name, path in shipped_experiments().items() if "ding-2022/" in name}
KEY = "vehicle.efficiency"


@pytest.fixture(scope="module")
def estimated():
    """The estimate and the ends of its interval, as the files write them."""
    return [f"{round(value, 2):g}" for value in estimate(list(published_scenarios().values()))]


@pytest.mark.parametrize("name", PATHS)
def test_an_experiment_runs_at_the_estimate_and_says_so(name, estimated):
    experiment = read_experiment(PATHS[name])
    settings = resolve_settings(None, experiment.settings)
    assert f"{settings.vehicle.efficiency:g}" == estimated[0]
    for output in [*experiment.tables, *experiment.figures]:
        title = output.title or experiment.title
        assert settings.energy.model == "linear" or ("estimate" in title and estimated[0] in title)
    claims = [each for table in experiment.tables for each in table.compare if each.claim]
    if KEY in experiment.grid:
        assert all(each.untestable or each.unpublished == {KEY: estimated[0]} for each in claims)


@pytest.mark.parametrize("method", ["pso", "sisr"])
def test_the_sweep_has_the_estimate_its_interval_and_the_presets_value(method, estimated):
    preset = resolve_settings(None, layer_from("ding-2022")).vehicle.efficiency
    levels = read_experiment(PATHS[f"ding-2022/claims-{method}"]).grid[KEY].levels
    assert {*map(float, estimated), preset} <= {level.settings[KEY] for level in levels}


def test_energy_that_was_not_bought_counts_as_used():
    """Two vans use 206 kWh at the flat rate and buy 86, so each comes home 60 below full."""
    cycles = Totals(km=200, kwh_bought=130, vans=3, charges=2)
    scenario = Scenario(evrp_cli.read("ding-2022-1"), Totals(200, 86, 2, 2), [cycles])
    assert scenario.used_kwh(cycles) == pytest.approx(130 + 3 * 60)


@pytest.mark.parametrize("efficiency", [0.55, 0.75])
def test_the_method_finds_a_known_efficiency_again(efficiency):
    """It sees what the paper tells of the swarm's plans, and may miss by its interval's width."""

    def totals(name, energy):
        plan = evrp_cli.solve(
            name, config="ding-2022", algorithm="pso", energy=energy, settings={KEY: efficiency}
        )
        bought, charges = plan.totals["kwh_bought"], int(plan.totals["charges"])
        return Totals(plan.distance, bought, plan.vehicles, charges)

    scenarios = [
        Scenario(evrp_cli.read(name), totals(name, "linear"), [totals(name, "driving-cycle")])
        for name in ("ding-2022-1", "ding-2022-2", "ding-2022-3")
    ]
    assert estimate(scenarios)[0] == pytest.approx(efficiency, abs=0.06)


@pytest.mark.parametrize(("variant", "kwh"), [("flat rate", 1e-9), ("replay", 0.7)])
def test_the_short_variants_stand_for_a_map_of_half_the_size(variant, kwh):
    """Their factors also halve the energy of accelerating, which a smaller map would keep."""
    experiment = read_experiment(PATHS["ding-2022/claims-pso"])

    def problem(instance, name):
        own = experiment.variants[name].settings
        return build_problem(
            instance, resolve_settings(instance, experiment.settings, own)
        ).only_type

    whole = evrp_cli.read("ding-2022-2")
    nodes = tuple(replace(node, x=node.x / 2, y=node.y / 2) for node in whole.nodes)
    short, half = problem(whole, f"short {variant}"), problem(replace(whole, nodes=nodes), variant)
    assert short.kwh == pytest.approx(half.kwh, abs=kwh)
    assert short.minutes == pytest.approx(half.minutes, abs=0.2)
    assert short.km * short.prices.km == pytest.approx(half.km * half.prices.km)
