"""When the rule stops, where, and for how much."""

import math

from evrp_cli.engine.compiling.jit import Array, Records, inlined, kernel
from evrp_cli.engine.evaluators.driving import drive, is_customer, is_station, serve, stay
from evrp_cli.engine.evaluators.problem_records import NONE, within_limits
from evrp_cli.engine.evaluators.station_rule.tables import MAY_CHARGE, MAY_SWAP, RuleTables
from evrp_cli.engine.route.load import after_serving
from evrp_cli.engine.route.slots import TOLERANCE

# Under traffic, charging longer changes what the rest of the route needs.
_MOST_CORRECTIONS = 20


@kernel
def arc(
    tables: RuleTables, origin: int, target: int, load: float, departure: float
) -> tuple[float, float, float]:
    """The arrival time, the energy and the cost."""
    tables.work[0] += 1
    return drive(tables, origin, target, load, departure)


@inlined
def next_site(tables: RuleTables, rest: Array) -> int:
    """Where the first of the genes lies; after the last comes the route's end, or NONE."""
    return tables.places[rest[0]].site if len(rest) else tables.trip[0].end


@inlined
def allowed_kinds(rules: Records, trip: Records) -> int:
    """The kinds of visit that the limits still allow."""
    may_charge = within_limits(rules, trip.charges + 1, trip.swaps)
    may_swap = within_limits(rules, trip.charges, trip.swaps + 1)
    return MAY_CHARGE * may_charge + MAY_SWAP * may_swap


@inlined
def is_allowed(tables: RuleTables, stop: int) -> bool:
    """Whether the limits leave room for this stop."""
    kind = MAY_SWAP if tables.technologies[tables.places[stop].technology].swap else MAY_CHARGE
    return allowed_kinds(tables.rules[0], tables.trip[0]) & kind != 0


@kernel
def energy_ahead(
    tables: RuleTables, here: int, rest: Array, load: float, clock: float, enough: float
) -> float:
    """The energy to the next planned stop or the end; counting ends once it passes `enough`."""
    kwh = 0.0
    for position in range(len(rest) + 1):
        target = next_site(tables, rest[position:])
        if target == NONE or kwh > enough:
            break
        arrival, used, _ = arc(tables, here, target, load, clock)
        kwh += used
        if not is_customer(tables.rules[0], target):
            break
        here, load = target, after_serving(tables.cargo, load, target)
        clock = serve(tables.rules[0], tables.sites[target], arrival)[0]
    return kwh


@kernel
def can_go_on(tables: RuleTables, here: int, rest: Array, clock: float, level: float) -> bool:
    """Whether the level reaches the next gene and, from a customer, a station or the end."""
    rules, trip, target = tables.rules[0], tables.trip[0], next_site(tables, rest)
    arrival, kwh, _ = arc(tables, here, target, trip.load, clock)
    spare = level - rules.floor + TOLERANCE - kwh
    if spare < 0 or not is_customer(rules, target):
        return spare >= 0
    refuge = tables.refuges[target, allowed_kinds(rules, trip)]
    load = after_serving(tables.cargo, trip.load, target)
    departure = serve(rules, tables.sites[target], arrival)[0]
    if refuge != NONE and arc(tables, target, refuge, load, departure)[1] <= spare:
        return True
    return energy_ahead(tables, target, rest[1:], load, departure, spare) <= spare


@inlined
def choose_stop(tables: RuleTables, rest: Array, grade: int) -> int:
    """The nearest station in range, or the least detour, from which the route can go on.

    Failing that, it is the one nearest the next gene, from which the rule chooses again. Its
    technology is the `grade`th fastest that the limits allow.
    """
    rules, trip, target = tables.rules[0], tables.trip[0], next_site(tables, rest)
    chosen = stepping_stone = NONE
    least = math.inf
    least_left = tables.km[trip.here, target] if is_station(rules, trip.here) else math.inf
    for gene in range(rules.first_station, len(tables.places)):
        station = tables.places[gene].site
        there, left = tables.km[trip.here, station], tables.km[station, target]
        km = there + left if trip.least_detour else there
        if km >= least or station in (trip.here, target) or not is_allowed(tables, gene):
            continue
        arrival, kwh, _ = arc(tables, trip.here, station, trip.load, trip.clock)
        if not rules.floor - TOLERANCE <= trip.level - kwh < rules.ceiling - TOLERANCE:
            continue
        if can_go_on(tables, station, rest, arrival, rules.ceiling):
            chosen, least = gene, km
        elif left < least_left:
            stepping_stone, least_left = gene, left
    tables.work[0] += (len(tables.places) - rules.first_station) // 4
    first = chosen = stepping_stone if chosen == NONE else chosen
    if first != NONE:
        slowest = tables.places[first].slowest
        trip.grades = max(trip.grades, slowest - first + 1)
        for gene in range(first, min(first + grade, slowest) + 1):
            if is_allowed(tables, gene):
                chosen = gene
    return chosen


@inlined
def amount_to_take(tables: RuleTables, technology: Records, rest: Array) -> float:
    """What reaches the next planned stop or the end, if the battery holds it; else all it holds."""
    rules, trip = tables.rules[0], tables.trip[0]
    room, kwh = max(0.0, rules.ceiling - trip.level), 0.0
    for correction in range(0 if technology.fills else _MOST_CORRECTIONS):
        departure = trip.clock + stay(tables, technology, trip.level, kwh)[0]
        need = energy_ahead(tables, trip.here, rest, trip.load, departure, rules.ceiling)
        short = need + rules.floor - trip.level - kwh
        if short <= TOLERANCE / 2:
            return kwh
        kwh += 2 * short if correction else short
        if kwh >= room:
            break
    return room
