"""Candidate readings for a record, and taking one."""

from dataclasses import replace
from typing import NamedTuple

from authority_desk.desk.heading_parts import with_reading
from authority_desk.messages import Message
from authority_desk.progress import Progress, unreported
from authority_desk.readings.candidates import Candidate, Language
from authority_desk.records.heading import Heading, with_readings
from authority_desk.records.kind import Kind
from authority_desk.records.record import Record
from authority_desk.rules.source_notes import ReadingBasis, reading_note
from authority_desk.store import findings, records
from authority_desk.store.database import Store
from authority_desk.store.dictionaries import StoredReferences
from authority_desk.store.peers import StoredPrecedents
from authority_desk.text.scripts import needs_reading

_SUGGESTING = Message("Looking up readings", "ヨミの候補を検索中")


def credited_names(text: str) -> list[str]:
    """The persons of a text that surely has roles in it, such as 甲／作　乙／画. Any other text is one name."""
    from authority_desk.rules.responsibility.roles import at_joints, sure_role, with_role_slashes
    from authority_desk.rules.responsibility.statement import split_statement

    spaced = " ".join(with_role_slashes(text).split())
    if " -- " in text or not (sure_role(spaced)[1] or len(at_joints(spaced)) > 1):
        return [text]
    return [each.name for each in split_statement(text)] or [text]


def candidates_for_name(
    store: Store, name: str, kind: Kind, top: int = 5, except_id: str = "", language: Language | None = None
) -> list[Candidate]:
    """The first call loads the dictionaries. `except_id` keeps a record from being its own precedent."""
    from authority_desk.readings.reader import suggest

    return suggest(
        credited_names(name)[0] if kind is Kind.PERSON else name,
        kind.value,
        top=top,
        precedents=StoredPrecedents(store, except_id),
        language=language,
        references=StoredReferences(),
    )


def candidates_for(
    store: Store, heading: Heading, except_id: str = "", top: int = 5, language: Language | None = None
) -> list[Candidate]:
    kind = Kind.PERSON if heading.kind is Kind.UNTYPED else heading.kind
    return candidates_for_name(store, heading.access_point, kind, top, except_id, language)


def candidates_for_parts(store: Store, surname: str, given: str) -> list[list[Candidate]]:
    """Those of the surname and those of the given name, so that each can be picked apart."""
    from authority_desk.readings.reader import suggest_part

    precedents, references = StoredPrecedents(store), StoredReferences()
    return [
        suggest_part(surname, "surname", precedents=precedents, references=references),
        suggest_part(given, "given", precedents=precedents, references=references),
    ]


def take_reading(
    record: Record, reading: str, name: str, basis: ReadingBasis, other_reading: str = ""
) -> Record:
    """The record with this reading, and a NOTE of its basis in place of an earlier bare one.
    `other_reading` is added to a HDNG that has none."""
    bare = {reading_note(each, kind=record.kind) for each in ReadingBasis}
    record = record.with_values("NOTE", tuple(note for note in record.notes if note not in bare))
    record = with_reading(record, reading, name)
    if other_reading and not record.heading.other_readings:
        record = replace(record, hdng=with_readings(record.heading.access_point, reading, (other_reading,)))
    return record.adding("NOTE", reading_note(basis, kind=record.kind))


class Unread(NamedTuple):
    """A record whose HDNG lacks its reading."""

    record: Record
    candidates: list[Candidate]

    @property
    def is_confident(self) -> bool:
        """Only a person's: the reading of a body or title also needs its words divided, which is less sure."""
        return self.record.kind is Kind.PERSON and any(first.confident for first in self.candidates[:1])


def missing_readings(store: Store, most: int, progress: Progress = unreported) -> list[Unread]:
    """The first `most`, in order of ID."""
    numbers, found = findings.numbers_with(store, "yomi.missing"), list[Unread]()
    for record_number in numbers:
        progress(_SUGGESTING, len(found) / min(most, len(numbers)))
        record = records.by_number(store, record_number)
        if record and not record.heading.reading and needs_reading(record.heading.name):
            found.append(Unread(record, candidates_for(store, record.heading, record.id)))
            if len(found) == most:
                break
    return found
