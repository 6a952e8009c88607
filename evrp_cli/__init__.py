"""Solve electric vehicle routing problems and run experiments on them."""
