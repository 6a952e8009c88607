"""A plan in words, for the terminal."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from evrp_cli.families.best_known import BestKnown
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan, Route, SearchRecord

# A text and its style.
Paragraph = tuple[str, str | None]


def counted(count: int, noun: str) -> str:
    """The count with its noun, such as `2 vehicles`."""
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def uses_clock(instance: Instance) -> bool:
    """Whether times read best as times of day, as in users' own tables, or as plain minutes."""
    return instance.format == "table"


def has_two_echelons(plan: Plan) -> bool:
    """Whether trucks feed vans. Only then are the types `cv` and `ev` not a user's own names."""
    return plan.outliers is not None


def type_name(plan: Plan, route: Route) -> str:
    """The route's type among `fleet.types`; empty where there are none."""
    return "" if has_two_echelons(plan) else route.vehicle_type or ""


def headline(plan: Plan) -> str:
    """The fleet and the distance, and the cost where it is something else."""
    distance, cost = plan.distance or 0.0, plan.cost or 0.0
    figures = f"{counted(plan.vehicles or 0, 'vehicle')}, distance {distance:.2f}"
    return figures if abs(cost - distance) < 0.005 else f"{figures}, cost {cost:.2f}"


def verdict_line(plan: Plan) -> Paragraph:
    """Whether the plan can be driven, with its main figures."""
    if plan.feasible:
        return f"{plan.instance}: feasible, {headline(plan)}", "bold green"
    left = f", {counted(len(plan.unserved), 'customer')} unserved" if plan.unserved else ""
    return f"{plan.instance}: NOT feasible, {headline(plan)}{left}", "bold red"


def summary(plan: Plan, best: BestKnown | None) -> list[Paragraph]:
    """The verdict, the gap to the best-known value, the costs, the totals and the search."""
    facts = {
        "Best known": _gap(plan, best) if best and plan.feasible else "",
        "Fleet": _fleet(plan),
        "Unserved": ", ".join(plan.unserved),
        "Outliers": ", ".join(plan.outliers or []),
        "Costs": _costs(plan.costs),
        "Energy": _energy(plan.totals),
        "Minutes": _minutes(plan.totals),
        "Search": _search(plan.search) if plan.search else "",
        "Notes": _notes(plan.search.notes) if plan.search else "",
    }
    lines = [(f"  {label:<11} {text}", None) for label, text in facts.items() if text]
    return [verdict_line(plan), *lines]


def _gap(plan: Plan, best: BestKnown) -> str:
    fleet = "" if best.vehicles is None else f"{counted(best.vehicles, 'vehicle')}, "
    extra = 0 if best.vehicles is None else (plan.vehicles or 0) - best.vehicles
    if extra:
        gap = f"{extra:+d} in fleet, so the distances do not compare"
    else:
        found = getattr(plan, best.measure) or 0.0
        gap = f"{round(100 * (found / best.value - 1), 2) + 0.0:+.2f}%"
    return f"{fleet}{best.measure} {best.value:.2f} ({best.source}); gap {gap}"


def _fleet(plan: Plan) -> str:
    counts = Counter(filter(None, (type_name(plan, route) for route in plan.routes)))
    return ", ".join(f"{name}: {count}" for name, count in counts.items())


def _costs(costs: Mapping[str, float]) -> str:
    paid = {name.replace("_", " "): value for name, value in costs.items() if value}
    if set(paid) <= {"distance"}:
        return ""
    return ", ".join(f"{name} {value:.2f}" for name, value in paid.items())


def _energy(totals: Mapping[str, float]) -> str:
    amounts = {"kwh_used": "kWh used", "kwh_bought": "kWh bought", "kg_co2": "kg of CO2"}
    parts = [f"{totals[key]:.1f} {unit}" for key, unit in amounts.items() if totals.get(key)]
    visits = {noun: round(totals.get(f"{noun}s", 0)) for noun in ("charge", "swap")}
    return ", ".join(parts + [counted(count, noun) for noun, count in visits.items() if count])


def _minutes(totals: Mapping[str, float]) -> str:
    activities = ("driving", "service", "charging", "swapping", "waiting", "late")
    spent = {name: totals.get(f"{name}_minutes", 0.0) for name in activities}
    return ", ".join(f"{minutes:.0f} {name}" for name, minutes in spent.items() if minutes >= 0.5)


def _search(search: SearchRecord) -> str:
    work = f"{counted(search.iterations, 'iteration')} in {search.seconds:.1f} s"
    ending = ", interrupted" if search.interrupted else ""
    return f"{search.algorithm}, seed {search.seed}, {work}{ending}"


def _notes(notes: Mapping[str, Any]) -> str:
    def shown(value: Any) -> str:
        return f"{value:.6g}" if isinstance(value, float) else str(value)

    brief = {
        name: value for name, value in notes.items() if not isinstance(value, dict | list | None)
    }
    return "; ".join(f"{name.replace('_', ' ')}: {shown(value)}" for name, value in brief.items())
