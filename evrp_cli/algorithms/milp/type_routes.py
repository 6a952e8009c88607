"""One vehicle type's paths, joined into routes: what arrives at a customer, leaves it."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator

from evrp_cli.algorithms.milp.path_variables import Passage, add_passage, find_horizon
from evrp_cli.algorithms.milp.paths import Path, deadline
from evrp_cli.algorithms.milp.sparse_model import (
    Programme,
    Terms,
    Values,
    minus,
    scaled,
    total,
    value_of,
)
from evrp_cli.model.fleet import VehicleType
from evrp_cli.model.solution import Tour, Visit

Pair = tuple[int, int]

# The target of the passage that ends an open route.
NOWHERE = -1


class TypeRoutes:
    """One type's part of the programme. With `all_served`, it alone must serve every customer."""

    def __init__(
        self,
        programme: Programme,
        kind: VehicleType,
        paths: list[Path],
        stations_in_a_row: int,
        all_served: bool,
    ) -> None:
        self.problem = problem = kind.problem
        self.programme = programme
        self._horizon = find_horizon(problem, stations_in_a_row)
        self.passages = [add_passage(programme, problem, path, self._horizon) for path in paths]
        if problem.shape == "open":
            self.passages += [self._add_ending(customer) for customer in problem.customers]
        self._into: dict[int, list[Passage]] = defaultdict(list)
        self._out_of: dict[int, list[Passage]] = defaultdict(list)
        self._between: dict[Pair, list[Passage]] = defaultdict(list)
        for passage in self.passages:
            origin, target = passage.path[0], passage.path[-1]
            self._into[target].append(passage)
            self._out_of[origin].append(passage)
            self._between[origin, target].append(passage)
        self.driven = {
            pair: total(each.driven for each in passages)
            for pair, passages in self._between.items()
        }
        firsts = [each for each in self.passages if each.path[0] in problem.depots]
        lasts = [each for each in self.passages if each.path[-1] not in problem.customers]
        self.vehicles = total(each.driven for each in firsts)
        self.departures = total(each.departure for each in firsts)
        self.ends = total(each.time for each in lasts)
        if pay := problem.prices.duty_minute:
            for each in firsts:
                each.cost += scaled(each.departure, -pay)
            for each in lasts:
                each.cost += scaled(each.time, pay)
        self._penalties = {
            customer: self._join(customer, all_served) for customer in problem.customers
        }
        self.cost = total([*(each.cost for each in self.passages), *self._penalties.values()])
        count = math.inf if kind.count is None else kind.count
        programme.between(0.0, self.vehicles, min(count, problem.max_vehicles or math.inf))
        self._add_route_rules()

    def tours(self, values: Values) -> Iterator[Tour]:
        """The tours that the values describe."""
        driven = [each for each in self.passages if value_of(each.driven, values) > 0.5]
        onward = {each.path[0]: each for each in driven if each.path[0] in self.problem.customers}
        for first in driven:
            if first.path[0] not in self.problem.depots:
                continue
            visits, cost = [Visit(first.path[0])], 0.0
            passage: Passage | None = first
            while passage is not None:
                target = passage.path[-1]
                visits += [
                    Visit(offer.station, offer.technology, max(0.0, value_of(offer.kwh, values)))
                    for offer in passage.offers
                    if value_of(offer.used, values) > 0.5
                ]
                visits += [] if target == NOWHERE else [Visit(target)]
                cost += value_of(passage.cost + self._penalties.get(target, []), values)
                passage = onward.get(target)
            opening = self.problem.sites[first.path[0]].ready
            departure = max(opening, value_of(first.departure, values))
            yield Tour(tuple(visits), cost, departure if self.problem.departure_matters else None)

    def _add_ending(self, customer: int) -> Passage:
        programme, battery = self.programme, self.problem.battery
        site = self.problem.sites[customer]
        driven, departure, charge = programme.choice(), programme.amount(), programme.amount()
        programme.at_most(departure, scaled(driven, self._horizon or 0.0))
        programme.at_most(
            scaled(driven, site.ready + site.service if self._horizon else 0.0), departure
        )
        programme.at_most(charge, scaled(driven, battery.ceiling if battery.limited else 0.0))
        return Passage((customer, NOWHERE), driven, [], departure, charge, departure, [], [])

    def _join(self, customer: int, must_serve: bool) -> Terms:
        """Balance the flows at a customer; return the cost of missing its window."""
        problem, programme, site = self.problem, self.programme, self.problem.sites[customer]
        into, out_of = self._into[customer], self._out_of[customer]
        served = total(each.driven for each in into)
        programme.between(float(must_serve), served, 1.0)
        programme.equal(served, total(each.driven for each in out_of))
        if any(len(each.load) > 1 for each in into):
            programme.equal(
                total(each.load for each in into),
                total(each.load for each in out_of) + scaled(served, site.demand),
            )
        if problem.battery.limited:
            programme.equal(
                total(each.charge for each in into), total(each.charge_out for each in out_of)
            )
        if self._horizon is None:
            return []
        arrival = total(each.time for each in into)
        wait = total(each.departure for each in out_of) + minus(
            arrival + scaled(served, site.service)
        )
        programme.between(0.0, wait, math.inf)
        latest = max(site.ready, deadline(problem, customer))
        if latest < self._horizon:
            for each in out_of:
                programme.at_most(each.departure, scaled(each.driven, latest + site.service))
        # Idling by choice costs what waiting does, so an optimum gains nothing from it.
        penalty = scaled(wait, problem.prices.early_minute)
        if problem.soft_windows and site.due < self._horizon:
            for each in into:
                late = programme.amount()
                programme.at_most(each.time, scaled(each.driven, site.due) + late)
                penalty += scaled(late, problem.prices.late_minute)
        return penalty

    def _add_route_rules(self) -> None:
        problem, limits = self.problem, self.problem.limits
        # Counting customers rules out circuits that touch no depot.
        self._limit_count(
            len(problem.customers),
            lambda each: each.driven if each.path[-1] in problem.customers else [],
        )
        for most, kinds in (
            (limits.charges, {False}),
            (limits.swaps, {True}),
            (limits.total, {False, True}),
        ):
            if most is not None:
                self._limit_visits(most, kinds)
        homes = [problem.sites[depot] for depot in problem.homes]
        dues = {home.due for home in homes}
        if (problem.shape == "closed" and len(homes) > 1) or (
            problem.shape == "open" and len(dues) > 1
        ):
            self._remember_depots()
        opening = min(home.ready for home in homes)
        if self._horizon is not None and opening + problem.max_duration < self._horizon:
            self._limit_duty()

    def _limit_duty(self) -> None:
        """Carry each route's departure along it, and keep every arrival close enough to that."""
        departures = {}
        for pair, passages in self._between.items():
            leaving = total(each.departure for each in passages)
            if pair[0] in self.problem.depots:
                departures[pair] = leaving
            else:
                departures[pair] = self.programme.amount()
                self.programme.at_most(departures[pair], leaving)
            self.programme.at_most(
                total(each.time for each in passages),
                departures[pair] + scaled(self.driven[pair], self.problem.max_duration),
            )
        self._conserve(departures, departures)

    def _limit_visits(self, most: int, swaps: set[bool]) -> None:
        technologies = self.problem.technologies
        self._limit_count(
            most,
            lambda passage: total(
                each.used for each in passage.offers if technologies[each.technology].swap in swaps
            ),
        )

    def _limit_count(self, most: int, counted: Callable[[Passage], Terms]) -> None:
        """Carry a count along each route, and keep it at `most` or below."""
        before, after = {}, {}
        for pair, passages in self._between.items():
            before[pair] = [] if pair[0] in self.problem.depots else self.programme.amount()
            after[pair] = before[pair] + total(map(counted, passages))
            self.programme.at_most(after[pair], scaled(self.driven[pair], most))
        self._conserve(after, before)

    def _remember_depots(self) -> None:
        """Split the flow by its first depot, which sets where or by when the route must end."""
        depots = self.problem.depots
        shares: dict[Pair, Terms] = defaultdict(list)
        deadlines: dict[Pair, Terms] = defaultdict(list)
        for depot in self.problem.homes:
            due = min(self.problem.sites[depot].due, self._horizon or 0.0)
            flow = {}
            for pair, driven in self.driven.items():
                if depot in pair:
                    flow[pair] = driven
                elif min(pair) not in depots:
                    flow[pair] = self.programme.amount()
                    shares[pair] += flow[pair]
                    deadlines[pair] += scaled(flow[pair], due)
            self._conserve(flow, flow)
        for pair, parts in shares.items():
            self.programme.equal(parts, self.driven[pair])
            if pair[1] == NOWHERE:
                self.programme.at_most(self._between[pair][0].departure, deadlines[pair])

    def _conserve(self, arriving: dict[Pair, Terms], leaving: dict[Pair, Terms]) -> None:
        for customer in self.problem.customers:
            self.programme.equal(
                total(terms for pair, terms in arriving.items() if pair[1] == customer),
                total(terms for pair, terms in leaving.items() if pair[0] == customer),
            )
