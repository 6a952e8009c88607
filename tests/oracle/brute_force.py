"""Optimal routes and plans by enumeration, sharing no code with the engine or the MILP.

Every placement of up to `most_visits` station visits is tried with every technology. A linear
programme sets the amounts of partial charges; under traffic they come from a grid, which gives
only an upper bound.
"""

import math
from functools import cache
from itertools import combinations, permutations, product

import numpy as np
from scipy.optimize import linprog

TOLERANCE = 1e-9
GRID = (0.0, 0.35, 0.7, 1.0)


def best_route(problem, order, most_visits=3):
    """The least cost of serving `order`; infinite if nothing is feasible."""
    sites, battery = problem.sites, problem.battery
    loads = [sum(sites[each].demand for each in order[done:]) for done in range(len(order) + 1)]
    if loads[0] > problem.capacity + TOLERANCE:
        return math.inf
    offers = [(s, problem.technologies[t]) for s in problem.stations for t in sites[s].technologies]
    candidates = []

    def walk(stops, done, visits, charge, time, cost):
        """`charge`, `time` and `cost` are the best that any amounts could give."""
        here, ended = stops[-1][0], done == len(order)
        if ended and (problem.shape == "open" or here in problem.depots):
            candidates.append((cost, stops))
            return
        ends = [stops[0][0]] if problem.shape == "closed" else problem.depots
        ways = [(end, None) for end in ends] if ended else [(order[done], None)]
        if battery.limited and len(visits) < most_visits:
            ways += [way for way in offers if way[0] != here and _allowed(problem, visits, way[1])]
        for there, technology in ways:
            site = sites[there]
            minutes = problem.minutes[here, there]
            kwh = _arc_kwh(problem, here, there, loads[done])
            if problem.traffic:
                kwh += min(problem.traffic.kwh_per_km) * problem.km[here, there]
            if charge - kwh < battery.floor - TOLERANCE or _too_late(problem, site, time + minutes):
                continue
            stay, paid = _visit(problem, technology, 0.0) if technology else (0.0, 0.0)
            if _is_soft(problem, site):
                paid = problem.prices.late_minute * max(0.0, time + minutes - site.due)
            walk(
                [*stops, (there, technology, loads[done])],
                done + (site.kind == "customer"),
                [*visits, technology] if technology else visits,
                battery.ceiling if technology else charge - kwh,
                max(time + minutes, site.ready) + site.service + stay,
                cost + paid + _arc_cost(problem, here, there, minutes, kwh),
            )

    for depot in problem.depots:
        walk([(depot, None, 0.0)], 0, [], battery.start, sites[depot].ready, problem.prices.vehicle)
    best = math.inf
    for bound, stops in sorted(candidates, key=lambda candidate: candidate[0]):
        if bound >= best - TOLERANCE:
            break
        best = min(best, _placement_cost(problem, stops))
    return best


def best_plan(problem, most_visits=3):
    """The (vehicles, cost) that is best by the problem's objective; None if there is no plan."""

    @cache
    def group_cost(group):
        return min(best_route(problem, order, most_visits) for order in permutations(group))

    def plans(customers):
        if not customers:
            yield 0, 0.0
            return
        first, *others = customers
        for size in range(len(customers)):
            for company in combinations(others, size):
                cost = group_cost((first, *company))
                if cost < math.inf:
                    for vehicles, rest in plans([each for each in others if each not in company]):
                        yield vehicles + 1, rest + cost

    fleet = problem.max_vehicles or len(problem.customers)
    allowed = [plan for plan in plans(list(problem.customers)) if plan[0] <= fleet]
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


def _visit(problem, technology, kwh, once=1.0):
    """The minutes and the cost of taking `kwh`; `once` is 1 in the same form as `kwh`."""
    prices = problem.prices
    minutes = technology.fixed_minutes * once + technology.minutes_per_kwh * kwh
    price = prices.swapping_minute if technology.swap else prices.charging_minute
    return minutes, price * minutes + technology.fixed_cost * once + technology.cost_per_kwh * kwh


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


def _placement_cost(problem, stops):
    partial = sum(technology is not None and not technology.fills for _, technology, _ in stops)
    if partial == 0 or problem.traffic:
        return min(_simulate(problem, stops, shares) for shares in product(GRID, repeat=partial))
    # The programme would idle at a station for free, so each case of waiting there is its own.
    opening = sum(bool(each) and problem.sites[site].ready > 0 for site, each, _ in stops)
    cases = product((False, True), repeat=opening)
    return min(_best_amounts(problem, stops, waits) for waits in cases)


def _simulate(problem, stops, shares):
    """The cost if each partial charge fills this share of the room in the battery."""
    shares, battery, prices = iter(shares), problem.battery, problem.prices
    here = stops[0][0]
    time, charge, cost = problem.sites[here].ready, battery.start, prices.vehicle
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
            minutes, price = _visit(problem, technology, taken)
            time, charge, cost = time + minutes, charge + taken, cost + price
        here = there
    return cost if time <= _open_deadline(problem, stops) + TOLERANCE else math.inf


def _open_deadline(problem, stops):
    """An open route must finish its last service by the `due` of the depot that it left."""
    return problem.sites[stops[0][0]].due if problem.shape == "open" else math.inf


def _best_amounts(problem, stops, waits):
    """A linear programme over vectors of coefficients, whose last entry is the constant.

    It may idle at a customer, but only at the price of waiting, so that never gains anything.
    """
    waits, battery, prices = iter(waits), problem.battery, problem.prices
    *unknowns, one = np.eye(2 * len(stops) + 1)
    here = stops[0][0]
    time, charge, cost = problem.sites[here].ready * one, battery.start * one, prices.vehicle * one
    not_positive = []
    for there, technology, load in stops[1:]:
        site, minutes = problem.sites[there], problem.minutes[here, there]
        kwh = _arc_kwh(problem, here, there, load)
        time, charge = time + minutes * one, charge - kwh * one
        cost = cost + _arc_cost(problem, here, there, minutes, kwh) * one
        not_positive.append(battery.floor * one - charge)
        if site.due < math.inf:
            late = unknowns.pop() if _is_soft(problem, site) else 0.0 * one
            not_positive.append(time - site.due * one - late)
            cost = cost + prices.late_minute * late
        if site.kind == "customer":
            wait = unknowns.pop()
            time, cost = time + wait, cost + prices.early_minute * wait
        elif technology and site.ready > 0 and next(waits):
            not_positive.append(time - site.ready * one)
            time = site.ready * one
        if site.kind != "depot":
            not_positive.append(site.ready * one - time)
        time = time + site.service * one
        if technology:
            taken = battery.ceiling * one - charge if technology.fills else unknowns.pop()
            minutes, price = _visit(problem, technology, taken, one)
            time, charge, cost = time + minutes, charge + taken, cost + price
            not_positive.append(charge - battery.ceiling * one)
        here = there
    if _open_deadline(problem, stops) < math.inf:
        not_positive.append(time - _open_deadline(problem, stops) * one)
    rows = np.array(not_positive)
    if np.any((rows[:, -1] > 1e-7) & (rows[:, :-1] >= 0).all(axis=1)):
        return math.inf
    result = linprog(cost[:-1], A_ub=rows[:, :-1], b_ub=-rows[:, -1])
    return result.fun + cost[-1] if result.success else math.inf
