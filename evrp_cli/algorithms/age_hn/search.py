"""The adaptive genetic algorithm with hill climbing and neighbourhood search (li-2020, 4).

The paper's neighbourhood search for swapping stations is the station rule `least-detour`.
"""

import numpy as np

from evrp_cli.algorithms.age_hn import AgeHn
from evrp_cli.algorithms.baselines.genetics import breed, fitness_of, roulette
from evrp_cli.algorithms.baselines.moves import SWAP
from evrp_cli.algorithms.baselines.search import Search
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.engine.compiling.jit import Array
from evrp_cli.model.fleet import FleetProblem
from evrp_cli.model.settings import Settings
from evrp_cli.model.solution import Solution


def is_concentrated(fitness: Array, method: AgeHn) -> bool:
    """Whether the mean and the least fitness are both close to the best."""
    best = fitness.max()
    return bool(
        fitness.mean() >= method.mean_fitness_ratio * best
        and fitness.min() >= method.least_fitness_ratio * best
    )


def crossover_probabilities(rows: Array, fitness: Array, pairs: Array, method: AgeHn) -> Array:
    """Equation 14: fit parents that differ are crossed, and twins are not."""
    if not method.adaptive:
        return np.full(len(pairs), method.crossover_probability)
    # As in the paper, the depot is 0 and the customers count from 1.
    first_customer = rows[0][rows[0] >= 0].min()
    numbers = np.maximum(rows[pairs] - first_customer + 1, 0)
    difference = np.abs(numbers[:, 0] - numbers[:, 1]).sum(axis=1) / numbers.max(initial=1)
    if method.difference == "mean":
        difference /= rows.shape[1]
    elif method.difference == "relative" and difference.any():
        difference /= difference.mean()
    scale = fitness.max() if is_concentrated(fitness, method) else fitness.mean()
    return np.minimum(1.0, 0.5 * difference * fitness[pairs].mean(axis=1) / scale)


def mutation_probabilities(fitness: Array, method: AgeHn) -> Array:
    """Equation 15, by its prose: in a concentrated population the fitter mutate less."""
    lead = fitness.max() - fitness.mean()
    if method.adaptive and is_concentrated(fitness, method) and lead > 1e-12 * fitness.max():
        return np.minimum(1.0, method.mutation_probability * (fitness.max() - fitness) / lead)
    return np.full(len(fitness), method.mutation_probability)


def next_generation(
    search: Search, method: AgeHn, rows: Array, costs: Array
) -> tuple[Array, Array]:
    """The best row, and children in the place of the others."""
    random, fitness, count = search.random, fitness_of(costs), len(rows) - 1
    pairs = roulette(random, fitness, count)
    crossed = random.random(len(pairs)) < crossover_probabilities(rows, fitness, pairs, method)
    mutated = random.random(pairs.shape) < mutation_probabilities(fitness, method)[pairs]
    children = breed(search.coding.random, rows, pairs, crossed, mutated)[:count]
    best = np.argmin(costs)
    return np.vstack([rows[best], children]), np.append(costs[best], search.judge(children))


def climb(search: Search, rows: Array, costs: Array, index: int, swaps: int) -> None:
    """Try swaps on one row, and keep each that lowers its cost."""
    costs[index] = search.walk(rows[index], float(costs[index]), swaps, SWAP + 1, 0.0)


def solve(problem: FleetProblem, settings: Settings, monitor: Monitor) -> Solution:
    """An iteration is a generation, after which the best individual climbs."""
    method = settings.of(AgeHn)
    search = Search(problem.only_type, method, settings.seed, monitor)
    rows = search.starting_rows(method.population)
    # Compile before the clock starts.
    climb(search, *next_generation(search, method, rows[:1], np.ones(1)), 0, 0)
    monitor.start(method.generations)
    costs = search.judge(rows)
    search.count(0)
    climb(search, rows, costs, int(np.argmax(costs)), method.hill_climbs)
    while search.running():
        rows, costs = next_generation(search, method, rows, costs)
        climb(search, rows, costs, int(np.argmin(costs)), method.hill_climbs)
        search.count(1)
    return search.solution()
