"""Optimal routes and plans by enumeration, sharing no code with the engine or the MILP.

Every placement of up to `most_visits` station visits is tried with every technology. A linear
programme sets the departure and the amounts of partial charges, once for each piece of a curve on
which a charge may start and end. Under traffic both come from grids, which give only an upper
bound.
"""

import math
from functools import cache
from itertools import combinations, combinations_with_replacement, pairwise, permutations, product

import numpy as np
from scipy.optimize import linprog

TOLERANCE = 1e-9
SHARES = (0.0, 0.35, 0.7, 1.0)
DELAYS = (0.0, 15.0, 35.0, 60.0, 90.0, 130.0)


def best_route(problem, order, most_visits=3):
    """The least cost at which one type's own problem serves `order`; infinite if it cannot."""
    sites, battery, prices = problem.sites, problem.battery, problem.prices
    loads = [sum(sites[each].demand for each in order[done:]) for done in range(len(order) + 1)]
    if loads[0] > problem.capacity + TOLERANCE:
        return math.inf
    offers = [(s, problem.technologies[t]) for s in problem.stations for t in sites[s].technologies]
    candidates = []

    def walk(stops, done, visits, charge, time, duty, cost):
        """The last four are the best that any amounts and any departure could give."""
        if duty > problem.max_duration + TOLERANCE:
            return
        here, ended = stops[-1][0], done == len(order)
        if ended and (problem.shape == "open" or here in problem.depots):
            candidates.append((cost + prices.duty_minute * duty, stops))
            return
        ends = [stops[0][0]] if problem.shape == "closed" else problem.depots
        ways = [(end, None) for end in ends] if ended else [(order[done], None)]
        if battery.limited and len(visits) < most_visits:
            ways += [way for way in offers if way[0] != here and _allowed(problem, visits, way[1])]
        for there, technology in ways:
            site = sites[there]
            minutes = problem.minutes[here, there]
            if minutes == math.inf:
                continue
            kwh = _arc_kwh(problem, here, there, loads[done])
            if problem.traffic:
                kwh += min(problem.traffic.kwh_per_km) * problem.km[here, there]
            if charge - kwh < battery.floor - TOLERANCE or _too_late(problem, site, time + minutes):
                continue
            stay, paid = _visit(problem, technology, 0.0, 0.0) if technology else (0.0, 0.0)
            if _is_soft(problem, site):
                paid = prices.late_minute * max(0.0, time + minutes - site.due)
            walk(
                [*stops, (there, technology, loads[done])],
                done + (site.kind == "customer"),
                [*visits, technology] if technology else visits,
                battery.ceiling if technology else charge - kwh,
                max(time + minutes, site.ready) + site.service + stay,
                duty + minutes + site.service + stay,
                cost + paid + _arc_cost(problem, here, there, minutes, kwh),
            )

    for depot in problem.homes:
        walk([(depot, None, 0.0)], 0, [], battery.start, sites[depot].ready, 0.0, prices.vehicle)
    best = math.inf
    for bound, stops in sorted(candidates, key=lambda candidate: candidate[0]):
        if bound >= best - TOLERANCE:
            break
        best = min(best, _placement_cost(problem, stops, best))
    return best


def best_plan(problem, most_visits=3):
    """The (vehicles, cost) that is best by a `FleetProblem`'s objective; None if there is none."""

    @cache
    def group_cost(kind, group):
        if kind.barred.intersection(group):
            return math.inf
        return min(best_route(kind.problem, order, most_visits) for order in permutations(group))

    def plans(customers, used):
        if not customers:
            yield 0, 0.0
            return
        first, *others = customers
        spare = [kind for kind in fleet if kind.count is None or used.count(kind) < kind.count]
        for kind, size in product(spare, range(len(customers))):
            for company in combinations(others, size):
                cost = group_cost(kind, (first, *company))
                if cost < math.inf:
                    left = [each for each in others if each not in company]
                    for vehicles, rest in plans(left, [*used, kind]):
                        yield vehicles + 1, rest + cost

    fleet, most = problem.fleet, problem.max_vehicles or len(problem.customers)
    allowed = [plan for plan in plans(list(problem.customers), []) if plan[0] <= most]
    if problem.objective == "vehicles-distance":
        return min(allowed, default=None)
    return min(allowed, key=lambda plan: plan[1], default=None)


def _allowed(problem, visits, technology):
    swaps = sum(each.swap for each in [*visits, technology])
    total, limits = len(visits) + 1, problem.limits
    used = ((swaps, limits.swaps), (total - swaps, limits.charges), (total, limits.total))
    return all(most is None or count <= most for count, most in used)


