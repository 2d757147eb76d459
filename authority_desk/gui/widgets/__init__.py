"""Building blocks that know nothing of records or the desk."""
