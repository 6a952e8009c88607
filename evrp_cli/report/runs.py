"""A stored run as a report sees it, and ways to group and count runs."""

import math
import sys
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from evrp_cli.configuration.stored import model_values
from evrp_cli.errors import InputError
from evrp_cli.experiments.definition import formulas
from evrp_cli.experiments.definition.outputs import CLASS, RANK, level_text
from evrp_cli.experiments.storage.results import Results
from evrp_cli.model.objective import Score, counts_vehicles, measure_of, score
from evrp_cli.model.settings import Settings

Levels = tuple[str, ...]
# Each setting that states the problem, with its value.
Model = frozenset[tuple[str, str]]

PRIMAL_INTEGRAL = "primal_integral"

# The measures that come second where vehicles count first.
LENGTHS = {"distance", "cost", "objective", "gap", "excess"}
# Behind every plan.
_NO_PLAN = Score(unserved=1, vehicles=sys.maxsize, value=math.inf)
_FAILURES = {
    "infeasible": "found no feasible plan",
    "timeout": "ran out of time",
    "failed": "failed",
    "missing": "not run yet",
}


@dataclass(frozen=True, eq=False)
class ReportedRun:
    """A run, or the part of it that one depot or type of vehicle drives.

    Runs of one `case` differ only in seed. The lower `score`, the better the whole plan.
    """

    key: str
    case: Levels
    levels: dict[str, str]
    measures: dict[str, float]
    status: str
    stand_in: bool
    vehicles_first: bool
    score: Score
    model: Model
    time_limit: float | None

    @property
    def ok(self) -> bool:
        return self.status == "ok"

    @property
    def fate(self) -> str:
        """What a cell says of a lost run. Finding no plan does not show that there is none."""
        return "no plan" if self.status == "infeasible" else self.status

    def value(self, formula: str) -> float:
        """The formula's value. Without a plan it is NaN, but the primal integral is the worst."""
        counts = self.ok or formulas.names_in(formula) == {PRIMAL_INTEGRAL}
        return formulas.evaluate(formula, self.measures) if counts else math.nan

    def is_left_out(self, formula: str) -> bool:
        """Whether the formula has no value because the run has no plan."""
        return not self.ok and math.isnan(self.value(formula))

    def at(self, keys: Iterable[str]) -> Levels:
        return tuple(self.levels[key] for key in keys)

    def needs_equal_fleet(self, formula: str) -> bool:
        """Whether the formula says nothing about two plans whose fleets differ."""
        return self.vehicles_first and bool(formulas.names_in(formula) & LENGTHS)


def group(runs: Iterable[ReportedRun], keys: Sequence[str]) -> dict[Levels, list[ReportedRun]]:
    """The runs by their values of the keys."""
    groups: dict[Levels, list[ReportedRun]] = {}
    for run in runs:
        groups.setdefault(run.at(keys), []).append(run)
    return groups


def by_case(runs: Iterable[ReportedRun]) -> list[list[ReportedRun]]:
    """The runs, with those together that differ only in seed."""
    cases: dict[Levels, list[ReportedRun]] = {}
    for run in runs:
        cases.setdefault(run.case, []).append(run)
    return list(cases.values())


def best_run(runs: Iterable[ReportedRun]) -> ReportedRun:
    """The run with the best plan, or the first where none has one."""
    return min(runs, key=lambda run: run.score)


def values_by_seed(runs: Iterable[ReportedRun], formula: str) -> list[dict[str, float]]:
    """Each case's values by seed, without the runs that have none."""
    cases = ({run.levels["seed"]: run.value(formula) for run in case} for case in by_case(runs))
    known = [{seed: v for seed, v in case.items() if not math.isnan(v)} for case in cases]
    return [case for case in known if case]


def mixes_fleets(runs: Iterable[ReportedRun], formula: str) -> bool:
    """Whether some case's seeds give values that cannot be compared, as their fleets differ."""
    counted = (r for r in runs if r.needs_equal_fleet(formula) and not math.isnan(r.value(formula)))
    return any(len({run.score.vehicles for run in case}) > 1 for case in by_case(counted))


def failures(runs: Iterable[ReportedRun]) -> str:
    """Such as `of 10 runs, 2 found no feasible plan, 1 failed`; empty if all have a plan."""
    statuses = Counter({(run.key, run.levels["variant"]): run.status for run in runs}.values())
    counts = [f"{statuses[name]} {words}" for name, words in _FAILURES.items() if statuses[name]]
    total = statuses.total()
    return f"of {total} run{'s' * (total > 1)}, {', '.join(counts)}" if counts else ""


def left_out(runs: Sequence[ReportedRun], formula: str) -> str:
    """The failures, if the formula leaves any of them out."""
    return failures(runs) if any(run.is_left_out(formula) for run in runs) else ""


def read_runs(results: Results, keys: set[str]) -> list[ReportedRun]:
    """Every run of the experiment, with its values of these keys."""
    for key in keys - set(results.runs.columns):
        raise InputError(f"a table or figure uses the key '{key}', which the runs lack")
    case_keys = ["instance", "variant", *results.experiment.varied]
    level_keys = {*case_keys, *keys, "seed", "algorithm", CLASS}
    stated: dict[Levels, tuple[Settings, Model]] = {}
    runs = []
    for row in results.runs.to_dict("records"):
        levels = {key: level_text(row[key]) for key in level_keys}
        case = tuple(levels[key] for key in case_keys if key != "seed")
        if case not in stated:
            settings = results.settings(row["key"])
            model = frozenset((key, repr(value)) for key, value in model_values(settings).items())
            stated[case] = settings, model
        runs.append(_run(row, case, levels, *stated[case]))
    return _ranked(runs)


def _run(
    row: Mapping[str, Any], case: Levels, levels: dict[str, str], settings: Settings, model: Model
) -> ReportedRun:
    measure, vehicles_first = measure_of(settings.objective), counts_vehicles(settings.objective)
    measures = {name: float(cell) for name, cell in row.items() if isinstance(cell, int | float)}
    own_score = _NO_PLAN
    if row["status"] == "ok":
        measures["objective"] = measures[measure]
        own_score = score(vehicles_first, int(measures["vehicles"]), measures[measure], 0)
        other_fleet = vehicles_first and measures["vehicles"] != measures["best_known_vehicles"]
        if not (row["stand_in"] or other_fleet):
            measures["gap"] = percent_above(measures[measure], measures[f"best_known_{measure}"])
    return ReportedRun(
        key=row["key"],
        case=case,
        levels=levels,
        measures=measures,
        status=row["status"],
        stand_in=bool(row["stand_in"]),
        vehicles_first=vehicles_first,
        score=own_score,
        model=model,
        time_limit=settings.time_limit,
    )


def _ranked(runs: list[ReportedRun]) -> list[ReportedRun]:
    for case in by_case(runs):
        for rank, run in enumerate(sorted(case, key=lambda run: run.score), start=1):
            run.levels[RANK] = str(rank)
    return runs


def percent_above(value: float, reference: float) -> float:
    """How many percent the value lies above the reference; NaN unless that is positive."""
    return 100 * (value - reference) / reference if reference > 0 else math.nan
