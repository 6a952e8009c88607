"""The experiment files of the papers and the studies. `make tables QUICK=1` runs them."""

import pytest

from evrp_cli.building import build_problem
from evrp_cli.configuration import layer_from, resolve_settings
from evrp_cli.experiments.definition.file_lookup import shipped_experiments
from evrp_cli.experiments.definition.reading import read_experiment
from evrp_cli.families.generate import GeneratorSettings, generate
from evrp_cli.formats.instances import read_instance


def shipped(paper):
    paths = (path for name, path in shipped_experiments().items() if name.startswith(f"{paper}/"))
    return [read_experiment(path) for path in paths]


def test_fans_repeated_rows_really_are_one_problem(public_data):
    """A row may show another's runs only if the preset makes the two files the same problem."""

    def problem(label):
        path = public_data / "benchmarks" / "schneider" / f"{label.lower()}_21.txt"
        instance = read_instance(path)
        built = build_problem(
            instance, resolve_settings(instance, layer_from("fan-2023"))
        ).only_type
        return built.sites, built.capacity, built.battery, built.traffic, built.kwh.tolist()

    tables = [table for experiment in shipped("fan-2023") for table in experiment.tables]
    repeats = {pair for table in tables for pair in table.same_as.items()}
    assert len(repeats) > 20
    # The pages say this of the instances of Tables 6 to 8, too.
    for row, source in sorted(repeats | {("R106", "R101"), ("R206", "R101")}):
        assert problem(row) == problem(source), row


@pytest.mark.parametrize(
    ("paper", "name", "block", "heading", "average"),
    [
        ("fan-2023", "table-2", 0, "TC", 1405.82),
        ("fan-2023", "table-3", 2, "SC", 68.96),
        ("fan-2023", "table-4", 1, "TD", 916.14),
        ("fan-2023", "table-5", 1, "TC", 1815.10),
        ("fan-2023", "table-9", 1, "TT", 2298.83),
        ("duan-2023", "table-6", 0, "Obj", 5028.40),
        ("duan-2023", "table-7", 1, "Obj", 2981.59),
        ("duan-2023", "table-8", 1, "Obj", 5906.81),
    ],
)
def test_published_rows_give_the_papers_own_average(paper, name, block, heading, average):
    """A lost row or a shifted column would not."""
    table = read_experiment(shipped_experiments()[f"{paper}/{name}"]).tables[0]
    published = table.published[block]
    figures = [row[published.columns.index(heading)] for row in published.rows.values()]
    assert sum(figures) / len(figures) == pytest.approx(average, abs=0.011)


def assert_lines_fit_the_curves(name, instance):
    """The hopeful line has the pace of a curve's first piece, the cautious one its mean pace."""
    experiment = read_experiment(shipped_experiments()[name])

    def technologies(variant):
        own = experiment.variants[variant].settings
        settings = resolve_settings(instance, experiment.settings, own)
        return build_problem(instance, settings).only_type.technologies

    variants = map(technologies, ["curves", "hopeful plan", "cautious plan"])
    triples = list(zip(*variants, strict=True))
    assert len(triples) == 3
    for true, *lines in triples:
        for line, (kwh, minutes) in zip(lines, [true.curve[1], true.curve[-1]], strict=True):
            assert line.minutes_per_kwh == pytest.approx(minutes / kwh, rel=1e-4)


def test_the_straight_lines_on_generated_days():
    day = generate(GeneratorSettings(roads=True, customers=10))
    assert_lines_fit_the_curves("charging-curves", day)


def test_the_straight_lines_on_the_benchmark(public_data):
    instance = read_instance(public_data / "benchmarks" / "montoya" / "tc0c40s8cf0.zip")
    assert_lines_fit_the_curves("benchmarks/montoya-lines", instance)
