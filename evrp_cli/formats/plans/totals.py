"""The distance or the hours that a plan in plain text states."""

import re
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from evrp_cli.formats.geometry import km_between, positions_of
from evrp_cli.formats.ignored import warn_of_lines
from evrp_cli.formats.instances.nodes import Spellings
from evrp_cli.formats.numbers import Numbers, is_number
from evrp_cli.model.instance import Instance

# A bare `Total` may count anything, unless it is in km.
TOTAL = re.compile(
    r"(?:(?:total\s+)?(?:cost|distance)\b|total(?=[\s:;=]++[\d.,]++ ?km$))[\s:;=]*(.*)",
    re.IGNORECASE,
)
_KM = re.compile(r"(?<=\d) ?km$", re.IGNORECASE)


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
    likely = _likely(totals, len(routes))
    if not likely:
        warn_of_lines(path, [total[:2] for total in totals], "no distance of the plan is checked")
        return {}
    length = _straight_length(routes, instance) if len(likely) > 1 else 0.0
    chosen = min(likely, key=lambda total: abs(claims[total]["distance"] - length))
    others = [total[:2] for total in totals if claims[total] != claims[chosen]]
    warn_of_lines(path, others, f"line {chosen.line} is taken as the plan's distance")
    return claims[chosen]


def stated_hours_and_distance(
    totals: Sequence[Total], routes: Sequence[list[str]], instance: Instance, path: Path
) -> dict[str, Any]:
    """The plan's cost in hours and its distance, as far as lines state them.

    Earlier releases wrote the distance as `Cost`. So where no line gives a distance, a `Cost` is
    in hours only if it is nearer to the routes' hours of driving than to their length.
    """
    costs = [each for each in totals if "cost" in each.text.lower() and not _is_length(each)]
    values = {each: _printed(each, "the cost", path)[0] for each in costs}
    if not any(map(_is_length, totals)):
        km = _straight_length(routes, instance)
        hours = km / instance.settings["vehicle.speed_kmh"]
        costs = [each for each, value in values.items() if abs(value - hours) < abs(value - km)]
    likely = _likely(costs, len(routes))
    claim = {"cost": values[likely[0]]} if len(likely) == 1 else {}
    warn_of_lines(path, [each[:2] for each in costs if [each] != likely])
    others = sorted(set(totals) - set(costs))
    return claim | stated_distance(others, routes, instance, path)


def _is_length(total: Total) -> bool:
    return "distance" in total.text.lower() or _KM.search(total.text) is not None


def _likely(totals: Sequence[Total], routes: int) -> list[Total]:
    """The lines that have the best claim to give the whole plan's distance."""
    named = [total for total in totals if not is_number(total.text)]
    sums = [total for total in named if total.text.lower().startswith("total")]
    lengths = list(filter(_is_length, named))
    if whole := sorted(set(sums) & set(lengths)):
        return whole
    # A total cost may include the vehicles. Several distances, or one among the routes, are parts.
    if sums:
        return lengths if len(lengths) == 1 and lengths[0].routes_before in (0, routes) else sums
    if _one_for_each_route(totals, routes):
        return []
    return named or [total for total in totals if total.text != str(routes)]


def _printed(total: Total, what: str, path: Path) -> tuple[float, int]:
    """The line's number and its decimals."""
    cell = _KM.sub("", named[1]) if (named := TOTAL.fullmatch(total.text)) else total.text
    # Solvers print no thousands separators, so a lone comma is a decimal one.
    text = cell if "." in cell else cell.replace(",", ".")
    value = Numbers(path).positive(text, what, total.line, or_zero=True)
    digits, _, exponent = text.lower().partition("e") if is_number(text) else (text, "", "")
    decimals = len(digits.partition(".")[2]) - int(exponent or 0)
    return value, min(max(decimals, -12), 12)


def _claim(total: Total, path: Path) -> dict[str, Any]:
    distance, decimals = _printed(total, "the distance", path)
    return {"distance": distance, "distance_decimals": decimals}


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
