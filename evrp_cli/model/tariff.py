"""A problem's prices gathered by what they are paid on, as an optimiser wants them."""

from typing import NamedTuple

from evrp_cli.model.problem import Problem, Technology


class Tariff(NamedTuple):
    """All that a technology costs, its time included."""

    visit: float
    kwh: float


def tariff(problem: Problem, technology: Technology) -> Tariff:
    """The price of a visit, and of each kWh taken."""
    prices = problem.prices
    minute = prices.swapping_minute if technology.swap else prices.charging_minute
    return Tariff(
        technology.fixed_cost + minute * technology.fixed_minutes,
        technology.cost_per_kwh + minute * technology.minutes_per_kwh,
    )


def price_of_kwh_used(problem: Problem) -> float:
    """The price of a kWh of driving, its carbon included."""
    return problem.prices.kwh_used + problem.prices.kg_co2 * problem.kg_co2_per_kwh