def _is_soft(problem, site):
    return problem.soft_windows and site.kind == "customer"


def _too_late(problem, site, arrival):
    return arrival > site.due + TOLERANCE and not _is_soft(problem, site)


def _arc_kwh(problem, here, there, load):
    per_kg = 0.0 if problem.kwh_per_kg is None else problem.kwh_per_kg[here, there]
    return problem.kwh[here, there] + per_kg * load


def _arc_cost(problem, here, there, minutes, kwh):
    prices, site = problem.prices, problem.sites[there]
    return (
        prices.km * problem.km[here, there]
        + prices.driving_minute * minutes
        + (prices.kwh_used + prices.kg_co2 * problem.kg_co2_per_kwh) * kwh
        + (prices.service_minute * site.service if site.kind == "customer" else 0.0)
    )


def _visit(problem, technology, kwh, charging, once=1.0):
    """The minutes and the cost of taking `kwh` in `charging` minutes; `once` is 1 in their form."""
    prices = problem.prices
    minutes = technology.fixed_minutes * once + charging
    price = prices.swapping_minute if technology.swap else prices.charging_minute
    return minutes, price * minutes + technology.fixed_cost * once + technology.cost_per_kwh * kwh


def _pieces(technology):
    """Each straight piece of the curve: its two levels, its minutes a kWh and its first minute."""
    return [
        (low, high, (end - start) / (high - low), start)
        for (low, start), (high, end) in pairwise(technology.curve)
    ]


def _charging_minutes(technology, before, after):
    if not technology.curve:
        return technology.minutes_per_kwh * (after - before)
    return sum(
        pace * max(0.0, min(after, high) - max(before, low))
        for low, high, pace, _ in _pieces(technology)
    )


def _through_traffic(traffic, km, departure):
    """The minutes that `km` take, and the energy that the periods add."""
    ends = [*traffic.starts[1:], traffic.cycle_minutes]
    cycle, time, kwh = departure // traffic.cycle_minutes, departure, 0.0
    while True:
        for end, speed, use in zip(ends, traffic.km_per_minute, traffic.kwh_per_km, strict=True):
            driven = min(km, max(0.0, cycle * traffic.cycle_minutes + end - time) * speed)
            km, time, kwh = km - driven, time + driven / speed, kwh + driven * use
        if km <= 0.0:
            return time - departure, kwh
        cycle += 1


def _placement_cost(problem, stops, to_beat):
    """The cost of these stops, or any value from `to_beat` up if it is no less than that."""
    partial = sum(technology is not None and not technology.fills for _, technology, _ in stops)
    if problem.traffic or not (partial or problem.departure_matters):
        delays = DELAYS if problem.departure_matters else (0.0,)
        choices = product(delays, product(SHARES, repeat=partial))
        return min(_simulate(problem, stops, delay, shares) for delay, shares in choices)
    cases = [_cases(problem.sites[site], each) for site, each, _ in stops if each]

    def settle(settled, best):
        """A station whose case is not settled yet only lowers the programme's cost."""
        while len(settled) < len(cases) and len(cases[len(settled)]) == 1:
            settled = [*settled, *cases[len(settled)]]
        cost = _best_amounts(problem, stops, settled)
        if cost >= best - TOLERANCE or len(settled) == len(cases):
            return min(cost, best)
        for case in cases[len(settled)]:
            best = settle([*settled, case], best)
        return best

    return settle([], to_beat)


def _cases(station, technology):
    """Whether the vehicle waits for the opening, and the pieces where its charge starts and ends.

    Within one case the length of the stay is linear in the levels.
    """
    waits = (False, True) if station.ready > 0 else (False,)
    pieces = list(combinations_with_replacement(_pieces(technology), 2))
    return list(product(waits, pieces or [None]))


