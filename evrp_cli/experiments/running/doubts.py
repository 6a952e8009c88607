"""Where an experiment, as it is written, would answer another question than it seems to ask."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from evrp_cli.algorithms.registry import groups_not_read
from evrp_cli.building.defaults import search_warnings, table_warnings
from evrp_cli.configuration import Layer
from evrp_cli.effects.idle import IdleSettings
from evrp_cli.effects.reasons import why_idle, written
from evrp_cli.effects.trial import Trial
from evrp_cli.experiments.definition.grid import Axis
from evrp_cli.experiments.definition.outputs import level_text
from evrp_cli.experiments.definition.schema import Variant
from evrp_cli.model.instance import Instance
from evrp_cli.model.settings import MODEL_KEYS, Settings

_MOST_NAMED = 6


class Asked(NamedTuple):
    """A case: all that the user `given` for it, and what came of that."""

    label: str
    variant: str
    point: Mapping[str, Any]
    instance: Instance
    settings: Settings
    given: Layer


def doubts_about(
    cases: Sequence[Asked], variants: Mapping[str, Variant], axes: Sequence[Axis], strongest: Layer
) -> list[str]:
    """The warnings for an experiment, whose `--set` gave the `strongest` settings."""
    trials = [Trial.of(case.instance, case.settings) for case in cases]
    return [
        *_overridden(variants, axes, strongest),
        *_idle_replays(cases, trials, variants),
        *(warning for axis in axes for warning in _same_levels(cases, trials, axis, axes)),
        *_idle_settings(cases, trials, axes),
        *_left_to_defaults(cases),
        *dict.fromkeys(warning for case in cases for warning in search_warnings(case.settings)),
    ]


def _overridden(
    variants: Mapping[str, Variant], axes: Sequence[Axis], strongest: Layer
) -> Iterator[str]:
    # Setting another budget or search for all variants is what `--set` is for.
    of_model = {key: value for key, value in strongest.items() if key.split(".")[0] in MODEL_KEYS}
    winners: dict[str, list[Mapping[str, Any]]] = {"--set": [of_model]}
    winners |= {f"the axis {axis.name}": [each.settings for each in axis.levels] for axis in axes}
    for name, variant in variants.items():
        for key, value in variant.settings.items():
            for winner, levels in winners.items():
                if any(level.get(key, value) != value for level in levels):
                    yield f"{winner} wins over the variant {name}'s own {written(key, value)}"
                    break


def _idle_replays(
    cases: Sequence[Asked], trials: Sequence[Trial], variants: Mapping[str, Variant]
) -> Iterator[str]:
    at = {(c.variant, c.label, repr(c.point)): t for c, t in zip(cases, trials, strict=True)}
    for name, source in ((name, each.replay) for name, each in variants.items() if each.replay):
        pairs = [(trial, at[source, *place[1:]]) for place, trial in at.items() if place[0] == name]
        if pairs and all(replayed.is_same(planned) for replayed, planned in pairs):
            yield (
                f"the variant {name} replays each plan under the model that it was made for, "
                "which only places its stations anew. A grid and --set change both alike: give "
                "each other model a variant of its own, such as "
                f"{{replay: {source}, roads.energy_factor: 1.1}}"
            )


def _same_levels(
    cases: Sequence[Asked], trials: Sequence[Trial], axis: Axis, axes: Sequence[Axis]
) -> Iterator[str]:
    """The values of an axis that ask the same on every instance, variant and other axis."""
    rows: dict[tuple[str, ...], dict[str, int]] = {}
    for position, case in enumerate(cases):
        others = (level_text(case.point[each.name]) for each in axes if each is not axis)
        row = rows.setdefault((case.label, case.variant, *others), {})
        row[level_text(case.point[axis.name])] = position
    groups = [[level_text(level.cells[axis.name]) for level in axis.levels]]
    # The cheapest difference is looked for first.
    for signature in (
        lambda at: _search_of(cases[at].settings),
        lambda at: _frozen(trials[at].sample),
        lambda at: _frozen(trials[at]) or at,
    ):
        for row in rows.values():
            split: dict[tuple[int, Any], list[str]] = {}
            for number, levels in enumerate(groups):
                for level in levels * (len(levels) > 1):
                    split.setdefault((number, signature(row[level])), []).append(level)
            groups = [levels for levels in split.values() if len(levels) > 1]
    for levels in groups if rows else ():
        one, other = (next(iter(rows.values()))[level] for level in levels[:2])
        values = trials[other].values
        if changes := {k: v for k, v in values.items() if v != trials[one].values[k]}:
            reason = why_idle(trials[one], changes)
        elif groups_not_read(cases[one].settings) & {key.split(".")[0] for key in axis.keys}:
            reason = f"the algorithm is {cases[one].settings.algorithm}"
        else:
            reason = "they give the same settings"
        named = ", ".join(levels[:_MOST_NAMED]) + " and more" * (len(levels) > _MOST_NAMED)
        yield f"varying {axis.name} over {named} has no effect: {reason}"


def _search_of(settings: Settings) -> str:
    return settings.model_dump_json(exclude=MODEL_KEYS | groups_not_read(settings))


def _frozen(trial: Trial) -> frozenset[Any] | None:
    return None if trial.parts is None else frozenset(trial.parts.items())


def _idle_settings(
    cases: Sequence[Asked], trials: Sequence[Trial], axes: Sequence[Axis]
) -> list[str]:
    idle = IdleSettings(varied={key for axis in axes if len(axis.levels) > 1 for key in axis.keys})
    for case, trial in zip(cases, trials, strict=True):
        idle.look_at(trial, case.settings, case.given, case.instance.settings)
    return idle.warnings()


def _left_to_defaults(cases: Sequence[Asked]) -> Iterator[str]:
    labels: dict[str, dict[str, None]] = {}
    for case in cases:
        for warning in table_warnings(case.instance, case.settings):
            labels.setdefault(warning, {})[case.label] = None
    for warning, (first, *others) in labels.items():
        yield f"{first}{f' and {len(others)} more' if others else ''}: {warning}"
