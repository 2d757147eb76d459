"""Statements on their way to the server, in as few round trips as will do.

Writes wait and go with the next read. Within a transaction, a read is remembered until one of its tables is written.
A connection that was lost is made again, but never in the middle of a transaction.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import Enum, auto
from typing import NamedTuple

import psycopg

from authority_desk.address import Address
from authority_desk.store.database import Read, Row
from authority_desk.store.failures import Disconnected
from authority_desk.store.postgres import failures
from authority_desk.store.postgres.dialect import Statement, translated
from authority_desk.store.postgres.session import Session, begin_writing

_LISTEN = "LISTEN authority_desk; SET idle_session_timeout = 0"
_MOST_WAITING, _MOST_REMEMBERED = 2000, 6000  # statements
_LARGE_CHANGE = 5000  # rows

_Key = tuple[str, tuple[object, ...]]


class Mode(Enum):
    READING = auto()
    WRITING = auto()


class _Waiting(NamedTuple):
    statement: Statement
    key: _Key


class _NotFetched(BaseException):
    """Stops a read that is being run only to learn its queries."""


class Pipeline:
    def __init__(self, address: Address) -> None:
        self._session: Session | None = Session(address)
        self.address = self._session.address
        self.mode: Mode | None = None  # of the transaction that is open
        self.failure: Exception | None = None  # which ended it on the server
        self.should_stop: Callable[[], bool] | None = None
        self.temporary_tables: set[str] = set()  # those that are known to be there
        self._has_begun = False  # the server knows of the transaction
        self._waiting: list[_Waiting] = []
        self._remembered: dict[_Key, tuple[frozenset[str], list[Row]]] = {}
        self._is_rehearsing = self._is_listening = False
        self._notices = self._planned_for = 0

    def close(self) -> None:
        session, self._session = self._session, None
        if session:
            session.close()
        self.temporary_tables.clear()

    def _connected(self) -> Session:
        if self._session is None:
            self._session = Session(self.address)
            self._session.set_up += [_LISTEN] * self._is_listening
            self._notices += 1  # others may have written meanwhile
        self._session.should_stop = self.should_stop
        return self._session

    @contextmanager
    def _explaining(self, session: Session) -> Iterator[None]:
        try:
            yield
        except psycopg.Error as error:
            if session.connection.closed:
                self.close()
                failure: Exception = failures.connection_lost(self.address)
            else:
                failure = failures.explanation(error, self.address, session.connection.info.user)
            self.failure = failure if self.mode else None
            self._roll_back(after_error=True)
            raise failure from None
        except BaseException:
            self.close()  # it is not known how much was sent
            self.failure = failures.connection_lost(self.address) if self.mode else None
            raise

    def _roll_back(self, *, after_error: bool) -> None:
        self.temporary_tables.clear()
        if self._session:
            try:
                self._session.roll_back(after_error=after_error)
            except psycopg.Error:
                self.close()

    def send(self) -> list[Row]:
        """Sends all that waits, and gives the rows of the last query."""
        waiting, self._waiting = self._waiting, []
        if self.failure:
            raise self.failure
        # A connection that the server dropped while it was idle shows only now, and nothing is lost with it.
        may_repeat = self._session is not None and not self._has_begun
        while True:
            session = self._connected()
            try:
                with self._explaining(session):
                    spelt = (session.spelt(statement, key[1]) for statement, key in waiting)
                    results = session.send([command for commands in spelt for command in commands])
                break
            except Disconnected:
                if not may_repeat or (self.mode is None and any(each.statement.writes for each in waiting)):
                    raise
                may_repeat, self.failure = False, None
        self._has_begun = self.mode is not None
        session.is_writing = self.mode is Mode.WRITING
        self._remember(waiting, results)
        self._follow_growth(session)
        return results[-1] if results else []

    def _remember(self, sent: list[_Waiting], results: list[list[Row]]) -> None:
        answers = reversed(results)
        written_later: set[str] = set()
        for statement, key in reversed(sent):
            written_later |= statement.writes
            if statement.gives_rows:
                rows = next(answers)
                if self.mode and statement.can_be_remembered and written_later.isdisjoint(statement.reads):
                    self._remembered[key] = (statement.reads, rows)

    def _forget(self, written: frozenset[str]) -> None:
        if len(self._remembered) > _MOST_REMEMBERED and not self._is_rehearsing:
            # The newer half stays, so that what was just fetched for a batch is there when it is read.
            self._remembered = dict(list(self._remembered.items())[-_MOST_REMEMBERED // 2 :])
        if written and self._remembered:
            self._remembered = {
                key: kept for key, kept in self._remembered.items() if written.isdisjoint(kept[0])
            }

    @property
    def is_large_change(self) -> bool:
        return self._planned_for > 0

    def _follow_growth(self, session: Session) -> None:
        """A plan that was made for a few rows may take for ever over many."""
        if self.mode and session.rows_written > max(2 * self._planned_for, _LARGE_CHANGE):
            self._planned_for = session.rows_written
            self.queue("DISCARD PLANS")
            self.queue("SET LOCAL gin_pending_list_limit = '64MB'")

    def queue(self, sql: str, parameters: tuple[object, ...] = ()) -> Statement:
        statement = translated(sql)
        self._waiting.append(_Waiting(statement, (sql, parameters)))
        self._forget(statement.writes)
        return statement

    def rows(self, sql: str, parameters: tuple[object, ...] = ()) -> list[Row]:
        """Of a query. Any other statement gives none, and within a transaction it may only be queued."""
        if kept := self._remembered.get((sql, parameters)):
            return kept[1]
        if self._is_rehearsing:
            if not any(each.key == (sql, parameters) for each in self._waiting[-50:]):
                self.queue(sql, parameters)
            raise _NotFetched
        statement = self.queue(sql, parameters)
        must_go = statement.gives_rows or self.mode is None or len(self._waiting) >= _MOST_WAITING
        return self.send() if must_go else []

    def forget_rows(self, sql: str, parameters: tuple[object, ...]) -> None:
        self._remembered.pop((sql, parameters), None)

    def script(self, text: str) -> None:
        self._waiting.append(_Waiting(Statement(text), (text, ())))
        self._remembered.clear()
        self.send()

    def copy(self, table: str, rows: Sequence[Sequence[object]]) -> None:
        if self._waiting or self.failure:
            self.send()
        self._forget(translated(f"INSERT INTO {table} ").writes)
        session = self._connected()
        with self._explaining(session):
            session.copy(table, rows)
        self._follow_growth(session)

    def rehearse(self, reads: Iterable[Read]) -> list[Read]:
        """Queues the first query of each read that is not remembered. Gives the reads that had one."""
        if self.mode is None or self._is_rehearsing:
            return []
        unfinished = []
        for read in reads:
            self._is_rehearsing = True
            try:
                read()
            except _NotFetched:
                unfinished.append(read)
            finally:
                self._is_rehearsing = False
        return unfinished

    def reach_server(self) -> None:
        """Within a transaction: learn now whether the connection, and so its temporary tables, are still there."""
        if self._waiting and not self._has_begun:
            self.send()

    def count_notices(self) -> int:
        """Of other connections' commits. It costs no round trip."""
        if not self._is_listening:
            self._connected().set_up.append(_LISTEN)
            self._is_listening = True
        session = self._connected()
        with self._explaining(session):
            if session.set_up and not self._has_begun:
                session.send([])
            own = session.connection.info.backend_pid
            self._notices += sum(notice.pid != own for notice in session.connection.notifies(timeout=0))
        return self._notices

    @contextmanager
    def stopping(self, should_stop: Callable[[], bool] | None) -> Iterator[None]:
        outer, self.should_stop = self.should_stop, should_stop
        try:
            yield
        finally:
            self.should_stop = outer

    def begin(self, mode: Mode) -> None:
        self.mode, self._planned_for = mode, 0
        if self._session:
            self._session.rows_written = 0
        for sql in begin_writing() if mode is Mode.WRITING else ["BEGIN ISOLATION LEVEL REPEATABLE READ"]:
            self.queue(sql)

    def end(self, *, commit: bool) -> None:
        """Whatever is raised, the transaction is over."""
        try:
            if commit and (self._has_begun or any(each.statement.writes for each in self._waiting)):
                with self.stopping(None):
                    self.queue("COMMIT")
                    self.send()
            elif self._has_begun and not self.failure:
                self._roll_back(after_error=False)
        finally:
            self.mode, self._has_begun, self.failure = None, False, None
            self._waiting, self._remembered = [], {}
            if self._session:
                self._session.is_writing = False
