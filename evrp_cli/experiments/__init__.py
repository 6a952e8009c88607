"""Experiments: their files, their runs, and the results that are kept."""
