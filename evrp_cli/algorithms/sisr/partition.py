"""The best plan that can be put together from routes already seen, by set partitioning."""

from collections.abc import Sequence

import highspy
import numpy as np

from evrp_cli.algorithms.sisr.run import PricedRoute

_MOST_COLUMNS = 1000
_MOST_NODES = 50


def recombine(
    pool: Sequence[PricedRoute],
    incumbent: Sequence[PricedRoute],
    customers: range,
    most_routes: int,
    seconds: float,
) -> list[PricedRoute]:
    """A plan no dearer than `incumbent`, which serves every customer."""
    cheapest: dict[frozenset[int], PricedRoute] = {}
    for route in sorted(pool, key=lambda route: route.cost):
        cheapest.setdefault(frozenset(route.order), route)
    routes = [*incumbent, *cheapest.values()]
    cost = sum(route.cost for route in incumbent)

    relaxed = _program(routes, customers, most_routes, seconds, whole=False)
    relaxed.run()
    room = cost - relaxed.getObjectiveValue()
    if relaxed.getModelStatus() != highspy.HighsModelStatus.kOptimal or room < 1e-6:
        return list(incumbent)
    # No better plan holds a route whose reduced cost is above the gap.
    reduced = np.array(relaxed.getSolution().col_dual)[len(incumbent) :]
    promising = [index for index in np.argsort(reduced)[:_MOST_COLUMNS] if reduced[index] < room]
    routes = [*incumbent, *(routes[len(incumbent) + index] for index in promising)]

    left = max(0.0, seconds - relaxed.getRunTime())
    program = _program(routes, customers, most_routes, left, whole=True)
    start = highspy.HighsSolution()
    start.col_value = [float(index < len(incumbent)) for index in range(len(routes))]
    program.setSolution(start)
    program.run()
    solution = program.getSolution()
    if not solution.value_valid or not program.getObjectiveValue() < cost:
        return list(incumbent)
    return [route for route, used in zip(routes, solution.col_value, strict=True) if used > 0.5]


def _program(
    routes: Sequence[PricedRoute], customers: range, most_routes: int, seconds: float, whole: bool
) -> highspy.Highs:
    """A row for each customer, and a last one for the fleet."""
    model = highspy.HighsLp()
    model.num_col_, model.num_row_ = len(routes), len(customers) + 1
    model.col_cost_ = [route.cost for route in routes]
    model.col_lower_ = np.zeros(len(routes))
    model.col_upper_ = np.full(len(routes), 1.0 if whole else np.inf)
    model.row_lower_ = [1.0] * len(customers) + [0.0]
    model.row_upper_ = [1.0] * len(customers) + [float(most_routes)]
    rows = [site - customers.start for route in routes for site in (*route.order, customers.stop)]
    model.a_matrix_.start_ = np.cumsum([0, *(len(route.order) + 1 for route in routes)]).tolist()
    model.a_matrix_.index_ = rows
    model.a_matrix_.value_ = [1.0] * len(rows)
    if whole:
        model.integrality_ = [highspy.HighsVarType.kInteger] * len(routes)
    program = highspy.Highs()
    options = {
        "output_flag": False,
        "threads": 1,
        "presolve": "off",
        "time_limit": seconds,
        "mip_max_nodes": _MOST_NODES,
        "mip_rel_gap": 0.0,
        "mip_pscost_minreliable": 0,
    }
    for name, value in options.items():
        program.setOptionValue(name, value)
    program.passModel(model)
    return program
