"""The records that an import has met so far. They are kept in a temporary table, as a national file's
would take a third of the memory that the program allows itself."""

from authority_desk.store.bulk import BATCH, insert
from authority_desk.store.database import Store


class Arrivals:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._recent: dict[int, tuple[int, bool]] = {}
        store.run("CREATE TEMP TABLE IF NOT EXISTS arrivals (n INTEGER PRIMARY KEY, fingerprint, numbered)")
        store.run("DELETE FROM arrivals")

    def _entry(self, n: int) -> tuple[int, bool] | None:
        sql = "SELECT fingerprint, numbered FROM arrivals WHERE n = ?"
        return self._recent.get(n) or self._store.run(sql, n).fetchone()

    def fingerprint(self, n: int) -> int | None:
        """Of what was read for this record; None if it has not been met."""
        entry = self._entry(n)
        return entry[0] if entry else None

    def __contains__(self, n: int) -> bool:
        return self._entry(n) is not None

    def was_numbered(self, n: int) -> bool:
        """Whether this import gave the record its ID."""
        entry = self._entry(n)
        return bool(entry and entry[1])

    def add(self, n: int, fingerprint: int, *, numbered: bool = False) -> None:
        self._recent[n] = fingerprint, numbered
        if len(self._recent) >= BATCH:
            self._write()

    def renumber(self, old: int, new: int) -> None:
        self._write()
        self._store.run("UPDATE arrivals SET n = ? WHERE n = ?", new, old)

    def _write(self) -> None:
        rows = [(n, *entry) for n, entry in self._recent.items()]
        insert(self._store, "INSERT OR REPLACE INTO arrivals", rows)
        self._recent = {}
