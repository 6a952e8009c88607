"""The guests' tests work in an empty folder, as the runner's do."""

from tests.experiments.conftest import command, no_report, scratch, write

__all__ = ["command", "no_report", "scratch", "write"]
