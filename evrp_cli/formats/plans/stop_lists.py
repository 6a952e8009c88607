"""Plans as plain lists of stops."""

import re
from pathlib import Path
from typing import NamedTuple

from evrp_cli.errors import InputError
from evrp_cli.formats.ignored import warn_of_lines
from evrp_cli.formats.instances.nodes import Spellings
from evrp_cli.formats.numbers import is_number
from evrp_cli.formats.plans.route_text import (
    check_stop_count,
    is_title,
    separated,
    stops_in,
    warn_of_notes,
)
from evrp_cli.formats.plans.totals import TOTAL, Total, stated_distance
from evrp_cli.formats.text import content_lines, quoted
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan, Route, Stop

_ROUTE_WORD = r"(?:route|tour|trip|path|vehicle|truck|van|ev)"
# A label that only counts the routes: "Vehicle 1 route", "Route for vehicle 0", "#2".
_COUNTING = re.compile(rf"(?:{_ROUTE_WORD}|for|of|no|[\d\s#_.-])+", re.IGNORECASE)
_LABELS = (
    re.compile(r"((?:[^:=(]|\([^()]{0,100}\)){1,100})(?::|=(?!>))(.*)"),
    re.compile(
        rf"({_ROUTE_WORD}[ #_]{{0,3}}\d{{1,9}}\b|\d{{1,9}}(?=[.)]\s))[.)]?(?: +-+ )?(.*)",
        re.IGNORECASE,
    ),
)


class _Line(NamedTuple):
    """A line's label and stops. `noted` says that notes were taken out."""

    label: str
    cells: list[str]
    known: int
    noted: bool


def parse_stop_lists(text: str, path: Path, instance: Instance) -> Plan:
    """A route a line, depots included, with or without a label. A lone number is the distance."""
    spellings = Spellings(instance)
    depots = {node.id for node in instance.of_kind("depot")}
    routes: list[list[str]] = []
    totals: list[Total] = []
    strays, remarks = [], []
    stops = 0
    for line, content in content_lines(text, path):
        read = _read(content, spellings)
        total = TOTAL.fullmatch(content)
        only_ids = not read.label and read.known == len(read.cells) > 1
        if (is_number(content) or (total and ":" not in total[1])) and not only_ids:
            totals.append(Total(line, content, len(routes)))
        elif _is_route(read, spellings, depots) or (routes and _is_list(read, content)):
            check_stop_count(stops := stops + len(read.cells), path, line)
            routes.append(read.cells)
            # Where the instance numbers its vehicles, even a number would say something.
            if read.noted or (read.label and (instance.vehicles or not _counts(read.label))):
                remarks.append((line, content))
        elif (read.cells or not _counts(read.label)) and (routes or not is_title(content)):
            strays.append((line, content))
    if not routes:
        cause = (
            "is not a plan for this instance: expected JSON, a .sol file, VRP-REP's XML, a CSV of "
            f"stops, or a route a line with ids such as {quoted(instance.nodes[0].id)}"
        )
        raise InputError(cause, path)
    claim = stated_distance(totals, routes, instance, path)
    warn_of_lines(path, strays, "a route lists the ids of its stops, depots included")
    warn_of_notes(path, remarks)
    return Plan(routes=[Route(stops=[Stop(id=name) for name in ids]) for ids in routes], **claim)


def _read(content: str, spellings: Spellings) -> _Line:
    """Ids may look like labels and notes, so those go only where the line is not all ids."""

    def reading(label: str, rest: str) -> _Line:
        cells, noted = stops_in(rest, spellings.find)
        return _Line(label, cells, sum(1 for cell in cells if spellings.find(cell)), noted)

    whole = reading("", content)
    if whole.known < len(whole.cells) and not any(map(spellings.find, separated(content)[:1])):
        for label in _LABELS:
            if labelled := label.fullmatch(content):
                return reading(labelled[1].strip(), labelled[2])
    return whole


def _is_route(read: _Line, spellings: Spellings, depots: set[str]) -> bool:
    """A wrong id is the checker's to name, so a line need only look like a route."""
    if not read.cells:
        return False
    first, last = (spellings.find(read.cells[at]) in depots for at in (0, -1))
    if _counts(read.label):
        return read.known > 0
    if read.label:  # "Loads: 0 5 15" is no route.
        return first and last and len(read.cells) > 1
    return first or 2 * read.known > len(read.cells) or (last and len(read.cells) > 2)


def _is_list(read: _Line, content: str) -> bool:
    """Among routes, a list of unknown ids is one more route."""
    return bool(read.cells) and _counts(read.label) if read.label else len(separated(content)) > 2


def _counts(label: str) -> bool:
    return _COUNTING.fullmatch(label) is not None and len(re.findall(r"\d+", label)) < 3
