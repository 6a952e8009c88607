"""Making a plan: inserting every customer, then removing vehicles."""

from collections.abc import Sequence

import numpy as np

from evrp_cli.algorithms.sisr.controller import Controller, CostedRoute
from evrp_cli.algorithms.sisr.haste import finish_in_haste
from evrp_cli.model.load import fewest_routes, own_peaks

# In mean costs of a leg.
_TEMPERATURE = 1.0
_PENALTY = 10.0
_PENALTY_STEP = 0.01


def given_routes(control: Controller) -> list[CostedRoute]:
    """The initial plan's routes, as far as the fleet goes."""
    customers = control.problem.customers
    return control.within_counts(
        CostedRoute(
            tuple(each.site for each in tour.visits if each.site in customers),
            tour.objective,
            tour.vehicle_type,
        )
        for tour in control.monitor.initial
    )


def construct(control: Controller, routes: Sequence[CostedRoute] = ()) -> None:
    """Insert every customer that the routes leave out; in haste after half of the time left."""
    monitor = control.monitor
    control.phase.most_routes = control.largest_fleet
    control.start_from(routes)
    control.search.sites.penalty = control.prohibitive
    control.watch.set(min(0.0, monitor.seconds - (monitor.time_limit or 0.0)) / 2)
    control.advance(1)
    cut_short = control.watch.over
    control.watch.set(0.0)
    if cut_short and (control.best.unserved > 0 or not monitor.finished()):
        finish_in_haste(control)


def set_penalties(control: Controller, penalty: float, step: float) -> None:
    """Set the penalty for an unserved customer, and its growth, in mean costs of a leg."""
    scale, sites = control.leg_cost(), control.search.sites
    sites.penalty, control.phase.penalty_step = penalty * scale, step * scale
    # Leaving a load out must not pay for a smaller vehicle.
    if control.traits.mixed and (kg := np.array(own_peaks(control.problem))).any():
        sites.penalty += control.plan.cost * kg / kg.sum()


def reduce_fleet(control: Controller, share: float, fewest: int) -> tuple[list[CostedRoute], int]:
    """Serve everyone and then drop route after route down to `fewest`.

    An attempt that stalls ends the sooner, the more customers it still leaves out. `share` is the
    most of the budget to spend. It returns the whole plan with the fewest routes, if any, and how
    many the last try left out.
    """
    monitor, phase, plan = control.monitor, control.phase, control.plan
    fewest = max(1, fewest, fewest_routes(control.problem, control.types.capacity.max()))
    phase.temperature = _TEMPERATURE * control.leg_cost()
    set_penalties(control, _PENALTY, _PENALTY_STEP)
    penalties = control.search.sites.penalty.copy()
    phase.stop_when_complete, phase.fewest_unserved = True, plan.unserved
    smallest, end, improved = list[CostedRoute](), monitor.progress + share, monitor.progress
    while not monitor.finished() and monitor.progress < end:
        if plan.unserved == 0:
            smallest = control.current_routes()
            if plan.vehicles <= fewest:
                break
            # By cost, a fleet that is smaller only because its vehicles are larger is no gain.
            phase.retyping = control.traits.mixed and control.traits.vehicles_first
            phase.most_routes = len(smallest) - 1
            control.start_from(sorted(smallest, key=lambda route: len(route.order))[1:])
            control.search.sites.penalty = penalties
            phase.fewest_unserved, improved = plan.unserved, monitor.progress
        left_out = phase.fewest_unserved
        if monitor.progress - improved > share / left_out**1.3:
            break
        control.advance()
        if phase.fewest_unserved < left_out:
            improved = monitor.progress
    phase.stop_when_complete, phase.retyping = False, control.traits.mixed
    if plan.unserved == 0:
        smallest = control.current_routes()
    return smallest, int(phase.fewest_unserved)
