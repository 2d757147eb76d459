"""Looking after the file as a whole."""
