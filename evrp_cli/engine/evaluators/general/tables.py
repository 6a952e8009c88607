"""The problem and the working memory, as the general evaluator's kernels take them."""

import math
from typing import Any

import numpy as np

from evrp_cli.engine.compiling.jit import Array, Records, floats, integers, records
from evrp_cli.engine.evaluators.driving_tables import (
    DrivingTables,
    binding_duration,
    driving_tables,
    with_driving_fields,
)
from evrp_cli.engine.evaluators.relaxation import Relaxation
from evrp_cli.engine.route.slots import TOLERANCE
from evrp_cli.model.problem import Problem
from evrp_cli.model.sizes import EXACT_GENERAL_PAIRS
from evrp_cli.model.stations import replacements, usable_stations
from evrp_cli.model.unit_prices import (
    UnitPrices,
    least_kwh_price,
    least_prices,
    unit_prices,
    visit_prices,
)

# The columns of a corner. TAKEN is the energy from the last station, and SHARE says where on an
# edge of the label before it the vehicle arrived there.
CHARGE, TIME, COST, TAKEN, SHARE, DEPARTURE = range(6)
COLUMNS = 6
# Not stored: it is TIME less DEPARTURE.
DURATION = COLUMNS

NEAR_STATIONS = 8
QUICK_LABELS_PER_ARC = 400
THOROUGH_LABELS = 4_000
FINAL_LABELS = 40_000

# An open departure under traffic splits labels about as much as so many stations do.
STATIONS_FOR_DEPARTURE = 10


@with_driving_fields
class GeneralTables(DrivingTables):
    """What the kernels get. Its types are the same for every problem, so they compile once."""

    least_prices: UnitPrices
    stations: Array
    onward: Records
    replaces: Array
    arcs: Records
    near: Array
    steps: Records
    labels: Records
    corners: Array
    heap: Records
    buckets: Array
    targets: Array
    trace: Records
    code: Array


def build_tables(problem: Problem, relaxed: Relaxation) -> GeneralTables:
    """Lay the problem out for the kernels."""
    stations = usable_stations(problem)
    longest = len(problem.customers) + 2
    labels = max(FINAL_LABELS, QUICK_LABELS_PER_ARC * longest)
    onward = records((len(problem.sites), len(stations)), **floats("cost minutes kwh kwh_per_kg"))
    onward.cost, onward.minutes = relaxed.onward_cost.T, relaxed.onward_minutes.T
    onward.kwh, onward.kwh_per_kg = relaxed.onward_kwh.T, relaxed.onward_kwh_per_kg.T
    cached_arcs = 1 << min(17, (len(problem.sites) * (len(problem.sites) + 1)).bit_length())
    return GeneralTables(
        **driving_tables(problem, _own_rules(problem, relaxed, len(stations))),
        least_prices=least_prices(problem),
        stations=np.array(stations, np.int64),
        onward=onward,
        replaces=replacements(problem, stations),
        arcs=records(
            cached_arcs,
            key=np.int64,
            near_count=np.int64,
            **floats(
                "cost minutes kwh kwh_per_kg direct_kwh direct_kwh_per_kg"
                " detour_cost detour_minutes kwh_to_station kwh_from_station"
            ),
        ),
        near=np.zeros((cached_arcs, NEAR_STATIONS), np.int64),
        steps=records(
            longest + 1,
            **integers("target cheaper"),
            **floats(
                "load cost kwh penalty earliest rest need least_need arrive_by leave_by detour_by"
                " leave_empty_by stop_cost reach"
                " arrival minutes least_duty duty ends_at detour_minutes"
            ),
        ),
        labels=records(
            labels,
            **integers(
                "position site parent first count technology edge_start edge_end"
                " charges swaps bucket next"
            ),
        ),
        corners=np.zeros((3 * labels, COLUMNS)),
        heap=records(labels + 1, key=np.float64, ticket=np.int64),
        buckets=np.zeros(4096, np.int64),
        targets=np.zeros(len(stations) + len(problem.depots), np.int64),
        trace=records(labels, **integers("position site technology"), kwh=np.float64),
        code=np.zeros(2, np.int64),
    )


def _own_rules(problem: Problem, relaxed: Relaxation, stations: int) -> dict[str, Any]:
    """What steers and bounds the search, then its state while it runs."""
    prices, battery, traffic = unit_prices(problem), problem.battery, problem.traffic
    technologies, usable = problem.technologies, max(battery.ceiling - battery.floor, TOLERANCE)
    timed_energy = traffic is not None and len(set(traffic.kwh_per_km)) > 1
    timed_cost = traffic is not None and (prices.minute_price > 0 or prices.early_price > 0)
    delay_can_pay = timed_energy or timed_cost or prices.early_price > 0
    depot_dues = {problem.sites[depot].due for depot in problem.depots}
    limited = binding_duration(problem) < math.inf
    windows = any(math.isfinite(site.due) for site in problem.sites)
    choices = stations + STATIONS_FOR_DEPARTURE * bool(problem.departure_matters and traffic)
    kwh_costs = (
        least_kwh_price(problem, each)
        + (visit_prices(problem, each).visit - relaxed.least_visit_cost) / usable
        for each in technologies
    )
    kwh_minutes = (each.paces[0] + each.fixed_minutes / usable for each in technologies)
    slowest = max((each.paces[-1] for each in technologies), default=0.0)
    numbers = {
        "last_due": max(depot_dues),
        "last_opening": max((problem.sites[each].ready for each in problem.stations), default=0.0),
        # A fuller battery refills sooner, and the vehicle may then pay for a longer wait.
        "fullness_price": prices.early_price * slowest,
        "least_kwh_per_km": relaxed.least_kwh_per_km,
        "most_kwh_per_km": max(traffic.kwh_per_km) if traffic else 0.0,
        "least_visit_cost": relaxed.least_visit_cost,
        "least_visit_minutes": min((each.fixed_minutes for each in technologies), default=0.0),
        "least_kwh_cost": min(kwh_costs, default=0.0),
        "least_kwh_minutes": min(kwh_minutes, default=0.0) * battery.limited,
    }
    state = {
        **dict.fromkeys(("thorough", "guided", "estimated"), bool),
        **integers("length likely_end label_count label_budget corner_count heap_size"),
        **integers("best_label trace_size"),
        **floats("margin finish_by earliest_end least_duration leave_from leave_until"),
        **floats("prompt_departure likely_departure direct_end best_departure best_end"),
    }
    return {
        "start_binds_end": problem.shape == "closed"
        or (problem.shape == "open" and len(depot_dues) > 1),
        "duty_limited": limited,
        "deadlines": limited or problem.duty_is_paid or windows,
        "hour_matters": timed_energy or timed_cost,
        "delay_can_pay": delay_can_pay,
        "needs_estimates": delay_can_pay or (traffic is not None and problem.duty_is_paid),
        "small": len(problem.customers) * choices <= EXACT_GENERAL_PAIRS,
        "first_home": problem.homes.start,
        "homes": len(problem.homes),
        "most_pieces": max((len(each.paces) for each in technologies), default=1),
        "technology_count": len(technologies),
        **{name: float(value) for name, value in numbers.items()},
        **{name: kind() for name, kind in state.items()},
    }
