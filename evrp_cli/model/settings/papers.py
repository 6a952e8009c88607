"""The parameters of the papers' own algorithms."""

from evrp_cli.model.settings.section import Section


class Sa(Section):
    """Simulated annealing."""


class Ga(Section):
    """The genetic algorithm."""


class AgeHn(Section):
    """The adaptive genetic algorithm."""


class Pso(Section):
    """The particle swarm."""


class AlnsSa(Section):
    """Adaptive large neighbourhood search."""
