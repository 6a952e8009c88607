"""What an arc, a stop and a minute cost. Only the checker combines a problem's prices elsewhere.

Kernels compile `arc_cost` as it is. The last bit of a cost breaks ties, so summing its parts in
another order changes the plan that a seed gives.
"""

from typing import NamedTuple

from evrp_cli.model.day import Site
from evrp_cli.model.instance import Matrix
from evrp_cli.model.problem import Problem, Technology, weighted


class UnitPrices(NamedTuple):
    """The prices of a vehicle, of a km, a minute and a kWh of driving, and of other minutes."""

    vehicle_price: float
    km_price: float
    minute_price: float
    kwh_price: float
    early_price: float
    late_price: float
    duty_price: float


def unit_prices(problem: Problem) -> UnitPrices:
    """Gather the prices by what they are paid on, so that a kWh includes its carbon."""
    prices = problem.prices
    kwh = prices.kwh_used + prices.kg_co2 * problem.kg_co2_per_kwh
    minutes = prices.early_minute, prices.late_minute, prices.duty_minute
    return UnitPrices(
        *map(float, (prices.vehicle, prices.km, prices.driving_minute, kwh, *minutes))
    )


def least_prices(problem: Problem) -> UnitPrices:
    """Prices for a lower bound. Under traffic, a km includes the cheapest period's time and kWh."""
    prices, traffic = unit_prices(problem), problem.traffic
    if traffic is None:
        return prices
    periods = zip(traffic.km_per_minute, traffic.kwh_per_km, strict=True)
    added = min(prices.minute_price / speed + prices.kwh_price * use for speed, use in periods)
    return prices._replace(km_price=prices.km_price + added, minute_price=0.0)


def arc_cost(prices: UnitPrices, km: float, minutes: float, kwh: float, start: float = 0) -> float:
    """The cost of driving a road that exists, added to `start`."""
    return start + prices.km_price * km + prices.minute_price * minutes + prices.kwh_price * kwh


def arc_costs(prices: UnitPrices, km: Matrix, minutes: Matrix, kwh: Matrix) -> Matrix:
    """`arc_cost` for matrices, in which a missing road stays infinite."""
    cost = weighted(prices.km_price, km) + weighted(prices.minute_price, minutes)
    return cost + weighted(prices.kwh_price, kwh)


def service_cost(problem: Problem, site: Site) -> float:
    """The cost of a site's service, which is paid only at a customer."""
    return problem.prices.service_minute * site.service if site.kind == "customer" else 0.0


class VisitPrices(NamedTuple):
    """A technology's prices: of a visit with its fixed time, a kWh, and each further minute."""

    visit: float
    kwh: float
    minute: float

    def kwh_at(self, pace: float) -> float:
        """The price of a kWh that takes so many minutes."""
        return self.kwh + self.minute * pace


def visit_prices(problem: Problem, technology: Technology) -> VisitPrices:
    """Gather the technology's own costs and the price of its time."""
    minute = problem.prices.swapping_minute if technology.swap else problem.prices.charging_minute
    visit = technology.fixed_cost + minute * technology.fixed_minutes
    return VisitPrices(visit, technology.cost_per_kwh, minute)


def least_kwh_price(problem: Problem, technology: Technology) -> float:
    """The price of a kWh where the technology is fastest."""
    return visit_prices(problem, technology).kwh_at(technology.paces[0])
