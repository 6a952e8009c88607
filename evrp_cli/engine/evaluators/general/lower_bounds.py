"""What the rest of a route costs at least, which orders and prunes the search.

Step `p` describes leaving the `p`-th customer: the `rest` of the cost with no station, the energy
that this will `need`, the latest times, and `stop_cost`, the least that all stations will add if
the first of them is on this arc. `reach` plus an earlier step's `need` is the least energy with
which that step gets to a station here or later. `cheaper` is the next step with a lower
`stop_cost`, so a short walk finds the cheapest stop in range. Where duty counts, the rest takes
`duty` minutes without waiting, and the windows keep it from ending before `ends_at`.
"""

import math

from evrp_cli.engine.compiling.jit import Array, Records, inlined, kernel
from evrp_cli.engine.evaluators.driving import is_customer
from evrp_cli.engine.evaluators.general.arcs import find_arc
from evrp_cli.engine.evaluators.general.polygons import extent
from evrp_cli.engine.evaluators.general.tables import CHARGE, COST, DURATION, TIME, GeneralTables
from evrp_cli.engine.evaluators.problem_records import NONE, within_limits
from evrp_cli.engine.route.load import load_order
from evrp_cli.engine.route.slots import TOLERANCE

# Under traffic, a route with stops may use less energy than the same route without.
OPTIMISM = 0.97


@inlined
def lay_out(tables: GeneralTables, order: Array, size: int) -> bool:
    """Note each step's target and load; whether the vehicle can carry it."""
    steps, carried = tables.steps, load_order(tables.cargo, order, size)
    tables.rules[0].length, steps[size].load = size, 0.0
    for position in range(size):
        steps[position].target = order[position]
        steps[position].load = tables.cargo.on_arc[position]
    return carried


@inlined
def last_position(rules: Records) -> int:
    """The position of a label that has ended its route."""
    return int(rules.length if rules.open else rules.length + 1)


@inlined
def least_cost(tables: GeneralTables, first_start: int, last_start: int) -> float:
    """A bound that ignores the battery; infinite if even so the route is late.

    Notes each step's `earliest` departure, and the `penalty` that its customer surely costs.
    """
    rules, steps = tables.rules[0], tables.steps
    total, time, origin = rules.vehicle_price, 0.0, first_start
    for position in range(last_position(rules)):
        step = steps[position]
        cost = arrival = math.inf
        for site in range(origin, last_start if position == 0 else origin + 1):
            arc = tables.arcs[find_arc(tables, site, step.target)]
            cost = min(cost, arc.cost + rules.kwh_price * arc.kwh_per_kg * step.load)
            departure = tables.sites[site].ready if position == 0 else time
            arrival = min(arrival, departure + arc.minutes)
        if cost == math.inf or arrival > _due(tables, step.target) + TOLERANCE:
            return math.inf
        step.penalty, step.earliest = 0.0, time
        if position < rules.length:
            customer = tables.sites[step.target]
            step.penalty = customer.service_cost
            step.penalty += rules.late_price * max(0.0, arrival - customer.due)
            time = max(arrival, customer.ready) + customer.service
        total += cost + step.penalty
        origin = step.target
    if rules.duty_counts:
        total += _least_duty_pay(tables, first_start, last_start)
    return float(total) if time <= rules.finish_by + TOLERANCE else math.inf


@kernel
def _least_duty_pay(tables: GeneralTables, first_start: int, last_start: int) -> float:
    """The least pay; infinite if the duty is surely too long. Notes when leaving can pay."""
    rules, steps = tables.rules[0], tables.steps
    opening, latest, busy = math.inf, -math.inf, math.inf
    for depot in range(first_start, last_start):
        site = tables.sites[depot]
        opening = min(opening, site.ready)
        latest = max(latest, site.due if rules.free_departure else site.ready)
        busy = min(busy, tables.arcs[find_arc(tables, depot, steps[0].target)].minutes)
    # From this departure on, the vehicle never waits at a customer.
    unhindered = opening
    for position in range(last_position(rules)):
        target = steps[position].target
        if position > 0:
            busy += tables.arcs[find_arc(tables, steps[position - 1].target, target)].minutes
        latest = min(latest, _due(tables, target) - busy)
        if position < rules.length:
            unhindered = max(unhindered, tables.sites[target].ready - busy)
            busy += tables.sites[target].service
    latest = min(latest, rules.finish_by - busy)
    rules.earliest_end = unhindered + busy
    rules.least_duration = max(busy, rules.earliest_end - latest)
    horizon = max(unhindered, rules.last_opening) + (rules.cycle_minutes if rules.traffic else 0.0)
    rules.leave_from = rules.earliest_end - rules.max_duration
    rules.leave_until = min(latest, horizon)
    if rules.least_duration > rules.max_duration + TOLERANCE:
        return math.inf
    return float(rules.duty_price * rules.least_duration)


