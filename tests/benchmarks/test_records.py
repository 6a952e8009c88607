"""The committed plans that are said to be better than the listed values."""

from pathlib import Path

import pytest
import vrplib

import evrp_cli
from benchmarks import records
from benchmarks.records import beats, listed_for
from evrp_cli.families import catalogue
from evrp_cli.families.best_known import BestKnown

RECORDS = sorted((Path(__file__).parents[2] / "results/records").glob("*/*/*.sol"))


@pytest.mark.parametrize("path", RECORDS, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_record_is_feasible_and_better_than_the_listed_value(path, public_data):
    """The checker drives it from its stops alone."""
    family, recharge = path.parts[-3:-1]
    (file,) = (public_data / "benchmarks" / family).glob(f"{path.stem}.*")
    instance = evrp_cli.read(file)
    verdict = evrp_cli.check(instance, path, recharge=recharge)
    listed = listed_for(instance, recharge)
    assert verdict.violations == []
    assert beats(verdict.plan, listed, listed)
    stated = getattr(evrp_cli.read_plan(instance, path), listed.measure)
    assert stated == pytest.approx(getattr(verdict.plan, listed.measure))


@pytest.mark.parametrize("path", RECORDS, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_record_states_less_than_the_shipped_value(path):
    """This needs no instance file, so it also runs where the test above is skipped."""
    family, recharge = path.parts[-3:-1]
    (member,) = (each for each in catalogue.family(family).members if each.name == path.stem)
    listed = BestKnown.listed(member.best.get(recharge) or member.best["any"])
    written = vrplib.read_solution(path)
    figures = {"vehicles": len(written["routes"]), listed.measure: written["cost"]}
    assert beats(evrp_cli.Plan(routes=[], **figures), listed, listed)


@pytest.mark.parametrize(("margin", "stays"), [(0.02, True), (0.004, False), (-1, False)])
def test_a_record_goes_when_the_listed_value_catches_up(tmp_path, monkeypatch, margin, stays):
    """The listed value is `margin` above the record's."""
    plan = evrp_cli.solve("demo-10", iterations=5, recharge="full")
    path = tmp_path / "demo/full/demo-10.sol"
    evrp_cli.write("demo-10", plan, path)
    listed = BestKnown(plan.vehicles, plan.distance + margin, "a source")
    monkeypatch.setattr(records, "RECORDS", tmp_path)
    monkeypatch.setattr(records, "fetch_family", lambda _: None)
    monkeypatch.setattr(records, "listed_for", lambda *_: listed)
    records.prune_and_index()
    assert path.exists() == stays
    assert ("demo-10.sol" in (tmp_path / "README.md").read_text()) == stays


def test_a_listed_cost_is_beaten_by_cost_and_by_more_than_its_rounding():
    listed = BestKnown(None, 20.0, "a source", "cost")
    plans = [evrp_cli.Plan(routes=[], distance=1, cost=cost) for cost in (19.98, 19.996, 21)]
    assert [beats(plan, listed, listed) for plan in plans] == [True, False, False]
