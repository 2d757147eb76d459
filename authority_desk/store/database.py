"""One connection to an authority file. A thread uses a `Store` of its own."""

import getpass
import re
import sqlite3
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from authority_desk.rules.finding import Options
from authority_desk.store.anchor import anchor

if TYPE_CHECKING:
    from sqlite_utils import Database

LOCK_WAIT_SECONDS = 5.0
_STEPS_BETWEEN_LOOKS = 2_000_000  # of SQLite's virtual machine: some tens of milliseconds


def _login_name() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError):
        return ""


def connect(path: Path, mode: str = "rw") -> sqlite3.Connection:
    # SQLite takes a Windows share as a path that starts with two slashes, not as the URI's host.
    uri = re.sub("^file://(?!/)", "file:////", path.resolve().as_uri())
    return sqlite3.connect(
        f"{uri}?mode={mode}",
        uri=True,
        timeout=LOCK_WAIT_SECONDS,
        isolation_level=None,
        check_same_thread=False,
    )


class Store:
    def __init__(self, path: Path, connection: sqlite3.Connection, operator: str = "") -> None:
        self.path = path
        self.operator = operator or _login_name()
        self.connection = connection
        self.on_network = False
        self.read_only = False
        self._close: Callable[[], None] = connection.close

    @cached_property
    def db(self) -> "Database":
        from sqlite_utils import Database  # slow to import, and not needed to read

        return Database(self.connection, execute_plugins=False)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def anchor(self) -> None:
        self.value("SELECT 1 FROM sqlite_master")  # makes the shared-memory file
        self._close = anchor(self.path, self.connection.close)

    def close(self) -> None:
        close, self._close = self._close, self.connection.close
        close()

    @contextmanager
    def stoppable(self, should_stop: Callable[[], bool]) -> Iterator[None]:
        """Inside, one long statement can be stopped too, which rolls its change back."""
        self.connection.set_progress_handler(should_stop, _STEPS_BETWEEN_LOOKS)
        try:
            yield
        finally:
            self.connection.set_progress_handler(None, 0)

    def run(self, sql: str, *parameters: object) -> sqlite3.Cursor:
        return self.connection.execute(sql, parameters)

    def run_many(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        self.connection.executemany(sql, rows)

    def value(self, sql: str, *parameters: object) -> Any:
        """The first column of the first row, or None."""
        row = self.connection.execute(sql, parameters).fetchone()
        return row[0] if row else None

    def column(self, sql: str, *parameters: object) -> list[Any]:
        return [row[0] for row in self.connection.execute(sql, parameters)]

    def setting(self, name: str, default: Any = None) -> Any:
        value = self.value("SELECT value FROM meta WHERE name = ?", name)
        return default if value is None else value

    def set_setting(self, name: str, value: object) -> None:
        self.run("INSERT OR REPLACE INTO meta VALUES (?, ?)", name, value)

    @property
    def options(self) -> Options:
        return Options(self.setting("length_encoding", Options().length_encoding))

    @property
    def file_id(self) -> str:
        """This file's identity, which its exports carry."""
        return str(self.setting("file_id", ""))

    @property
    def data_version(self) -> int:
        """Differs from its last value when another connection has committed."""
        return int(self.value("PRAGMA data_version"))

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
        """A transaction that holds the write lock from its start, so that what it reads stays true."""
        return self._transaction("BEGIN IMMEDIATE")

    def reading(self) -> AbstractContextManager[None]:
        """Several reads of one state of the file."""
        return self._transaction("BEGIN")
