"""From an experiment to the list of its runs, each with its key."""

import itertools
import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from evrp_cli.algorithms.registry import (
    COMMAND,
    is_guest,
    require_echelons_known,
    require_types_known,
)
from evrp_cli.configuration import Layer, merge, resolve_settings
from evrp_cli.errors import InfeasibleError, InputError
from evrp_cli.experiments.definition import overrides as narrowing
from evrp_cli.experiments.definition.grid import Level
from evrp_cli.experiments.definition.outputs import CLASS
from evrp_cli.experiments.definition.schema import Experiment
from evrp_cli.experiments.running.doubts import Asked, doubts_about
from evrp_cli.experiments.running.instance_list import InstanceLibrary, Listed
from evrp_cli.experiments.running.run_keys import REPLAYED, Digests, own_code, question_of, run_key
from evrp_cli.experiments.running.validation import check_design, check_names, runs_on
from evrp_cli.experiments.storage.manifest import Case, Outline, StoredRun
from evrp_cli.experiments.storage.store import Store
from evrp_cli.families.best_known import best_known
from evrp_cli.model.instance import Instance
from evrp_cli.model.settings import Settings
from evrp_cli.solving.kinds import build
from evrp_cli.user_code.library import GuestLibrary
from evrp_cli.user_code.unused import refuse_unused

_log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class PlannedCase:
    """A case with all that its runs need. A replay has the case that it `replays`."""

    case: Case
    instance: Instance
    settings: Settings
    code: Digests
    replays: "PlannedCase | None" = None

    def code_of(self, position: int) -> Digests:
        """All that made one of its runs, beside the question."""
        return _with_source(self.code, self.replays, position)

    def __str__(self) -> str:
        point = [f"{column}={cell}" for column, cell in self.case.point.items()]
        return ", ".join([self.case.instance, self.case.variant, *point])


@dataclass(frozen=True)
class Planned:
    """An experiment, ready to run."""

    experiment: Experiment
    outline: Outline
    cases: list[PlannedCase]


def plan_experiment(
    given: Experiment,
    name: str,
    library: InstanceLibrary,
    overrides: Mapping[str, Any],
    quick: bool = False,
) -> Planned:
    """Check the experiment, read its instances and resolve the settings of every run."""
    quickened = narrowing.quickened(given)
    experiment, strongest = narrowing.overridden(quickened if quick else given, overrides)
    listed = library.listed(experiment.instances)
    check_design(experiment, [item.label for item in listed])
    planner = _Planner(experiment, strongest, library)
    cases = [case for item in listed for case in planner.cases_of(item)]
    refuse_unused(planner.searches)
    written = listed if experiment.instances is given.instances else library.listed(given.instances)
    classes = set() if CLASS in given.grid else {item.instance_class for item in written + listed}
    levels = _levels(cases)
    levels.setdefault(CLASS, set()).update(classes)
    check_names(given, [item.label for item in written], levels)
    outline = Outline(
        name=name,
        title=experiment.title or name,
        description=experiment.description,
        quick=quick,
        variants=list(dict.fromkeys(planned.case.variant for planned in cases)),
        varied=list(experiment.grid),
        tables=experiment.tables,
        figures=experiment.figures,
    )
    outline.variants.sort(key=list(narrowing.variants_of(experiment)).index)
    outline.warnings = doubts_about(
        planner.asked, narrowing.variants_of(given), list(experiment.grid.values()), strongest
    )
    for warning in outline.warnings:
        _log.warning("%s: %s", name, warning)
    return Planned(experiment, outline, cases)


def check_models(planned: Planned, store: Store) -> None:
    """Refuse settings that have no meaning together. A case with a stored run has passed before."""
    for each in planned.cases:
        if store.holds(each.case.runs[0].key):
            continue
        try:
            _check_model(each)
        except InfeasibleError:
            continue
        except InputError as error:
            cause = f"{each}: {error.cause}"
            raise InputError(cause, planned.experiment.origin[0]) from error


def _check_model(planned: PlannedCase) -> None:
    echelons = build(planned.instance, planned.settings).echelons
    require_echelons_known(planned.settings.algorithm, echelons)
    if not planned.replays:
        require_types_known(planned.settings)
    if planned.replays and echelons > 1:
        raise InputError("a two-echelon plan has no stations to place, so it has no replay")


