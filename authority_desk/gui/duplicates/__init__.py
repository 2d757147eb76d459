"""Reviewing possible duplicates, and merging records."""
