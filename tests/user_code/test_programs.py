"""A user's program: what it is given, what is kept of it, and how it is ended."""

import json
import os
import signal
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import psutil
import pytest

import evrp_cli
from evrp_cli.errors import InputError
from tests.experiments.support import ROOT, STOPS, plan, run, wait_until
from tests.experiments.test_workers import has_ended
from tests.user_code.support import WRITER, program

pytestmark = pytest.mark.usefixtures("no_report")

# It starts a process of its own, and names both with its folder.
STUBBORN = """
import os, signal, subprocess, sys, time
signal.signal(signal.SIGTERM, signal.SIG_IGN)
child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
with open(sys.argv[1] + ".part", "w") as file:
    print(os.getpid(), child.pid, os.getcwd(), file=file)
os.replace(sys.argv[1] + ".part", sys.argv[1])
time.sleep(600)
"""


@pytest.fixture(autouse=True)
def stops(write):
    return write(STOPS, "stops.csv")


def solve(instance, script, *words, **settings):
    command = [sys.executable, "-c", script, *words]
    return evrp_cli.solve(instance, algorithm="command", command=command, settings=settings)


def is_gone(record):
    *processes, folder = Path(record).read_text().split(maxsplit=2)
    left = [psutil.Process(pid) for pid in map(int, processes) if psutil.pid_exists(pid)]
    return all(map(has_ended, left)) and not Path(folder.strip()).exists()


def test_placeholders_are_filled_and_no_shell_sees_them(stops):
    script = WRITER + "import os; print([*sys.argv[3:], os.listdir(), open(sys.argv[2]).read()])"
    words = ["{instance}", "{seconds}", "--seed={seed}", "{parameters.text}", "{parameters.on}", 7]
    given = {"parameters.text": "$(touch x); {seed}", "parameters.on": True, "time_limit": 30}
    found = solve(stops, script, "{plan}", *words, "{'a': 1}", seed=4, **given)
    told = ["30", "--seed=4", "$(touch x); {seed}", "true", "7", "{'a': 1}", ["plan"], STOPS]
    assert found.search.notes["output"] == repr(told)
    assert found.feasible and [point[2:] for point in found.search.convergence] == [(1, 120)]


def test_a_changed_instance_is_written_anew_and_the_json_has_null_for_no_road(stops):
    read = evrp_cli.read(stops)
    km = np.ones((4, 4)) - np.eye(4)
    km[2, 1] = np.inf
    nodes = (read.nodes[0], replace(read.nodes[1], demand=33), *read.nodes[2:])
    script = WRITER + "import shutil; [shutil.copy(name, sys.argv[4]) for name in sys.argv[2:4]]"
    changed = replace(read, nodes=nodes, distances=km)
    assert solve(changed, script, "{plan}", "{instance}", "{problem}", Path.cwd()).distance == 3
    assert evrp_cli.read("instance.csv").nodes[1].demand == 33
    problem = json.loads(Path("problem.json").read_text())
    assert (problem["distances"][2], problem["sites"][1]["demand"]) == ([1, None, 0], 33)
    page = (ROOT / "docs/own-method.md").read_text("utf-8")
    assert [key for key in [*problem, *problem["sites"][0]] if f"`{key}`" not in page] == []


def test_each_fault_is_a_row_with_its_cause(write, tmp_path):
    cases = {
        "print('x' * 10**6); print('last words'); exit(3)": (
            "failed",
            "status 3\nxxx",
            "last words",
        ),
        "import os; os.abort()": ("failed", "SIGABRT"),
        "pass": ("failed", "wrote no plan"),
        WRITER.replace("D A B D", "rubbish"): ("failed", "cannot be read: {plan}: is not a plan"),
        WRITER.replace("A B", "A"): ("infeasible", "stop B: is not served"),
        WRITER.replace("A B", "A B A"): ("infeasible", "already served"),
        WRITER.replace("B D", "B D\\n5"): ("infeasible", "120"),
        WRITER.replace("D A B D", "Route #1: 2 1"): ("ok",),
    }
    variants = [f"  v{n}: {{{program('-c', code, '{plan}')}}}\n" for n, code in enumerate(cases)]
    write(STUBBORN, "stubborn.py")
    limits = "time_limit: 1, guest.grace_seconds: 1"
    variants += [f"  hang: {{{program('stubborn.py', str(tmp_path / 'record'))}, {limits}}}"]
    runs = run(write("instances: stops.csv\nvariants:\n" + "".join(variants)))[0].runs
    expected = [*cases.values(), ("failed", "time limit of 1 s and a grace of 1 s")]
    for row, (status, *words) in zip(runs.itertuples(), expected, strict=True):
        assert row.status == status and all(each in row.message for each in words), row.message
        assert len(row.message) < 5000
    wait_until(lambda: is_gone("record"))


@pytest.mark.parametrize(("way", "jobs"), [(signal.SIGKILL, 1), (signal.SIGINT, 2)])
def test_a_program_does_not_outlive_evrp(write, tmp_path, way, jobs):
    write(STUBBORN, "stubborn.py")
    words = program("stubborn.py", str(tmp_path / "record"))
    study = write(f"{{instances: stops.csv, time_limit: 600, {words}}}")
    arguments = [sys.executable, "-m", "evrp_cli", "run", study, "--jobs", str(jobs)]
    with subprocess.Popen(arguments, env={**os.environ, "PYTHONPATH": str(ROOT)}) as command:
        wait_until(lambda: Path("record").exists() or command.poll() is not None)
        assert not is_gone("record")
        command.send_signal(way)
    wait_until(lambda: is_gone("record"))


def test_a_program_lies_beside_the_file_that_names_it(write, stops):
    write('#!/bin/sh\ncp "${1#--from=}" "$2"\n', "a/solver").chmod(0o755)
    write("D B A D", "a/answer.txt")
    config = write("algorithm: command\ncommand: [./solver, --from=answer.txt, {plan}]", "a/c.yaml")
    found = evrp_cli.solve(stops, config=config)
    assert found.feasible and found.settings["command"][:2] == ["./solver", "--from=answer.txt"]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("", "needs the setting `command`"),
        ("command: ./solver {plan}", "command is a list"),
        ("command: [./solver]", "line 3: the program './solver' is neither in"),
        ("command: [stops.csv]", "make it executable"),
        ("command: [ls, '--out={plna}']", "unknown placeholder {plna}"),
        ("command: [ls, '{parameters.size}']", "needs a value for parameters.size"),
        ("command: [ls]\nparameters.size: 1", "line 4: unknown parameter 'size'"),
    ],
)
def test_a_wrong_command_is_refused_before_anything_runs(write, lines, cause):
    with pytest.raises(InputError, match=cause):
        plan(write(f"instances: stops.csv\nalgorithm: command\n{lines}"))
