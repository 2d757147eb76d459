"""A `Store` on an SQLite file."""

import getpass
import re
import sqlite3
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

from authority_desk.store import schema
from authority_desk.store.database import Store
from authority_desk.store.sqlite.anchor import anchor

if TYPE_CHECKING:
    from sqlite_utils import Database

LOCK_WAIT_SECONDS = 5.0
# Steps of SQLite's virtual machine. They are few, since a row of a full-text index takes long and counts little.
_STEPS_BETWEEN_LOOKS = 10_000
_TOP_LEVEL = 13  # of a full-text index; each level takes four times as many saves to fill as the one below
_ROWS_AT_ONCE = 200


def _login_name() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError):
        return ""


def connect(path: Path, mode: str = "rw") -> sqlite3.Connection:
    # SQLite takes a Windows share as a path that starts with two slashes, not as the URI's host.
    uri = re.sub("^file://(?!/)", "file:////", path.resolve().as_uri())
    connection = sqlite3.connect(
        f"{uri}?mode={mode}",
        uri=True,
        timeout=LOCK_WAIT_SECONDS,
        isolation_level=None,
        check_same_thread=False,
    )
    connection.execute("PRAGMA fullfsync = ON")  # on macOS, a plain fsync leaves the data in the disk's cache
    return connection


