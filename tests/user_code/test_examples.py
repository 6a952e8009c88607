"""The examples and the manual's page run."""

import re
import shutil
from pathlib import Path

import pytest

import evrp_cli
from tests.commands.test_docs import blocks
from tests.experiments.support import ROOT, Recorder, rows_but_times, run
from tests.experiments.test_workers import cluster
from tests.user_code.support import inside

__all__ = ["cluster"]

PAGE = "docs/own-method.md"


def test_every_example_runs_on_workers_that_lack_its_files(cluster, no_report):
    scheduler, start_worker = cluster
    start_worker()
    shutil.copytree(ROOT / "examples", "examples")
    listener = Recorder()
    listener.compiled = lambda: shutil.rmtree("examples")
    address = scheduler.scheduler_address
    runs = run("examples/compare.yaml", quick=True, listener=listener, scheduler=address)[0].runs
    assert list(runs["status"]) == ["ok"] * 5, list(runs["message"])
    assert runs["vehicles"].max() <= 4


@pytest.mark.parametrize("name", ["ruin_recreate", "with_alns", "with_pyvrp"])
def test_the_functions_serve_a_model_with_depots_traffic_and_prices(name, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "examples")
    method = __import__(name).search
    found = evrp_cli.solve("demo-10", config="fan-2023", algorithm=method, iterations=40)
    assert found.feasible and found.vehicles < 10 and found.search.iterations == 40


def test_the_page_leads_from_an_empty_folder_to_a_table_and_a_profile(command):
    """On a small budget; two jobs give the rows of one."""
    Path("mine.py").write_text(blocks(PAGE, "python")[0])
    Path("study.yaml").write_text(blocks(PAGE, "yaml")[0])
    solve, study = re.findall(r"(?m)^evrp (.*)", "".join(blocks(PAGE, "sh")))[:2]
    assert command(*re.sub(r"--time-limit \S+", "--iterations 5", solve).split())[0] == 0
    small = ["--set", "iterations=5", "--set", "instances=demo-10", "--seeds", "1"]
    assert command(*study.split(), *small)[0] == 0
    assert "mine" in Path("results/study/tables/methods.tex").read_text()
    assert Path("results/study/figures/profile.pdf").is_file()
    assert command("run", "study.yaml", *small, "--out", "alone")[0] == 0
    assert rows_but_times("alone") == rows_but_times("results/study")


def test_the_readmes_method_runs():
    names = {}
    exec(blocks("README.md", "python")[0], names)
    assert evrp_cli.solve("demo-10", algorithm=names["search"], iterations=2).feasible


def test_the_page_names_all_that_a_function_is_given():
    page = (ROOT / PAGE).read_text("utf-8")
    for given in inside(lambda problem, run: (problem, run)):
        names = [name for name in dir(given) if name[0] != "_"]
        assert [name for name in names if not re.search(rf"`(\w+\.)?{name}\b", page)] == []
