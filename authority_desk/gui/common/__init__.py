"""What several screens share: the context, background work, and ways to show and pick records."""
