"""Seeded random numbers for kernels (SplitMix64), with the state in a one-element array."""

import numpy as np

from evrp_cli.engine.compiling.jit import Array, inlined

_STEP = np.uint64(0x9E3779B97F4A7C15)
_FIRST_FACTOR = np.uint64(0xBF58476D1CE4E5B9)
_SECOND_FACTOR = np.uint64(0x94D049BB133111EB)


def random_state(seed: int) -> Array:
    """A state that depends on nothing but the seed."""
    return np.random.SeedSequence(seed).generate_state(1, np.uint64)


@inlined
def scramble(bits: np.uint64) -> np.uint64:
    """A one-to-one mix of 64 bits."""
    bits = (bits ^ (bits >> np.uint64(30))) * _FIRST_FACTOR
    bits = (bits ^ (bits >> np.uint64(27))) * _SECOND_FACTOR
    return bits ^ (bits >> np.uint64(31))


@inlined
def uniform(state: Array) -> float:
    """A number in [0, 1)."""
    state[0] += _STEP
    return float(scramble(state[0]) >> np.uint64(11)) * 2.0**-53


@inlined
def below(state: Array, count: int) -> int:
    """A whole number from 0 to `count - 1`."""
    return int(uniform(state) * count)
