"""Plain typed data: no I/O and no Numba."""
