"""Duplicate candidates, explained scores and merge plans. Nothing here reads or writes a file."""

# Raise this when any record's keys change, in keys.py or in names/ and its tables:
# files then rebuild their index.
KEYS_VERSION = 7
