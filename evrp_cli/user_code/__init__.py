"""Guests: the users' own functions and programs, found, run under watch, and checked."""
