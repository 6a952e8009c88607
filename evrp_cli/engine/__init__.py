"""Compiled route evaluation, shared by every algorithm."""
