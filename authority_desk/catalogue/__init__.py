"""The library's books and serials, beside the authority file."""
