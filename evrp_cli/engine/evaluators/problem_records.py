"""The records from which every evaluator's kernels read a problem's sites, prices and limits."""

from typing import Any

from evrp_cli.engine.compiling.jit import Records, floats, inlined, records
from evrp_cli.model import unit_prices as plain
from evrp_cli.model.problem import Problem

NONE = -1
UNLIMITED = 2**30
# A huge battery, unlike an infinite one, survives subtraction.
ENDLESS_KWH = 1e30

arc_cost = inlined(plain.arc_cost)


def site_records(problem: Problem, **more_fields: Any) -> Records:
    """Each site's window and its service, of which a depot has none. Further fields are zero."""
    sites = records(len(problem.sites), **floats("ready due service service_cost"), **more_fields)
    for name in ("ready", "due", "service"):
        sites[name] = [getattr(site, name) for site in problem.sites]
    sites.service[: problem.depots.stop] = 0.0
    sites.service_cost = [plain.service_cost(problem, site) for site in problem.sites]
    return sites


def common_rules(problem: Problem) -> dict[str, Any]:
    """The fields that a record of rules needs for `arc_cost` and `within_limits` to take it."""
    limits = problem.limits
    most = {"most_charges": limits.charges, "most_swaps": limits.swaps, "most_visits": limits.total}
    return {
        **plain.unit_prices(problem)._asdict(),
        **{name: UNLIMITED if n is None else min(n, UNLIMITED) for name, n in most.items()},
        "open": problem.shape == "open",
        "metric": problem.metric,
        "free_departure": problem.departure_matters,
        "duty_counts": problem.duty_counts,
    }


@inlined
def within_limits(rules: Records, charges: int, swaps: int) -> bool:
    """Whether one route may make so many visits."""
    each_kind = charges <= rules.most_charges and swaps <= rules.most_swaps
    return bool(each_kind and charges + swaps <= rules.most_visits)
