"""Ruin and recreate, the default search."""

from evrp_cli.model.settings.section import Section


class Sisr(Section):
    """Ruin and recreate, the default search."""
