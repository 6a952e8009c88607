"""The one vehicle that a guest is shown beside the types."""

from dataclasses import replace

from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.problem import Problem


def common_values(problem: FleetProblem) -> Problem:
    """The first electric type, or else the first, at any depot and any hour.

    Guests that know no types read its matrices and limits, as the problem's JSON of format 1 says.
    """
    first = max((each.problem for each in problem.fleet), key=lambda each: each.battery.limited)
    return replace(first, sites=problem.sites, home=None) if problem.types else first
