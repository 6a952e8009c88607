"""The columns and rows of one charge along a curve."""

from itertools import pairwise

from evrp_cli.algorithms.milp.sparse_model import Programme, Terms, scaled, total
from evrp_cli.model.problem import Problem, Technology


def add_curved_charge(
    programme: Programme, problem: Problem, technology: Technology, used: Terms
) -> tuple[Terms, Terms, Terms]:
    """The level that a charge starts from, what it adds, and its time; all zero unless used.

    The level and the amount are split among the straight pieces of the curve.
    """
    battery = problem.battery
    widths, paces = [], []
    for (low, start), (high, end) in pairwise(technology.curve):
        width = min(high, battery.ceiling) - max(low, battery.floor)
        if width > 0:
            widths.append(width)
            paces.append((end - start) / (high - low))
    held = [programme.amount() for _ in widths]
    added = [programme.amount() for _ in widths]
    after = [before + more for before, more in zip(held, added, strict=True)]
    for part, width in zip(after, widths, strict=True):
        programme.at_most(part, scaled(used, width))
    _fill_in_turn(programme, held, widths)
    # Filling a slow piece first only loses time, which pays only where waiting has its own price.
    if problem.prices.early_minute > 0 and not technology.fills:
        _fill_in_turn(programme, after, widths)
    level = scaled(used, battery.floor) + total(held)
    return level, total(added), total(map(scaled, added, paces))


def _fill_in_turn(programme: Programme, parts: list[Terms], widths: list[float]) -> None:
    """Keep each piece empty unless the one below it is full."""
    for (lower, lower_width), (upper, upper_width) in pairwise(zip(parts, widths, strict=True)):
        passed = programme.case()
        programme.at_most(scaled(passed, lower_width), lower)
        programme.at_most(upper, scaled(passed, upper_width))
