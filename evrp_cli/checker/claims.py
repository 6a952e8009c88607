"""The figures that a plan states about itself."""

from decimal import Decimal

from evrp_cli.checker.verdict import TOLERANCE, Violation
from evrp_cli.model.clock import clock_time
from evrp_cli.model.plan import Plan, Stop

_TIMES = ("arrival", "departure")
STOP_FIGURES = (*_TIMES, "battery_in", "battery_out", "load")


def false_claim(
    name: str,
    stated: float | None,
    actual: float | None,
    route: int | None = None,
    stop: str | None = None,
    *,
    least_decimals: int = 2,
    on_the_clock: bool = False,
) -> list[Violation]:
    """A violation unless `stated` is `actual` at the precision to which it was printed.

    A float has lost its trailing zeros, so it is taken to have had `least_decimals` at least.
    """
    if stated is None or actual is None:
        return []
    printed = -int(Decimal(repr(float(stated))).normalize().as_tuple().exponent)
    allowed = 0.5 * 10.0 ** -max(printed, least_decimals) + TOLERANCE + 1e-12 * abs(actual)
    if abs(stated - actual) <= allowed:
        return []
    said, true = (
        f"{value:.10g}" + (f" ({clock_time(value)})" if on_the_clock else "")
        for value in (stated, actual)
    )
    message = f"the plan gives {name} as {said}, but it is {true}"
    return [Violation("figure", route, stop, abs(stated - actual), message)]


def false_stop_claims(stated: Stop, actual: Stop, route: int, clock_times: bool) -> list[Violation]:
    found = []
    for name in STOP_FIGURES:
        figures, is_time = (getattr(stated, name), getattr(actual, name)), name in _TIMES
        found += false_claim(name, *figures, route, stated.id, on_the_clock=clock_times and is_time)
    return found


def false_totals(stated: Plan, actual: Plan) -> list[Violation]:
    found = false_claim("vehicles", stated.vehicles, actual.vehicles)
    decimals = 1 if stated.distance_decimals is None else stated.distance_decimals
    found += false_claim("distance", stated.distance, actual.distance, least_decimals=decimals)
    found += false_claim("cost", stated.cost, actual.cost, least_decimals=1)
    for group in ("costs", "totals"):
        for key, value in getattr(stated, group).items():
            true = getattr(actual, group).get(key)
            found += false_claim(f"{group}.{key}", value, true, least_decimals=1)
    return found
