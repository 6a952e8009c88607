"""A user's own program as an algorithm."""

import contextlib
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from evrp_cli.algorithms.monitor import DEFAULT_SECONDS, Monitor
from evrp_cli.checker import Verdict, check_plan
from evrp_cli.errors import GuestError, InputError
from evrp_cli.formats.instances import read_instance, write_instance
from evrp_cli.formats.plans import read_plan
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.instance import Instance
from evrp_cli.model.objective import score_of
from evrp_cli.model.plan import Improvement
from evrp_cli.model.settings import Settings
from evrp_cli.user_code.code import Code
from evrp_cli.user_code.process import Process, guest_process, overrun
from evrp_cli.user_code.programs.arguments import Argument, parameter_texts, placeholders_in
from evrp_cli.user_code.programs.problem_json import problem_json

_POLL_SECONDS = 0.05


@dataclass(frozen=True)
class Program:
    """A user's program. `instance_file` is the name and content of what `{instance}` stands for."""

    arguments: list[Argument]
    code: Code
    instance: Instance
    instance_file: tuple[str, bytes] | None

    def search(self, problem: FleetProblem, settings: Settings, monitor: Monitor) -> Verdict:
        name = f"the program {Path(settings.command[0]).name}"
        limit = monitor.time_limit = monitor.time_limit or DEFAULT_SECONDS
        with guest_process() as process:
            work, plan_file = process.folder / "work", process.folder / "work" / "plan"
            work.mkdir()
            values = parameter_texts(settings) | self._write_inputs(work, problem, settings)
            values |= {
                "plan": str(plan_file),
                "seconds": f"{limit:.15g}",
                "seed": str(settings.seed),
            }
            moved = self.code.placed(process.folder)
            try:
                process.start([a.filled(values, moved) for a in self.arguments], cwd=work)
            except (OSError, ValueError) as error:
                raise GuestError(f"{name} could not be started: {error}") from error
            monitor.start()
            began = time.time()
            in_time = _wait(process, monitor, limit, settings.guest.grace_seconds)
            monitor.stop(monitor.seconds)
            process.end()
            if process.output:
                monitor.notes["output"] = process.output
            if not monitor.interrupted and not (in_time and process.status == 0):
                cause = process.ending if in_time else overrun(limit, settings.guest.grace_seconds)
                raise GuestError(f"{name} {cause}", process.output)
            if not plan_file.is_file():
                raise GuestError(f"{name} wrote no plan to the file {{plan}}", process.output)
            try:
                verdict = check_plan(problem, read_plan(plan_file, self.instance))
            except InputError as error:
                fault = InputError(error.cause, "{plan}", error.line)
                cause = f"{name} wrote a plan that cannot be read: {fault}"
                raise GuestError(cause, process.output) from error
            written = min(monitor.seconds, max(0.0, plan_file.stat().st_mtime - began))
        found = verdict.plan.vehicles or 0, score_of(verdict.plan, problem.objective).value
        monitor.convergence.append(Improvement(written, 0, *found))
        return verdict

    def _write_inputs(
        self, work: Path, problem: FleetProblem, settings: Settings
    ) -> dict[str, str]:
        files = {"instance": self.instance_file} if self.instance_file else {}
        if "problem" in placeholders_in(settings.command):
            files["problem"] = "problem.json", problem_json(problem).encode()
        paths = {}
        for placeholder, (name, content) in files.items():
            path = work.parent / placeholder / name
            path.parent.mkdir()
            path.write_bytes(content)
            paths[placeholder] = str(path)
        return paths


def instance_file(instance: Instance) -> tuple[str, bytes]:
    """The file that the instance came from, if it still says the same, or else one written anew."""
    if instance.path:
        with contextlib.suppress(InputError, OSError):
            again = read_instance(instance.path)
            # As text, because an unknown position is NaN, which equals nothing.
            if repr(again.nodes) == repr(instance.nodes) and again.settings == instance.settings:
                return instance.path.name, instance.path.read_bytes()
    name = "instance.csv" if instance.format == "table" else "instance.txt"
    no_matrices: dict[str, Any] = dict.fromkeys(instance.matrices)
    with tempfile.TemporaryDirectory() as folder:
        write_instance(replace(instance, **no_matrices), Path(folder, name))
        return name, Path(folder, name).read_bytes()


def _wait(process: Process, monitor: Monitor, deadline: float, grace: float) -> bool:
    """Whether it ended by itself. Ctrl-C is passed on, so that it may write its best plan."""
    while monitor.seconds < deadline + grace:
        if process.wait(_POLL_SECONDS):
            return True
        monitor.advance(0)
        if not monitor.interrupted and monitor.stop_requested():
            monitor.interrupted, deadline = True, min(deadline, monitor.seconds)
            process.interrupt(grace / 2)
    return False
