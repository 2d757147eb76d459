"""MARC 21 authority records, as ISO 2709 and as MARCXML."""