def _simulate(problem, stops, delay, shares):
    """The cost if it leaves `delay` late, and each partial charge fills its share of the room."""
    shares, battery, prices = iter(shares), problem.battery, problem.prices
    here = stops[0][0]
    departure = problem.sites[here].ready + delay
    if departure > problem.sites[here].due:
        return math.inf
    time, charge, cost = departure, battery.start, prices.vehicle
    for there, technology, load in stops[1:]:
        site = problem.sites[there]
        minutes, kwh = problem.minutes[here, there], 0.0
        if problem.traffic:
            minutes, kwh = _through_traffic(problem.traffic, problem.km[here, there], time)
        kwh += _arc_kwh(problem, here, there, load)
        time, charge = time + minutes, charge - kwh
        if charge < battery.floor - TOLERANCE or _too_late(problem, site, time):
            return math.inf
        cost += _arc_cost(problem, here, there, minutes, kwh)
        if _is_soft(problem, site):
            cost += prices.early_minute * max(0.0, site.ready - time)
            cost += prices.late_minute * max(0.0, time - site.due)
        time = max(time, site.ready) + site.service
        if technology:
            taken = (battery.ceiling - charge) * (1.0 if technology.fills else next(shares))
            charging = _charging_minutes(technology, charge, charge + taken)
            minutes, price = _visit(problem, technology, taken, charging)
            time, charge, cost = time + minutes, charge + taken, cost + price
        here = there
    if time > min(_open_deadline(problem, stops), departure + problem.max_duration) + TOLERANCE:
        return math.inf
    return cost + prices.duty_minute * (time - departure)


def _open_deadline(problem, stops):
    """An open route must finish its last service by the `due` of the depot that it left."""
    return problem.sites[stops[0][0]].due if problem.shape == "open" else math.inf


def _best_amounts(problem, stops, cases):
    """A linear programme over vectors of coefficients, whose last entry is the constant.

    It may idle at a customer, but only at the price of waiting, so that never gains anything.
    """
    cases, battery, prices = iter(cases), problem.battery, problem.prices
    *unknowns, one = np.eye(3 * len(stops) + 1)
    here = stops[0][0]
    home = problem.sites[here]
    departure = home.ready * one + (unknowns.pop() if problem.departure_matters else 0.0)
    time, cost = departure, prices.vehicle * one
    charge = battery.start * one if battery.limited else None
    not_positive = [0.0 * one if home.due == math.inf else departure - home.due * one]
    for there, technology, load in stops[1:]:
        site, minutes = problem.sites[there], problem.minutes[here, there]
        kwh = _arc_kwh(problem, here, there, load)
        time = time + minutes * one
        cost = cost + _arc_cost(problem, here, there, minutes, kwh) * one
        if battery.limited:
            charge = charge - kwh * one
            not_positive.append(battery.floor * one - charge)
        if site.due < math.inf:
            late = unknowns.pop() if _is_soft(problem, site) else 0.0 * one
            not_positive.append(time - site.due * one - late)
            cost = cost + prices.late_minute * late
        waits, pieces = next(cases, (None, None)) if technology else (False, None)
        if site.kind == "customer":
            wait = unknowns.pop()
            time, cost = time + wait, cost + prices.early_minute * wait
        elif waits is None:
            time = time + unknowns.pop()
        elif waits:
            not_positive.append(time - site.ready * one)
            time = site.ready * one
        if site.kind != "depot":
            not_positive.append(site.ready * one - time)
        time = time + site.service * one
        if technology:
            taken = battery.ceiling * one - charge if technology.fills else unknowns.pop()
            charging, rows = _linear_charging(technology, pieces, charge, charge + taken, one)
            minutes, price = _visit(problem, technology, taken, charging, one)
            time, charge, cost = time + minutes, charge + taken, cost + price
            not_positive += [*rows, charge - battery.ceiling * one]
        here = there
    if _open_deadline(problem, stops) < math.inf:
        not_positive.append(time - _open_deadline(problem, stops) * one)
    if problem.max_duration < math.inf:
        not_positive.append(time - departure - problem.max_duration * one)
    cost = cost + prices.duty_minute * (time - departure)
    rows = np.array(not_positive)
    if np.any((rows[:, -1] > 1e-7) & (rows[:, :-1] >= 0).all(axis=1)):
        return math.inf
    result = linprog(cost[:-1], A_ub=rows[:, :-1], b_ub=-rows[:, -1])
    return result.fun + cost[-1] if result.success else math.inf


def _linear_charging(technology, pieces, before, after, one):
    """The minutes between two levels, and the rows that keep each level on its piece.

    With no pieces given, a curve is taken to keep its fastest pace.
    """
    if pieces is None:
        paces = [pace for _, _, pace, _ in _pieces(technology)]
        return min(paces, default=technology.minutes_per_kwh) * (after - before), []
    from_empty, rows = [], []
    for level, (low, high, pace, start) in zip((before, after), pieces, strict=True):
        from_empty.append(start * one + pace * (level - low * one))
        rows += [low * one - level, level - high * one]
    return from_empty[1] - from_empty[0], rows
