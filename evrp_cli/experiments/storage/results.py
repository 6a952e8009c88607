"""An experiment's results, read from its folder."""

import json
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from evrp_cli.algorithms.registry import AllSettings
from evrp_cli.errors import InputError
from evrp_cli.experiments.definition.outputs import CLASS
from evrp_cli.experiments.storage.manifest import (
    STORE_FORMAT,
    Case,
    Manifest,
    StoredRun,
    class_named_by,
)
from evrp_cli.experiments.storage.outcome import Outcome
from evrp_cli.experiments.storage.store import MANIFEST_FILE, RAW_FOLDER, Store
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan
from evrp_cli.model.settings import Settings

LEADING_COLUMNS = ("instance", "variant", "algorithm", "seed", "status", "feasible")
MEASURES = ("vehicles", "distance", "cost", "seconds", "iterations", "unserved")
_BEST_KNOWN = ("best_known_vehicles", "best_known_distance", "best_known_cost")
TRAILING_COLUMNS = (*_BEST_KNOWN, "stand_in", "message", "key")


class Results:
    """The runs of an experiment, with their plans, instances and settings.

    `runs` has a row for every run that the experiment asks for. Its `status` is `ok`,
    `infeasible`, `timeout`, `failed` or `missing`, and only a run that is `ok` has a distance
    and costs.
    """

    def __init__(self, folder: Path, manifest: Manifest, outcomes: Mapping[str, Outcome]) -> None:
        self.folder = folder
        self.experiment = manifest.experiment
        self.varied = manifest.experiment.varied
        machines = sorted({outcome.machine for outcome in outcomes.values()} - {""})
        hardware = "; ".join(machines) or manifest.provenance.hardware
        self.provenance = manifest.provenance.model_copy(update={"hardware": hardware})
        self.runs = _frame(manifest, outcomes)
        self._store = Store(folder / RAW_FOLDER)
        self._cases = {run.key: (case, run) for case in manifest.cases for run in case.runs}
        self._digests = {case.instance: case.instance_digest for case in manifest.cases[::-1]}

    def plan(self, key: str) -> Plan | None:
        """The plan of the run with this key, if it has one."""
        _, plan_json = self._store.read(key)
        return Plan.model_validate_json(plan_json) if plan_json else None

    def instance(self, name: str) -> Instance:
        """The instance that `runs` calls by this name."""
        return self._store.read_instance(self._digests[name])

    def settings(self, key: str) -> Settings:
        """The resolved settings of the run with this key."""
        case, run = self._cases[key]
        time = {"departure": case.departure} | case.settings.get("time", {})
        return AllSettings.model_validate(case.settings | {"seed": run.seed, "time": time})


def load_results(folder: str | PathLike[str]) -> Results:
    """Read what `evrp run` or `evrp sweep` has stored in a folder so far."""
    store = Store(Path(folder) / RAW_FOLDER)
    manifest = read_manifest(Path(folder))
    outcomes = {run.key: store.read(run.key)[0] for case in manifest.cases for run in case.runs}
    return Results(Path(folder), manifest, outcomes)


def read_manifest(folder: Path) -> Manifest:
    """The list of runs that a result folder stands for."""
    path = folder / RAW_FOLDER / MANIFEST_FILE
    try:
        content = json.loads(path.read_bytes())
        if content["format"] != STORE_FORMAT:
            cause = f"has format {content['format']!r}, and this version reads {STORE_FORMAT}"
            raise InputError(cause, path)
        return Manifest.model_validate(content)
    except (FileNotFoundError, NotADirectoryError):
        cause = "holds no stored runs: give the folder that `evrp run` or `evrp sweep` wrote"
        raise InputError(cause, folder) from None
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", path) from error
    except (ValueError, KeyError, TypeError) as error:
        raise InputError("is damaged: run the experiment again", path) from error


def _frame(manifest: Manifest, outcomes: Mapping[str, Outcome]) -> pd.DataFrame:
    rows = [_row(case, run, outcomes[run.key]) for case in manifest.cases for run in case.runs]
    varied = dict.fromkeys(name for case in manifest.cases for name in case.point)
    first = list(dict.fromkeys([*LEADING_COLUMNS[:3], *varied, *LEADING_COLUMNS[3:], *MEASURES]))
    others = {name for row in rows for name in row} - {*first, *TRAILING_COLUMNS}
    frame = pd.DataFrame(rows, columns=[*first, *sorted(others), *TRAILING_COLUMNS])
    for name in (*MEASURES, *_BEST_KNOWN):
        if name not in varied:
            frame[name] = pd.to_numeric(frame[name])
    return frame


def _row(case: Case, run: StoredRun, outcome: Outcome) -> dict[str, Any]:
    return {
        **outcome.figures,
        # Older folders store no class, and an axis of that name takes its place.
        CLASS: case.instance_class or class_named_by(case.instance),
        **case.point,
        "instance": case.instance,
        "variant": case.variant,
        "algorithm": case.algorithm,
        "seed": run.seed,
        "status": outcome.status,
        "feasible": outcome.status == "ok",
        "best_known_vehicles": case.best_known_vehicles,
        "best_known_distance": case.best_known_distance,
        "best_known_cost": case.best_known_cost,
        "stand_in": case.stand_in,
        "message": outcome.message,
        "key": run.key,
    }
