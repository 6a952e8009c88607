"""Drive a route from its nearest depot as that opens, stopping where the rule says."""

import math

from evrp_cli.engine.compiling.jit import Array, entry, inlined, kernel
from evrp_cli.engine.compiling.pointers import by_reference
from evrp_cli.engine.evaluators.driving import serve, stay
from evrp_cli.engine.evaluators.problem_records import NONE
from evrp_cli.engine.evaluators.station_rule.choosing import (
    amount_to_take,
    arc,
    can_go_on,
    choose_stop,
    is_allowed,
    next_site,
)
from evrp_cli.engine.evaluators.station_rule.tables import RuleTables
from evrp_cli.engine.route.load import after_serving, fits, join, no_load
from evrp_cli.engine.route.slots import TOLERANCE


@inlined
def _depart(tables: RuleTables, route: Array) -> int:
    """Begin the trip, and count its genes: an open route has none after its last customer.

    NONE if the vehicle cannot carry the load.
    """
    rules, trip = tables.rules[0], tables.trip[0]
    first = last = NONE
    load = no_load()
    for position in range(len(route)):
        if route[position] < rules.first_station:
            first, last = position if first == NONE else first, position
            load = join(load, tables.cargo.sites[route[position]])
    if not fits(load, tables.cargo.capacity):
        return NONE
    trip.here, trip.load = tables.places[route[first]].depot, load.delivery
    trip.end = trip.here if trip.closed else tables.places[route[last]].last_depot
    trip.clock, trip.level = tables.sites[trip.here].ready, rules.start
    trip.cost, trip.charges, trip.swaps = rules.vehicle_price, 0, 0
    tables.trace[0].gene, tables.trace[0].kwh, trip.visits = trip.here, 0.0, 1
    if rules.open:
        trip.end = NONE
    return last + 1 if rules.open else len(route)


@inlined
def _visit(tables: RuleTables, gene: int, rest: Array) -> bool:
    """Drive to a gene and serve or replenish there; False if a constraint breaks."""
    rules, trip, place = tables.rules[0], tables.trip[0], tables.places[gene]
    site = tables.sites[place.site]
    arrival, kwh, cost = arc(tables, trip.here, place.site, trip.load, trip.clock)
    trip.here, trip.level, trip.cost = place.site, trip.level - kwh, trip.cost + cost
    at_customer, taken = rules.depots <= gene < rules.first_station, 0.0
    if arrival > site.due + TOLERANCE and not (at_customer and rules.soft):
        return False
    if trip.level < rules.floor - 2 * TOLERANCE or trip.visits == len(tables.trace):
        return False
    if at_customer:
        trip.clock, cost = serve(rules, site, arrival)
        trip.cost, trip.load = trip.cost + cost, after_serving(tables.cargo, trip.load, gene)
    elif gene >= rules.first_station:
        if not is_allowed(tables, gene) or trip.level > rules.ceiling:
            return False
        technology = tables.technologies[place.technology]
        trip.clock = max(arrival, site.ready) + site.service
        taken = amount_to_take(tables, technology, rest)
        minutes, cost = stay(tables, technology, trip.level, taken)
        trip.clock, trip.cost = trip.clock + minutes, trip.cost + cost
        trip.level += taken
        trip.swaps += technology.swap
        trip.charges += not technology.swap
    else:
        trip.clock = arrival
    tables.trace[trip.visits].gene, tables.trace[trip.visits].kwh = gene, taken
    trip.visits += 1
    return True


@kernel
def _drive(tables: RuleTables, route: Array, grade: int) -> float:
    genes = _depart(tables, route)
    if genes == NONE:
        return math.inf
    trip, rest = tables.trip[0], route[:genes]
    while next_site(tables, rest) != NONE:
        if not can_go_on(tables, trip.here, rest, trip.clock, trip.level):
            gene = choose_stop(tables, rest, grade)
        elif len(rest):
            gene, rest = rest[0], rest[1:]
        else:
            gene, trip.end = trip.end, NONE
        if gene == NONE or not _visit(tables, gene, rest):
            return math.inf
    rules, home = tables.rules[0], tables.sites[tables.trace[0].gene]
    duration = trip.clock - home.ready
    if (
        rules.open and trip.clock > home.due + TOLERANCE
    ) or duration > rules.max_duration + TOLERANCE:
        return math.inf
    return float(trip.cost + rules.duty_price * duration)


@entry
def drive_by_rule(whole: RuleTables, route: Array) -> float:
    """The route's cost, with its visits left in `trace`. Its genes may include planned stops.

    The stops that the rule adds all use the fastest technology, or all the second fastest, and so
    on: whichever is cheapest.
    """
    tables = by_reference(whole)
    trip = tables.trip[0]
    trip.grades = 1
    grade = best = 0
    least = math.inf
    while grade < trip.grades:
        cost = _drive(tables, route, grade)
        if cost < least:
            best, least = grade, cost
        grade += 1
    if least < math.inf and best < grade - 1:
        _drive(tables, route, best)
    return least
