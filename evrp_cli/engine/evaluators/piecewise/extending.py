"""Extending labels over one arc: directly, by a station, or by several in a row."""

import math

from evrp_cli.engine.compiling.jit import Records, inlined
from evrp_cli.engine.compiling.pointers import by_address
from evrp_cli.engine.evaluators.piecewise.arcs import arc_of, first_piece
from evrp_cli.engine.evaluators.piecewise.charging import go_to_station
from evrp_cli.engine.evaluators.piecewise.labels import drive, keep, meet_window
from evrp_cli.engine.evaluators.piecewise.steps import WORK_PER_LABEL, Step, leave_trail, too_dear
from evrp_cli.engine.evaluators.piecewise.tables import (
    BACKWARD,
    DEPOT_ROW,
    EXTEND,
    FORWARD,
    NEVER,
    STATION_ROWS,
    WORK_ROW,
    PiecewiseTables,
)
from evrp_cli.engine.evaluators.problem_records import NONE
from evrp_cli.engine.route.slots import TOLERANCE
from evrp_cli.model.sizes import FEW_STATIONS


@by_address(EXTEND)
def extend(
    tables: PiecewiseTables, step: Step, source: Records, count: int, target: Records
) -> float:
    """Fill `target` with the labels at the step's site; their number."""
    rules, ends = tables.rules[0], tables.ends[max(0, -1 - step.origin), step.direction]
    first, last = (step.origin, step.origin + 1) if step.origin >= 0 else (ends.first, ends.last)
    kept = 0
    for origin in range(first, last):
        if step.origin < 0:
            source, count = tables.scratch[DEPOT_ROW], 1
            begin(tables, step.direction, origin, source[0])
            if rules.open and step.direction == BACKWARD:
                target[0] = source[0]
                return 1.0 if end_at(tables, step.site, target[0]) else 0.0
        arc = arc_of(tables, step.direction, origin, step.site)
        for label in source[:count]:
            kept = _arrive(tables, step, label, arc, target, kept, rules.wide or step.origin < 0)
        tables.work[0] += 2 + count
        visited = _visit_stations(tables, step, origin, arc, source, count)
        for place in range(visited):
            row, length = tables.visited[place].row, tables.visited[place].length
            leg = tables.legs[1 - step.direction, step.site, row]
            for label in tables.scratch[STATION_ROWS + place][:length]:
                kept = _arrive(tables, step, label, leg, target, kept, True)
            tables.work[0] += WORK_PER_LABEL * length
    return float(kept)


@inlined
def begin(tables: PiecewiseTables, direction: int, depot: int, label: Records) -> None:
    """The label at a depot."""
    rules, forward = tables.rules[0], direction == FORWARD
    label.charge = rules.start if forward else rules.usable
    label.cost = rules.vehicle_price if forward else 0.0
    label.time = tables.windows[direction, depot, 0]
    label.leave_by = label.time if forward and not rules.free_departure else NEVER
    label.room = label.rate = label.price = label.idle = label.busy = 0.0
    label.spare, label.charges, label.swaps, label.trail = NEVER, 0, 0, NONE
    label.trail = leave_trail(tables, label, depot, NONE)


@inlined
def end_at(tables: PiecewiseTables, customer: int, label: Records) -> bool:
    """Turn the backward label at a depot into that at the last customer of an open route."""
    site, window = tables.sites[customer], tables.windows[BACKWARD, customer]
    label.time += site.service
    label.busy, label.cost = site.service, site.service_cost
    return meet_window(label, window[0], window[1])


@inlined
def _arrive(
    tables: PiecewiseTables,
    step: Step,
    label: Records,
    leg: Records,
    target: Records,
    kept: int,
    compare: bool,
) -> int:
    """Drive a label to the step's site and keep it. Those on one road need not `compare`."""
    rules, window = tables.rules[0], tables.windows[step.direction, step.site]
    row, index = (tables.scratch[WORK_ROW], 0) if compare else (target, kept)
    row[index] = label
    new = row[index]
    if not drive(rules, new, leg, step.load) or not meet_window(new, window[0], window[1]):
        return kept
    if too_dear(rules, new, step.limit, step.needs):
        return kept
    return int(keep(tables, target, kept, step.width, new)) if compare else kept + 1


