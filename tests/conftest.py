"""Fixtures that every test may use."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).parent.parent

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def public_data():
    """The folder with `benchmarks/` and `reference/`, which the project does not ship."""
    folder = os.environ.get("EVRP_PUBLIC_DATA")
    if not folder:
        pytest.skip("EVRP_PUBLIC_DATA does not name the folder of public instances and plans")
    return (ROOT / folder).resolve()


@pytest.fixture
def evrp(tmp_path):
    """Run the real command in a scratch folder."""

    def run(*arguments, env=None):
        return subprocess.run(
            [sys.executable, "-m", "evrp_cli", *map(str, arguments)],
            capture_output=True,
            text=True,
            cwd=tmp_path,
            env={**os.environ, "PYTHONPATH": str(ROOT), **(env or {})},
            timeout=600,
        )

    return run
