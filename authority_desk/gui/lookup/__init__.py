"""Looking up readings outside the editor."""
