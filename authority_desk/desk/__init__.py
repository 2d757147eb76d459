"""What a librarian does (save, link, merge, import, undo): one transaction each."""
