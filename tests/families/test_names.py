"""Names, best-known figures, and the `instances` command."""

import csv
import json
from dataclasses import replace

import pytest

from evrp_cli.configuration import resolve_settings
from evrp_cli.errors import InputError
from evrp_cli.families import known_names, load_instance
from evrp_cli.families.best_known import best_known
from evrp_cli.families.catalogue import family
from tests.formats.saving import sample


def test_families_and_globs():
    """Names are known before a fetch, in any letter case."""
    sizes = {"Schneider": 92, "solomon": 56, "cevrp": 17, "homberger": 60}
    assert {name: len(known_names(name)) for name in sizes} == sizes
    assert len(known_names("schneider/*c5")) == 12
    assert known_names("c101") == ["C101"]
    assert known_names("nothing*") == []


def test_shipped_instances_load_and_stand_ins_are_marked():
    """Their folder marks them."""
    assert not any(load_instance(name).stand_in for name in known_names("demo"))
    assert {load_instance(name).stand_in for name in known_names("stand-ins")} == {True}
    assert load_instance("demo/DEMO-10").name == "demo-10"


def test_a_file_wins_over_a_name_but_a_folder_does_not(tmp_path, monkeypatch):
    """An output folder is often named after its instance."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "demo-10").write_text(sample("solomon.txt"))
    (tmp_path / "demo-100").mkdir()
    assert [load_instance(name).format for name in ("demo-10", "demo-100")] == [
        "solomon",
        "schneider",
    ]


@pytest.mark.parametrize(
    ("name", "cause"),
    [("c101-21", "did you mean c101_21"), (".", "is a folder"), ("a\0" * 300, "no such file")],
    ids=["near", "folder", "impossible"],
)
def test_unknown_names(name, cause):
    """Each gets a hint."""
    with pytest.raises(InputError, match=cause):
        load_instance(name)


def test_every_published_figure_is_found_from_its_file(public_data):
    """The shipped figures equal the reference lists, and every fingerprint its instance."""
    rows = {}
    for name in ("best-known.csv", "tighter-values.csv"):  # The second replaces rows of the first.
        for row in csv.DictReader((public_data / "reference" / name).read_text().splitlines()):
            if (name, row["family"]) == ("tighter-values.csv", "schneider"):
                row["source"] += ", as transcribed by a third party"
            rows[row["family"], row["instance"], row["recharge"]] = row
    assert len(rows) == 221
    for row in rows.values():
        benchmark = family(row["family"])
        path = public_data / "benchmarks" / row["family"] / (row["instance"] + benchmark.suffix)
        instance = load_instance(path)
        layer = {
            "rounding": benchmark.rounding,
            "replenishment.recharge": row["recharge"] or "full",
        }
        best = best_known(instance, resolve_settings(instance, layer))
        assert (str(best.vehicles or ""), best.source) == (row["vehicles"], row["source"])
        assert best.distance == float(row["distance"])


def test_a_figure_belongs_to_one_problem(public_data):
    """The search's settings and the file's name do not matter; the model and the nodes do."""
    instance = load_instance(public_data / "benchmarks/schneider/c101C5.txt")

    def figure(of, **layer):
        return best_known(of, resolve_settings(of, layer))

    assert figure(replace(instance, name="mine"), seed=7, algorithm="milp").distance == 257.75
    assert figure(replace(instance, nodes=instance.nodes[:-1])) is None
    for key, value in {
        "vehicle.battery_kwh": 80,
        "replenishment.recharge": "partial",
        "replenishment.mode": "swap",
        "energy.model": "load-speed",
        "objective": "distance",
        "rounding": "round",
        "fleet.max_vehicles": 1,
    }.items():
        assert figure(instance, **{key: value}) is None, key
    assert figure(load_instance(public_data / "benchmarks/solomon/C101.txt")) is None  # Unrounded.


def test_the_command_generates_and_shows(evrp):
    """What `generate` writes, `show` reads."""
    made = evrp("instances", "generate", "--customers", 7, "--stations", 2, "--out", "a.txt")
    assert made.returncode == 0
    facts = json.loads(evrp("instances", "show", "a.txt", "--json").stdout)
    assert (facts["customers"], facts["stations"], facts["format"]) == (7, 2, "schneider")


def test_the_command_fetches_lists_and_credits(evrp, public_data):
    """A figure is shown as published, with its source."""
    fetched = evrp("instances", "fetch", "cevrp", "--from", public_data / "benchmarks")
    assert fetched.stdout.startswith("17 added")
    listed = [line.split() for line in evrp("instances", "list").stdout.splitlines()]
    assert ["(17", "instances)", "cevrp", "fetched"] in listed
    assert "384.68 (published: WCCI" in evrp("instances", "show", "E-n22-k4").stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["show", "bad.txt"], "bad.txt, line 4: x is '[red]', not a number"),
        (["generate", "--customers", "20000"], "--customers: more nodes than the limit of 10,000"),
    ],
)
def test_bad_input_is_one_line_and_status_2(arguments, message, evrp, tmp_path):
    """Markup in a file stays text."""
    (tmp_path / "bad.txt").write_text(sample("schneider.txt").replace("13.0", "[red]"))
    result = evrp("instances", *arguments)
    assert (result.returncode, result.stdout, result.stderr) == (2, "", f"Error: {message}\n")
