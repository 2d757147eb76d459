"""Immutable typed values (Record, Heading, IDs), and how they are parsed and printed."""
