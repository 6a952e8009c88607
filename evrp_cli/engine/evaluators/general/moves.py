"""Extending a label by one stop."""

import math

from evrp_cli.engine.compiling.jit import inlined, kernel
from evrp_cli.engine.evaluators.driving import drive, is_customer, is_station, serve, steady_minutes
from evrp_cli.engine.evaluators.general.charging import use_station
from evrp_cli.engine.evaluators.general.labels import add_label, has_room
from evrp_cli.engine.evaluators.general.lower_bounds import last_position
from evrp_cli.engine.evaluators.general.polygons import clip, copy_shape, extent, simplify
from evrp_cli.engine.evaluators.general.tables import CHARGE, COST, DURATION, TIME, GeneralTables
from evrp_cli.engine.route.slots import TOLERANCE


@inlined
def move(tables: GeneralTables, parent: int, target: int) -> None:
    """Drive to `target` and stop there, in as many pieces as keep each shape flat."""
    rules, corners, label = tables.rules[0], tables.corners, tables.labels[parent]
    site, step = tables.sites[target], tables.steps[label.position]
    if tables.km[label.site, target] == math.inf:
        return
    deadline = step.arrive_by if is_customer(rules, target) else site.due
    since, latest = extent(corners, label.first, label.count, TIME)
    while has_room(tables, label.count):
        first, count, until = rules.corner_count, label.count, latest
        copy_shape(corners, label.first, count, first)
        if count > 1:
            until = min(latest, since + steady_minutes(tables, label.site, target, since))
            count = clip(corners, first, count, TIME, -1.0, since)
            count = clip(corners, first, count, TIME, 1.0, until)
        for row in range(first, first + count):
            arrival, kwh, cost = drive(tables, label.site, target, step.load, corners[row, TIME])
            corners[row, TIME] = arrival
            corners[row, CHARGE] -= kwh
            corners[row, COST] += cost
        count = clip(corners, first, count, TIME, 1.0, deadline)
        if count == 0:
            return
        count = clip(corners, first, count, CHARGE, -1.0, rules.floor)
        if count > 0:
            _stop(tables, parent, target, first, count)
        if until >= latest - TOLERANCE or until <= since:
            return
        since = until


@inlined
def _stop(tables: GeneralTables, parent: int, target: int, first: int, count: int) -> None:
    rules, corners, site = tables.rules[0], tables.corners, tables.sites[target]
    if target >= rules.depots:
        for row in range(first, first + count):
            time, cost = serve(rules, site, corners[row, TIME])
            corners[row, TIME] = time
            if is_customer(rules, target):
                corners[row, COST] += cost
        if count > 1:
            count = simplify(rules, corners, first, count)
    if is_station(rules, target):
        use_station(tables, parent, target, first, count)
        return
    position = tables.labels[parent].position + 1
    if rules.duty_counts:
        count = _settle_duty(tables, position, first, count)
    if count > 0:
        add_label(tables, parent, position, target, count)


@kernel
def _settle_duty(tables: GeneralTables, position: int, first: int, count: int) -> int:
    """Cut off what lasts too long, and pay at the route's end; the new count of corners."""
    rules, corners = tables.rules[0], tables.corners
    longest = rules.max_duration - tables.steps[position].least_duty
    count = clip(corners, first, count, DURATION, 1.0, longest)
    if position == last_position(rules):
        for row in range(first, first + count):
            corners[row, COST] += rules.duty_price * corners[row, TIME]
    return count
