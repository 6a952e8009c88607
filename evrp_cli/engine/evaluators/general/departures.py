"""When a route leaves: the best time for the one with no station, and the search's first labels."""

import math

from evrp_cli.engine.compiling.jit import inlined, kernel
from evrp_cli.engine.evaluators.driving import drive, leave_for, period_start, serve
from evrp_cli.engine.evaluators.general.labels import add_label
from evrp_cli.engine.evaluators.general.lower_bounds import last_position, step_from
from evrp_cli.engine.evaluators.general.tables import (
    CHARGE,
    COST,
    DEPARTURE,
    SHARE,
    TAKEN,
    TIME,
    GeneralTables,
)
from evrp_cli.engine.evaluators.problem_records import NONE
from evrp_cli.engine.route.slots import TOLERANCE

# How a drive with no station ends, worst first.
UNTIMELY, STRANDED, FEASIBLE = range(3)

# Under traffic, the route with no station also tries so many later starts of periods.
LATER_TRIES = 8
# There the quick search also leaves early by these multiples of the time that stations may take.
HEAD_STARTS = (2.5, 1.0, 0.0)


@inlined
def drive_direct(
    tables: GeneralTables, start: int, end: int, departure: float
) -> tuple[float, int]:
    """The cost with no station, and how that ends. Notes each arc's figures."""
    rules = tables.rules[0]
    time, charge, total = departure, rules.start, rules.vehicle_price
    origin, punctual = start, True
    for position in range(last_position(rules)):
        step = tables.steps[position]
        target = step.target if position < rules.length else end
        site = tables.sites[target]
        step.arrival, step.kwh, step.cost = drive(tables, origin, target, step.load, time)
        if step.arrival == math.inf:
            return math.inf, UNTIMELY
        step.minutes, time = step.arrival - time, step.arrival
        punctual &= time <= site.due + TOLERANCE or (rules.soft and position < rules.length)
        if position < rules.length:
            time, cost = serve(rules, site, time)
            step.cost += cost
        charge -= step.kwh
        total += step.cost
        origin = target
    rules.direct_end = time
    total += rules.duty_price * (time - departure)
    if not punctual or time > min(rules.finish_by, departure + rules.max_duration) + TOLERANCE:
        return total, UNTIMELY
    return total, FEASIBLE if charge >= rules.floor - TOLERANCE else STRANDED


@kernel
def _drive(tables: GeneralTables, start: int, end: int, departure: float) -> tuple[float, int]:
    tables.work[0] += tables.rules[0].length
    return drive_direct(tables, start, end, departure)


@kernel
def drive_at_best_time(tables: GeneralTables, start: int, end: int) -> tuple[float, int]:
    """As `drive_direct`, from the `likely_departure` that it chooses: the best unless traffic.

    The `prompt_departure` is the one that only removes needless waiting.
    """
    rules, home = tables.rules[0], tables.sites[start]
    prompt = home.ready
    cost, outcome = _drive(tables, start, end, prompt)
    if cost == math.inf:
        prompt = max(prompt, rules.earliest_end - rules.least_duration)
        rules.prompt_departure = rules.likely_departure = prompt
        return cost, outcome
    if not rules.traffic:
        rules.likely_departure = min(prompt + _best_delay(tables, prompt), home.due)
        if rules.likely_departure == prompt:
            return cost, outcome
        return _drive(tables, start, end, rules.likely_departure)

    finish = rules.finish_by if rules.open else tables.sites[end].due
    finish = min(finish, rules.leave_until + rules.direct_end - prompt + rules.cycle_minutes)
    last = min(_latest_departure(tables, start, end, finish), rules.leave_until, home.due)
    prompt = max(prompt, min(_latest_departure(tables, start, end, rules.direct_end), home.due))
    best = tried = rules.prompt_departure = prompt
    at_opening = cost, outcome
    cost, outcome = _drive(tables, start, end, prompt)
    balanced = min(prompt + _best_delay(tables, prompt), home.due)
    if _is_better(at_opening[0], at_opening[1], cost, outcome):
        best, (cost, outcome) = home.ready, at_opening
    # Where the hour sets the cost, it may also pay to leave early and wait.
    since = max(home.ready, rules.leave_from) if rules.hour_matters else prompt
    tries = LATER_TRIES if rules.needs_estimates or outcome == UNTIMELY else 0
    for turn in range(tries + 1):
        departure = balanced
        if turn > 0:
            departure = period_start(tables, since + (last - since) * turn / tries)
        if departure > since and departure not in (tried, prompt):
            tried = departure
            other_cost, other_outcome = _drive(tables, start, end, departure)
            if _is_better(other_cost, other_outcome, cost, outcome):
                best, cost, outcome = departure, other_cost, other_outcome
    rules.likely_departure = best
    return (cost, outcome) if best == tried else _drive(tables, start, end, best)


