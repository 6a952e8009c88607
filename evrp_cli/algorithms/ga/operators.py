"""Selection, crossover and mutation of giant tours."""

import numpy as np

from evrp_cli.engine.compiling.jit import Array

FLIP, MOVE, SWAP = range(3)
_ENTRANTS = 2
_NEAREST = 8
_LONGEST_MOVE = 3


def tournament(random: np.random.Generator, population: int, count: int) -> Array:
    """So many ranks, each the best of a few drawn at random."""
    ranks: Array = random.integers(population, size=(count, _ENTRANTS)).min(axis=1)
    return ranks


def graft(bases: Array, donors: Array, starts: Array, sizes: Array, anchors: Array) -> Array:
    """Each base with a stretch of its donor, put where it has the donor's gene at `anchors`.

    This is order crossover, but for where the stretch goes: its position in the donor would mean
    nothing in a base whose routes come in another order.
    """
    rows, positions = np.arange(len(bases))[:, None], np.arange(bases.shape[1])
    position_in_base = np.empty((len(bases), bases.max(initial=0) + 1), np.int64)
    position_in_base[rows, bases] = positions
    places = position_in_base[rows, donors]
    in_stretch = (positions >= starts[:, None]) & (positions < (starts + sizes)[:, None])
    places = np.where(in_stretch, places[rows, anchors[:, None]], places)
    children: Array = donors[rows, np.argsort(places, axis=1, kind="stable")]
    return children


def cross(random: np.random.Generator, bases: Array, donors: Array) -> Array:
    """Graft random stretches by either end. Short ones are likelier, as they break fewer routes."""
    count, length = bases.shape
    sizes = np.minimum(2 * (length / 2) ** random.random(count), length).astype(int)
    starts = random.integers(length - sizes + 1)
    anchors = starts + (sizes - 1) * random.integers(2, size=count)
    return graft(bases, donors, starts, sizes, anchors)


def bring_together(tour: list[int], kind: int, here: int, there: int, size: int) -> list[int]:
    """The tour with the gene at `there` next to that at `here`; a move takes up to `size` genes."""
    tour = tour.copy()
    if kind == FLIP:
        between = slice(here + 1, there + 1) if here < there else slice(there, here)
        tour[between] = tour[between][::-1]
    elif kind == SWAP:
        beside = here + 1 if here + 1 < len(tour) else here - 1
        tour[beside], tour[there] = tour[there], tour[beside]
    elif here < there:
        tour[here + 1 : there + size] = tour[there : there + size] + tour[here + 1 : there]
    else:
        end = min(there + size, here)
        tour[there : here + 1] = tour[end : here + 1] + tour[there:end]
    return tour


def mutate(random: np.random.Generator, tour: Array, successors: Array) -> None:
    """Bring a random customer and one of its nearest together, whatever that costs."""
    if len(tour) > 1:
        genes, nearest = tour.tolist(), min(_NEAREST, successors.shape[1])
        here, rank, kind, extra = random.integers([len(tour), nearest, 3, _LONGEST_MOVE]).tolist()
        there = genes.index(int(successors[genes[here], rank]))
        tour[:] = bring_together(genes, kind, here, there, 1 + extra)
