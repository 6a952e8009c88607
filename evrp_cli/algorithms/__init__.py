"""The single-echelon search methods, behind one signature."""

from importlib import import_module
from typing import Protocol

from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.errors import InputError
from evrp_cli.model.problem import Problem
from evrp_cli.model.settings import Settings
from evrp_cli.model.solution import Solution

# Imported on use, because importing Numba is slow.
_MODULES = {
    "sisr": "sisr",
    "sa": "sa",
    "ga": "ga",
    "age-hn": "age_hn",
    "pso": "pso",
    "alns-sa": "alns_sa",
    "milp": "milp",
}


class Algorithm(Protocol):
    """Minimises the cost of `problem`, which is already priced by its objective."""

    def __call__(self, problem: Problem, settings: Settings, monitor: Monitor) -> Solution: ...


def find_algorithm(name: str) -> Algorithm:
    """The `solve` function of the named method."""
    if name not in _MODULES:
        raise InputError(f"the algorithm {name} needs two echelons: use --config ding-mixed-fleet")
    algorithm: Algorithm = import_module(f"{__name__}.{_MODULES[name]}").solve
    return algorithm
