"""The problem as the station rule takes it."""

import numpy as np

from evrp_cli.engine.compiling.jit import Array, Records, floats, integers, records
from evrp_cli.engine.evaluators.driving_tables import (
    DrivingTables,
    driving_tables,
    with_driving_fields,
)
from evrp_cli.engine.evaluators.problem_records import NONE
from evrp_cli.model.problem import Problem
from evrp_cli.model.stations import usable_stations

# The bits that say what a route may still do; their sum is a column of `refuges`.
MAY_CHARGE, MAY_SWAP = 1, 2


@with_driving_fields
class RuleTables(DrivingTables):
    """What the rule's kernels get.

    `refuges` has each site's nearest station, `trip` the route being driven and `trace` its visits.
    """

    places: Records
    refuges: Array
    trip: Records
    trace: Records


def places_by_gene(problem: Problem) -> Records:
    """Depots and customers, then a stop for each technology of each station, fastest first."""
    usable = problem.battery.ceiling - problem.battery.floor

    def minutes_to_fill(number: int) -> float:
        return problem.technologies[number].minutes(problem.battery.floor, usable)

    rows = [(site, NONE, site, site) for site in range(problem.customers.stop)]
    for station in usable_stations(problem):
        offered = sorted(problem.sites[station].technologies, key=minutes_to_fill)
        fastest = len(rows)
        rows += [(station, number, fastest, fastest + len(offered) - 1) for number in offered]
    places = records(len(rows), **integers("site technology fastest slowest depot last_depot"))
    places.site, places.technology, places.fastest, places.slowest = np.array(rows).T
    depots, homes = len(problem.depots), problem.homes
    places.depot = homes.start + problem.km[homes.start : homes.stop, places.site].argmin(axis=0)
    places.last_depot = problem.km[places.site, :depots].argmin(axis=1)
    return places


def _refuges(problem: Problem, places: Records) -> Array:
    refuges = np.full((problem.customers.stop, MAY_CHARGE + MAY_SWAP + 1), NONE)
    stops = places[problem.customers.stop :]
    kinds = [
        MAY_SWAP if problem.technologies[each].swap else MAY_CHARGE for each in stops.technology
    ]
    for allowed in range(refuges.shape[1]):
        stations = stops.site[np.array(kinds, int) & allowed > 0]
        if len(stations):
            refuges[:, allowed] = stations[problem.km[: len(refuges), stations].argmin(axis=1)]
    return refuges


def trip_and_trace(visits: int) -> tuple[Records, Records]:
    """Room for a route of so many visits."""
    trip = records(
        1,
        **integers("here end charges swaps visits grades"),
        **floats("clock level load cost"),
        least_detour=np.bool_,
        closed=np.bool_,
    )
    return trip, records(visits, gene=np.int64, kwh=np.float64)


def rule_tables(problem: Problem, least_detour: bool) -> RuleTables:
    """Lay the problem out for the rule's kernels."""
    places = places_by_gene(problem)
    trip, trace = trip_and_trace(8 * len(problem.sites))
    trip.least_detour, trip.closed = least_detour, problem.shape == "closed"
    own = {"places": places, "refuges": _refuges(problem, places), "trip": trip, "trace": trace}
    return RuleTables(**driving_tables(problem, {}), **own)