class _Planner:
    def __init__(self, experiment: Experiment, strongest: Layer, library: InstanceLibrary) -> None:
        self._experiment = experiment
        self._variants = narrowing.variants_of(experiment)
        self._library = library
        self._guests = GuestLibrary()
        self.searches: list[Settings] = []
        self.asked: list[Asked] = []
        combinations = itertools.product(*(axis.levels for axis in experiment.grid.values()))
        self._points = [_point(levels, strongest) for levels in combinations]

    def cases_of(self, listed: Listed) -> list[PlannedCase]:
        """The instance's cases, variant by variant."""
        instance = self._library.read(listed.source, listed.entry)
        base = merge(self._experiment.settings, listed.entry.settings)
        cases: dict[str, list[PlannedCase]] = {}
        for name, variant in sorted(self._variants.items(), key=lambda pair: bool(pair[1].replay)):
            if runs_on(variant, listed.label) and variant.replay in (None, *cases):
                layer = merge(base, variant.settings)
                sources = cases[variant.replay] if variant.replay else [None] * len(self._points)
                cases[name] = [
                    self._case(listed, instance, name, layer, point, source)
                    for point, source in zip(self._points, sources, strict=True)
                ]
        return [case for name in self._variants for case in cases.get(name, [])]

    def _case(
        self,
        listed: Listed,
        plain: Instance,
        variant: str,
        layer: Layer,
        point: Level,
        replays: PlannedCase | None,
    ) -> PlannedCase:
        given = merge(layer, point.settings)
        resolved = resolve_settings(None, plain.settings, given)
        if resolved.jobs != 1:
            cause = "each run has one core; `evrp run --jobs N` does N runs at once"
            raise InputError(cause, *given.origin("jobs"))
        instance, digest = self._library.with_roads(plain, resolved)
        settings = _without_unused(_without_paths(resolved), searches=not replays)
        self.asked.append(Asked(listed.label, variant, point.cells, instance, resolved, given))
        question, code = question_of(digest, settings), own_code(settings, bool(replays))
        if replays:
            question += question_of(replays.case.instance_digest, replays.settings)
            numbers: Sequence[int] = [run.seed for run in replays.case.runs]
        else:
            self.searches.append(resolved)
            if is_guest(settings.algorithm):
                guest = self._guests.find(instance, settings)
                settings, code = settings.with_guest(guest), code | guest.code.digests
            seeds = self._variants[variant].seeds or self._experiment.seeds
            varied = "seed" in point.cells
            numbers = narrowing.seed_list(None if varied else seeds, settings.seed)
        runs = [
            StoredRun(seed, run_key(question, seed, _with_source(code, replays, position)))
            for position, seed in enumerate(numbers)
        ]
        best = best_known(instance, resolved)
        case = Case(
            instance=listed.label,
            instance_digest=digest,
            instance_class=listed.instance_class,
            stand_in=instance.stand_in,
            variant=variant,
            algorithm=(replays.settings if replays else settings).algorithm,
            point=point.cells,
            settings=settings.model_dump(mode="json", exclude_unset=True),
            departure=settings.time.departure,
            best_known_vehicles=best.vehicles if best else None,
            best_known_distance=best.distance if best else None,
            best_known_cost=best.cost if best else None,
            runs=runs,
        )
        return PlannedCase(case, instance, settings, code, replays)


def _point(levels: Sequence[Level], strongest: Layer) -> Level:
    """One layer for all axes and `--set`, so that no budget among them displaces another."""
    settings = Layer()
    for layer in [*(level.settings for level in levels), strongest]:
        settings.add(layer)
    return Level({name: cell for level in levels for name, cell in level.cells.items()}, settings)


def _without_paths(settings: Settings) -> Settings:
    """The settings without road files: the matrices count, and travel in the instance."""
    if not settings.roads.files:
        return settings
    roads = settings.roads.model_copy(update=dict.fromkeys(settings.roads.files))
    return settings.model_copy(update={"roads": roads})


def _without_unused(settings: Settings, searches: bool) -> Settings:
    """The settings without those for a guest, unless this run is the guest's."""
    guest = searches and is_guest(settings.algorithm)
    uses = {"parameters": guest, "guest": guest, "command": guest and settings.algorithm == COMMAND}
    unused = [key for key in settings.model_fields_set if not uses.get(key, True)]
    plain = settings.model_copy(update={key: getattr(Settings(), key) for key in unused})
    return plain if guest else plain.with_guest(None, {})


def _with_source(code: Digests, replays: PlannedCase | None, position: int) -> Digests:
    return {**code, REPLAYED: replays.case.runs[position].key} if replays else code


def _levels(cases: list[PlannedCase]) -> dict[str, set[Any]]:
    levels: dict[str, set[Any]] = {"seed": set()}
    for case in (planned.case for planned in cases):
        own = {"instance": case.instance, "variant": case.variant, "algorithm": case.algorithm}
        for column, cell in (case.point | own).items():
            levels.setdefault(column, set()).add(cell)
        levels["seed"].update(run.seed for run in case.runs)
    return levels
