"""Small changes to a row of genes, and the walk that annealing and hill climbing share."""

import math
from typing import Any

from evrp_cli.algorithms.baselines.coding import WORK_PER_CALL, Coding, judge
from evrp_cli.engine.compiling.jit import Array, entry, inlined, kernel
from evrp_cli.engine.randomness import below, uniform

SWAP, INSERT, FLIP = range(3)


@kernel
def apply_move(genes: Array, kind: int, origin: int, target: int) -> None:
    """Swap two genes, insert one at the other's position, or flip all from one to the other.

    The same move from `target` to `origin` undoes it.
    """
    step = 1 if origin < target else -1
    if kind == INSERT:
        for position in range(origin, target, step):
            genes[position], genes[position + step] = genes[position + step], genes[position]
    else:
        for _ in range(1 if kind == SWAP else (abs(target - origin) + 1) // 2):
            genes[origin], genes[target] = genes[target], genes[origin]
            origin, target = origin + step, target - step


@inlined
def two_positions(random: Array, start: int, end: int) -> tuple[int, int]:
    """Two random positions in `range(start, end)`, which differ if they can."""
    size = end - start
    first = below(random, size)
    return start + first, start + (first + 1 + below(random, size - 1)) % size


@inlined
def accepts(random: Array, worsening: float, temperature: float) -> bool:
    """True with probability exp(-worsening / temperature); at zero, for a gain alone."""
    return worsening < -temperature * math.log(1.0 - uniform(random))


@entry
def walk(
    tables: Any,
    coding: Coding,
    genes: Array,
    cost: float,
    moves: int,
    kinds: int,
    temperature: float,
) -> tuple[int, float]:
    """Try moves of the first `kinds` kinds, for about 50 ms at most: how many, and the new cost."""
    pause = tables.work[0] + WORK_PER_CALL
    done = 0
    while done < moves and tables.work[0] < pause:
        kind = below(coding.random, kinds)
        origin, target = two_positions(coding.random, 0, len(genes))
        apply_move(genes, kind, origin, target)
        tried = judge(tables, coding, genes)
        if accepts(coding.random, tried - cost, temperature):
            cost = tried
        else:
            apply_move(genes, kind, target, origin)
        done += 1
    return done, cost
