"""Guests that are programs."""
