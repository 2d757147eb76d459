"""What the journal knows of one record's earlier states, for an import to respect."""

from collections.abc import Iterator
from typing import NamedTuple

from authority_desk.records.ids import is_title_id
from authority_desk.records.record import Record, SeeAlso
from authority_desk.store import journal, peers, records
from authority_desk.store.change import Action, Entity
from authority_desk.store.database import Store
from authority_desk.store.encoding import decode, row_number
from authority_desk.store.keys import Purpose
from authority_desk.store.numbering import counter_name

_WRITES = """FROM journal INDEXED BY journal_number JOIN changes ON changes.id = journal.change
             WHERE number = ?1 AND entity = 'records'"""


class LocalWrite(NamedTuple):
    action: Action
    before: Record | None
    after: Record | None


def states(store: Store, record_number: int) -> Iterator[Record]:
    """The record as it is stored, if it is, and then as it has been. Newest first; undone steps left out."""
    if present := records.unlinked(store, record_number):
        yield present
    sql = f"SELECT before {_WRITES} AND state = 'done' AND before IS NOT NULL ORDER BY change DESC"
    yield from map(decode, store.column(sql, record_number))


def last_undone_state(store: Store, record_number: int) -> Record | None:
    sql = f"SELECT before {_WRITES} AND action = 'undo' AND before IS NOT NULL ORDER BY change DESC"
    value = store.value(sql, record_number)
    return decode(value) if value else None


def was_ever_written(store: Store, record_number: int) -> bool:
    return store.value(f"SELECT 1 {_WRITES}", record_number) is not None


def was_written_by(store: Store, change: int, record_id: str) -> bool:
    sql = "SELECT 1 FROM journal WHERE change = ? AND entity = 'records' AND number = ?"
    return store.value(sql, change, row_number(record_id)) is not None


def was_given_out(store: Store, local_id: str) -> bool:
    return int(local_id[2:9]) <= int(store.setting(counter_name(is_title_id(local_id)), 0))


def awaiting(store: Store, record_id: str) -> list[SeeAlso]:
    """The SAFs that cite this ID, which no record has."""
    citing = peers.looked_up(store, Purpose.AWAITED_ID, record_id)
    return [cited for record in citing for cited in record.see_also if cited.id == record_id]


def local_writes(store: Store, record_number: int) -> Iterator[LocalWrite]:
    """The standing steps that wrote the record and brought no source's text. Importing the file's own export
    is one: it is an edit made in another program. Oldest first."""
    sql = f"""SELECT change, action, before {_WRITES} AND state = 'done' AND NOT EXISTS
              (SELECT 1 FROM origins WHERE record_number = ?1 AND origins.change = journal.change) ORDER BY change"""
    for change, action, before in store.run(sql, record_number).fetchall():
        after = journal.value_after(store, change, Entity.RECORD, record_number)
        yield LocalWrite(Action(action), *(decode(value) if value else None for value in (before, after)))
