"""How kernels are compiled, linked and cached. Only `jit` and its users load Numba."""
