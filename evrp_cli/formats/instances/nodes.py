"""The rules that the nodes of every format must keep."""

import math
import unicodedata
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.formats.limits import MAX_ID_LENGTH, MAX_NODES
from evrp_cli.formats.text import UNCALCULATED, quoted
from evrp_cli.model.instance import Instance, Node
from evrp_cli.model.names import has_control_character


def checked_nodes(
    found: Iterable[tuple[int, Node]], path: Path, if_twice: str = ""
) -> tuple[Node, ...]:
    """The nodes, each given with its line, once they are known to make sense."""
    lines: dict[str, int] = {}
    nodes = []
    for line, node in found:
        if node.id in lines:
            cause = f"duplicate id {quoted(node.id)}, first used on line {lines[node.id]}{if_twice}"
            raise InputError(cause, path, line)
        if fault := id_fault(node.id) or _fault(node):
            raise InputError(fault, path, line)
        lines[node.id] = line
        nodes.append(node)
        check_node_count(len(nodes), path, line)
    for kind in ("depot", "customer"):
        if not any(node.kind == kind for node in nodes):
            raise InputError(f"has no {kind}", path)
    return tuple(nodes)


def check_node_count(count: int, path: Path, line: int) -> None:
    """Refuse a file as soon as it passes the limit."""
    if count > MAX_NODES:
        raise InputError(f"more nodes than the limit of {MAX_NODES:,}", path, line)


def require_positions(instance: Instance, purpose: str, path: Path) -> None:
    """Refuse to write what shows where the stops are, unless all have a position."""
    if unplaced := [node.id for node in instance.nodes if math.isnan(node.x)]:
        cause = f"{purpose} needs every stop's position, and {quoted(unplaced[0])} has none"
        raise InputError(f"{cause}; add latitude and longitude, or x and y, to the stops", path)


def id_fault(name: str) -> str | None:
    """Why this cannot be an id, if it cannot."""
    if not name:
        return "the id is missing"
    if len(name) > MAX_ID_LENGTH:
        return f"the id {quoted(name)} is longer than the limit of {MAX_ID_LENGTH} characters"
    if has_control_character(name):
        return unprintable("id", name)
    return None


def unprintable(what: str, text: str) -> str:
    """Why text with a control character is refused."""
    if text == UNCALCULATED:
        return f"the {what} is {quoted(text)}"
    return f"the {what} {quoted(text)} holds a control character"


def _fault(node: Node) -> str | None:
    name = quoted(node.id)
    amounts = {"demand": node.demand, "service time": node.service, "opening time": node.ready}
    for what, amount in amounts.items():
        if amount < 0:
            return f"{name} has a negative {what}, {amount:g}"
    if node.due < node.ready:
        return f"the window of {name} closes at {node.due:g}, before it opens at {node.ready:g}"
    if node.demand and node.kind != "customer":
        return f"{name} has a demand of {node.demand:g} but is a {node.kind}"
    return None


class Spellings:
    """Finds an instance's id from another file's spelling of it."""

    def __init__(self, instance: Instance) -> None:
        self._exact = {node.id for node in instance.nodes}
        uses = Counter(name.casefold() for name in self._exact)
        self._folded = {name.casefold(): name for name in self._exact if uses[name.casefold()] == 1}

    def find(self, text: str) -> str | None:
        """The id, in any letter case where only one fits."""
        name = unicodedata.normalize("NFC", text.strip())
        return name if name in self._exact else self._folded.get(name.casefold())
