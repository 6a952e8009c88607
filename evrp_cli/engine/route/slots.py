"""A route as a row of slots: the depot, its customers in order, and the depot again.

Each slot holds what ignores the battery: the `earliest` departure, the `latest` arrival, the cost
of the `leg` to the next slot, and the `signature` and `bound` of the route up to here. A
signature is a sum of one hash for each arc, so an insertion changes it in constant time.
"""

import numpy as np

from evrp_cli.engine.compiling.jit import Records, inlined, records
from evrp_cli.engine.randomness import scramble

TOLERANCE = 1e-9


def empty_slots(shape: int | tuple[int, int]) -> Records:
    """Zeroed slots."""
    return records(
        shape,
        site=np.int64,
        earliest=float,
        latest=float,
        leg=float,
        bound=float,
        signature=np.uint64,
    )


@inlined
def arc_signature(origin: int, destination: int) -> np.uint64:
    """A hash of one arc."""
    return scramble(np.uint64(((int(origin) + 1) << 32) + int(destination)))


@inlined
def table_row(signature: np.uint64, rows: int) -> int:
    """Where a signature goes in a table whose number of rows is a power of two."""
    return int(np.int64(signature >> np.uint64(32))) & (rows - 1)
