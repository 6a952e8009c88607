"""Calling a kernel without Numba's look at the arguments' types, which can outlast a short call."""

from typing import Any

import numba


def machine_code(kernel: Any, *examples: Any) -> Any:
    """An `entry` compiled for arguments of exactly these types, which every call must then have."""
    if not hasattr(kernel, "compile"):
        return kernel
    return kernel.compile(tuple(map(numba.typeof, examples)))
