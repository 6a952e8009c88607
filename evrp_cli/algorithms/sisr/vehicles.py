"""The vehicle types as the kernels take them, with the evaluators' bounds stacked in layers."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from evrp_cli.engine.compiling.jit import Array, Records, floats, integers, records
from evrp_cli.engine.evaluator import Bounds
from evrp_cli.model.fleet import FleetProblem


class Arcs(NamedTuple):
    """Bounds by layer and sites. The `into` matrices are transposed, so that a scan reads rows."""

    cost: Array
    cost_into: Array
    minutes: Array
    minutes_into: Array


class _Layers:
    """Matrices that differ only in scale, or in the depot that they use, share a layer."""

    def __init__(self, first_customer: int, scalable: bool) -> None:
        self._first, self._scalable = first_customer, scalable
        self._layers: list[tuple[Array, set[int]]] = []

    def add(self, matrix: Array, depot: int) -> tuple[int, float]:
        """The layer and scale of a matrix whose site 0 stands for the route's depots."""
        first = self._first
        for number, (layer, depots) in enumerate(self._layers):
            ours, theirs = _parts(matrix, 0, first), _parts(layer, depot, first)
            shared = 3 if depot in depots else 1
            scale = self._scale(ours[:shared], theirs[:shared])
            if scale > 0:
                if depot not in depots:
                    self._layers[number] = (
                        _with_depot(layer, matrix, depot, scale),
                        {*depots, depot},
                    )
                return number, scale
        self._layers.append((_with_depot(matrix, matrix, depot, 1.0) if depot else matrix, {depot}))
        return len(self._layers) - 1, 1.0

    def _scale(self, ours: Sequence[Array], theirs: Sequence[Array]) -> float:
        """0 if no one factor turns their parts into ours."""
        sums = [sum(part.sum(where=np.isfinite(part)) for part in each) for each in (ours, theirs)]
        scale = float(sums[0] / sums[1]) if self._scalable and sums[1] > 0 else 1.0
        pairs = zip(ours, theirs, strict=True)
        alike = scale > 0 and all(np.allclose(a, scale * b, rtol=1e-12, atol=0) for a, b in pairs)
        return scale if alike else 0.0

    def stacked(self) -> tuple[Array, Array]:
        """The layers, and the same transposed."""
        layers = [layer for layer, _ in self._layers]
        stack = np.ascontiguousarray(layers[0][None] if len(layers) == 1 else layers)
        turned = stack.transpose(0, 2, 1)
        return stack, stack if np.array_equal(stack, turned) else np.ascontiguousarray(turned)


def _parts(matrix: Array, depot: int, first: int) -> tuple[Array, ...]:
    return matrix[first:, first:], matrix[depot, first:], matrix[first:, depot]


def _with_depot(layer: Array, matrix: Array, depot: int, scale: float) -> Array:
    layer = layer.copy()
    layer[depot], layer[:, depot] = matrix[0] / scale, matrix[:, 0] / scale
    layer[depot, depot] = 0.0
    return layer


def build_vehicles(problem: FleetProblem, bounds: Sequence[Bounds]) -> tuple[Records, Array, Arcs]:
    """The types, the customers barred to each, and the arcs. `bounds` has an entry for each type.

    A type's arcs cost `scale` times its `layer`, and its routes begin and end at site `depot`.
    Types of one `family` differ only in capacity and in the scale of their costs. Of a type's
    `count` vehicles, `free` are not in use.
    """
    first, places = problem.customers.start, problem.customers.stop
    costs, times = _Layers(first, scalable=True), _Layers(first, scalable=False)
    rows, families = [], dict[tuple[float, ...], int]()
    barred = np.zeros((len(bounds), places), bool)
    # Stacking cuts off the stations. One type needs no stack, so its matrices are not copied.
    kept = slice(places if len(bounds) > 1 else None)
    for number, (each, bound) in enumerate(zip(problem.fleet, bounds, strict=True)):
        own, depot = each.problem, each.problem.home or 0
        layer, scale = costs.add(bound.cost[kept, kept], depot)
        hours = (bound.ready[0], bound.due[0])
        max_duty = own.max_duration if own.free_departure else math.inf
        time_layer, _ = times.add(bound.minutes[kept, kept], depot)
        family = families.setdefault((layer, time_layer, depot, *hours, max_duty), len(families))
        count = len(problem.customers) if each.count is None else each.count
        numbers = (own.capacity, bound.route_cost, scale, *hours, max_duty)
        rows.append((*numbers, layer, time_layer, depot, family, count, count))
        barred[number, list(each.barred)] = True
    types = records(
        len(rows),
        **floats("capacity price scale ready due max_duty"),
        **integers("layer time_layer depot family count free"),
    )
    types[:] = rows
    return types, barred, Arcs(*costs.stacked(), *times.stacked())
