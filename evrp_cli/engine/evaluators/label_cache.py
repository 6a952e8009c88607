"""Labels of the starts or the ends of routes, kept by signature, and the walk that fills them."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from evrp_cli.engine.compiling.jit import Records, inlined, records
from evrp_cli.engine.route.slots import table_row

# After the rows that signatures lead to come one for the depot and two of scratch space.
OWN_ROWS = 3


class LabelCache(NamedTuple):
    """`labels[row, : rows[row].length]` belong to the part of a route with the row's signature."""

    rows: Records
    labels: Records


def empty_cache(rows: int, width: int, labels: Callable[[tuple[int, int]], Records]) -> LabelCache:
    """`rows` is a power of two, and `labels` makes empty ones of a shape."""
    index = records(rows + OWN_ROWS, signature=np.uint64, length=np.int64)
    index[rows].length = 1
    return LabelCache(index, labels((len(index), width)))


def cached_walk(extend: Callable[..., int]) -> Callable[..., int]:
    """Make the walk of an evaluator whose kernel `extend` takes labels over one arc.

    `extend(context, forward, slots, index, source, count, target)` fills `target` with the labels
    at slot `index` from those at the slot before it on the walk, and returns their number.
    """

    @inlined
    def row_at(
        context: Any,
        cache: LabelCache,
        forward: bool,
        slots: Records,
        size: int,
        position: int,
        salt: np.uint64,
    ) -> int:
        """The row of the labels at a slot, extended from the nearest slot that is cached.

        `salt` is a hash of whatever else they depend on.
        """
        rows, labels, depot_row = cache.rows, cache.labels, len(cache.rows) - OWN_ROWS
        depot, onward = (0, 1) if forward else (size + 1, -1)
        known, row = depot, depot_row
        for index in range(position, depot, -onward):
            signature = _signature(slots, size, index, forward) + salt
            if rows[table_row(signature, depot_row)].signature == signature:
                known, row = index, table_row(signature, depot_row)
                break
        for index in range(known + onward, position + onward, onward):
            signature = _signature(slots, size, index, forward) + salt
            target = table_row(signature, depot_row)
            if target == row:  # The labels that these come from are there.
                target = depot_row + 1
            rows[target].signature = signature
            rows[target].length = extend(
                context, forward, slots, index, labels[row], rows[row].length, labels[target]
            )
            row = target
        return row

    return row_at


@inlined
def _signature(slots: Records, size: int, index: int, forward: bool) -> np.uint64:
    so_far: np.uint64 = slots[index].signature
    return so_far if forward else slots[size + 1].signature - so_far
