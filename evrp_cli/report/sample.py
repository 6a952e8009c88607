"""The runs behind one table or figure: chosen, given their derived measures, and grouped."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from evrp_cli.experiments.definition import formulas
from evrp_cli.experiments.definition.outputs import (
    CLASS,
    RANK,
    ROUTE_KEYS,
    FigureSpec,
    TableSpec,
    level_text,
)
from evrp_cli.experiments.definition.schema import DEFAULT_VARIANT
from evrp_cli.experiments.storage.outcome import accounts_of
from evrp_cli.experiments.storage.results import Results
from evrp_cli.model.plan import Plan, Route
from evrp_cli.report.problems import twins_among
from evrp_cli.report.progress import WORST_PERCENT, Progress
from evrp_cli.report.runs import (
    PRIMAL_INTEGRAL,
    Levels,
    ReportedRun,
    best_run,
    by_case,
    failures,
    group,
    percent_above,
    read_runs,
)
from evrp_cli.solving.kinds import build

_FROM_PLANS = {"found_iteration", "found_seconds", "routes"}
_CLASSES = ("C1", "C2", "R1", "R2", "RC1", "RC2")
_NO_LEVEL = level_text(None)


class Sample:
    """The runs that a spec's `where` keeps."""

    def __init__(self, results: Results, spec: TableSpec | FigureSpec, used: Iterable[str]) -> None:
        """`used` are the formulas that will be asked for."""
        self.results = results
        self.spec = spec
        keys = {key for _, key, _ in spec.named_keys()}
        self._route_keys = [key for key in ROUTE_KEYS if key in keys]
        self.measures = {name for formula in used for name in formulas.names_in(formula)}
        runs = read_runs(results, keys - {RANK, *ROUTE_KEYS})
        self.progress = Progress(results, runs)
        seeds_run = Counter(run.case for run in runs)
        runs = [run for run in runs if self._is_kept(run)]
        self._seeds_ranked = {seeds_run[run.case] for run in runs}
        _add_excess(runs)
        for run in runs:
            if self.measures & _FROM_PLANS and run.ok and (plan := results.plan(run.key)):
                run.measures.update(plan_measures(plan))
            if PRIMAL_INTEGRAL in self.measures:
                run.measures[PRIMAL_INTEGRAL] = self.progress.primal_integral(run)
        if self._route_keys:
            runs = [part for part in self._parts(runs) if self._is_kept(part)]
        self.runs = runs

    @cached_property
    def twins(self) -> dict[str, str]:
        """For each instance that is the same problem as an earlier one, that one's name."""
        return twins_among(self.results, self.runs)

    def grouped(self, keys: Sequence[str]) -> dict[Levels, list[ReportedRun]]:
        """The runs by their values of the keys, each key's values in the experiment's order."""
        order = [{level: place for place, level in enumerate(self.levels_of(key))} for key in keys]
        groups = group(self.runs, keys)
        places = {
            at: [known[level] for known, level in zip(order, at, strict=True)] for at in groups
        }
        return {at: groups[at] for at in sorted(groups, key=places.__getitem__)}

    def levels_of(self, key: str) -> list[str]:
        """A key's values, in the order of `where` or else of the experiment."""
        found = dict.fromkeys(run.levels[key] for run in self.runs)
        if key == RANK:
            return sorted(found, key=int)
        if key == CLASS and found.keys() <= set(_CLASSES):
            found = dict.fromkeys(sorted(found))
        asked = [level for level in self.spec.where.get(key, ()) if level in found]
        return list(dict.fromkeys([*asked, *found]))

    def label(self, name: str) -> str:
        """What to call a key or a value."""
        return self.spec.labels.get(name, name)

    def heading(self, keys: Sequence[str], levels: Levels) -> str:
        """What to call a group. A bare number would not say which key it is of."""
        words = []
        for key, level in zip(keys, levels, strict=True):
            if level in self.spec.labels or not (is_number(level) or level in ("true", "false")):
                unnamed = (key, self.label(level)) == ("variant", DEFAULT_VARIANT)
                if not (unnamed and len(self.results.experiment.variants) < 2):
                    words.append(self.label(level))
            else:
                words.append(f"{self.label(key)} = {level}")
        return ", ".join(words)

    def routes(self, run: ReportedRun) -> list[Route]:
        """The routes of a run, or of its part."""
        plan = self.results.plan(run.key) if run.ok else None
        keys = [key for key in self._route_keys if key in run.levels]
        routes = plan.routes if plan else []
        return [route for route in routes if _route_levels(route, keys) == run.at(keys)]

    @property
    def title(self) -> str:
        """The caption, which says so if the data are stand-ins or the budget is the quick one."""
        experiment = self.results.experiment
        title = self.spec.title or experiment.title or self.spec.name
        if any(run.stand_in for run in self.runs):
            title += " (stand-in data)"
        return f"{title} (quick run)" if experiment.quick else title

    @property
    def objective_name(self) -> str:
        """`distance` or `cost`, or `objective` where the runs differ in that."""
        solved = [run for run in self.runs if run.ok]
        for name in ("distance", "cost"):
            if all(run.value(name) == run.value("objective") for run in solved):
                return name
        return "objective"

    def stand_in_note(self) -> str:
        """Which instances are stand-ins, if any are."""
        names = dict.fromkeys(self.label(r.levels["instance"]) for r in self.runs if r.stand_in)
        if not names:
            return ""
        note = f"Generated stand-ins, not a paper's own data: {'; '.join(names)}."
        if self.spec.published:
            note += " The published figures are for other data and cannot be compared with them."
        return note

    def primal_integral_note(self) -> str:
        """How the primal integral was taken, if it is shown."""
        if PRIMAL_INTEGRAL not in self.measures or not self.runs:
            return ""
        lost = failures(run for run in self.runs if run.status != "missing")
        return (
            f"The primal integral is the mean over time of the percent above "
            f"{self.progress.reference_name(self.runs)}, at most {WORST_PERCENT:g}."
        ) + f" A run without a plan counts as {WORST_PERCENT:g}: {lost}." * bool(lost)

    def seeds_note(self) -> str:
        """How many seeds were run. A choice by rank must not pass for a few seeds' mean."""
        if not self.runs:
            return ""
        ranks = self.spec.where.get(RANK)
        sizes = sorted(self._seeds_ranked if ranks else set(map(len, by_case(self.runs))))
        seeds = f"Seeds: {' or '.join(map(str, sizes))}."
        if ranks:
            return f"{seeds} Only the runs of rank {', '.join(ranks)} count; rank 1 is the best."
        return seeds + " Means over seeds, unless named otherwise." * (sizes[-1] > 1)

    def _is_kept(self, run: ReportedRun) -> bool:
        # A failed run has no routes to be filtered by, and must stay to be marked.
        return all(
            run.levels[key] in wanted
            for key, wanted in self.spec.where.items()
            if key in run.levels and (run.ok or key not in ROUTE_KEYS)
        )

    def _parts(self, runs: list[ReportedRun]) -> Iterable[ReportedRun]:
        keys = self._route_keys
        for case in by_case(runs):
            routes = {run: self.routes(run) for run in case}
            # A depot that one seed leaves unused counts as zero there, not as unknown.
            places = dict.fromkeys(_route_levels(r, keys) for each in routes.values() for r in each)
            settings = self.results.settings(case[0].key)
            if keys == ["vehicle_type"]:
                places = dict.fromkeys((kind.name,) for kind in settings.fleet.types) | places
            # The plan has these figures only as a whole, so the checker drives each part alone.
            problem = None
            if self.measures & formulas.ACCOUNTS - _route_measures([]).keys() and any(
                routes.values()
            ):
                problem = build(self.results.instance(case[0].levels["instance"]), settings)
            for run in case:
                for place in places or [(_NO_LEVEL,) * len(keys)]:
                    own = [route for route in routes[run] if _route_levels(route, keys) == place]
                    driven = problem.check(Plan(routes=own), replay=False).plan if problem else None
                    yield replace(
                        run,
                        case=run.case + place,
                        levels=run.levels | dict(zip(keys, place, strict=True)),
                        measures=(accounts_of(driven) if driven else {}) | _route_measures(own),
                    )


