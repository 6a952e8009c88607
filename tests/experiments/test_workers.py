"""However the runs are spread or cut short, `runs.csv` is the same but for the times."""

import contextlib
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import psutil
import pytest
from distributed import LocalCluster

from evrp_cli.errors import InputError
from evrp_cli.experiments.running.cluster import Cluster
from evrp_cli.experiments.running.pool import LocalWorkers
from evrp_cli.experiments.storage.outcome import Outcome
from evrp_cli.families.generate import GeneratorSettings, generate
from evrp_cli.formats.instances import write_instance
from tests.experiments.probe import Probe
from tests.experiments.support import (
    ROOT,
    Recorder,
    rows_but_times,
    run,
    stored_files,
    wait_until,
)

pytestmark = pytest.mark.usefixtures("no_report")

RUNS = 16
STUDY = "instances: sites.txt\nseeds: 8\niterations: 300\ngrid: {recharge: [full, partial]}\n"
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(ROOT)}


@pytest.fixture
def study(write):
    write_instance(generate(GeneratorSettings(customers=40)), Path("sites.txt"))
    return write(STUDY)


@pytest.fixture
def expected(study, no_report):
    """The rows of one process that nothing disturbs."""
    run(study, out="alone")
    rows = rows_but_times("alone")
    assert [row["status"] for row in rows] == ["ok"] * RUNS
    assert len({row["distance"] for row in rows}) > 2
    return rows


def workers_of(process):
    return [child for child in process.children() if "LokyProcess" in " ".join(child.cmdline())]


def has_ended(process):
    with contextlib.suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


def test_two_jobs_give_the_same_rows_though_a_worker_is_killed(study, expected):
    listener = Recorder({2: lambda: workers_of(psutil.Process())[0].kill()})
    run(study, jobs=2, listener=listener)
    assert rows_but_times("out") == expected
    assert workers_of(psutil.Process()) == []


@pytest.mark.parametrize("death", ["fatal", "cut short"])
def test_a_run_that_kills_its_workers_fails_alone_and_threads_are_capped(death):
    answers = []
    with contextlib.closing(LocalWorkers(2, lambda message: None)) as pool:
        pool.run([Probe(death), Probe("a"), Probe("b")], answers.append)
    a, b, fatal = (answer.outcome for answer in sorted(answers))
    assert a == b == Outcome("ok", "1")
    assert (fatal.status, fatal.message[:23]) == ("failed", "its worker died 2 times")


def test_closing_ends_a_worker_in_mid_message_and_calls_it_no_death():
    """The disk is full while one worker is stuck in its answer and another is busy."""
    notices, threads = [], set(threading.enumerate())

    def keep(_):
        wait_until(Path("stuck").exists)
        raise InputError("No space left on device")

    with pytest.raises(InputError), contextlib.closing(LocalWorkers(3, notices.append)) as pool:
        pool.run([Probe("stuck"), Probe("endless"), Probe("a")], keep)
    wait_until(lambda: set(threading.enumerate()) <= threads)
    assert notices == workers_of(psutil.Process()) == []


@pytest.mark.parametrize("way", ["ctrl-c", "kill -9"])
def test_a_stopped_command_leaves_no_worker_and_is_resumed(study, expected, way):
    arguments = [sys.executable, "-m", "evrp_cli", "run", study, "--out", "out", "--jobs", "2"]
    with subprocess.Popen(
        arguments, env=ENVIRONMENT, stderr=subprocess.PIPE, text=True, start_new_session=True
    ) as command:
        wait_until(lambda: stored_files("out") or command.poll() is not None)
        children = psutil.Process(command.pid).children()
        if way == "ctrl-c":
            os.killpg(command.pid, signal.SIGINT)  # A terminal signals the whole group.
        else:
            command.kill()
        messages = command.stderr.read()
    assert len(children) >= 2
    wait_until(lambda: all(map(has_ended, children)))
    kept = len(stored_files("out"))
    assert 0 < kept < RUNS
    if way == "ctrl-c":
        assert (command.returncode, "Traceback" in messages, "died" in messages) == (
            130,
            False,
            False,
        )
        assert [row["status"] for row in rows_but_times("out")].count("missing") >= RUNS - kept
    assert len(run(study)[1]) == RUNS - kept
    assert rows_but_times("out") == expected


@pytest.fixture
def cluster(tmp_path):
    """A scheduler on loopback, and a way to start worker processes for it."""
    options = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    workers = []
    with LocalCluster(
        n_workers=0, host="127.0.0.1", protocol="tcp", scheduler_kwargs=options
    ) as scheduler:

        def start_worker():
            home = tmp_path / f"machine-{len(workers)}"
            home.mkdir()
            arguments = [sys.executable, "-m", "distributed.cli.dask_worker"]
            arguments += [scheduler.scheduler_address, "--host", "127.0.0.1", "--nthreads", "1"]
            arguments += ["--no-nanny", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
            arguments += ["--local-directory", home]
            workers.append(subprocess.Popen(arguments, cwd=home, env=ENVIRONMENT))
            return workers[-1]

        try:
            yield scheduler, start_worker
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


def test_dask_gives_the_same_rows_though_a_worker_is_killed(study, expected, cluster):
    """The instance's file is gone before the first run, so no worker can have read it."""
    scheduler, start_worker = cluster
    first, _ = start_worker(), start_worker()
    scheduler.wait_for_workers(2)
    listener = Recorder({2: first.kill})
    listener.compiled = Path("sites.txt").unlink
    run(study, listener=listener, scheduler=scheduler.scheduler_address)
    assert first.wait() == -signal.SIGKILL
    assert rows_but_times("out") == expected
    assert "127.0.0.1" not in Path("out/provenance.json").read_text()

    # The one worker that is left does the next run, not this process, and dies of it.
    scheduler.scheduler.allowed_failures = 0
    answers = []
    with contextlib.closing(Cluster(scheduler.scheduler_address, print)) as pool:
        pool.run([Probe("fatal")], answers.append)
    assert answers[0].outcome.status == "failed"
    assert "died" in answers[0].outcome.message


def test_a_scheduler_that_is_lost_midway_is_an_error_and_no_hang(cluster):
    """The first worker joins only when the command says that it waits for one."""
    scheduler, start_worker = cluster
    pool = Cluster(scheduler.scheduler_address, lambda waiting: start_worker())
    with contextlib.closing(pool), pytest.raises(InputError, match="was lost"):
        pool.run([Probe("a"), Probe("endless")], lambda answer: scheduler.close())
