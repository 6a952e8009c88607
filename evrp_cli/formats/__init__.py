"""Readers and writers, one format a file, over one text decoder."""
