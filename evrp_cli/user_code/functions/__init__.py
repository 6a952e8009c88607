"""Guests that are Python functions."""
