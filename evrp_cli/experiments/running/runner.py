"""Running experiments: they are planned, and what is missing is done."""

import contextlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from pydantic_core import to_json

from evrp_cli.configuration.guest_values import function_name, parameter_value
from evrp_cli.errors import InputError
from evrp_cli.experiments.definition.file_lookup import default_out, locate_experiments
from evrp_cli.experiments.definition.reading import read_experiment
from evrp_cli.experiments.running.execution import Listener, execute
from evrp_cli.experiments.running.instance_list import InstanceLibrary
from evrp_cli.experiments.running.old_runs import OldRuns
from evrp_cli.experiments.running.planning import Planned, check_models, plan_experiment
from evrp_cli.experiments.running.run_list import PlannedRun, RunList
from evrp_cli.experiments.storage.manifest import Manifest, Provenance
from evrp_cli.experiments.storage.provenance import provenance_of
from evrp_cli.experiments.storage.result_folder import claimed, write_design, write_runs
from evrp_cli.experiments.storage.results import Results
from evrp_cli.experiments.storage.store import RAW_FOLDER, Store
from evrp_cli.paths import portable, without_absolute_paths

MAX_JOBS = 1024


@dataclass(frozen=True)
class Options:
    """The flags of `evrp run`. `overrides` are those of `--set`."""

    overrides: Mapping[str, Any] = field(default_factory=dict)
    quick: bool = False
    fetch: bool = False
    jobs: int = 1
    scheduler: str | None = None
    store: Path | None = None
    keep_old: bool = False

    def __post_init__(self) -> None:
        if not 1 <= self.jobs <= MAX_JOBS:
            raise InputError(f"--jobs takes a number from 1 to {MAX_JOBS}")
        if self.scheduler is not None and self.jobs != 1:
            raise InputError("with --scheduler the cluster's workers do the runs: leave out --jobs")

    def arguments(self) -> list[str]:
        """The flags that would give the same results again. A scheduler's address is private."""
        words = ["--quick"] * self.quick + ["--fetch"] * self.fetch
        words += ["--keep-old"] * self.keep_old
        for key, value in self.overrides.items():
            plain = function_name(value) if callable(value) else parameter_value(value)
            text = plain if isinstance(plain, str) else to_json(plain, fallback=str).decode()
            words += ["--set", f"{key}={text}"]
        words += ["--jobs", str(self.jobs)] * (self.jobs > 1)
        return words + ["--scheduler", "ADDRESS"] * (self.scheduler is not None)


class Assignment(NamedTuple):
    """A planned experiment, and where its results go."""

    planned: Planned
    folder: Path
    provenance: Provenance

    def manifest(self) -> Manifest:
        cases = [planned.case for planned in self.planned.cases]
        whole = Manifest(experiment=self.planned.outline, provenance=self.provenance, cases=cases)
        stored = whole.model_dump(mode="json")
        relative = without_absolute_paths(stored)
        return whole if relative is stored else Manifest.model_validate(relative)


def assign(
    typed: Sequence[str], out: Path | None, options: Options, listener: Listener
) -> list[Assignment]:
    """Read, check and plan all the experiments, before any of them is run."""
    library = InstanceLibrary(options.fetch, listener.notice)
    experiments = [(found, read_experiment(found.path)) for found in locate_experiments(typed)]
    assignments = []
    for found, experiment in experiments:
        name = Path(portable(found.name)).stem if found.path == Path(found.name) else found.name
        planned = plan_experiment(experiment, name, library, options.overrides, options.quick)
        folder = (default_out(typed) if out is None else out) / found.place
        check_models(planned, Store(folder / RAW_FOLDER))
        arguments = ["run", found.name, *options.arguments(), "--out", str(folder)]
        assignments.append(Assignment(planned, folder, provenance_of(arguments)))
    return assignments


def survey(
    assignments: Sequence[Assignment], options: Options, listener: Listener
) -> tuple[RunList, list[PlannedRun]]:
    """All runs, and those of them that are left to do. Nothing is written."""
    run_list = _run_list(assignments, options, listener)
    return run_list, run_list.take_stock(copy=False)


def carry_out(
    assignments: Sequence[Assignment],
    options: Options,
    listener: Listener,
    report: Callable[[Results], object],
) -> list[Results]:
    """Do what is missing, write each `runs.csv`, and `report` while the folders are held."""
    with contextlib.ExitStack() as claims:
        # In one order for all commands, so that no two wait for each other.
        for folder in sorted((each.folder for each in assignments), key=Path.resolve):
            claims.enter_context(claimed(folder, listener.notice))
        run_list = _run_list(assignments, options, listener)
        left = run_list.take_stock(copy=True)
        for each in assignments:
            instances = {c.case.instance_digest: c.instance for c in each.planned.cases}
            write_design(each.folder, each.manifest(), instances)
        listener.started(left, len(run_list.runs) - len(left))
        try:
            execute(run_list, left, options.jobs, options.scheduler, listener)
        except BaseException:
            # What stopped the runs, such as a full disk, is the error to report.
            with contextlib.suppress(InputError):
                _record(assignments, run_list)
            raise
        recorded = _record(assignments, run_list)
        for results in recorded:
            report(results)
        return recorded


def _run_list(assignments: Sequence[Assignment], options: Options, listener: Listener) -> RunList:
    old_runs = OldRuns([each.folder for each in assignments], options.store, options.keep_old)
    old_runs.settle([case for each in assignments for case in each.planned.cases])
    for notice in old_runs.notices():
        listener.notice(notice)
    run_list = RunList(Store(options.store) if options.store else None)
    for each in assignments:
        run_list.add(each.planned.cases, Store(each.folder / RAW_FOLDER))
    return run_list


def _record(assignments: Sequence[Assignment], run_list: RunList) -> list[Results]:
    recorded = []
    for each in assignments:
        manifest = each.manifest()
        keys = (run.key for case in manifest.cases for run in case.runs)
        recorded.append(
            Results(each.folder, manifest, {key: run_list.outcomes[key] for key in keys})
        )
        write_runs(recorded[-1])
    return recorded
