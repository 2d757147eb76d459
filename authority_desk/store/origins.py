"""Which import brought each record, so that importing a file again changes nothing.

An origin counts only while its import stands, so undo needs no part in this table.
"""

from hashlib import blake2b

from authority_desk.store.database import Store

_STANDING = "JOIN changes ON changes.id = change AND state = 'done'"


def fingerprint(value: str) -> int:
    return int.from_bytes(blake2b(value.encode(), digest_size=8).digest(), signed=True)


def add(store: Store, change: int, rows: list[tuple[int, int, bool]]) -> None:
    """Each row is a record's number, the fingerprint of what was read, and whether that had an ID."""
    store.run_many(f"INSERT OR REPLACE INTO origins VALUES (?, {change}, ?, ?)", rows)


def renumber(store: Store, change: int, old: int, new: int) -> None:
    store.run("UPDATE origins SET n = ? WHERE n = ? AND change = ?", new, old, change)


def latest(store: Store, n: int) -> tuple[int, int]:
    """The change and the fingerprint of the record's last import, or zeros."""
    sql = f"SELECT change, fingerprint FROM origins {_STANDING} WHERE n = ? ORDER BY change DESC LIMIT 1"
    return store.run(sql, n).fetchone() or (0, 0)


def imported_as(store: Store, mark: int) -> list[int]:
    """The records that an import made from one with this fingerprint and no ID."""
    return store.column(
        f"SELECT n FROM origins {_STANDING} WHERE fingerprint = ? AND had_id = 0 ORDER BY n", mark
    )


def edited_since(store: Store, n: int, change: int) -> bool:
    """Whether anything but an import has written the record after that change."""
    sql = f"""SELECT 1 FROM journal INDEXED BY journal_a {_STANDING}
              WHERE a = ? AND entity = 'records' AND change > ? AND action <> 'import'"""
    return store.value(sql, n, change) is not None
