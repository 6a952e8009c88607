"""A model whose settings can be changed, to see what becomes of its problem."""

import hashlib
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, fields, is_dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from pydantic import ValidationError

from evrp_cli.building import build_problem
from evrp_cli.building.two_echelon import build_network
from evrp_cli.configuration import Layer
from evrp_cli.configuration.resolving import nested
from evrp_cli.configuration.stored import model_values
from evrp_cli.errors import InputError
from evrp_cli.model.instance import Instance
from evrp_cli.model.problem import Problem
from evrp_cli.model.settings import Settings

# The content of each part of a problem, by the vehicle that it is for and by its field.
Parts = dict[tuple[str, str], Hashable]

_SAMPLE_CUSTOMERS, _SAMPLE_STATIONS = 8, 12
# Names, and hints to the search.
_NO_PART = {"name", "clock_times", "metric", "proportional"}


@dataclass(frozen=True, eq=False)
class Trial:
    """An instance with its matrices, and every setting of the model by its dotted key."""

    instance: Instance
    values: Layer

    @classmethod
    def of(cls, instance: Instance, settings: Settings) -> "Trial":
        return cls(instance, model_values(settings))

    def but(self, changes: Mapping[str, Any]) -> "Trial":
        """The same instance with these settings changed."""
        values = Layer()
        values.update(self.values)
        for key, value in changes.items():
            values.put(key, value, (None, None))
        return Trial(self.instance, values)

    @cached_property
    def parts(self) -> Parts | None:
        """What its problem consists of; None if its settings are refused."""
        try:
            return parts_of(self.instance, Settings.model_validate(nested(self.values)))
        except (InputError, ValidationError):
            return None

    @cached_property
    def sample(self) -> "Trial":
        """The same settings on a few of the stops, where most differences show at little cost."""
        nodes, kept = self.instance.nodes, []
        room = {"depot": len(nodes), "customer": _SAMPLE_CUSTOMERS, "station": _SAMPLE_STATIONS}
        for position, node in enumerate(nodes):
            kind = node.kind if node.kind in room else "station"
            room[kind] -= 1
            kept += [position] * (room[kind] >= 0)
        if len(kept) == len(nodes):
            return self
        cut: dict[str, Any] = {
            name: matrix[np.ix_(kept, kept)] for name, matrix in self.instance.matrices.items()
        }
        few = replace(self.instance, nodes=tuple(nodes[position] for position in kept), **cut)
        return Trial(few, self.values)

    @property
    def smallest(self) -> "Trial":
        """The sample, unless the settings are refused on it."""
        return self.sample if self.sample.parts else self

    def is_same(self, other: "Trial") -> bool:
        """Whether both make one and the same problem."""
        return (
            self.sample.parts == other.sample.parts
            and self.parts is not None
            and self.parts == other.parts
        )

    def differing_fields(self, other: "Trial") -> set[str]:
        """The fields in which the two problems differ; none if either is refused."""
        if self.parts is None or other.parts is None:
            return set()
        return {field for (_, field), _ in self.parts.items() ^ other.parts.items()}


def parts_of(instance: Instance, settings: Settings) -> Parts:
    """All that a search or a check is told. It is equal for problems that differ only in name."""
    parts: Parts = {("", "tolerance"): settings.time.tolerance_minutes}
    if settings.two_echelon.enabled:
        network = build_network(instance, settings)
        problems = {"cv": network.trucks, "ev": network.vans}
        parts["", "rules"] = repr(network.rules)
    else:
        fleet = build_problem(instance, settings).fleet
        problems = {kind.name: kind.problem for kind in fleet}
        parts["", "fleet"] = tuple((kind.name, kind.count, kind.barred) for kind in fleet)
    contents: dict[int, Hashable] = {}  # Types share their matrices.
    for name, problem in problems.items():
        for field, value in _fields(problem):
            if id(value) not in contents:
                contents[id(value)] = _content(value)
            parts[name, field] = contents[id(value)]
        for field in _unused(problem):
            del parts[name, field]
    return parts


def _fields(problem: Problem) -> Iterator[tuple[str, object]]:
    for name in (each.name for each in fields(problem) if each.name not in _NO_PART):
        value = getattr(problem, name)
        if is_dataclass(value):
            yield from ((f"{name}.{inner}", part) for inner, part in vars(value).items())
        else:
            yield name, value


def _unused(problem: Problem) -> Iterator[str]:
    """Prices and limits of what cannot happen."""
    if not (problem.kg_co2_per_kwh or problem.kg_co2_per_km):
        yield "prices.kg_co2"
    if not any(each.swap for each in problem.technologies):
        yield from ("prices.swapping_minute", "limits.swaps")
    if all(each.swap for each in problem.technologies):
        yield from ("prices.charging_minute", "limits.charges")
    if not problem.technologies:
        yield "limits.total"


def _content(part: object) -> Hashable:
    if isinstance(part, np.ndarray):
        return hashlib.sha256(np.ascontiguousarray(part).data).digest()
    # As text, an unknown position equals itself.
    return hash(repr(part))
