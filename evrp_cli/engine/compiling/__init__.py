"""How kernels are compiled, linked and cached. Only `jit` and its users load Numba."""

import time

# A source that has changed since then may not be the one that this process has imported.
IMPORTED_AT = time.time()
