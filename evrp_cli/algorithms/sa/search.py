"""Simulated annealing on a giant tour with separators (fan-2023, section 5)."""

import math

from evrp_cli.algorithms.baselines.moves import FLIP
from evrp_cli.algorithms.baselines.search import Search
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.algorithms.sa import Sa
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.settings import Settings
from evrp_cli.model.solution import Solution


def temperature_at(progress: float, method: Sa) -> float:
    """The paper's schedule, stretched over the budget."""
    return method.start_temperature * method.cooling ** (progress * method.temperature_steps)


def solve(problem: FleetProblem, settings: Settings, monitor: Monitor) -> Solution:
    """An iteration is one chain of swaps, insertions and flips at one temperature."""
    method = settings.of(Sa)
    search = Search(problem.only_type, method, settings.seed, monitor)
    rows = search.starting_rows(1)
    # Compile before the clock starts.
    search.judge(rows[:0])
    search.walk(rows[0], math.inf, 0, FLIP + 1, 0.0)
    monitor.start(method.temperature_steps)
    cost = float(search.judge(rows)[0])
    search.count(0)
    while search.running():
        temperature = temperature_at(monitor.progress, method)
        cost = search.walk(rows[0], cost, method.chain_length, FLIP + 1, temperature)
        search.count(1)
    return search.solution()
