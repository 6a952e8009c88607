"""What a command or a call of the API asks, with a warning wherever it may not be what is meant."""

import logging
import os
from collections.abc import Iterable, Mapping
from functools import cached_property
from os import PathLike
from typing import Any

from evrp_cli.building.defaults import search_warnings, table_warnings
from evrp_cli.checker import Verdict
from evrp_cli.configuration import Layer, flatten, layer_from, merge, resolve_settings
from evrp_cli.configuration.keys import PATH_KEYS
from evrp_cli.configuration.stored import implied_layer, plan_layer
from evrp_cli.effects.changes import lost_matrices, matrix_checksums
from evrp_cli.effects.idle import IdleSettings
from evrp_cli.effects.trial import Trial
from evrp_cli.errors import InputError
from evrp_cli.formats.matrices import with_road_matrices
from evrp_cli.formats.matrices.arrays import split_arrays
from evrp_cli.formats.plans.vehicle_names import misplaced_types
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan
from evrp_cli.model.settings import Settings
from evrp_cli.report.shortcuts import shortcut_warnings
from evrp_cli.solving import check_instance, repair_plan, solve_instance

Source = str | PathLike[str]
Overrides = Mapping[str, Any] | Settings | None

_log = logging.getLogger(__name__)


class Question:
    """An `instance` with its matrices, and the `settings` under which it is solved or checked."""

    def __init__(
        self,
        instance: Instance,
        plan: Plan | None,
        config: Source | None,
        settings: Overrides,
        flags: Mapping[str, Any] | None = None,
    ) -> None:
        """The settings are the plan's, with the others on top. An array is no setting, but data."""
        flags, arrays = split_arrays(flags or {})
        if isinstance(settings, Mapping):
            settings, stronger = split_arrays(settings)
            arrays |= stronger
        below, given = Layer(), Layer()
        if not isinstance(settings, Settings):
            below, given = _layers(plan, config, settings, flags)
            given.add(flatten({f"roads.{name}": None for name in arrays}))
            settings = resolve_settings(instance, below, given)
        _require_road_files(below, given)
        self.settings = settings
        self._plain, self._arrays, self._below, self._given = instance, arrays, below, given
        self._said: set[str] = set()

    @cached_property
    def instance(self) -> Instance:
        """The instance with its matrices. Only with those can the settings be judged."""
        instance, settings = self._plain, self.settings
        instance = with_road_matrices(instance, settings.roads, self._arrays)
        if self._given:
            idle, below = IdleSettings(), merge(instance.settings, self._below)
            idle.look_at(Trial.of(instance, settings), settings, self._given, below)
            self._warn(idle.warnings())
        self._warn(f"{instance.name}: {each}" for each in table_warnings(instance, settings))
        return instance

    def solve(self, **how: Any) -> Plan:
        """The best plan that is found; `how` is as for `solve_instance`."""
        self._warn(search_warnings(self.settings))
        return self._explained(solve_instance(self.instance, self.settings, **how))

    def check(self, plan: Plan) -> Verdict:
        """Simulate the plan, or replay it if it was made for another model."""
        plan = self._without_replaced_roads(plan)
        self._warn(lost_matrices(self.instance, plan, self.settings))
        self._warn(misplaced_types(plan, self.settings))
        verdict = check_instance(self.instance, self.settings, plan, self._arrays)
        untold = plan.settings and plan.matrix_checksums is None and not verdict.changes
        if untold and self._arrays and verdict.violations:
            # A plan of an earlier release shows only by its figures that an array is new to it.
            own = matrix_checksums(self.instance) | dict.fromkeys(self._arrays, "")
            as_if = plan.model_copy(update={"matrix_checksums": own})
            verdict = check_instance(self.instance, self.settings, as_if, self._arrays)
        self._explained(verdict.plan)
        return verdict

    def repair(self, plan: Plan) -> Plan:
        """The plan's orders of customers, with stations placed anew."""
        plan = self._without_replaced_roads(plan)
        self._warn(lost_matrices(self.instance, plan, self.settings))
        return self._explained(repair_plan(self.instance, self.settings, plan))

    def _without_replaced_roads(self, plan: Plan) -> Plan:
        """A file that is named anew counts by its content, also if the plan has the same name."""
        roads, given = plan.settings.get("roads"), self._given
        if plan.matrix_checksums is None or not isinstance(roads, dict):
            return plan
        named = [key for key in PATH_KEYS if given.get(key) and not given.origin(key)[0]]
        kept = {name: value for name, value in roads.items() if f"roads.{name}" not in named}
        return plan.model_copy(update={"settings": plan.settings | {"roads": kept}})

    def _explained(self, plan: Plan) -> Plan:
        self._warn(shortcut_warnings(self.instance, self.settings, plan))
        return plan

    def _warn(self, warnings: Iterable[str]) -> None:
        for warning in warnings:
            if warning not in self._said:
                self._said.add(warning)
                _log.warning("%s", warning)


def settings_for(
    instance: Instance,
    plan: Plan | None,
    config: Source | None,
    settings: Overrides,
    flags: Mapping[str, Any] | None = None,
) -> Settings:
    """The settings that the arguments of a call give."""
    return Question(instance, plan, config, settings, flags).settings


def _layers(
    plan: Plan | None,
    config: Source | None,
    settings: Mapping[str, Any] | None,
    flags: Mapping[str, Any],
) -> tuple[Layer, Layer]:
    """What the plan gives, and what the user gives. A `config` is a whole model, so it replaces."""
    given = flatten({name: value for name, value in flags.items() if value is not None})
    given.add(flatten(settings or {}))
    if config is not None:
        return implied_layer(plan) if plan else Layer(), merge(layer_from(config), given)
    return plan_layer(plan) if plan else Layer(), merge(given)


def _require_road_files(of_plan: Layer, given: Layer) -> None:
    for key, file in of_plan.items():
        is_file = key in PATH_KEYS and isinstance(file, str) and key not in given
        if is_file and not os.path.exists(file):  # noqa: PTH110
            cause = f"the plan was made with this file, which is not there; give it as {key}"
            raise InputError(cause, file)
