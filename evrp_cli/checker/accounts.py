"""What a route has used, and what that costs."""

from dataclasses import dataclass, fields

from evrp_cli.model.problem import Problem


@dataclass
class Account:
    """Running sums. The three `paid_` fields are money, at the technologies' own prices.

    `charges` counts those of the `charger_visits` that buy something.
    """

    vehicles: float = 0.0
    km: float = 0.0
    load_kg: float = 0.0
    kwh_used: float = 0.0
    kwh_bought: float = 0.0
    driving_minutes: float = 0.0
    customer_minutes: float = 0.0
    station_minutes: float = 0.0
    charging_minutes: float = 0.0
    swapping_minutes: float = 0.0
    waiting_minutes: float = 0.0
    early_minutes: float = 0.0
    late_minutes: float = 0.0
    charger_visits: float = 0.0
    charges: float = 0.0
    swaps: float = 0.0
    paid_energy: float = 0.0
    paid_fees: float = 0.0
    paid_swaps: float = 0.0

    def __add__(self, other: "Account") -> "Account":
        names = [each.name for each in fields(self)]
        return Account(*(getattr(self, name) + getattr(other, name) for name in names))

    @property
    def duty_minutes(self) -> float:
        """The time from the departure to the end of the route."""
        at_stations = self.station_minutes + self.charging_minutes + self.swapping_minutes
        return self.driving_minutes + self.customer_minutes + self.waiting_minutes + at_stations

    def kg_co2(self, problem: Problem) -> float:
        return problem.kg_co2_per_kwh * self.kwh_used + problem.kg_co2_per_km * self.km

    def costs(self, problem: Problem) -> dict[str, float]:
        prices = problem.prices
        return {
            "vehicles": prices.vehicle * self.vehicles,
            "distance": prices.km * self.km,
            "driving": prices.driving_minute * self.driving_minutes,
            "service": prices.service_minute * self.customer_minutes,
            "charging": prices.charging_minute * self.charging_minutes,
            "swapping": prices.swapping_minute * self.swapping_minutes,
            "energy_used": prices.kwh_used * self.kwh_used,
            "energy_bought": self.paid_energy,
            "visit_fees": self.paid_fees,
            "swaps": self.paid_swaps,
            "carbon": prices.kg_co2 * self.kg_co2(problem),
            "earliness": prices.early_minute * self.early_minutes,
            "lateness": prices.late_minute * self.late_minutes,
            "duty": prices.duty_minute * self.duty_minutes,
            "fuel": prices.fuel_km * self.km,
        }

    def cost(self, problem: Problem) -> float:
        return sum(self.costs(problem).values())

    def totals(self, problem: Problem) -> dict[str, float]:
        return {
            "kwh_used": self.kwh_used,
            "kwh_bought": self.kwh_bought,
            "kg_co2": self.kg_co2(problem),
            "driving_minutes": self.driving_minutes,
            "service_minutes": self.customer_minutes + self.station_minutes,
            "charging_minutes": self.charging_minutes,
            "swapping_minutes": self.swapping_minutes,
            "waiting_minutes": self.waiting_minutes,
            "late_minutes": self.late_minutes,
            "duration_minutes": self.duty_minutes,
            "duty_minutes": self.duty_minutes,
            "charges": self.charges,
            "swaps": self.swaps,
            "load_kg": self.load_kg,
        }
