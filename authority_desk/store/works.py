"""The catalogue's records."""

from authority_desk.store.database import Store


def reindex(store: Store, change: int | None = None) -> None:
    """Index the works that a change wrote, or all of them."""