@inlined
def _visit_stations(
    tables: PiecewiseTables, step: Step, origin: int, arc: Records, source: Records, count: int
) -> int:
    """Leave the labels at each station tried in the rows of `scratch`; the number of stations."""
    rules, visited = tables.rules[0], tables.visited
    everywhere = arc.remote or (rules.wide and len(tables.stations) <= FEW_STATIONS)
    stations = len(tables.stations) if everywhere else arc.near_count
    most_hops = stations + 1 if everywhere else 1 + (arc.kwh > rules.long_arc)
    for place in range(stations):
        visited[place].row, visited[place].length = place if everywhere else arc.near[place], 0
    hops, fresh = 0, 1.0
    while fresh and hops < most_hops:
        fresh = 0.0
        for before in range(stations if hops else 1):
            here, labels, length = origin, source, count
            if hops:
                here = tables.stations[visited[before].row].site
                labels, length = tables.scratch[STATION_ROWS + before], visited[before].length
            for place in range(stations if _any_after(labels, length, hops) else 0):
                if hops and (
                    place == before or _needless_pair(tables, step, origin, before, place, hops)
                ):
                    continue
                chosen = _worth_sending(tables, step, labels, length, here, place)
                for index in range(length):
                    if chosen >> min(index, 62) & 1 and (hops == 0 or labels[index].hops == hops):
                        label = labels[index]
                        fresh += go_to_station(tables, step, label, here, place, hops + 1, arc.cost)
        hops += 1
    return int(stations)


@inlined
def _needless_pair(
    tables: PiecewiseTables, step: Step, origin: int, one: int, other: int, hops: int
) -> bool:
    """Whether one of two stations in a row could do the work of both, from no farther away."""
    first, second = tables.visited[one].row, tables.visited[other].row
    there, away = tables.legs[step.direction, origin], tables.legs[1 - step.direction, step.site]
    if tables.stands_in[first, second] and _no_farther(away[first], away[second]):
        return True
    return bool(
        hops == 1 and tables.stands_in[second, first] and _no_farther(there[second], there[first])
    )


@inlined
def _no_farther(leg: Records, other: Records) -> bool:
    return bool(leg.kwh <= other.kwh and leg.kwh_per_kg <= other.kwh_per_kg)


@inlined
def _any_after(labels: Records, count: int, hops: int) -> bool:
    """Whether any label has just made so many stops in a row."""
    found = False
    for label in labels[:count]:
        found |= hops == 0 or label.hops == hops
    return found


@inlined
def _worth_sending(
    tables: PiecewiseTables, step: Step, labels: Records, count: int, here: int, place: int
) -> int:
    """A bit for each label to send to a station: as a rule the cheapest and the quickest."""
    rules, row = tables.rules[0], tables.visited[place].row
    if count > 62:
        return -1
    there = tables.legs[step.direction, here, row]
    away = tables.legs[1 - step.direction, step.site, row]
    fastest, offer = first_piece(tables, row), tables.offers[tables.stations[row].first_offer]
    pieces = tables.pieces[step.direction][offer.first_piece : offer.last_piece]
    kwh = there.kwh + there.kwh_per_kg * step.load
    limit = step.limit - there.cost - away.cost if away.cost < math.inf else math.inf
    hopeful = 0
    cheapest, first, least_cost, least_time = 0, 0, math.inf, math.inf
    for index in range(count):
        label = labels[index]
        must = max(0.0, kwh - label.charge)
        more = max(must, label.room if label.price < fastest.price else 0.0)
        cost = label.cost + label.price * more - _from_empty(pieces, label.charge + more - kwh)[0]
        cost += rules.duty_price * (label.busy + label.rate * more)
        more = max(must, label.room if label.rate < fastest.rate else 0.0)
        time = label.time + label.rate * more - label.idle
        time -= _from_empty(pieces, label.charge + more - kwh)[1]
        able = (must <= label.room + TOLERANCE) & (
            not too_dear(rules, label, limit, step.needs + kwh + away.kwh)
        )
        hopeful |= able << index
        if able & (cost < least_cost):
            cheapest, least_cost = 1 << index, cost
        if able & (time < least_time):
            first, least_time = 1 << index, time
    tables.work[0] += 1 + count // 2
    if rules.wide or rules.visits_limited:
        return hopeful
    return cheapest if rules.few_tries else cheapest | first


@inlined
def _from_empty(pieces: Records, charge: float) -> tuple[float, float]:
    """The cost and minutes that coming with this charge saves at a station."""
    index = 0
    while index + 1 < len(pieces) and pieces[index].high < charge:
        index += 1
    piece, above = pieces[index], charge - pieces[index].low
    return piece.cost + piece.price * above, piece.minutes + piece.rate * above
