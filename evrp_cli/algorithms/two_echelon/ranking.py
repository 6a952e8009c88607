"""Which of two drafts is better."""

from evrp_cli.model.objective import Score, score
from evrp_cli.model.two_echelon.trips import Draft


def score_of_draft(draft: Draft, km_less: float = 0.0) -> Score:
    """Its score by distance. Vehicles do not count, since a draft has no vans yet."""
    return score(False, len(draft.rounds), draft.km - km_less, len(draft.unserved))
