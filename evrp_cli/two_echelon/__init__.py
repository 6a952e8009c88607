"""Trucks to intermediate depots, electric vans to customers."""

from evrp_cli.two_echelon.checking import check
from evrp_cli.two_echelon.solving import solve

__all__ = ["check", "solve"]
