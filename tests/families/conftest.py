"""These tests never see the user's own cache."""

import pytest


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("EVRP_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"