@inlined
def _is_better(cost: float, outcome: int, other_cost: float, other_outcome: int) -> bool:
    return outcome > other_outcome or (outcome == other_outcome and cost < other_cost - TOLERANCE)


@inlined
def _best_delay(tables: GeneralTables, departure: float) -> float:
    """How much later the last drive should have left, if its arcs' times stayed as they were.

    A minute's delay saves a minute of waiting, until the customers that it makes late cost more.
    """
    rules = tables.rules[0]
    saving = rules.duty_price + rules.early_price
    delay = -1.0
    while True:
        waited, bend, late = 0.0, math.inf, 0
        for step in tables.steps[: rules.length]:
            customer = tables.sites[step.target]
            slack = waited + max(0.0, customer.due - step.arrival)
            if slack <= delay:
                late += 1
            else:
                bend = min(bend, slack)
            waited += max(0.0, customer.ready - step.arrival)
        if delay >= waited or (late > 0 and (not rules.soft or late * rules.late_price >= saving)):
            break
        delay = min(bend, waited)
    too_long = rules.direct_end - departure - rules.max_duration
    return float(max(delay, min(too_long, waited)))


@kernel
def _latest_departure(tables: GeneralTables, start: int, end: int, finish: float) -> float:
    """Under traffic, the last one that ends by `finish` and is no tardier than the last drive."""
    rules, time = tables.rules[0], finish
    for position in range(last_position(rules) - 1, -1, -1):
        step, target = tables.steps[position], end
        if position < rules.length:
            target, customer = step.target, tables.sites[step.target]
            time = min(time - customer.service, max(customer.due, step.arrival))
        origin = tables.steps[position - 1].target if position > 0 else start
        time = leave_for(tables, origin, target, time)
    return time


@inlined
def add_starts(tables: GeneralTables, depot: int) -> None:
    """The labels that leave a depot."""
    rules, home = tables.rules[0], tables.sites[depot]
    if rules.free_departure:
        _add_free_starts(tables, depot)
    else:
        _add_start(tables, depot, home.ready, home.ready)


@kernel
def _add_free_starts(tables: GeneralTables, depot: int) -> None:
    """Start a segment of all departures or, as each change of speed splits that, a few of them."""
    rules, home = tables.rules[0], tables.sites[depot]
    first = max(home.ready, rules.leave_from)
    last = min(home.due, max(first, rules.leave_until))
    if first > last + TOLERANCE:
        return
    if rules.thorough or not rules.traffic:
        _add_start(tables, depot, first, last)
        return
    _add_start(tables, depot, first, first)
    allowance, added = _station_minutes(tables, depot), first
    for anchor in (rules.prompt_departure, rules.likely_departure):
        for factor in HEAD_STARTS:
            departure = min(anchor - factor * allowance, last)
            if departure > added + TOLERANCE:
                _add_start(tables, depot, departure, departure)
                added = departure


@inlined
def _station_minutes(tables: GeneralTables, depot: int) -> float:
    """A guess at what stations add to the route: an arc's time, and a visit for what is missing."""
    rules = tables.rules[0]
    if len(tables.stations) == 0:
        return 0.0
    step = tables.steps[step_from(tables, 0, depot)]
    if step.least_duty == math.inf:
        return 0.0
    missing = step.least_need + rules.floor - rules.start
    visit = max(rules.least_visit_minutes, rules.least_kwh_minutes * missing)
    return float(visit + step.least_duty / (rules.length + 1))


@inlined
def _add_start(tables: GeneralTables, depot: int, first: float, last: float) -> None:
    rules, corners = tables.rules[0], tables.corners
    label = add_label(tables, NONE, 0, depot, 2 if last > first + TOLERANCE else 1)
    for row in range(label.first, label.first + label.count):
        departure = first if row == label.first else last
        corners[row, CHARGE] = rules.start
        corners[row, TIME] = corners[row, DEPARTURE] = departure
        corners[row, COST] = rules.vehicle_price - rules.duty_price * departure
        corners[row, TAKEN] = corners[row, SHARE] = 0.0
