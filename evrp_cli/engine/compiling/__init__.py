"""How kernels are compiled, linked and cached. `spare_cache` must load without Numba."""
