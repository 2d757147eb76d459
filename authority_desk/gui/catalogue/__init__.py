"""Working beside the catalogue and Web NDL Authorities."""
