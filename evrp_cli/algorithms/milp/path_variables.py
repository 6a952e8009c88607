"""The columns and rows of one path.

Each path has its own load, time and charge, which are zero unless it is driven. That needs no
large constants, and so gives a much tighter relaxation than copies of stations do.
"""

import math
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from evrp_cli.algorithms.milp.curve_variables import add_curved_charge
from evrp_cli.algorithms.milp.paths import Path, deadline, last_depots
from evrp_cli.algorithms.milp.sparse_model import Programme, Terms, minus, scaled
from evrp_cli.model.load import fits, load_of, peak
from evrp_cli.model.problem import Problem
from evrp_cli.model.unit_prices import arc_cost, service_cost, unit_prices, visit_prices


class Offer(NamedTuple):
    """A technology at a station of a path: whether it is used, and for how much."""

    station: int
    technology: int
    used: Terms
    kwh: Terms


@dataclass
class Passage:
    """A path's expressions. `time` and `charge` are those on arrival at its end.

    `km` and `driving_minutes` are plain numbers, which hold if it is driven.
    """

    path: Path
    driven: Terms
    load: Terms
    departure: Terms
    charge_out: Terms
    time: Terms
    charge: Terms
    cost: Terms
    offers: list[Offer] = field(default_factory=list)
    km: float = 0.0
    driving_minutes: float = 0.0


def find_horizon(problem: Problem, stations_in_a_row: int) -> float | None:
    """A time by which every route has ended; None if time plays no part."""
    sites, battery = problem.sites, problem.battery
    latest_return = max(sites[depot].due for depot in last_depots(problem) or problem.homes)
    latest_return = min(latest_return, _last_opening(problem) + problem.max_duration)
    if latest_return < math.inf:
        return latest_return
    time_is_paid = problem.duty_is_paid or problem.prices.early_minute > 0
    if all(site.due == math.inf for site in sites) and not time_is_paid:
        return None
    usable = battery.ceiling - battery.floor if battery.limited else 0.0
    longest_visit = max(
        (each.minutes(battery.floor, usable) for each in problem.technologies), default=0.0
    )
    longest_drive = float(problem.minutes[problem.minutes < math.inf].max())
    longest_leg = longest_drive + max(site.service for site in sites)
    longest_path = longest_leg + stations_in_a_row * (longest_leg + longest_visit)
    return _last_opening(problem) + (len(problem.customers) + 1) * longest_path


def _last_opening(problem: Problem) -> float:
    """The time from which nobody waits, so that no route gains by leaving later."""
    return max(site.ready for site in problem.sites)


def add_passage(
    programme: Programme, problem: Problem, path: Path, horizon: float | None
) -> Passage:
    """Add a path to the programme."""
    passage = _depart(programme, problem, path, horizon)
    driven, prices, battery = passage.driven, unit_prices(problem), problem.battery
    for here, there in pairwise(path):
        km, minutes = float(problem.km[here, there]), float(problem.minutes[here, there])
        kwh = scaled(driven, problem.kwh[here, there])
        if problem.kwh_per_kg is not None:
            kwh += scaled(passage.load, problem.kwh_per_kg[here, there])
        passage.cost += scaled(driven, arc_cost(prices, km, minutes, 0.0))
        passage.cost += scaled(kwh, prices.kwh_price)
        passage.km += km
        passage.driving_minutes += minutes
        passage.time = passage.time + scaled(driven, minutes)
        passage.charge = passage.charge + minus(kwh)
        if battery.limited:
            programme.at_most(scaled(driven, battery.floor), passage.charge)
        if horizon is not None and (there == path[-1] or deadline(problem, there) < horizon):
            programme.at_most(passage.time, scaled(driven, min(deadline(problem, there), horizon)))
        if there in problem.stations:
            if horizon is not None:
                _await_opening(programme, problem, passage, there, horizon)
            _replenish(programme, problem, passage, there)
    return passage


def _depart(programme: Programme, problem: Problem, path: Path, horizon: float | None) -> Passage:
    origin, target, battery = problem.sites[path[0]], problem.sites[path[-1]], problem.battery
    driven = programme.choice()
    load = scaled(driven, load_of(problem, path[-1:]).delivery)
    everything = load_of(problem, problem.customers)
    load_matters = problem.kwh_per_kg is not None or not fits(everything, problem.capacity)
    if target.kind == "customer" and load_matters:
        load += programme.amount()
        room = min(peak(everything), problem.capacity) - load_of(problem, path[:1]).delivery
        programme.at_most(load, scaled(driven, room))

    departure, charge = scaled(driven, origin.ready), []
    cost = scaled(driven, problem.prices.vehicle if origin.kind == "depot" else 0.0)
    cost += scaled(driven, service_cost(problem, target))
    if origin.kind == "customer" and horizon is not None:
        departure += scaled(driven, origin.service) + programme.amount()
    if origin.kind == "depot" and problem.departure_matters:
        departure += programme.amount()
        programme.at_most(departure, scaled(driven, min(origin.due, _last_opening(problem))))
    if battery.limited and origin.kind == "depot":
        charge = scaled(driven, battery.start)
    elif battery.limited:
        charge = programme.amount()
        programme.at_most(charge, scaled(driven, battery.ceiling))
    return Passage(path, driven, load, departure, charge, departure, charge, cost)


def _await_opening(
    programme: Programme, problem: Problem, passage: Passage, station: int, horizon: float
) -> None:
    ready, driven = problem.sites[station].ready, passage.driven
    if ready <= problem.sites[passage.path[0]].ready:
        return
    wait = programme.amount()
    passage.time = passage.time + wait
    programme.at_most(scaled(driven, ready), passage.time)
    if problem.prices.early_minute > 0:
        # Idling here would dodge the price of waiting, so a wait must end at the opening.
        waits = programme.case()
        programme.at_most(wait, scaled(waits, ready))
        programme.at_most(passage.time, scaled(driven, horizon) + scaled(waits, ready - horizon))


def _replenish(programme: Programme, problem: Problem, passage: Passage, station: int) -> None:
    site, battery = problem.sites[station], problem.battery
    driven, arriving = passage.driven, passage.charge
    passage.time = passage.time + scaled(driven, site.service)
    chosen: Terms = []
    filled: Terms = []
    straight: Terms = []
    level_on_curve: Terms = []
    for number in site.technologies:
        technology = problem.technologies[number]
        used = driven if len(site.technologies) == 1 else programme.choice()
        if technology.curve:
            level, kwh, minutes = add_curved_charge(programme, problem, technology, used)
            level_on_curve += level
        else:
            kwh = programme.amount()
            programme.at_most(kwh, scaled(used, battery.ceiling - battery.floor))
            minutes = scaled(kwh, technology.minutes_per_kwh)
            straight += used
        prices = visit_prices(problem, technology)
        passage.cost += scaled(used, prices.visit) + scaled(kwh, prices.kwh)
        passage.cost += scaled(minutes, prices.minute)
        passage.time += minutes + scaled(used, technology.fixed_minutes)
        passage.charge = passage.charge + kwh
        passage.offers.append(Offer(station, number, used, kwh))
        chosen += used
        filled += used if technology.fills else []
    programme.equal(chosen, driven)
    programme.at_most(passage.charge, scaled(driven, battery.ceiling))
    if filled:
        programme.at_most(scaled(filled, battery.ceiling), passage.charge)
    if level_on_curve:
        programme.at_most(level_on_curve, arriving)
        programme.at_most(arriving, level_on_curve + scaled(straight, battery.ceiling))
