"""First routes for customers who can be reached only by way of other customers.

Inserting customers one at a time cannot open a route that needs several of them, such as a
one-way ring. So a short search drives a copy of the problem in which a missing road is a toll
bridge, until it pays no toll. Only routes that the real evaluator accepts are kept.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.sisr.controller import Controller
from evrp_cli.algorithms.sisr.rounds import Rounds
from evrp_cli.engine.evaluator import Evaluator
from evrp_cli.engine.evaluators.choice import evaluators_for
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.problem import Problem
from evrp_cli.model.settings import Settings
from evrp_cli.model.solution import Tour

_ITERATIONS_PER_CUSTOMER = 500
_TIME_SHARE = 0.25


def connecting_routes(
    problem: FleetProblem, evaluators: Sequence[Evaluator], settings: Settings, monitor: Monitor
) -> tuple[Tour, ...]:
    """Routes to start from; none are needed if every customer has roads from and to a depot."""
    if not any(_needs_company(each.problem) for each in problem.fleet):
        return ()
    longest = float(problem.km.max(where=np.isfinite(problem.km), initial=0.0))
    toll = 4.0 * len(problem.sites) * (longest + 1.0)
    bridged = problem.with_each(lambda own: _bridged(own, toll))
    budget = Monitor(
        time_limit=monitor.time_limit and _TIME_SHARE * monitor.time_limit,
        iteration_limit=_ITERATIONS_PER_CUSTOMER * len(problem.customers),
    )
    budget.stop_requested = lambda: (
        monitor.stop_requested() or any(each.objective < toll for each in budget.convergence[-1:])
    )
    control = Controller(bridged, evaluators_for(bridged), settings, budget)
    budget.start()
    Rounds(control, settings.seed).spend_budget()
    monitor.head_start += budget.seconds
    return tuple(
        tour._replace(vehicle_type=vehicle_type)
        for order, _, vehicle_type in control.best_routes()
        if (tour := evaluators[vehicle_type].tour(order))
    )


def _needs_company(problem: Problem) -> bool:
    out = problem.km[np.ix_(problem.homes, problem.customers)].min(axis=0)
    back = problem.km[np.ix_(problem.customers, problem.homes)].min(axis=1)
    return bool(np.isinf(out).any() or (problem.shape != "open" and np.isinf(back).any()))


def _bridged(problem: Problem, toll: float) -> Problem:
    """The problem with bridges, which take no time or energy, and traffic at its fastest."""
    missing, kwh = np.isinf(problem.km), problem.kwh
    if problem.traffic:
        kwh = kwh + max(problem.traffic.kwh_per_km) * np.where(missing, 0.0, problem.km)
    return replace(
        problem,
        km=np.where(missing, toll, problem.km),
        minutes=np.where(missing, 0.0, problem.minutes),
        kwh=np.where(missing, 0.0, kwh),
        traffic=None,
        metric=False,
        objective="distance",
    ).priced_by_objective()
