"""Arithmetic over the figures of a run, such as `100 * cost_carbon / cost`.

A formula comes from a user's file, so it is parsed and walked, never executed.
"""

import ast
import difflib
import operator
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import numpy as np

MAX_LENGTH = 300

_COSTS = (
    "vehicles distance driving service charging swapping energy_used energy_bought visit_fees "
    "swaps carbon earliness lateness"
)
_TOTALS = (
    "kwh_used kwh_bought kg_co2 driving_minutes service_minutes charging_minutes swapping_minutes "
    "waiting_minutes late_minutes duration_minutes charges swaps load_kg"
)
_RUN = (
    "vehicles distance cost objective seconds iterations best_known_vehicles best_known_distance "
    "gap excess found_iteration found_seconds routes"
)
MEASURES = (*_RUN.split(), *(f"cost_{name}" for name in _COSTS.split()), *_TOTALS.split())

_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: np.divide,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
}


def checked(formula: str) -> str:
    """The formula itself; ValueError says what is wrong with it."""
    for name in names_in(formula):
        if name not in MEASURES:
            nearest = difflib.get_close_matches(name, MEASURES, n=1, cutoff=0)[0]
            raise ValueError(f"unknown measure '{name}'; did you mean '{nearest}'?")
    if not names_in(formula):
        raise ValueError(f"'{formula}' names no measure")
    evaluate(formula, dict.fromkeys(MEASURES, 1.0))
    return formula


def names_in(formula: str) -> list[str]:
    """The measures that a formula reads."""
    return [node.id for node in ast.walk(_parse(formula)) if isinstance(node, ast.Name)]


def evaluate(formula: str, measures: Mapping[str, Any]) -> Any:
    """The values, NaN where a measure is missing or a divisor is zero."""
    with np.errstate(all="ignore"):
        values = _walk(_parse(formula), measures)
    return np.where(np.isfinite(values), values, np.nan)


@cache
def _parse(formula: str) -> ast.expr:
    if len(formula) > MAX_LENGTH:
        raise ValueError(f"a formula has at most {MAX_LENGTH} characters")
    try:
        return ast.parse(formula.strip(), mode="eval").body
    except SyntaxError:
        raise ValueError(f"'{formula}' is not a formula, such as 'distance / vehicles'") from None


def _walk(node: ast.expr, measures: Mapping[str, Any]) -> Any:
    match node:
        case ast.Name(id=name):
            return np.asarray(measures[name], dtype=float)
        case ast.Constant(value=int() | float() as number):
            return np.float64(number)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -_walk(operand, measures)
        case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]):
            if type(op) in _OPERATORS:
                first, second = _walk(left, measures), _walk(right, measures)
                result = _OPERATORS[type(op)](first, second)
                return np.where(np.isnan(first) | np.isnan(second), np.nan, result)
    raise ValueError("a formula may hold measures, numbers, brackets, + - * / and < <= == >= >")
