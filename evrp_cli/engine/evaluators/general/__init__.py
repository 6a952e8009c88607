"""The evaluator for every problem: a best-first search over stations, technologies and amounts."""
