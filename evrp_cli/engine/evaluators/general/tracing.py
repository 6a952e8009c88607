"""Writing the route that was found into `trace`, last stop first."""

from evrp_cli.engine.compiling.jit import Array, inlined, kernel
from evrp_cli.engine.evaluators.general.tables import (
    COST,
    DEPARTURE,
    SHARE,
    TAKEN,
    TIME,
    GeneralTables,
)
from evrp_cli.engine.evaluators.problem_records import NONE
from evrp_cli.engine.route.slots import TOLERANCE


@inlined
def _note(tables: GeneralTables, position: int, site: int, technology: int, kwh: float) -> None:
    rules = tables.rules[0]
    stop = tables.trace[rules.trace_size]
    stop.position, stop.site, stop.technology, stop.kwh = position, site, technology, kwh
    rules.trace_size += 1


@kernel
def trace_direct(tables: GeneralTables, start: int, end: int) -> None:
    """The route with no station."""
    rules = tables.rules[0]
    rules.trace_size = 0
    if not rules.open:
        _note(tables, rules.length + 1, end, NONE, 0.0)
    for position in range(rules.length - 1, -1, -1):
        _note(tables, position + 1, tables.steps[position].target, NONE, 0.0)
    _note(tables, 0, start, NONE, 0.0)


@inlined
def _is_preferred(corners: Array, row: int, other: int) -> bool:
    """Of equally cheap routes the first to end is taken, and of those the last to leave."""
    for column in (COST, TIME):
        if abs(corners[row, column] - corners[other, column]) > TOLERANCE:
            return bool(corners[row, column] < corners[other, column])
    return bool(corners[row, DEPARTURE] > corners[other, DEPARTURE])


@kernel
def best_corner(tables: GeneralTables) -> int:
    """The cheapest corner of `best_label`."""
    rules, corners = tables.rules[0], tables.corners
    label = tables.labels[rules.best_label]
    cheapest = int(label.first)
    for row in range(label.first, label.first + label.count):
        cheaper = corners[row, COST] < corners[cheapest, COST]
        if _is_preferred(corners, row, cheapest) if rules.free_departure else cheaper:
            cheapest = row
    return cheapest


@kernel
def trace_labels(tables: GeneralTables) -> None:
    """The route to the best corner, whose place settles every amount."""
    rules, corners = tables.rules[0], tables.corners
    rules.trace_size = 0
    index, cheapest = rules.best_label, best_corner(tables)
    taken, share = corners[cheapest, TAKEN], corners[cheapest, SHARE]
    while index != NONE:
        label = tables.labels[index]
        if label.edge_start == NONE:
            _note(tables, label.position, label.site, label.technology, 0.0)
        else:
            _note(tables, label.position, label.site, label.technology, taken)
            start, end = label.edge_start, label.edge_end
            taken = corners[start, TAKEN] + share * (corners[end, TAKEN] - corners[start, TAKEN])
            share = corners[start, SHARE] + share * (corners[end, SHARE] - corners[start, SHARE])
        index = label.parent