@inlined
def _due(tables: GeneralTables, target: int) -> float:
    rules = tables.rules[0]
    if target == rules.any_depot:
        return float(rules.last_due)
    if rules.soft and target >= rules.depots:
        return math.inf
    return float(tables.sites[target].due)


@inlined
def describe_steps(tables: GeneralTables) -> None:
    """Describe the steps from the end of the route to its first customer."""
    rules, steps = tables.rules[0], tables.steps
    last = last_position(rules)
    end = steps[last]
    end.rest = end.need = end.least_need = end.stop_cost = end.reach = 0.0
    end.leave_by = end.leave_empty_by = rules.finish_by
    end.least_duty = end.duty = 0.0
    end.cheaper, end.ends_at = NONE, -math.inf
    for position in range(last - 1, -1, -1):
        step, after = steps[position], steps[position + 1]
        step.arrive_by = _due(tables, step.target)
        if position < rules.length:
            service = tables.sites[step.target].service
            step.arrive_by = min(step.arrive_by, after.leave_by - service)
        if position > 0:
            _describe(tables, position, position, steps[position - 1].target)


@inlined
def step_from(tables: GeneralTables, position: int, site: int) -> int:
    """The step that leaves `site`. For a depot or a station it is good until the next call."""
    if is_customer(tables.rules[0], site):
        return position
    spare = len(tables.steps) - 1
    _describe(tables, spare, position, site)
    return spare


@inlined
def _describe(tables: GeneralTables, index: int, position: int, origin: int) -> None:
    rules, steps = tables.rules[0], tables.steps
    step, own, after = steps[index], steps[position], steps[position + 1]
    arc = tables.arcs[find_arc(tables, origin, own.target)]
    cost = arc.cost + rules.kwh_price * arc.kwh_per_kg * own.load + own.penalty
    kwh = arc.direct_kwh + arc.direct_kwh_per_kg * own.load
    least_kwh = arc.kwh + arc.kwh_per_kg * own.load
    if rules.estimated and index == position:
        cost = own.cost
        if rules.traffic:
            kwh = least_kwh = OPTIMISM * own.kwh
    step.rest = after.rest + cost
    step.need = after.need + kwh
    step.least_need = after.least_need + least_kwh
    step.leave_by = own.arrive_by - arc.minutes
    possible = arc.detour_minutes < math.inf
    step.detour_by = own.arrive_by - arc.detour_minutes if possible else -math.inf
    if rules.duty_counts:
        _describe_duty(tables, index, position, arc)

    # The latest departure if all the energy for the rest had still to be taken.
    empty_by = own.arrive_by
    if position < rules.length:
        empty_by = min(empty_by, after.leave_empty_by - tables.sites[own.target].service)
    step.leave_empty_by = empty_by - arc.minutes - rules.least_kwh_minutes * least_kwh

    step.reach = after.reach
    if arc.kwh_to_station < math.inf:
        step.reach = min(after.reach, arc.kwh_to_station - step.need)
    step.stop_cost = math.inf
    if index != position or own.earliest + rules.least_visit_minutes <= step.detour_by + TOLERANCE:
        energy = rules.ceiling - rules.floor - arc.kwh_from_station
        step.stop_cost = arc.detour_cost - arc.cost + _cheapest_stop(steps, position + 1, energy)
    cheaper = position + 1
    while cheaper != NONE and steps[cheaper].stop_cost >= step.stop_cost:
        cheaper = steps[cheaper].cheaper
    step.cheaper = cheaper


@kernel
def _describe_duty(tables: GeneralTables, index: int, position: int, arc: Records) -> None:
    rules, steps = tables.rules[0], tables.steps
    step, own, after = steps[index], steps[position], steps[position + 1]
    step.least_duty, step.duty, step.ends_at = after.least_duty, after.duty, after.ends_at
    if position < rules.length:
        customer = tables.sites[own.target]
        step.least_duty += customer.service
        step.duty += customer.service
        step.ends_at = max(step.ends_at, customer.ready + step.duty)
    step.least_duty += arc.minutes
    step.duty += own.minutes if rules.estimated and index == position else arc.minutes
    possible = arc.detour_minutes < math.inf
    step.detour_minutes = arc.detour_minutes - arc.minutes if possible else math.inf


