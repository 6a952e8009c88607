"""The runs of the benchmark, each in a process of its own and stored when it ends."""

import io
import json
import os
import resource
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import evrp_cli
from evrp_cli.files import write_atomically

STORE = Path("out/bench-roads")
BASELINE = "9c79ac3"


class Run(NamedTuple):
    """`solver` is evrp, pyvrp or the baseline. `config` and `settings` give the model."""

    work: str
    name: str
    instance: str
    solver: str
    seconds: float
    seed: int
    config: str | None = None
    settings: tuple[tuple[str, object], ...] = ()

    @property
    def path(self) -> Path:
        return STORE / self.work / self.solver / f"{self.name}-{self.seed}.json"


def unpack_baseline() -> None:
    if not (STORE / BASELINE).exists():
        archive = subprocess.run(["git", "archive", BASELINE], capture_output=True, check=True)
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tar:
            tar.extractall(STORE / BASELINE, filter="data")


def perform(run: Run) -> None:
    """Store the plan, with the share of a core that the process really got."""
    began, used = time.perf_counter(), _cpu_seconds()
    plan = _by_pyvrp(run) if run.solver == "pyvrp" else _by_command(run)
    cores = (_cpu_seconds() - used) / (time.perf_counter() - began)
    write_atomically(run.path, json.dumps({"plan": plan, "cores": cores}))


def _by_command(run: Run) -> dict:
    budget = ["--time-limit", run.seconds, "--seed", run.seed]
    command = [sys.executable, "-m", "evrp_cli", "solve", run.instance, *budget]
    command += ["--config", run.config] if run.config else []
    command += [f"--set={key}={json.dumps(value)}" for key, value in run.settings]
    source = STORE / BASELINE if run.solver == BASELINE else Path()
    done = subprocess.run(
        [*map(str, command), "--json"],
        cwd=source,
        env=os.environ | {"PYTHONPATH": str(source.resolve())},
        capture_output=True,
        text=True,
    )
    if not done.stdout:
        raise RuntimeError(f"{run}: {done.stderr}")
    return json.loads(done.stdout)


def _by_pyvrp(run: Run) -> dict:
    """Its own reader and default settings. Our checker reads the `.sol` that it writes."""
    import pyvrp
    from pyvrp.cli import write_solution

    data = pyvrp.read(run.instance, round_func="dimacs" if run.work == "homberger" else "exact")
    result = pyvrp.solve(data, pyvrp.stop.MaxRuntime(run.seconds), seed=run.seed)
    with tempfile.TemporaryDirectory() as folder:
        write_solution(Path(folder, "plan.sol"), data, result)
        plan = evrp_cli.read_plan(evrp_cli.read(run.instance), Path(folder, "plan.sol"))
    # It states the distance in its own scaled integers, so the checker's figure counts.
    return plan.model_dump(mode="json", exclude_none=True, exclude={"distance"})


def _cpu_seconds() -> float:
    whose = (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    return sum(sum(resource.getrusage(each)[:2]) for each in whose)
