"""The names and roles in a statement of responsibility."""
