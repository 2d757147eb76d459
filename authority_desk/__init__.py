"""Authority Desk. The public API is in docs/scripting.md; every other name is internal."""

__version__ = "0.1.0"