@inlined
def _cheapest_stop(steps: Records, index: int, energy: float) -> float:
    """The least that stations add for a vehicle that leaves with this much usable energy."""
    spare = energy - steps[index].need + TOLERANCE
    cost = math.inf
    while index != NONE and steps[index].reach <= spare:
        cost, index = steps[index].stop_cost, steps[index].cheaper
    return cost


@inlined
def may_use(rules: Records, label: Records, technology: Records) -> bool:
    """Whether the limits on visits leave room for this technology."""
    swap = int(technology.swap)
    return within_limits(rules, label.charges + 1 - swap, label.swaps + swap)


@inlined
def bound_through(tables: GeneralTables, label: Records, index: int) -> float:
    """The least cost of a whole route through this label, which leaves by step `index`."""
    stops = _cheapest_stop(
        tables.steps,
        index,
        extent(tables.corners, label.first, label.count, CHARGE)[1] - tables.rules[0].floor,
    )
    return stops + _cost_but_stops(tables, label, tables.steps[index], False)


@inlined
def bound_by_station(tables: GeneralTables, label: Records, index: int) -> float:
    """Like `bound_through`, if the next stop is a station."""
    step = tables.steps[index]
    return float(step.stop_cost + _cost_but_stops(tables, label, step, True))


@inlined
def _cost_but_stops(tables: GeneralTables, label: Records, step: Records, stop_now: bool) -> float:
    """The cost so far, the rest of the driving and the missing energy; infinite if too late."""
    rules, corners = tables.rules[0], tables.corners
    cost = with_energy = earliest = earliest_empty = math.inf
    fullest = -math.inf
    for row in range(label.first, label.first + label.count):
        energy = corners[row, CHARGE] - rules.floor
        missing = step.least_need - energy
        cost = min(cost, corners[row, COST])
        with_energy = min(with_energy, corners[row, COST] + rules.least_kwh_cost * missing)
        earliest = min(earliest, corners[row, TIME])
        earliest_empty = min(earliest_empty, corners[row, TIME] - rules.least_kwh_minutes * energy)
        fullest = max(fullest, energy)
    if earliest > step.leave_by + TOLERANCE or earliest_empty > step.leave_empty_by + 1e-6:
        return math.inf

    missing = step.least_need - fullest
    least = 0.0
    if stop_now or missing > TOLERANCE:
        # Costs are concave in the amount, so one visit is the cheapest way to any amount.
        least = next_visit = math.inf
        for number in range(rules.technology_count):
            technology = tables.technologies[number]
            if may_use(rules, label, technology):
                surcharge = technology.visit_cost - rules.least_visit_cost
                least = min(least, surcharge + technology.kwh_cost * max(missing, 0.0))
                taken = rules.ceiling - rules.floor - fullest if technology.fills else 0.0
                minutes = technology.visit_minutes + technology.kwh_minutes * taken
                if earliest + minutes <= step.detour_by + TOLERANCE:
                    next_visit = min(next_visit, surcharge + technology.kwh_cost * taken)
        if stop_now:
            least = max(least, next_visit)
    so_far = max(with_energy, cost + least)
    if rules.duty_counts and least < math.inf:
        so_far = _with_duty(tables, label, step, stop_now, so_far, least, missing)
    return float(step.rest + so_far)


@kernel
def _with_duty(
    tables: GeneralTables,
    label: Records,
    step: Records,
    stop_now: bool,
    unpaid: float,
    visit_cost: float,
    missing: float,
) -> float:
    """The bound `unpaid` with duty pay; infinite if the duty is too long.

    The route's end is set by a window ahead, or else by the driving and the stations.
    """
    rules, corners, price = tables.rules[0], tables.corners, tables.rules[0].duty_price
    detour = step.detour_minutes if stop_now else 0.0
    visit = 0.0
    if stop_now or missing > TOLERANCE:
        visit = max(rules.least_visit_minutes, rules.least_kwh_minutes * missing)
    shortest = extent(corners, label.first, label.count, DURATION)[0]
    if (
        detour == math.inf
        or shortest + detour + visit + step.least_duty > rules.max_duration + 1e-6
    ):
        return math.inf
    if price == 0.0:
        return unpaid
    kwh_cost = rules.least_kwh_cost + price * rules.least_kwh_minutes
    cost = with_energy = math.inf
    for row in range(label.first, label.first + label.count):
        paid = corners[row, COST] + price * corners[row, TIME]
        cost = min(cost, paid)
        with_energy = min(
            with_energy, paid + kwh_cost * (step.least_need + rules.floor - corners[row, CHARGE])
        )
    busy = max(with_energy, cost + visit_cost + price * visit) + price * (step.duty + detour)
    return float(max(busy, unpaid + price * step.ends_at))
