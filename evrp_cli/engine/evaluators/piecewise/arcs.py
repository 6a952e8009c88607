"""What is known of an arc before any route uses it, worked out on first use and cached."""

import math

from evrp_cli.engine.compiling.jit import Records, inlined
from evrp_cli.engine.compiling.pointers import by_address
from evrp_cli.engine.evaluators.piecewise.tables import (
    BACKWARD,
    DESCRIBE_ARC,
    FORWARD,
    NEAR_STATIONS,
    PiecewiseTables,
)
from evrp_cli.engine.evaluators.problem_records import arc_cost

# Each of these chooses one station for an arc, and the last goes on until no place is left.
_TOP_UP, _CHEAP_CHARGE, _NEAR_ORIGIN, _NEAR_TARGET, _QUICK_CHARGE, _RUNNER_UP = range(6)


@inlined
def arc_of(tables: PiecewiseTables, direction: int, origin: int, site: int) -> Records:
    """The arc that a walk in this direction takes from `origin` to `site`."""
    if direction == BACKWARD:
        origin, site = site, origin
    key = origin * tables.rules[0].places + site + 1
    arc = tables.arcs[key & (len(tables.arcs) - 1)]
    if arc.key != key:
        arc.key = key
        describe_arc(tables, arc, origin, site)
    return arc


@by_address(DESCRIBE_ARC)
def describe_arc(tables: PiecewiseTables, arc: Records, origin: int, target: int) -> float:
    """Work out an arc's figures, and choose the stations `near` it.

    `least_cost` and `least_kwh` allow for a shortcut by a station. An arc is `remote` if it takes
    several stations in a row even from a full battery.
    """
    rules, site = tables.rules[0], tables.sites[origin]
    km, minutes = tables.km[origin, target], tables.minutes[origin, target]
    arc.kwh, arc.minutes = tables.kwh[origin, target], site.service + minutes
    arc.kwh_per_kg = tables.kwh_per_kg[origin, target] if rules.load_matters else 0.0
    arc.cost = arc_cost(rules, km, minutes, arc.kwh, site.service_cost) if km < math.inf else km
    by_station, arc.least_kwh = math.inf, arc.kwh
    for row in range(len(tables.stations)):
        there, away = tables.legs[FORWARD, origin, row], tables.legs[BACKWARD, target, row]
        by_station = min(by_station, there.cost + away.cost)
        arc.least_kwh = min(arc.least_kwh, there.kwh + away.kwh)
    arc.least_cost = min(arc.cost, by_station)
    if arc.least_cost == math.inf:  # Only a row of stations could lead there.
        arc.least_cost = arc.least_kwh = 0.0
    arc.near_count = 0
    for turn in range(_QUICK_CHARGE if rules.few_tries else _RUNNER_UP + NEAR_STATIONS):
        aim, best, least = min(turn, _RUNNER_UP), -1, math.inf
        if _NEAR_ORIGIN <= aim <= _NEAR_TARGET and arc.kwh <= rules.long_arc:
            continue
        for row in range(len(tables.stations)):
            score = _score(tables, origin, target, row, aim)
            if score < least and not (
                aim == _RUNNER_UP and _outdone(tables, arc, origin, target, row)
            ):
                best, least = row, score
        if aim == _TOP_UP:
            arc.remote = best < 0 and arc.kwh > rules.usable
        if aim == _RUNNER_UP and (best < 0 or arc.near_count == NEAR_STATIONS):
            break
        if best >= 0 and not _is_near(arc, best):
            arc.near[arc.near_count] = best
            arc.near_count += 1
    tables.work[0] += 2 * len(tables.stations)
    return 0.0


@inlined
def _is_near(arc: Records, row: int) -> bool:
    found = False
    for place in range(arc.near_count):
        found |= arc.near[place] == row
    return found


@inlined
def _outdone(tables: PiecewiseTables, arc: Records, origin: int, target: int, row: int) -> bool:
    """Whether a station already chosen is as near to both ends, as fast and as cheap."""
    there, away, found = tables.legs[FORWARD, origin], tables.legs[BACKWARD, target], False
    piece = first_piece(tables, row)
    for place in range(arc.near_count):
        other = arc.near[place]
        its = first_piece(tables, other)
        nearer = (there[other].kwh <= there[row].kwh) & (away[other].kwh <= away[row].kwh)
        found |= nearer & (its.rate <= piece.rate) & (its.price <= piece.price)
    return found


@inlined
def first_piece(tables: PiecewiseTables, row: int) -> Records:
    """What a station is like at its fastest, for a quick comparison."""
    return tables.pieces[FORWARD, tables.offers[tables.stations[row].first_offer].first_piece]


@inlined
def _score(tables: PiecewiseTables, origin: int, target: int, row: int, aim: int) -> float:
    rules, station = tables.rules[0], tables.stations[row]
    there, away = tables.legs[FORWARD, origin, row], tables.legs[BACKWARD, target, row]
    if _NEAR_ORIGIN <= aim <= _NEAR_TARGET:
        return float(there.kwh if aim == _NEAR_ORIGIN else away.kwh)
    if max(there.kwh, away.kwh) > rules.usable:
        return math.inf
    kwh = there.kwh + away.kwh + rules.usable * (0.05 if aim in (_TOP_UP, _RUNNER_UP) else 0.5)
    least = math.inf
    for offer in tables.offers[station.first_offer : station.last_offer]:
        piece = tables.pieces[FORWARD, offer.first_piece]
        minutes = there.minutes + away.minutes + offer.minutes + piece.rate * kwh
        cost = there.cost + away.cost + offer.cost + piece.price * kwh + rules.duty_price * minutes
        least = min(least, minutes if aim == _QUICK_CHARGE and rules.timed else cost)
    return least
