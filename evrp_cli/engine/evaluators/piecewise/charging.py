"""Driving a label to a station, and the labels with which it can leave."""

import math

from evrp_cli.engine.compiling.jit import Records, inlined
from evrp_cli.engine.compiling.pointers import by_address
from evrp_cli.engine.evaluators.piecewise.labels import drive, keep, meet_window, take_more
from evrp_cli.engine.evaluators.piecewise.steps import WORK_PER_LABEL, Step, leave_trail, too_dear
from evrp_cli.engine.evaluators.piecewise.tables import (
    BACKWARD,
    FORWARD,
    NEVER,
    PASSED,
    STATION_ROWS,
    VISIT,
    WORK_ROW,
    PiecewiseTables,
)
from evrp_cli.engine.evaluators.problem_records import within_limits
from evrp_cli.engine.route.slots import TOLERANCE


@by_address(VISIT)
def go_to_station(
    tables: PiecewiseTables,
    step: Step,
    label: Records,
    here: int,
    place: int,
    hops: int,
    direct: float,
) -> float:
    """Drive a label to a station and keep those that leave it; 1 if it could be used, else 0."""
    rules, row, work = tables.rules[0], tables.visited[place].row, tables.scratch[WORK_ROW]
    there = tables.legs[step.direction, here, row]
    away, station = tables.legs[1 - step.direction, step.site, row], tables.stations[row]
    tables.work[0] += 1
    window, used = tables.windows[step.direction, station.site], 0.0
    for offer in tables.offers[station.first_offer : station.last_offer]:
        work[1] = label
        coming = work[1]
        if not drive(rules, coming, there, step.load):
            return 0.0
        if step.direction == FORWARD and not meet_window(coming, window[0], window[1]):
            return 0.0
        coming.hops = hops
        if rules.visits_limited:
            coming.swaps += offer.swap
            coming.charges += 1 - offer.swap
            if not within_limits(rules, coming.charges, coming.swaps):
                continue
        if not rules.metric and not offer.fills and (rules.wide or there.cost + away.cost < direct):
            _pass_by(tables, step, place, offer)
        _replenish(tables, step, place, offer)
        used = 1.0
    return used


@inlined
def _pass_by(tables: PiecewiseTables, step: Step, place: int, offer: Records) -> None:
    """Take nothing at a station that is a shortcut, and leave the earlier amount open."""
    work = tables.scratch[WORK_ROW]
    work[2] = work[1]
    new, site = work[2], tables.stations[tables.visited[place].row].site
    new.cost += offer.cost
    new.time += offer.minutes
    new.busy += offer.minutes
    new.trail = leave_trail(tables, new, site, PASSED - offer.technology)
    _keep_at_station(tables, step, place, new)


@inlined
def _keep_at_station(tables: PiecewiseTables, step: Step, place: int, new: Records) -> None:
    visit = tables.visited[place]
    window = tables.windows[BACKWARD, tables.stations[visit.row].site]
    away = tables.legs[1 - step.direction, step.site, visit.row]
    if _hopeless(tables.rules[0], step, new, away):
        return
    tables.work[0] += WORK_PER_LABEL
    if step.direction == FORWARD or meet_window(new, window[0], window[1]):
        labels = tables.scratch[STATION_ROWS + place]
        visit.length = int(keep(tables, labels, visit.length, step.width, new))


@inlined
def _hopeless(rules: Records, step: Step, label: Records, away: Records) -> bool:
    """Whether a label at a station is too dear to go on. Without a road, other stations may do."""
    limit, needs = step.limit - away.cost, step.needs + away.kwh
    return bool(away.cost < math.inf and too_dear(rules, label, limit, needs))


@inlined
def _replenish(tables: PiecewiseTables, step: Step, place: int, offer: Records) -> None:
    """Begin to charge from each amount at the station before that could be the best one.

    Those are its least, its most, and where the speed or price of either station changes.
    """
    rules, pieces = tables.rules[0], tables.pieces[step.direction]
    coming, index = tables.scratch[WORK_ROW, 1], offer.first_piece
    if offer.fills and step.direction == BACKWARD:
        coming.charge = coming.room = 0.0
    least_cost = least_time = least_busy = math.inf
    while True:
        while index + 1 < offer.last_piece and pieces[index].high <= coming.charge + TOLERANCE:
            index += 1
        piece = pieces[index]
        more = min(coming.room, piece.high - coming.charge)
        waiting = coming.rate > 0.0 and coming.idle > TOLERANCE
        if waiting:
            more = min(more, coming.idle / coming.rate)
        if rules.duty_counts and TOLERANCE < coming.spare < coming.rate * more:
            more = coming.spare / coming.rate
        as_quick = coming.rate <= piece.rate
        if rules.duty_counts:
            as_quick &= coming.rate * more <= coming.spare + TOLERANCE
        else:
            as_quick |= waiting or not rules.timed
        better_before = more > TOLERANCE and as_quick and coming.price <= piece.price
        # As if all the charge were from here, so that starts at different levels compare.
        above = coming.charge - piece.low
        minutes = piece.minutes + piece.rate * above
        cost = coming.cost - piece.cost - piece.price * above
        time, busy = coming.time - minutes, coming.busy - minutes
        better = cost < least_cost - TOLERANCE or (rules.timed and time < least_time - TOLERANCE)
        better |= rules.duty_counts and busy < least_busy - TOLERANCE
        if better and not better_before:
            least_cost, least_time, least_busy = cost, time, busy
            _charge(tables, step, place, offer, index, minutes, coming.cost - cost)
        if more <= TOLERANCE:
            return
        take_more(coming, more)


@inlined
def _charge(
    tables: PiecewiseTables,
    step: Step,
    place: int,
    offer: Records,
    first: int,
    minutes: float,
    cost: float,
) -> None:
    """Keep a label for each piece from `first` on. `minutes` and `cost` are of its charge."""
    work, site = tables.scratch[WORK_ROW], tables.stations[tables.visited[place].row].site
    coming, new, fills = work[1], work[2], offer.fills and step.direction == FORWARD
    trail = leave_trail(tables, coming, site, offer.technology)
    for index in range(offer.last_piece - 1 if fills else first, offer.last_piece):
        work[2] = coming
        piece = tables.pieces[step.direction, index]
        new.charge = max(coming.charge, piece.high if fills else piece.low)
        above = new.charge - piece.low
        stay = offer.minutes + piece.minutes + piece.rate * above - minutes
        new.cost += offer.cost + piece.cost + piece.price * above - cost
        new.time += stay
        new.busy += stay
        new.room, new.rate, new.price = max(0.0, piece.high - new.charge), piece.rate, piece.price
        new.idle, new.spare = 0.0, NEVER
        new.trail = trail
        _keep_at_station(tables, step, place, new)
