"""Reading and writing a plan in any format."""

import re
from os import PathLike
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.files import write_atomically
from evrp_cli.formats.instances.nodes import Spellings, id_fault, require_positions
from evrp_cli.formats.json_text import load_json
from evrp_cli.formats.limits import MAX_ROUTE_STATION_VISITS
from evrp_cli.formats.plans import sol_file, stop_lists, stop_records, xml_plan
from evrp_cli.formats.plans.json_plan import plan_from, plan_json
from evrp_cli.formats.plans.road_files import find_road_files, folders_of
from evrp_cli.formats.tables import Content, content_of
from evrp_cli.formats.text import read_bytes
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan

__all__ = ["check_plan_path", "plan_json", "read_plan", "write_plan"]

# Routes that a program printed one by one are no JSON, nor is `[D, A, D]`.
_LIST_A_LINE = re.compile(r"\s*\[(?:[^][{}\n]*\],?[ \t]*\n\s*\S| *[^][{}\s\"][^][{}\n]*\]\s*\Z)")
_WRITERS = {
    ".csv": stop_records.render_csv,
    ".geojson": stop_records.render_geojson,
    ".sol": sol_file.render_sol,
}


def read_plan(path: str | PathLike[str], instance: Instance) -> Plan:
    """The plan in a file; the content tells the format. Its figures are claims, not yet checked.

    Ids get the instance's spelling. One that the instance lacks is left for the checker to name.
    """
    path = Path(path)
    plan = _parse(content_of(read_bytes(path), path), path, instance)
    spellings = Spellings(instance)

    def spelled(name: str) -> str:
        known = spellings.find(name)
        if known is None and (fault := id_fault(name)):
            raise InputError(fault, path)
        return known or name

    for route in plan.routes:
        for stop in route.stops:
            stop.id = spelled(stop.id)
    plan.unserved = [spelled(name) for name in plan.unserved]
    _check_station_visits(plan, instance, path)
    find_road_files(plan, folders_of(path, instance))
    return plan


def _check_station_visits(plan: Plan, instance: Instance, path: Path) -> None:
    """Between a route's ends, a depot stands for its charger."""
    stations = {node.id for node in instance.nodes if node.kind != "customer"}
    for number, route in enumerate(plan.routes, 1):
        visits = sum(stop.id in stations for stop in route.stops[1:-1])
        if visits > MAX_ROUTE_STATION_VISITS:
            limit = f"more than the limit of {MAX_ROUTE_STATION_VISITS:,}"
            raise InputError(f"route {number} has {visits:,} station visits, {limit}", path)


def _parse(content: Content, path: Path, instance: Instance) -> Plan:
    if isinstance(content, str):
        if not content.strip():
            raise InputError("is empty", path)
        if re.match(r"\s*[{\[]", content) and not _LIST_A_LINE.match(content):
            data = load_json(content, path)
            is_geojson = isinstance(data, dict) and "features" in data
            return stop_records.parse_geojson(data, path) if is_geojson else plan_from(data, path)
        if xml_plan.is_xml(content):
            return xml_plan.parse_xml(content, path)
        if sol_file.is_sol(content):
            return sol_file.parse_sol(content, path, instance)
    if plan := stop_records.parse_table(content, path):
        return plan
    if not isinstance(content, str):
        raise InputError("is not a plan: no sheet has the columns route and id", path)
    return stop_lists.parse_stop_lists(content, path, instance)


def check_plan_path(path: Path, instance: Instance) -> None:
    """Refuse a format that cannot hold this instance's plans. Call it before a search."""
    suffix = path.suffix.lower()
    if suffix not in ("", ".json", *_WRITERS):
        raise InputError("a plan is written as .json, .csv, .geojson or .sol", path)
    if suffix == ".geojson" and not instance.geographic:
        raise InputError("GeoJSON needs an instance with latitude and longitude", path)
    if suffix == ".geojson":
        require_positions(instance, "GeoJSON", path)


def write_plan(plan: Plan, path: str | PathLike[str], instance: Instance) -> None:
    """Write the format that the suffix names; JSON if there is none."""
    path = Path(path)
    check_plan_path(path, instance)
    writer = _WRITERS.get(path.suffix.lower())
    if writer is None:
        write_atomically(path, plan_json(plan, folders_of(path, instance)))
        return
    named = {stop.id for route in plan.routes for stop in route.stops}.union(plan.unserved)
    if unknown := named - {node.id for node in instance.nodes}:
        raise InputError(f"the plan names {min(unknown)!r}, which the instance lacks", path)
    write_atomically(path, writer(plan, instance))
