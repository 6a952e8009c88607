"""Making a plan: inserting every customer, then removing vehicles."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from evrp_cli.algorithms.sisr.haste import finish_in_haste
from evrp_cli.algorithms.sisr.run import PricedRoute, Run

# In mean costs of a leg.
_TEMPERATURE = 1.0
_PENALTY = 10.0
_PENALTY_STEP = 0.01


def given_routes(run: Run) -> list[PricedRoute]:
    """The initial plan's routes, as far as the fleet goes."""
    customers = run.problem.customers
    return run.within_counts(
        PricedRoute(
            tuple(each.site for each in tour.visits if each.site in customers),
            tour.objective,
            tour.vehicle_type,
        )
        for tour in run.monitor.initial
    )


def construct(run: Run, routes: Sequence[PricedRoute] = ()) -> None:
    """Insert every customer that the routes leave out; in haste after half of the time left."""
    monitor = run.monitor
    run.status.most_routes = run.largest_fleet
    run.load(routes)
    run.search.sites.penalty = run.prohibitive
    run.watch.set(min(0.0, monitor.seconds - (monitor.time_limit or 0.0)) / 2)
    run.advance(1)
    cut_short = run.watch.over
    run.watch.set(0.0)
    if cut_short and (run.status.best_unserved > 0 or not monitor.finished()):
        finish_in_haste(run)


class Reduction(NamedTuple):
    """The whole plan with the fewest routes, if any, and how many the last try left out."""

    routes: list[PricedRoute]
    left_out: int


def set_penalties(run: Run, penalty: float, step: float) -> None:
    """Both are in mean costs of a leg. Leaving a load out must not pay for a smaller vehicle."""
    scale, sites = run.leg_cost(), run.search.sites
    sites.penalty, run.status.penalty_step = penalty * scale, step * scale
    if run.status.mixed and sites.demand.any():
        sites.penalty += run.status.cost * sites.demand / sites.demand.sum()


def reduce_fleet(run: Run, share: float, fewest: int) -> Reduction:
    """Serve everyone and then drop route after route down to `fewest`.

    An attempt that stalls ends the sooner, the more customers it still leaves out. `share` is the
    most of the budget to spend.
    """
    status, monitor, types = run.status, run.monitor, run.types
    fewest = max(1, fewest, math.ceil(run.search.sites.demand.sum() / types.capacity.max()))
    status.temperature = _TEMPERATURE * run.leg_cost()
    set_penalties(run, _PENALTY, _PENALTY_STEP)
    penalties = run.search.sites.penalty.copy()
    status.stop_when_complete, status.fewest_unserved = True, status.unserved
    smallest, end, improved = list[PricedRoute](), monitor.progress + share, monitor.progress
    while not monitor.finished() and monitor.progress < end:
        if status.unserved == 0:
            smallest = run.current_routes()
            if status.vehicles <= fewest:
                break
            # By cost, a fleet that is smaller only because its vehicles are larger is no gain.
            status.retyping = status.mixed and status.vehicles_first
            status.most_routes = len(smallest) - 1
            run.load(sorted(smallest, key=lambda route: len(route.order))[1:])
            run.search.sites.penalty = penalties
            status.fewest_unserved, improved = status.unserved, monitor.progress
        left_out = status.fewest_unserved
        if monitor.progress - improved > share / left_out**1.3:
            break
        run.advance()
        if status.fewest_unserved < left_out:
            improved = monitor.progress
    status.stop_when_complete, status.retyping = False, status.mixed
    if status.unserved == 0:
        smallest = run.current_routes()
    return Reduction(smallest, int(status.fewest_unserved))
