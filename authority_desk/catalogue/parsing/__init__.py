"""Cutting a bibliographic or holdings record into fields, from CATP or from the displayed form."""
