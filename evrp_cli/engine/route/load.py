"""Loads in kernels: kept in records, and worked out arc by arc for an evaluator."""

from typing import NamedTuple

import numpy as np

from evrp_cli.engine.compiling.jit import Array, Records, inlined
from evrp_cli.model import load as plain
from evrp_cli.model.day import Day
from evrp_cli.model.load import Load
from evrp_cli.model.problem import Problem

# A record's field of this type reads as a `Load` does.
LOAD = np.dtype([(name, float) for name in Load._fields])

join, peak, fits = inlined(plain.join), inlined(plain.peak), inlined(plain.fits)


def site_loads(day: Day) -> Records:
    """Each site's own load."""
    loads = [plain.load_of(day, [site]) for site in range(len(day.sites))]
    return np.array(loads, LOAD).view(np.recarray)


@inlined
def no_load() -> Load:
    return Load(0.0)


@inlined
def store(field: Records, load: Load) -> None:
    """Keep a load in a field of the type `LOAD`."""
    field.delivery = load.delivery


class Cargo(NamedTuple):
    """An evaluator's loads: each site's own, and the kg on the arc that leaves each position.

    Position 0 is the depot, and the route's customers count from 1.
    """

    sites: Records
    capacity: float
    on_arc: Array


def empty_cargo(problem: Problem) -> Cargo:
    on_arc = np.zeros(len(problem.customers) + 2)
    return Cargo(site_loads(problem), float(problem.capacity), on_arc)


@inlined
def load_order(cargo: Cargo, order: Array, size: int) -> bool:
    """Fill `on_arc` for `order[:size]`, and say whether the vehicle can carry it."""
    rest = no_load()
    cargo.on_arc[size] = cargo.on_arc[size + 1] = 0.0
    for position in range(size - 1, -1, -1):
        rest = join(cargo.sites[order[position]], rest)
        cargo.on_arc[position] = rest.delivery
    return fits(rest, cargo.capacity)


@inlined
def load_slots(cargo: Cargo, slots: Records, size: int, gap: int, customer: int) -> None:
    """Fill `on_arc` for a route's slots. The arc that leaves slot `gap` goes to `customer`."""
    rest = no_load()
    cargo.on_arc[size + 1] = 0.0
    for position in range(size, -1, -1):
        if position == gap:
            rest = join(cargo.sites[customer], rest)
        cargo.on_arc[position] = rest.delivery
        rest = join(cargo.sites[slots[position].site], rest)


@inlined
def after_serving(cargo: Cargo, on_board: float, site: int) -> float:
    """The kg on board when the vehicle leaves a site at which it arrived with so many."""
    return float(on_board - cargo.sites[site].delivery)
