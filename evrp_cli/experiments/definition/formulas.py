"""Arithmetic over the figures of a run, such as `100 * cost_carbon / cost`.

A formula comes from a user's file, so it is parsed and walked, never executed.
"""

import ast
import difflib
import math
import operator
from collections.abc import Callable, Mapping
from functools import cache

MAX_LENGTH = 300

_COSTS = (
    "vehicles distance driving service charging swapping energy_used energy_bought visit_fees "
    "swaps carbon earliness lateness duty fuel"
)
_TOTALS = (
    "kwh_used kwh_bought kg_co2 driving_minutes service_minutes charging_minutes swapping_minutes "
    "waiting_minutes late_minutes duration_minutes duty_minutes charges swaps load_kg "
    "evs ev_distance cvs cv_distance trips big_customers depots_used undrivable_trips"
)
_RUN = (
    "vehicles distance cost objective seconds iterations best_known_vehicles best_known_distance "
    "best_known_cost "
    "gap excess found_iteration found_seconds routes max_route_distance max_route_load outliers "
    "departures replay_feasible replay_violations replay_source_cost primal_integral "
    "replay_cost replay_routes replay_infeasible_routes replay_extra_minutes "
    "replay_moved_departures replay_changed_amounts"
)
ACCOUNTS = frozenset({*(f"cost_{name}" for name in _COSTS.split()), *_TOTALS.split()})
MEASURES = (*_RUN.split(), *sorted(ACCOUNTS))

_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
}


def checked(formula: str) -> str:
    """The formula itself; ValueError says what is wrong with it."""
    for name in sorted(names_in(formula)):
        if name not in MEASURES and not name.startswith("note_"):
            nearest = difflib.get_close_matches(name, MEASURES, n=1, cutoff=0)[0]
            raise ValueError(f"unknown measure '{name}'; did you mean '{nearest}'?")
    if not names_in(formula):
        raise ValueError(f"'{formula}' names no measure")
    evaluate(formula, {})
    return formula


@cache
def names_in(formula: str) -> frozenset[str]:
    """The measures that a formula reads."""
    return frozenset(node.id for node in ast.walk(_parse(formula)) if isinstance(node, ast.Name))


def evaluate(formula: str, measures: Mapping[str, float]) -> float:
    """The value, or NaN where a measure is missing or a divisor is zero."""
    value = _walk(_parse(formula), measures)
    return value if math.isfinite(value) else math.nan


@cache
def _parse(formula: str) -> ast.expr:
    if len(formula) > MAX_LENGTH:
        raise ValueError(f"a formula has at most {MAX_LENGTH} characters")
    try:
        return ast.parse(formula.strip(), mode="eval").body
    except (SyntaxError, MemoryError):  # The parser's word for too many brackets.
        raise ValueError(f"'{formula}' is not a formula, such as 'distance / vehicles'") from None


def _walk(node: ast.expr, measures: Mapping[str, float]) -> float:
    match node:
        case ast.Name(id=name):
            return measures.get(name, math.nan)
        case ast.Constant(value=int() | float() as number) if abs(number) < 1e300:
            return float(number)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -_walk(operand, measures)
        case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]):
            if type(op) in _OPERATORS:
                return _apply(op, _walk(left, measures), _walk(right, measures))
    raise ValueError("a formula may hold measures, numbers, brackets, + - * / and < <= == >= >")


def _apply(op: ast.AST, first: float, second: float) -> float:
    if math.isnan(first) or math.isnan(second) or (isinstance(op, ast.Div) and second == 0):
        return math.nan
    return float(_OPERATORS[type(op)](first, second))
