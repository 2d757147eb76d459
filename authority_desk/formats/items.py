"""What a reader yields, one item for each record of the file, and what a writer reports."""

from typing import NamedTuple

from authority_desk.messages import Message
from authority_desk.records.record import Record


class Read(NamedTuple):
    record: Record
    place: Message  # "line 12", "record 3 (byte 2048)"
    remarks: tuple[Message, ...] = ()  # values not understood, and where they were kept
    # The tags (HDNG, TYPE, PLACE, DATE, SF, SAF, NOTE, IDENT) that a table has a column for, so that an empty
    # cell can be told from an absent column. None for a format that has no columns.
    carries: frozenset[str] | None = None
    entity: str = ""  # equal, and not empty, for rows of one table that repeat one person or body


class Skipped(NamedTuple):
    """Sound, but not ours: a subject heading, or a record that awaits deletion."""

    place: Message
    reason: Message


class Rejected(NamedTuple):
    place: Message
    reason: Message
    source: bytes  # as it came, for the rejects file


Item = Read | Skipped | Rejected


class Loss(NamedTuple):
    """Something that the target format could not hold."""

    record_id: str
    what: Message
