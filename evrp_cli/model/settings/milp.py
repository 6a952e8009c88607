"""The exact method."""

from evrp_cli.model.settings.section import Section


class Milp(Section):
    """The exact method."""
