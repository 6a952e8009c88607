"""The line `Vehicle types: 1 0` of a `.sol`, which gives each route's type in turn."""

import logging
import re
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.formats.ignored import warn_of_lines
from evrp_cli.formats.instances.nodes import id_fault
from evrp_cli.formats.text import fields, quoted
from evrp_cli.model.instance import Instance

TYPE_LIST = re.compile(r"(?:vehicle[ _-]?types?|types)\b(?! of\b)[\s:;=]*+([^:=]*)", re.IGNORECASE)

_log = logging.getLogger(__name__)


def listed_types(
    line: int, content: str, used: dict[int, bool], instance: Instance, path: Path
) -> dict[int, str]:
    """The type of each route, by its line. `used` says of each route's line if it has stops."""
    cells = fields(re.sub(r"""[][(),"']""", " ", TYPE_LIST.sub(r"\1", content, count=1)))
    lines = list(used) if len(cells) == len(used) else [at for at in used if used[at]]
    if len(cells) != len(lines):
        note = f"it needs a type for each of the {len(lines)} routes, or write 'Type #1: van'"
        warn_of_lines(path, [(line, content)], note)
        return {}
    if fault := next(filter(None, map(id_fault, cells)), None):
        raise InputError(fault, path, line)
    if not all(cell.isdecimal() and len(cell) < 10 for cell in cells):
        return dict(zip(lines, cells, strict=True))
    names = list(dict.fromkeys(instance.vehicles))
    if not names:
        note = "the instance's file numbers no types, so give their names"
        warn_of_lines(path, [(line, content)], note)
        return {}
    numbers = list(map(int, cells))
    first = _first_number(numbers, names, path, line)
    return {at: names[number - first] for at, number in zip(lines, numbers, strict=True)}


def _first_number(numbers: list[int], names: list[str], path: Path, line: int) -> int:
    """PyVRP counts types from 0, and the `vrplib` package's example from 1."""
    fitting = [first for first in (0, 1) if all(0 <= n - first < len(names) for n in numbers)]
    if not fitting:
        cause = f"the instance has {len(names)} vehicle types, so there is no type {max(numbers)}"
        raise InputError(cause, path, line)
    if len(fitting) > 1 and numbers:
        _log.warning(
            "%s, line %d: the types are taken to count from 0, so %d is %s; if not, give names",
            path,
            line,
            numbers[0],
            quoted(names[numbers[0]]),
        )
    return fitting[0]
