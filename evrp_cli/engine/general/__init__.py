"""The evaluator for every problem: a best-first search over stations, technologies and amounts."""

from evrp_cli.engine.general.evaluator import GeneralEvaluator

__all__ = ["GeneralEvaluator"]
