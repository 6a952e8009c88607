"""The customers that no route can serve, and why."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from evrp_cli.checker.verdict import TOLERANCE, figure
from evrp_cli.diagnosis.least_travel import direct_travel, shortest_travel
from evrp_cli.diagnosis.roads import cut_off
from evrp_cli.diagnosis.trips import Trips
from evrp_cli.model.fleet import FleetProblem, VehicleType
from evrp_cli.model.load import fits, load_of, peak
from evrp_cli.model.problem import Problem

TOO_HEAVY = "too heavy"
CUT_OFF = "cut off"
OUT_OF_RANGE = "out of range"
TOO_LATE = "cannot be reached in time"
TOO_LONG = "takes too long"
NO_TYPE = "no vehicle type"


class Obstacle(NamedTuple):
    """Why no route serves a `customer`, by its id. `message` is a sentence: "C7 is too ..."."""

    customer: str
    reason: str
    message: str


class Cause(NamedTuple):
    """Why one type cannot serve a customer. `words` follow its name: "is too heavy: ..."."""

    reason: str
    words: str


def find_obstacles(problem: FleetProblem) -> list[Obstacle]:
    """The customers, in order, whom no route can serve. It may miss some, but adds none."""
    left: Sequence[int] = problem.customers
    by_type = []
    for kind in problem.fleet:
        causes = causes_for(kind, left)
        by_type.append((kind.name, causes))
        left = sorted(causes)
    found = []
    for customer in left:
        name = problem.sites[customer].id
        if problem.types:
            each = "".join(f"\n    {kind}: {name} {why[customer].words}" for kind, why in by_type)
            found.append(Obstacle(name, NO_TYPE, f"{name} can be served by no type:{each}"))
        else:
            reason, words = by_type[0][1][customer]
            found.append(Obstacle(name, reason, f"{name} {words}"))
    return found


def causes_for(kind: VehicleType, customers: Sequence[int]) -> dict[int, Cause]:
    """Those of the customers that this type cannot serve, even alone."""
    problem, found = kind.problem, {}
    no_road = cut_off(problem) if customers else {}
    for customer in customers:
        load = load_of(problem, [customer])
        if customer in kind.barred:
            found[customer] = Cause(NO_TYPE, "does not allow this type")
        elif kind.count == 0:
            found[customer] = Cause(NO_TYPE, "allows this type, but its count is 0")
        elif customer in no_road:
            found[customer] = Cause(CUT_OFF, f"is {CUT_OFF}: {no_road[customer]}")
        elif not fits(load, problem.capacity + TOLERANCE):
            kg, most = figure(peak(load)), figure(problem.capacity)
            amounts = f"it needs {kg} kg; a vehicle holds {most}"
            found[customer] = Cause(TOO_HEAVY, f"is {TOO_HEAVY}: {amounts}")
    others = [each for each in customers if each not in found]
    return found | _too_far(problem, others) if others else found


def _too_far(problem: Problem, customers: Sequence[int]) -> dict[int, Cause]:
    """The customers that the battery, the windows or the longest duration rule out."""

    def trips_of(day: Problem) -> Trips:
        trips = Trips(day, direct_travel(problem), customers)
        # `metric` is vacuous without stations.
        if trips.failed and not (problem.metric and problem.stations):
            return Trips(day, shortest_travel(problem), trips.failed)
        return trips

    found = {}
    if problem.max_duration < math.inf:
        duty = trips_of(_without_windows(problem, problem.max_duration))
        for customer in duty.failed:
            over = duty.overtime[customer]
            by = f"at least {figure(over)} min " if math.isfinite(over) else ""
            most = f"the longest duration of {figure(problem.max_duration)} min"
            found[customer] = Cause(TOO_LONG, f"{TOO_LONG}: its route would last {by}over {most}")
    trips = trips_of(problem)
    if trips.failed:
        timeless = Trips(_without_windows(problem), trips.travel, trips.failed)
        stranded = set(timeless.failed)
        for customer in trips.failed:
            if customer in stranded:
                cause = Cause(OUT_OF_RANGE, f"is {OUT_OF_RANGE}: it {timeless.lack(customer)}")
            else:
                cause = Cause(TOO_LATE, f"{TOO_LATE}: {trips.delay(customer)}")
            found[customer] = cause
    return found


def _without_windows(problem: Problem, duration: float = math.inf) -> Problem:
    """The problem in which routes leave at minute 0, never wait, and last at most `duration`."""
    sites = tuple(
        replace(site, ready=0.0, due=duration if site.kind == "depot" else math.inf)
        for site in problem.sites
    )
    return replace(problem, sites=sites)
