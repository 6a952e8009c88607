"""A second process helps a first search to compile, and can cost nothing but time."""

import os
import subprocess
import sys
import threading
from dataclasses import replace
from types import MappingProxyType
from unittest.mock import Mock

import numba
import psutil
import pytest

import evrp_cli
from evrp_cli.configuration.resolving import resolve_settings
from evrp_cli.engine.compiling import code_cache
from evrp_cli.experiments.running.task import Task
from evrp_cli.model.instance import Instance
from evrp_cli.solving import second_core
from tests.cases import DEPOT, customer
from tests.experiments.support import ROOT, wait_until

pytestmark = pytest.mark.skipif(numba.config.DISABLE_JIT, reason="needs the compiler")

DAY = Instance("day", (DEPOT, customer("A", 10)))
# With no `__main__` guard. It prints what it compiled itself, and the processes that are left.
SCRIPT = """
import evrp_cli, joblib, psutil
from evrp_cli.engine.compiling.code_cache import CodeCache
from numba.core import event

joblib.cpu_count = lambda: 2
with event.install_recorder("numba:compile") as recorder:
    assert evrp_cli.solve(evrp_cli.read("demo-10"), iterations=1, jobs=2).feasible
kernels = {each.data["dispatcher"] for _, each in recorder.buffer}
print(*(k.__name__ for k in kernels if isinstance(k._cache, CodeCache) for _ in k.signatures))
print(sum("second_core" in str(each.cmdline()) for each in psutil.Process().children()))
"""


@pytest.fixture
def script(tmp_path):
    """Start `SCRIPT`, with `cache` as its cache."""
    (tmp_path / "script.py").write_text(SCRIPT)
    variables = os.environ | {"EVRP_CACHE": str(tmp_path / "cache"), "PYTHONPATH": str(ROOT)}
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return lambda: psutil.Popen([sys.executable, tmp_path / "script.py"], env=variables, **streams)


@pytest.fixture
def started(monkeypatch):
    """The second processes of this one, which has two cores and has not started any yet."""
    evrp_cli.solve(DAY, iterations=1)
    processes = []

    def start(*arguments, **options):
        processes.append(subprocess.Popen(*arguments, **options))
        return processes[-1]

    monkeypatch.setattr(second_core, "Popen", start)
    monkeypatch.setattr(second_core, "_ONLY_ONCE", threading.Lock())
    monkeypatch.setattr("joblib.cpu_count", lambda: 2)
    return processes


@pytest.fixture
def cold(started, monkeypatch):
    monkeypatch.setattr(code_cache, "lacks", lambda *_: True)


def test_a_script_compiles_only_the_loop_even_with_no_cache_to_write(script, tmp_path):
    (tmp_path / "cache").write_text("a file, in which even root cannot make a folder")
    out, err = script().communicate(timeout=600)
    assert out.split() == ["iterate", "0"], err
    (warning,) = err.splitlines()
    assert "EVRP_CACHE" in warning


def test_the_second_process_ends_when_the_first_is_killed(script, tmp_path):
    with script() as first:
        wait_until(lambda: list(tmp_path.glob("cache/compiled/*/*.nbc")))
        (second,) = first.children()
        first.kill()
    wait_until(lambda: not second.is_running() or second.status() == psutil.STATUS_ZOMBIE)
    assert not list(tmp_path.glob("cache/compiled/*/*.sisr.*"))


def test_ctrl_c_ends_the_second_process(cold, started, monkeypatch):
    interrupt = Mock(side_effect=KeyboardInterrupt)
    monkeypatch.setattr("evrp_cli.algorithms.sisr.iteration.iterate.compile", interrupt)
    with pytest.raises(KeyboardInterrupt):
        evrp_cli.solve(DAY, iterations=1)
    assert [bool(each.returncode) for each in started] == [True]


def test_a_warm_cache_starts_nothing(started, monkeypatch):
    monkeypatch.setattr("evrp_cli.algorithms.sisr.iteration.iterate.overloads", {})
    second_core.compile_on_two_cores(DAY, resolve_settings(DAY, {}))
    assert not started


def test_an_experiments_run_and_a_single_core_start_nothing(cold, started, monkeypatch):
    task = Task("key", DAY, resolve_settings(DAY, {"iterations": 1}))
    task.compile()
    assert task.perform().outcome.status == "ok"
    monkeypatch.setattr("joblib.cpu_count", lambda: 1)
    assert evrp_cli.solve(DAY, iterations=1).feasible
    assert not started


@pytest.mark.parametrize("fault", ["cannot start", "crashes", "cannot be told"])
def test_a_second_process_that_fails_is_not_missed(cold, started, monkeypatch, capfd, fault):
    day = replace(DAY, settings=MappingProxyType({})) if fault == "cannot be told" else DAY
    if fault == "cannot start":
        monkeypatch.setattr(sys, "executable", str(ROOT / "no-python"))
    elif fault == "crashes":
        monkeypatch.setattr(second_core, "_SCRIPT", "raise MemoryError")
    assert evrp_cli.solve(day, iterations=1).feasible
    assert [bool(each.returncode) for each in started] == [True] * (fault != "cannot start")
    assert capfd.readouterr() == ("", "")
