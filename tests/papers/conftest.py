"""Run kernels as plain Python, so that a test can call each one."""

import sys

import numpy as np
import pytest


@pytest.fixture
def uncompiled(monkeypatch):
    """Put the Python function in the place of every kernel of the package."""
    for module in [each for name, each in sys.modules.items() if name.startswith("evrp_cli.")]:
        for name, value in list(vars(module).items()):
            if hasattr(type(value), "get_call_template"):
                monkeypatch.setattr(module, name, value.py_func)
    monkeypatch.setattr("evrp_cli.algorithms.baselines.search.link", lambda tables: tables)
    with np.errstate(over="ignore"):  # The hashes wrap around on purpose.
        yield
