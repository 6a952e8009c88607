"""The distance that a plan in plain text states."""

import re
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from evrp_cli.formats.ignored import warn_of_lines
from evrp_cli.formats.instances.nodes import Spellings
from evrp_cli.formats.matrices.geometry import km_between, positions_of
from evrp_cli.formats.numbers import Numbers, is_number
from evrp_cli.model.instance import Instance

TOTAL = re.compile(r"(?:total\s+)?(?:cost|distance)\b[\s:;=]*(.*)", re.IGNORECASE)


class Total(NamedTuple):
    """A line that is a number, alone or after `Cost` or `Distance`."""

    line: int
    text: str
    routes_before: int


def stated_distance(
    totals: Sequence[Total], routes: Sequence[list[str]], instance: Instance, path: Path
) -> dict[str, Any]:
    """The plan's distance and its decimals, if a line states it. The others get a warning.

    Solvers also print the fleet, the seconds or each route's length, in no fixed order.
    """
    claims = {total: _claim(total, path) for total in totals}
    likely = [total for total in totals if total.text.lower().startswith("total")]
    if not likely and not _one_for_each_route(totals, len(routes)):
        likely = [total for total in totals if not is_number(total.text)]
        likely = likely or [total for total in totals if total.text != str(len(routes))]
    if not likely:
        warn_of_lines(path, [total[:2] for total in totals], "no distance of the plan is checked")
        return {}
    length = _straight_length(routes, instance) if len(likely) > 1 else 0.0
    chosen = min(likely, key=lambda total: abs(claims[total]["distance"] - length))
    others = [total[:2] for total in totals if claims[total] != claims[chosen]]
    warn_of_lines(path, others, f"line {chosen.line} is taken as the plan's distance")
    return claims[chosen]


def _claim(total: Total, path: Path) -> dict[str, Any]:
    cell = named[1] if (named := TOTAL.fullmatch(total.text)) else total.text
    # Solvers print no thousands separators, so a lone comma is a decimal one.
    text = cell if "." in cell else cell.replace(",", ".")
    distance = Numbers(path).positive(text, "the distance", total.line, or_zero=True)
    digits, _, exponent = text.lower().partition("e") if is_number(text) else (text, "", "")
    decimals = len(digits.partition(".")[2]) - int(exponent or 0)
    return {"distance": distance, "distance_decimals": min(max(decimals, -12), 12)}


def _one_for_each_route(totals: Sequence[Total], routes: int) -> bool:
    steps = {later.routes_before - total.routes_before for total, later in pairwise(totals)}
    return len(totals) == routes and steps == {1}


def _straight_length(routes: Sequence[list[str]], instance: Instance) -> float:
    """NaN without positions, and then the first of several numbers counts."""
    spellings = Spellings(instance)
    places = {node.id: place for place, node in enumerate(instance.nodes)}
    paths = ([places[name] for name in map(spellings.find, ids) if name] for ids in routes)
    legs = np.array([leg for path in paths for leg in pairwise(path)], int).reshape(-1, 2)
    starts, ends = positions_of(instance)[legs.T]
    return float(km_between(starts, ends, instance.geographic).sum())
