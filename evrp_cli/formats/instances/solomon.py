"""Solomon's VRPTW format, which Gehring and Homberger's larger instances share."""

import re
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.formats.instances.nodes import check_node_count, checked_nodes
from evrp_cli.formats.numbers import Numbers, is_number
from evrp_cli.formats.text import content_lines, fields, quoted
from evrp_cli.model.instance import Instance, Node

_FLEET_HEADER = re.compile(r"^[ \t]*number[ \t;]+capacity\b", re.IGNORECASE | re.MULTILINE)
# Saved from a spreadsheet. Without the vehicle, such a file is an ordinary table.
_WITH_COMMAS = re.compile(
    r"^,*number,+capacity,*[ \t]*$(?=[\s\S]{0,500}^,*cust\.? ?no\b)", re.IGNORECASE | re.MULTILINE
)
# Blanks part both the columns and the words of a heading, so this one is no table.
_SPACED_HEADER = re.compile(r"^ *cust\.? no\.? +xcoord\b", re.IGNORECASE | re.MULTILINE)
_NODE_HEADER = re.compile(r"cust(omers?$|\.?[\s;]*no\b)", re.IGNORECASE)
_VALUES = ("XCOORD.", "YCOORD.", "DEMAND", "READY TIME", "DUE DATE", "SERVICE TIME")


def recognises(text: str) -> bool:
    return any(header.search(text) for header in (_FLEET_HEADER, _WITH_COMMAS, _SPACED_HEADER))


def parse(text: str, path: Path) -> Instance:
    if _WITH_COMMAS.search(text):
        text = text.replace(",", " ")
    lines = content_lines(text, path)
    has_fleet = _FLEET_HEADER.search(text) is not None
    header = _FLEET_HEADER if has_fleet else _SPACED_HEADER
    header_line = next((line for line, content in lines if header.match(content)), 1)
    fleet_line, content = next(lines, (header_line, "")) if has_fleet else (header_line, "")
    fleet = fields(content)
    if has_fleet and (len(fleet) != 2 or not is_number(fleet[0])):
        raise InputError("expected the number of vehicles and their capacity", path, fleet_line)

    rows: list[tuple[int, list[str]]] = []
    for line, content in lines:
        if _NODE_HEADER.match(content) or content.upper() == "EOF":
            continue
        row = fields(content)
        if len(row) != 1 + len(_VALUES):
            cause = f"expected a customer's 7 values, found {quoted(content)}; is the file cut off?"
            raise InputError(cause, path, line)
        rows.append((line, row))
        check_node_count(len(rows), path, line)

    numbers = Numbers.like([*fleet[1:], *(cell for _, row in rows for cell in row[1:])], path)
    # The number of vehicles is a loose upper bound in these benchmarks, not a fleet limit.
    settings: dict[str, str | float] = {"objective": "distance"}
    if has_fleet:
        settings["vehicle.capacity_kg"] = numbers.positive(fleet[1], "CAPACITY", fleet_line)
    found = ((line, _node(row, line, numbers, depot=line == rows[0][0])) for line, row in rows)
    return Instance(path.stem, checked_nodes(found, path), "solomon", settings)


def _node(row: list[str], line: int, numbers: Numbers, *, depot: bool) -> Node:
    x, y, demand, ready, due, service = (
        numbers.read(cell, what, line) for what, cell in zip(_VALUES, row[1:], strict=True)
    )
    return Node(row[0], "depot" if depot else "customer", x, y, demand, ready, due, service)
