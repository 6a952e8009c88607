"""How the budget is spent: rounds of annealing, first from new plans and then from crosses."""

import math

from evrp_cli.algorithms.sisr.construction import (
    construct,
    given_routes,
    reduce_fleet,
    set_penalties,
)
from evrp_cli.algorithms.sisr.controller import Controller
from evrp_cli.algorithms.sisr.elite import Elite

# Shares of the budget.
_NEW_PLANS = 0.3
_NEW_PLAN_FLEET = 0.03
_FEWER_ROUTES = 0.1
_POLISH = 0.05
_FIRST_PAUSE = 0.1

# A share of a round.
_HELD_FLEET = 0.6

# In mean costs of a leg.
_PENALTY = 5.0
_PENALTY_STEP = 0.005

# Without deadlines there are fewer barriers between plans, and less heat is needed.
_UNTIMED_HEAT = 0.25
_NEAR_MISS = 2
_ROUND_GROWTH = 2.5
_LEAST_SIZE = 0.4
_TEMPERATURE_STEPS = 30


class Rounds:
    """The rounds of one search, and what they pass on to each other."""

    def __init__(self, control: Controller, seed: int) -> None:
        self._control, self._monitor = control, control.monitor
        self._parameters = control.parameters
        size = max(_LEAST_SIZE, len(control.problem.customers) / 100)
        self._iterations = control.parameters.round_iterations * size**_ROUND_GROWTH
        self._elite = Elite(control, seed)
        vehicles_first = control.traits.vehicles_first
        self._vehicles_count = bool(vehicles_first or control.types.price.max() > 0)
        self._vehicles_priced = self._vehicles_count and not vehicles_first
        self._next_try, self._pause = 0.0 if self._vehicles_priced else math.inf, _FIRST_PAUSE

    def spend_budget(self) -> None:
        """Leave the best plan that the budget allows in the controller."""
        control, monitor, parameters = self._control, self._monitor, self._parameters
        construct(control, given_routes(control))
        left_out = self._start_from_smaller_fleet()
        crossing_from = monitor.progress + _NEW_PLANS
        self._round(parameters.start_temperature)
        while self._before(crossing_from):
            self._round_from_new_plan()
        # A short plan is a better start for removing a vehicle than the first one was.
        if 0 < left_out <= _NEAR_MISS and self._before(1.0 - parameters.fleet_share):
            control.start_from(control.best_routes())
            self._start_from_smaller_fleet()
            self._round(parameters.cross_temperature)
        while self._before(1.0 - _POLISH):
            if self._next_try <= monitor.progress:
                self._round_with_fewer_routes()
            elif len(self._elite.members) < 2:
                self._round_from_new_plan()
            else:
                control.start_from(self._elite.offspring())
                self._round(parameters.cross_temperature)
        control.start_from(control.best_routes())
        control.phase.most_routes = self._fleet_limit()
        self._anneal(parameters.cross_temperature, parameters.end_temperature / 3, math.inf, 1.0)

    def _start_from_smaller_fleet(self) -> int:
        """Go on from the fewest routes, even if they cost more as yet; how many were left out."""
        control = self._control
        routes, left_out = reduce_fleet(control, self._parameters.fleet_share / 2, self._fewest(1))
        smaller = 0 < len(routes) < control.best.vehicles
        control.start_from(routes if smaller else control.best_routes())
        return left_out

    def _fewest(self, routes: int) -> int:
        return routes if self._vehicles_count else self._control.largest_fleet

    def _round_with_fewer_routes(self) -> None:
        """Try one route fewer: annealing seldom empties one where the others are full."""
        control = self._control
        before, fewer = control.best.cost, int(control.best.vehicles) - 1
        control.start_from(control.best_routes())
        routes, _ = reduce_fleet(control, _FEWER_ROUTES, fewer)
        if 0 < len(routes) <= fewer:
            control.start_from(routes)
            self._round(self._parameters.cross_temperature, fewer)
        if control.best.cost >= before:
            self._next_try, self._pause = self._monitor.progress + self._pause, 2 * self._pause

    def _before(self, progress: float) -> bool:
        return not self._monitor.finished() and self._monitor.progress < progress

    def _round_from_new_plan(self) -> None:
        """Anneal a new plan, or the best if no new one with its fleet comes quickly."""
        control = self._control
        if control.best.unserved == 0:
            construct(control)
            reduce_fleet(control, _NEW_PLAN_FLEET, self._fewest(control.best.vehicles))
        usable = control.plan.unserved == 0 and control.plan.vehicles <= self._fleet_limit()
        control.start_from(control.current_routes() if usable else control.best_routes())
        self._round(self._parameters.start_temperature)

    def _round(self, hottest: float, most_routes: int | None = None) -> None:
        self._control.phase.most_routes = most_routes or self._fleet_limit()
        self._anneal(hottest, self._parameters.end_temperature, self._iterations, 1.0 - _POLISH)
        self._elite.add(self._control.round_routes())

    def _anneal(self, hottest: float, coolest: float, iterations: float, end: float) -> None:
        """Cool for about so many iterations: an even part of the budget that is left to `end`."""
        control, monitor = self._control, self._monitor
        scale = control.leg_cost()
        # While a plan is poor, one more vehicle is the easiest gain, and it is never given back.
        most_routes = held = int(control.phase.most_routes)
        if self._vehicles_priced and not control.traits.mixed and control.plan.unserved == 0:
            held = min(most_routes, int(control.plan.vehicles))
        # Where the fleet is fixed, leaving a customer out for a while is a way between plans.
        set_penalties(control, _PENALTY, _PENALTY_STEP)
        if held >= control.traits.customers or control.best.unserved > 0:
            control.search.sites.penalty = control.prohibitive
        heat = scale * hottest * (1.0 if control.traits.timed else _UNTIMED_HEAT)
        begun, counted = monitor.progress, monitor.iterations
        length, share = end - begun, 0.0
        while not monitor.finished() and share < 1.0:
            control.phase.temperature = heat * min(1.0, coolest / hottest) ** share
            control.phase.most_routes = held if share < _HELD_FLEET else most_routes
            control.advance(iterations / _TEMPERATURE_STEPS + 1)
            spent, done = monitor.progress - begun, monitor.iterations - counted
            if share < 0.2 and spent > 0:
                rounds_left = done * (end - begun) / spent / iterations
                length = (end - begun) / max(1, round(rounds_left))
            share = spent / length if length > 0 else 1.0

    def _fleet_limit(self) -> int:
        keep_fleet = self._control.traits.vehicles_first and self._control.best.unserved == 0
        return int(self._control.best.vehicles) if keep_fleet else self._control.largest_fleet
