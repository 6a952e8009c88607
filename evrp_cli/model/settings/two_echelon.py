"""Trucks to intermediate depots, electric vans to customers."""

from evrp_cli.model.settings.section import Section


class TwoEchelon(Section):
    """Trucks to intermediate depots, electric vans to customers."""

    enabled: bool = False
    """Solve the two-echelon problem."""
