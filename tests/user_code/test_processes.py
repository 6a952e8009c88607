"""A guest's processes: what they inherit, who hears Ctrl-C, and that none is left."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

import evrp_cli
from evrp_cli import GuestError
from evrp_cli.user_code.process import guest_process
from tests.experiments.support import ROOT, STOPS, run, wait_until
from tests.user_code.support import ALONE, WRITER, program
from tests.user_code.test_programs import is_gone

pytestmark = [
    pytest.mark.usefixtures("no_report"),
    pytest.mark.skipif(sys.platform != "linux", reason="needs signals and adopted orphans"),
]

# It leaves an orphan in another session, with no environment, and that has a child of its own.
DAEMON = """
import os, sys, time
record = sys.argv[1]
if not os.fork():
    os.setsid()
    if not os.fork():
        if child := os.fork():
            with open(record + ".part", "w") as file:
                print(os.getpid(), child, os.getcwd(), file=file)
            os.replace(record + ".part", record)
        os.execve("/bin/sleep", ["sleep", "600"], {})
    os._exit(0)
while not os.path.exists(record):
    time.sleep(0.01)
time.sleep(float(sys.argv[2]))
"""
# It writes its plan only after Ctrl-C, and takes its time.
PATIENT = """
import signal, sys, time
signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
open(sys.argv[2], "w").close()
signal.sigwait([signal.SIGINT])
time.sleep(0.5)
open(sys.argv[1], "w").write("D A B D")
"""


@pytest.fixture(autouse=True)
def stops(write):
    return write(STOPS, "stops.csv")


def start(*words):
    arguments = [sys.executable, "-m", "evrp_cli", *map(str, words)]
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    return subprocess.Popen(arguments, env=environment, start_new_session=True)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_program_inherits_neither_signals_nor_a_hash_seed(write, monkeypatch, jobs):
    monkeypatch.setenv("PYTHONHASHSEED", "6640")
    script = WRITER + (
        "import os, signal\n"
        "print(signal.pthread_sigmask(signal.SIG_BLOCK, []), os.environ['PYTHONHASHSEED'],"
        " signal.getsignal(signal.SIGINT) is signal.default_int_handler)"
    )
    study = write(f"{{instances: stops.csv, {program('-c', script, '{plan}')}}}")
    assert list(run(study, jobs=jobs)[0].runs["note_output"]) == ["set() 0 True"]


@pytest.mark.parametrize("wrapper", ["", "setsid -w"])
def test_ctrl_c_reaches_a_solver_behind_a_script(write, tmp_path, wrapper):
    """The shell ends at once, while the solver is still writing."""
    solver, ready = write(PATIENT, "solver.py"), tmp_path / "ready"
    script = f'#!/bin/sh\n{wrapper} "{sys.executable}" "{solver}" "$1" "{ready}" >/dev/null 2>&1\n:'
    write(script, "solver.sh").chmod(0o755)
    config = write("{algorithm: command, command: [./solver.sh, '{plan}'], time_limit: 600}")
    with start("solve", "stops.csv", "--config", config, "--out", "plan.json") as command:
        wait_until(lambda: ready.exists() or command.poll() is not None)
        command.send_signal(signal.SIGINT)
    assert evrp_cli.check("stops.csv", "plan.json").feasible


@pytest.mark.parametrize(
    ("script", "grace"),
    [("{} & solver=$!; trap 'kill -INT $solver; wait $solver' INT; wait", 600), ("{}; :", 8)],
    ids=["passes it on", "waits for its solver"],
)
def test_a_solver_behind_bash_gets_ctrl_c_once(write, tmp_path, script, grace):
    counting = "signal.signal(signal.SIGINT, lambda *_: None)\nopen("
    once = "assert not signal.sigpending()\nopen(sys.argv[1]"
    solver = PATIENT.replace("open(", counting, 1).replace("open(sys.argv[1]", once)
    solver, ready = write(solver, "solver.py"), tmp_path / "ready"
    call = f'"{sys.executable}" "{solver}" "$1" "{ready}"'
    write(f"#!/usr/bin/env bash\n{script.format(call)}\n", "solver.sh").chmod(0o755)
    limits = f"time_limit: 600, guest.grace_seconds: {grace}"
    config = write(f"{{algorithm: command, command: [./solver.sh, '{{plan}}'], {limits}}}")
    with start("solve", "stops.csv", "--config", config, "--out", "plan.json") as command:
        wait_until(lambda: ready.exists() or command.poll() is not None)
        command.send_signal(signal.SIGINT)
    assert evrp_cli.check("stops.csv", "plan.json").feasible


@pytest.mark.parametrize("seconds", [0, 600])
def test_a_daemon_ends_with_its_run_and_a_bystander_does_not(tmp_path, seconds):
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE, start_new_session=True) as bystander:
        with guest_process() as process:
            arguments = [sys.executable, "-c", DAEMON, str(tmp_path / "record"), str(seconds)]
            process.start(arguments, cwd=process.folder)
            wait_until(lambda: Path("record").exists() if seconds else process.wait(0))
        assert is_gone("record") and bystander.poll() is None


def test_a_daemon_does_not_outlive_evrp(write, tmp_path):
    words = program(str(write(DAEMON, "daemon.py")), str(tmp_path / "record"), "600")
    with start("run", write(f"{{instances: stops.csv, time_limit: 600, {words}}}")) as command:
        wait_until(lambda: Path("record").exists() or command.poll() is not None)
        assert not is_gone("record")
        command.kill()
    wait_until(lambda: is_gone("record"))


def test_a_guest_is_ended_if_its_watchdog_is_killed():
    before = psutil.Process().children()
    with guest_process() as process:
        process.start(["sleep", "600"])
        (watchdog,) = set(psutil.Process().children()) - set(before)
        Path("record").write_text(f"{watchdog.children()[0].pid} {process.folder}")
        watchdog.kill()
        assert process.wait(500) and "SIGKILL" in process.ending
    wait_until(lambda: is_gone("record"))


def test_a_program_that_cannot_start_says_why(write):
    write("no program", "solver").chmod(0o755)
    with pytest.raises(GuestError, match=r"could not be started.*Exec format"):
        evrp_cli.solve("stops.csv", algorithm="command", command=["./solver"])


def test_functions_that_start_processes(write, monkeypatch):
    monkeypatch.setenv("PYTHONHASHSEED", "6640")
    methods = """
import multiprocessing, os, sys, time

def pool(problem, run):
    with multiprocessing.Pool(2) as workers:
        workers.map(abs, range(4))
        workers.map_async(time.sleep, [600, 600])
    print(os.environ["PYTHONHASHSEED"])
    return search(problem, run)

def crash(problem, run):
    if not os.fork():
        time.sleep(600)
    os._exit(3)

def children(problem, run):
    for leave in (lambda: sys.exit(4), list):
        if not os.fork():
            return leave()
        print(os.waitstatus_to_exitcode(os.wait()[1]), end=";")
    return search(problem, run)
"""
    write(methods + ALONE, "own.py")
    names = "[own.py:pool, own.py:crash, own.py:children]"
    study = write(f"instances: stops.csv\ntime_limit: 60\ngrid: {{algorithm: {names}}}")
    pool, crash, children = run(study)[0].runs.itertuples()
    assert (pool.status, str(pool.note_output)) == ("ok", "0")
    assert "crashed: its process ended with exit status 3" in crash.message
    assert (children.status, children.note_output) == ("ok", "4;0;")