def plan_measures(plan: Plan) -> dict[str, float]:
    """The measures that `runs.csv` lacks and the stored plan gives."""
    measures: dict[str, float] = {"routes": len(plan.routes)}
    if plan.search and plan.search.convergence:
        last = plan.search.convergence[-1]
        measures.update(found_iteration=last.iteration, found_seconds=last.seconds)
    return measures


def is_number(level: str) -> bool:
    try:
        return math.isfinite(float(level))
    except ValueError:
        return False


def _add_excess(runs: list[ReportedRun]) -> None:
    for rivals in group(runs, ["instance"]).values():
        _, fleet, least = best_run(rivals).score
        for run in rivals:
            if run.ok and run.score.vehicles == fleet:
                run.measures["excess"] = percent_above(run.score.value, least)


def _route_levels(route: Route, keys: Sequence[str]) -> Levels:
    levels = {"depot": route.stops[0].id, "vehicle_type": route.vehicle_type or "ev"}
    return tuple(levels[key] for key in keys)


def _route_measures(routes: list[Route]) -> dict[str, float]:
    return {
        "routes": len(routes),
        "departures": len({route.stops[0].departure for route in routes}),
        "vehicles": len({route.vehicle or place for place, route in enumerate(routes)}),
        "distance": sum(route.distance or 0.0 for route in routes),
        "cost": sum(route.cost or 0.0 for route in routes),
        "load_kg": sum(route.stops[0].load or 0.0 for route in routes),
    }
