"""Estimate the motor efficiency that Ding et al. (2022) leave out, from their Tables 14 to 16.

python -m benchmarks.efficiency

The efficiency is the work that the driving cycles ask for, over the energy that the vans used.
Nothing is solved. docs/papers/ding-2022.md explains the method and its assumptions.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np
from scipy import stats

from benchmarks.markdown import markdown_table
from evrp_cli import api
from evrp_cli.building import build_problem
from evrp_cli.energy.driving_cycle import DrivingCycle
from evrp_cli.experiments.definition.file_lookup import shipped_experiments
from evrp_cli.experiments.definition.reading import read_experiment
from evrp_cli.model.instance import Instance
from evrp_cli.question import settings_for

PAPER = "ding-2022"


@dataclass(frozen=True)
class Totals:
    """What the paper tells of one plan."""

    km: float
    kwh_bought: float
    vans: int
    charges: int


class Scenario:
    """A plan under the flat rate, and plans under driving cycles for the same customers."""

    def __init__(self, stand_in: Instance, flat: Totals, cycles: Sequence[Totals]) -> None:
        self.flat, self.cycles = flat, cycles
        settings = settings_for(stand_in, None, PAPER, {"vehicle.efficiency": 1})
        problem = build_problem(stand_in, settings).only_type
        depot = problem.sites[0]
        self._customers = [site for site in problem.sites if site.kind == "customer"]
        self._depot_km = fmean(np.hypot(c.x - depot.x, c.y - depot.y) for c in self._customers)
        self._lossless = DrivingCycle(settings.vehicle, settings.energy)
        self._flat_kwh_per_km = settings.energy.kwh_per_km
        self.usable_kwh = problem.battery.start - problem.battery.floor

    @property
    def unbought_kwh(self) -> float:
        """How far below full a van of the flat plan comes home: it used that without buying it."""
        return (self._flat_kwh_per_km * self.flat.km - self.flat.kwh_bought) / self.flat.vans

    def work_kwh(self, plan: Totals, depot_share: float | None = None) -> float:
        """The plan's energy without losses, with `depot_share` of its km in cycle A.

        By default a leg to or from the depot is as long as the mean way to a customer.
        """
        depot_legs = 2 * plan.vans
        other_legs = len(self._customers) + plan.charges - plan.vans
        depot_km = depot_legs * self._depot_km if depot_share is None else depot_share * plan.km
        half_load = sum(customer.demand for customer in self._customers) / plan.vans / 2
        lengths = np.array([[depot_km / depot_legs] * 2, [0, (plan.km - depot_km) / other_legs]])
        arcs = self._lossless.arcs(lengths, None, at_depot=np.array([True, False]))
        kwh = arcs.kwh + half_load * arcs.kwh_per_kg
        return float(depot_legs * kwh[0, 1] + other_legs * kwh[1, 1])

    def used_kwh(self, plan: Totals, unbought_kwh: float | None = None) -> float:
        """By default the vans come home as empty as those of the flat plan."""
        return plan.kwh_bought + plan.vans * (
            self.unbought_kwh if unbought_kwh is None else unbought_kwh
        )

    def efficiency(
        self, depot_share: float | None = None, unbought_kwh: float | None = None
    ) -> float:
        work = sum(self.work_kwh(plan, depot_share) for plan in self.cycles)
        return work / sum(self.used_kwh(plan, unbought_kwh) for plan in self.cycles)


def published_scenarios() -> dict[str, Scenario]:
    """The paper's figures, as the experiment files quote them."""

    def quoted(name: str) -> dict[str, dict[str, float]]:
        block = read_experiment(shipped_experiments()[f"{PAPER}/{name}"]).tables[0].published[0]
        return {row: dict(zip(block.columns, of, strict=True)) for row, of in block.rows.items()}

    table_14, table_15, table_16 = map(quoted, ["table-14", "table-15", "table-16"])
    scenarios = {}
    for number, label in enumerate(table_15, 1):
        rows = {
            "L-EVRPTW": table_14[f"{label} / L-EVRPTW"],
            "EVRPTW-DC": table_14[f"{label} / EVRPTW-DC"],
            "L-EVRPTW-NL": table_14[f"{label} / L-EVRPTW"] | table_15[label],
        }
        flat, *cycles = (
            Totals(
                row["km"],
                row["kWh charged"],
                int(row["vehicles"]),
                int(table_16[f"{label} / {model}"]["charges"]),
            )
            for model, row in rows.items()
        )
        scenarios[label] = Scenario(api.read(f"{PAPER}-{number}"), flat, cycles)
    return scenarios


def estimate(scenarios: Sequence[Scenario]) -> tuple[float, float, float]:
    """The mean over the scenarios, and the ends of its 95% interval."""
    each = [scenario.efficiency() for scenario in scenarios]
    low, high = stats.t.interval(0.95, len(each) - 1, fmean(each), stats.sem(each))
    return fmean(each), float(low), float(high)


def summary(scenarios: dict[str, Scenario]) -> str:
    steps = []
    for label, scenario in scenarios.items():
        km = sum(plan.km for plan in scenario.cycles)
        used = sum(map(scenario.used_kwh, scenario.cycles))
        steps.append(
            {
                "scenario": label,
                "kWh a van used but did not buy": f"{scenario.unbought_kwh:.1f}",
                "kWh/km used": f"{used / km:.3f}",
                "kWh/km of work": f"{sum(map(scenario.work_kwh, scenario.cycles)) / km:.3f}",
                "efficiency": f"{scenario.efficiency():.3f}",
            }
        )
    every = list(scenarios.values())
    others = {
        "a fifth of the km are in cycle A": [s.efficiency(depot_share=0.2) for s in every],
        "nine tenths of the km are in cycle A": [s.efficiency(depot_share=0.9) for s in every],
        "vans come home with only their reserve": [
            s.efficiency(unbought_kwh=s.usable_kwh) for s in every
        ],
        "vans come home with 10 kWh more": [
            s.efficiency(unbought_kwh=s.unbought_kwh - 10) for s in every
        ],
    }
    doubts = ({"if": case, "efficiency": f"{fmean(each):.2f}"} for case, each in others.items())
    mean, low, high = estimate(every)
    result = f"Estimate: {mean:.2f}, with a 95% interval of {low:.2f} to {high:.2f}.\n"
    return "\n".join([markdown_table(steps), result, markdown_table(doubts)])


if __name__ == "__main__":
    print(summary(published_scenarios()), end="")
