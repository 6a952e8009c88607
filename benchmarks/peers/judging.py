"""Checking every stored answer, and comparing it with the published best."""

import json
from pathlib import Path
from typing import Any

import evrp_cli
from benchmarks.peers.works import TUNING_HALF, WCCI, WORKS
from evrp_cli.families.best_known import best_known
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan, Route, Stop
from evrp_cli.question import settings_for


def answer_path(store: Path, work: str, solver: str, name: str) -> Path:
    return store / work / solver / f"{name}.json"


def judge(store: Path, work: str, solver: str, instance: Instance) -> dict[str, Any]:
    """A row of the results. `gap` is given only for a valid plan, at the listed fleet if any."""
    name, flags = instance.name, WORKS[work].flags
    answer = json.loads(answer_path(store, work, solver, name).read_text())
    routes = [Route(stops=[Stop(id=stop) for stop in route]) for route in answer["routes"]]
    verdict = evrp_cli.check(instance, Plan(routes=routes), **flags)
    listed = best_known(instance, settings_for(instance, None, None, None, flags))
    plan, valid = verdict.plan, not verdict.violations
    comparable = valid and listed.vehicles in (None, plan.vehicles)
    return {
        "work": work,
        "group": name[0] if name in WCCI else "",
        "solver": solver,
        "seconds": WORKS[work].seconds[solver],
        "instance": name,
        "half": "tuning" if name in TUNING_HALF else "held out",
        "valid": valid,
        "vehicles": plan.vehicles,
        "distance": plan.distance,
        "listed_vehicles": listed.vehicles,
        "listed_distance": listed.distance,
        "gap": 100 * (plan.distance / listed.distance - 1) if comparable else None,
        "curve": answer["curve"],
        "plan": plan,
    }