class FileStore(Store):
    def __init__(self, path: Path, connection: sqlite3.Connection, operator: str = "") -> None:
        self.location = self.path = path
        self.operator = operator or _login_name()
        self.connection = connection
        self._close: Callable[[], None] = connection.close

    @cached_property
    def db(self) -> "Database":
        from sqlite_utils import Database  # slow to import, and not needed to read

        return Database(self.connection, execute_plugins=False)

    def anchor(self) -> None:
        self.value("SELECT 1 FROM sqlite_master")  # makes the shared-memory file
        self._close = anchor(self.path, self.connection.close)

    def close(self) -> None:
        close, self._close = self._close, self.connection.close
        close()

    @contextmanager
    def stoppable(self, should_stop: Callable[[], bool]) -> Iterator[None]:
        self.connection.set_progress_handler(should_stop, _STEPS_BETWEEN_LOOKS)
        try:
            yield
        finally:
            self.connection.set_progress_handler(None, 0)

    def run(self, sql: str, *parameters: object) -> sqlite3.Cursor:
        return self.connection.execute(sql, parameters)

    def run_many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        self.connection.executemany(sql, rows)

    def insert(self, table: str, rows: Sequence[Sequence[object]]) -> None:
        """Many rows a statement take half the time of `executemany`, which also gives up the GIL for each row, and
        must then wait for any busy thread."""
        whole = len(rows) - len(rows) % _ROWS_AT_ONCE
        if rows:
            marks = f"({', '.join('?' * len(rows[0]))})"
            for start in range(0, whole, _ROWS_AT_ONCE):
                values = chain.from_iterable(rows[start : start + _ROWS_AT_ONCE])
                self.run(f"INSERT INTO {table} VALUES {', '.join([marks] * _ROWS_AT_ONCE)}", *values)
            self.run_many(f"INSERT INTO {table} VALUES {marks}", rows[whole:])

    def value(self, sql: str, *parameters: object) -> Any:
        row = self.connection.execute(sql, parameters).fetchone()
        return row[0] if row else None

    def stream(self, sql: str, *parameters: object, keys: int = 1) -> Iterator[Any]:
        return self.connection.execute(f"{sql} ORDER BY {', '.join('12345'[:keys])}", parameters)

    def scratch(self, table: str, columns: str) -> None:
        self.run(f"CREATE TEMP TABLE IF NOT EXISTS {table} ({columns})")

    def setting(self, name: str, default: Any = None) -> Any:
        value = self.value("SELECT value FROM meta WHERE name = ?", name)
        return default if value is None else value

    def settings(self, prefix: str = "") -> dict[str, Any]:
        rows = self.run("SELECT name, value FROM meta WHERE value IS NOT NULL")
        return {name[len(prefix) :]: value for name, value in rows if name.startswith(prefix)}

    def set_setting(self, name: str, value: object) -> None:
        if value is None:
            self.run("DELETE FROM meta WHERE name = ?", name)
        else:
            self.run("INSERT OR REPLACE INTO meta VALUES (?, ?)", name, value)

    @property
    def place(self) -> str:
        return str(self.path.resolve())

    @property
    def data_version(self) -> int:
        return int(self.value("PRAGMA data_version"))

    @property
    def in_transaction(self) -> bool:
        return self.connection.in_transaction

    @contextmanager
    def _transaction(self, begin: str) -> Iterator[None]:
        if self.connection.in_transaction:
            yield
            return
        self.run(begin)
        try:
            yield
            self.connection.commit()
        except BaseException:
            self.connection.rollback()
            raise

    def writing(self) -> AbstractContextManager[None]:
        return self._transaction("BEGIN IMMEDIATE")

    def reading(self) -> AbstractContextManager[None]:
        return self._transaction("BEGIN")

    @contextmanager
    def impatient(self) -> Iterator[None]:
        patience = self.value("PRAGMA busy_timeout")
        self.run("PRAGMA busy_timeout = 200")
        try:
            yield
        finally:
            self.run(f"PRAGMA busy_timeout = {patience}")

    def reset_index_tables(self) -> None:
        for table, script in schema.INDEX_TABLES.items():
            # Not executescript(), which would commit the transaction that is open.
            for statement in (f"DROP TABLE IF EXISTS {table}", *script.split(";")):
                self.run(statement)

    def start_loading(self) -> None:
        for table in (*schema.DATA_TABLES, "meta"):
            self.run(f"DELETE FROM {table}")

    @contextmanager
    def filling_index(self) -> Iterator[None]:
        """Sorting the entries once is quicker than placing each. The full-text indexes are merged once, into one
        piece, or some later save would have to merge their large segments, which takes seconds."""
        dropped = []
        sql = "SELECT name, sql FROM sqlite_master WHERE type = 'index' AND tbl_name = 'entries'"
        try:
            for name, definition in self.run(sql).fetchall():
                self.run(f"DROP INDEX {name}")
                dropped.append(definition)
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_LOCKED:  # by a search whose hits are still being read
                raise
        self._set_merging(automerge=0, crisismerge=500)
        yield
        for definition in dropped:
            self.run(definition)
        for table in schema.FULL_TEXT_TABLES:
            self._raise_level(table)
        self._optimise()
        self._set_merging(automerge=4, crisismerge=16)  # FTS5's own

    def _set_merging(self, **options: int) -> None:
        for table in schema.FULL_TEXT_TABLES:
            self.run_many(f"INSERT INTO {table} ({table}, rank) VALUES (?, ?)", options.items())

    def _raise_level(self, table: str) -> None:
        """FTS5 merges the segments of one level, whatever their sizes. Left low, the whole index would be merged again
        with those of the next hundred saves. A negative `merge` moves all segments to a new top level, if one is
        elsewhere, and a savepoint writes such a one from a row that came and went."""
        levels = self.value(f"SELECT block FROM {table}_data WHERE id = 10")[4]  # in FTS5's structure record
        for _ in range(max((_TOP_LEVEL - levels) // 2, 1)):  # each time by two, and levels are never given up
            self.run(f"INSERT INTO {table} (rowid, tokens) VALUES (-1, 'x')")
            self.run(f"INSERT INTO {table} ({table}, rowid, tokens) VALUES ('delete', -1, 'x')")
            self.run("SAVEPOINT flush")
            self.run("RELEASE flush")
            self.run(f"INSERT INTO {table} ({table}, rank) VALUES ('merge', -1)")

    def _optimise(self) -> None:
        for table in schema.FULL_TEXT_TABLES:
            self.run(f"INSERT INTO {table} ({table}) VALUES ('optimize')")

    def token_instances(self, table: str) -> str:
        self.run(
            f"CREATE VIRTUAL TABLE IF NOT EXISTS temp.{table}_tokens USING fts5vocab(main, {table}, instance)"
        )
        return f"temp.{table}_tokens"

    def damage(self) -> list[str]:
        return [line for line in self.column("PRAGMA integrity_check(20)") if line != "ok"]

    def rewrite(self) -> bool:
        """Its log is emptied too."""
        try:
            self._optimise()  # until then, a full-text index keeps the tokens of deleted rows
            self.run("VACUUM")
            return not self.value("PRAGMA wal_checkpoint(TRUNCATE)")
        except sqlite3.OperationalError:
            return False
