"""Candidate readings for a record, and taking one."""

from authority_desk.desk.heading_parts import with_reading
from authority_desk.readings.candidates import Candidate
from authority_desk.records.heading import Heading
from authority_desk.records.kind import Kind
from authority_desk.records.record import Record
from authority_desk.rules.notes import ReadingBasis, reading_note
from authority_desk.store.database import Store
from authority_desk.store.peers import StoredPrecedents


def candidates_for(store: Store, heading: Heading, except_id: str = "", top: int = 5) -> list[Candidate]:
    """The first call loads the dictionaries. `except_id` keeps a record from being its own precedent."""
    from authority_desk.readings.reader import suggest

    kind = Kind.PERSON if heading.kind is Kind.UNTYPED else heading.kind
    return suggest(heading.access_point, kind.value, top=top, precedents=StoredPrecedents(store, except_id))


def take_reading(record: Record, reading: str, name: str, basis: ReadingBasis, detail: str = "") -> Record:
    """The record with this reading, and a NOTE of its basis in place of an earlier bare one."""
    bare = {reading_note(each) for each in ReadingBasis}
    record = record.with_values("NOTE", tuple(note for note in record.notes if note not in bare))
    return with_reading(record, reading, name).adding("NOTE", reading_note(basis, detail))
