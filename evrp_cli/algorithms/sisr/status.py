"""The numbers that steer a search, in one record of groups, such as `status.plan.cost`."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from evrp_cli.algorithms.sisr import Sisr
from evrp_cli.engine.compiling.jit import Records, record_of, records
from evrp_cli.engine.evaluator import Bounds
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.objective import counts_vehicles
from evrp_cli.model.sizes import EXACT_INSERTION_CUSTOMERS, LARGE_CUSTOMERS

NO_TYPE = -1

# The plan that the search stands on.
_PLAN = {
    "cost": 0.0,  # Of its routes, without penalties.
    "vehicles": 0,  # Its routes that have customers, kept up to date during an iteration.
    "route_rows": 0,  # No row of `Search.routes` from here on has been used.
    "unserved": 0,  # The length of `Search.unserved`.
}
# The iteration under way.
_ITERATION = {
    "total": 0.0,  # Its plan's cost so far, with penalties.
    "threshold": 0.0,  # The highest total that will be accepted.
    "estimating": False,  # It inserts by the bounds, and evaluates only the finished routes.
    "station_share": 0.0,  # How much of its stations' cost a changed route is taken to keep.
    "growing": False,  # A ruined route that is full may move to a larger type.
    "opening": NO_TYPE,  # The only type that a new route may take, if any.
    "touched": 0,  # The length of `Search.touched`.
    "waiting": 0,  # The length of `Search.removed`.
    "left_out": 0,  # The length of `Search.left_out`.
}
# Counted and never timed, so that a seed fixes the plan.
_EFFORT = {
    "work": 0,  # The search's own, in the unit of the evaluators' `work`.
    "scans": 0,  # Customers whose positions were sought; a route's `seen` is the last such count.
    "exact_work": 1.0,  # Recent work in iterations that evaluate every insertion,
    "exact_gains": 1.0,  # and how many of them changed the plan.
    "estimated_work": 1.0,  # The same two for iterations that estimate.
    "estimated_gains": 1.0,
}


def build_status(problem: FleetProblem, bounds: Sequence[Bounds], parameters: Sisr) -> Records:
    """The status of a search with no routes yet."""
    customers = len(problem.customers)
    groups: dict[str, dict[str, Any]] = {
        "traits": _traits(problem, bounds),
        "settings": parameters.model_dump(),
        # What Python asks of the next iterations.
        "phase": {
            "most_routes": customers,  # No route is opened beyond so many.
            "temperature": 0.0,  # Of the annealing, as a cost.
            "penalty_step": 0.0,  # Added to each unserved customer's penalty in each iteration.
            "retyping": len(bounds) > 1,  # Routes may change their types.
            "stop_when_complete": False,  # Return to Python as soon as everyone is served.
            "fewest_unserved": 0,  # In any accepted plan since Python last set this.
        },
        "plan": _PLAN,
        "iteration": _ITERATION,
        "effort": _EFFORT,
        # The figures of the plans in `Search.best` and `Search.round_best`.
        "best": {"cost": math.inf, "vehicles": 0, "unserved": customers + 1},
        "round_best": {"cost": math.inf, "vehicles": 0},
    }
    parts = {name: np.asarray(record_of(values)) for name, values in groups.items()}
    status = records(1, **{name: part.dtype for name, part in parts.items()})
    for name, part in parts.items():
        status[name] = part
    return status


def _traits(problem: FleetProblem, bounds: Sequence[Bounds]) -> dict[str, Any]:
    """What the kernels need to know of the problem."""
    customers = problem.customers
    by_departure = any(each.problem.departure_matters for each in problem.fleet)
    deadlines = any(np.isfinite(each.due[: customers.stop]).any() for each in bounds)
    return {
        "first_customer": customers.start,
        "customers": len(customers),
        "small": len(customers) <= EXACT_INSERTION_CUSTOMERS,
        "large": len(customers) > LARGE_CUSTOMERS,
        "mixed": len(bounds) > 1,  # There are several vehicle types.
        "plain": len(bounds) == 1 and not by_departure,  # One type, and duty plays no part.
        "timed": deadlines or by_departure,  # The clock can rule a position out.
        "exact_bounds": all(each.exact for each in bounds),  # A route's bound is its cost.
        "vehicles_first": counts_vehicles(problem.objective),
    }
