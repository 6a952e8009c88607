"""Plans as JSON, the only format that holds all of a plan."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from evrp_cli.errors import InputError
from evrp_cli.formats.ignored import warn_of_names
from evrp_cli.formats.plans.route_text import check_stop_count
from evrp_cli.formats.text import quoted
from evrp_cli.model.plan import PLAN_FORMAT, Plan, Route, Stop

# What `check --json` adds to a plan.
_FINDINGS = ("violations", "hindsight", "changes")


def plan_json(plan: Plan, folders: Sequence[Path] = ()) -> str:
    """The plan as JSON text with unrounded numbers. Figures that it lacks are left out.

    Its road files are given from one of the `folders`, or else from the working folder.
    """
    data = plan.model_dump(mode="json", exclude_none=True, context={"folders": folders})
    return json.dumps(data, indent=2, ensure_ascii=False) + "\n"


def plan_from(data: Any, path: Path) -> Plan:
    """The plan in JSON data. A route may be just its list of stops, and a stop just its id."""
    data = _lowered({"routes": data} if isinstance(data, list) else data)
    data.pop("distance_decimals", None)  # A file must not choose how loosely it is checked.
    version = data.get("format", PLAN_FORMAT)
    if version not in (PLAN_FORMAT, str(PLAN_FORMAT)):
        cause = f"the plan has format {quoted(str(version))}; this version reads {PLAN_FORMAT}"
        raise InputError(cause, path)
    if isinstance(data.get("routes"), list):
        if data["routes"] and all(isinstance(each, str | int) for each in data["routes"]):
            data["routes"] = [data["routes"]]  # The ids of a single route.
        check_stop_count(sum(map(_stop_count, data["routes"])), path)
        data["routes"] = [_route(route) for route in data["routes"]]
    try:
        plan = Plan.model_validate(data)
    except ValidationError as error:
        fault = error.errors(include_url=False)[0]
        place = "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in fault["loc"])
        raise InputError(f"{quoted(place.lstrip('.'))}: {fault['msg']}", path) from None
    warn_of_names(path, "key", _unknown_keys(data))
    return plan


def _stop_count(route: Any) -> int:
    """An empty route takes memory too, so it counts as one."""
    stops = _lowered(route).get("stops") if isinstance(route, dict) else route
    return len(stops) if isinstance(stops, list) and stops else 1


def _unknown_keys(data: dict[str, Any]) -> Iterator[str]:
    of_plan, of_route, of_stop = (set(part.model_fields) for part in (Plan, Route, Stop))
    yield from (key for key in data if key not in of_plan and key not in _FINDINGS)
    for route in data["routes"]:
        yield from (f"routes.{key}" for key in route if key not in of_route)
        yield from (f"stops.{key}" for stop in route["stops"] for key in stop if key not in of_stop)


def _lowered(mapping: dict[str, Any]) -> dict[str, Any]:
    return {key.strip().lower(): value for key, value in mapping.items()}


def _route(data: Any) -> Any:
    route = _lowered(data) if isinstance(data, dict) else {"stops": data}
    if isinstance(route.get("stops"), list):
        route["stops"] = [
            _lowered(stop) if isinstance(stop, dict) else {"id": stop} for stop in route["stops"]
        ]
    return route
