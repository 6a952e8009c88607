"""Selection, crossover and mutation."""

import numpy as np

from evrp_cli.algorithms.baselines.moves import SWAP, apply_move, two_positions
from evrp_cli.engine.compiling.jit import Array, entry, kernel


def fitness_of(costs: Array) -> Array:
    """The inverse of the cost, which may be zero."""
    return 1.0 / (costs + 1e-9)


def roulette(random: np.random.Generator, fitness: Array, children: int) -> Array:
    """Pairs of parents for so many children, each drawn in proportion to its fitness."""
    return random.choice(len(fitness), ((children + 1) // 2, 2), p=fitness / fitness.sum())


@kernel
def order_crossover(
    keeper: Array, donor: Array, low: int, high: int, child: Array, kept: Array
) -> None:
    """The child has the keeper's genes from `low` to `high`, the rest in the donor's order."""
    size = len(child)
    for position in range(size):
        kept[keeper[position]] = low <= position <= high
        child[position] = keeper[position]
    free = high + 1
    for offset in range(size):
        gene = donor[(high + 1 + offset) % size]
        if not kept[gene]:
            child[free % size] = gene
            free += 1


@kernel
def mutate(random: Array, genes: Array) -> None:
    """Swap two genes of each route."""
    start = 0
    for end in range(len(genes) + 1):
        if end == len(genes) or genes[end] < 0:
            if end > start:
                origin, target = two_positions(random, start, end)
                apply_move(genes, SWAP, origin, target)
            start = end + 1


@entry
def _breed(
    random: Array,
    rows: Array,
    pairs: Array,
    crossed: Array,
    mutated: Array,
    children: Array,
    kept: Array,
) -> None:
    for pair in range(len(pairs)):
        low, high = 0, rows.shape[1] - 1
        if crossed[pair]:
            one, other = two_positions(random, 0, rows.shape[1])
            low, high = min(one, other), max(one, other)
        for side in range(2):
            child = children[2 * pair + side]
            keeper, donor = rows[pairs[pair, side]], rows[pairs[pair, 1 - side]]
            order_crossover(keeper, donor, low, high, child, kept)
            if mutated[pair, side]:
                mutate(random, child)


def breed(random: Array, rows: Array, pairs: Array, crossed: Array, mutated: Array) -> Array:
    """Two children for each pair of rows. `crossed` is by pair and `mutated` by child."""
    children = np.empty((2 * len(pairs), rows.shape[1]), np.int32)
    # Separators are negative, and so index from the end.
    kept = np.zeros(rows[0].max() + 1 + rows.shape[1], np.bool_)
    _breed(random, rows, pairs, crossed, mutated, children, kept)
    return children
