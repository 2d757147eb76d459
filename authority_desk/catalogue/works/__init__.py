"""Works: reading their files, the headings that they cite, and writing them back with present ones."""
