"""The findings of the whole file."""
