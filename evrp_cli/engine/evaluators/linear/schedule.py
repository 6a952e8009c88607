"""From a route's labels to its stations and the energy taken at each."""

from collections.abc import Sequence

from evrp_cli.engine.compiling.jit import Records
from evrp_cli.engine.evaluators.linear.tables import DIRECT, LinearTables, per_km
from evrp_cli.model.problem import Problem
from evrp_cli.model.solution import Visit


def sites_visited(tables: LinearTables, order: Sequence[int], rows: Records) -> list[int]:
    """Follow the cheapest label back from the depot."""
    first_station = int(tables.model["first_station"][0])
    before = tables.network.links["before"]
    parents, firsts, lasts = rows["parent"], rows["first"], rows["last"]
    backwards, label = [], 0
    for position, site in reversed(list(enumerate([*order, 0]))):
        backwards.append(site)
        first, station = int(firsts[position, label]), int(lasts[position, label])
        if first != DIRECT:
            backwards.append(first_station + station)
            while station != first:
                station = int(before[first, station])
                backwards.append(first_station + station)
        label = parents[position, label]
    return [0, *reversed(backwards)]


def with_amounts(problem: Problem, model: Records, sites: list[int]) -> tuple[Visit, ...]:
    """Fill up at each station or, where that is free to choose, take the least that will do."""
    least = _least_charges(problem, model, sites)
    use, full_range, fills = per_km(problem, problem.kwh), float(model.full_range), model.fills
    visits, charge = [Visit(0)], float(model.start_range)
    for position, site in enumerate(sites[1:], 1):
        charge -= float(problem.km[sites[position - 1], site])
        if site in problem.stations:
            wanted = full_range if fills else min(full_range, max(charge, least[position]))
            visits.append(Visit(site, problem.sites[site].technologies[0], (wanted - charge) * use))
            charge = wanted
        else:
            visits.append(Visit(site))
    return tuple(visits)


def _least_charges(problem: Problem, model: Records, sites: list[int]) -> list[float]:
    """The backward label's charge on leaving each stop.

    It is more than the next leg needs where a later window leaves no time to charge the rest.
    """
    pace, charging_pace = float(model.pace), float(model.charging_pace)
    stop_minutes = float(model.stop_minutes)
    latest = latest_empty = problem.sites[0].due
    least, charge = [0.0] * len(sites), 0.0
    for position in range(len(sites) - 2, 0, -1):
        site = problem.sites[sites[position]]
        km = float(problem.km[sites[position], sites[position + 1]])
        charge += km
        least[position] = charge
        stay = stop_minutes if site.kind == "station" else site.service
        latest -= pace * km + stay
        latest_empty -= (pace + charging_pace) * km + stay
        if site.kind == "station":
            charge = 0.0
            continue
        latest = min(latest, site.due)
        if charging_pace > 0:
            charge = max(charge, (site.ready - latest_empty) / charging_pace)
        latest_empty = min(latest_empty, latest - charging_pace * charge)
    return least
