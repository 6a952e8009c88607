"""The ways from one depot or customer to the next: direct, or by a few stations."""

import math
from collections.abc import Callable, Iterator
from itertools import islice, pairwise

from evrp_cli.algorithms.milp.useful_stations import UsefulStations
from evrp_cli.errors import InputError
from evrp_cli.model.day import Day
from evrp_cli.model.fleet import FleetProblem, VehicleType
from evrp_cli.model.load import fits, load_of
from evrp_cli.model.problem import Problem
from evrp_cli.model.stations import usable_stations

MAX_PATHS = 30_000
TOLERANCE = 1e-9

Path = tuple[int, ...]


def list_paths(
    problem: FleetProblem, stations_in_a_row: int, on_step: Callable[[], None]
) -> list[list[Path]]:
    """For each type, every path that it could drive but those that another surely replaces."""
    paths, room = [], MAX_PATHS
    for kind in problem.fleet:
        paths.append(list(islice(_paths_of(kind, stations_in_a_row, on_step), room + 1)))
        room -= len(paths[-1])
        if room < 0:
            raise InputError(
                f"the milp algorithm takes at most {MAX_PATHS:,} paths between stops, and"
                f" {problem.name} has more: lower milp.stations_in_a_row, or use sisr"
            )
    return paths


def last_depots(problem: Problem) -> range:
    """The depots where a route may end."""
    return {"closed": problem.homes, "half-open": problem.depots, "open": range(0)}[problem.shape]


def deadline(problem: Day, stop: int) -> float:
    """The latest arrival that is allowed at all."""
    soft = problem.soft_windows and stop in problem.customers
    return math.inf if soft else problem.sites[stop].due


def _paths_of(
    kind: VehicleType, stations_in_a_row: int, on_step: Callable[[], None]
) -> Iterator[Path]:
    problem, sites = kind.problem, kind.problem.sites
    homes = [each for each in problem.homes if sites[each].ready <= sites[each].due]
    customers = [each for each in problem.customers if each not in kind.barred]
    stations = usable_stations(problem)
    useful = UsefulStations(problem)

    def leads_on(path: Path, time: float, there: int) -> bool:
        """Whether it can be `there` in time, and the path's last station is then no waste."""
        on_step()
        here = path[-1]
        return (
            (len(path) == 1 or here in useful.between(path[-2], there))
            and problem.km[here, there] < math.inf
            and time + problem.minutes[here, there] <= deadline(problem, there) + TOLERANCE
        )

    def beginnings(path: Path, time: float) -> Iterator[tuple[Path, float]]:
        """The path and its extensions by stations, each with the time at which it can go on."""
        yield path, time
        here = path[-1]
        for there in stations if len(path) <= stations_in_a_row else ():
            if there != here and leads_on(path, time, there) and _in_range(problem, here, there, 0):
                arrival, site = time + problem.minutes[here, there], sites[there]
                yield from beginnings((*path, there), max(arrival, site.ready) + site.service)

    for origin in (*homes, *customers):
        site = sites[origin]
        leaving = site.ready + (site.service if site.kind == "customer" else 0.0)
        begun = list(beginnings((origin,), leaving))
        for target in (*last_depots(problem), *customers):
            if origin == target or (origin in problem.depots and target in problem.depots):
                continue
            if not fits(load_of(problem, (origin, target)), problem.capacity):
                continue
            load, due = load_of(problem, [target]).delivery, deadline(problem, target) + TOLERANCE
            in_time = ((path, time) for path, time in begun if time <= due)
            paths = ((*path, target) for path, time in in_time if leads_on(path, time, target))
            for path in paths:
                if all(_in_range(problem, here, there, load) for here, there in pairwise(path)):
                    yield path


def _in_range(problem: Problem, here: int, there: int, load: float) -> bool:
    battery = problem.battery
    energy = (battery.start if here in problem.depots else battery.ceiling) - battery.floor
    return problem.kwh_with(here, there, load) <= energy + TOLERANCE
