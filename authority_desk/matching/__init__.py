"""Duplicate candidates, explained scores and merge plans. Nothing here reads or writes a file."""
