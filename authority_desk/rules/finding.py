"""What a rule is, what it reports, and what it may ask about the rest of the file."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple, Protocol

from authority_desk.messages import Message
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Span
from authority_desk.records.record import Field, Record
from authority_desk.rules.clauses import Citation, cite


class Level(StrEnum):
    ERROR = "E"  # blocks the save that would introduce it
    WARNING = "W"
    NOTICE = "N"

    @property
    def label(self) -> Message:
        return _LEVEL_LABELS[self]


_LEVEL_LABELS = {
    Level.ERROR: Message("Error", "エラー"),
    Level.WARNING: Message("Warning", "警告"),
    Level.NOTICE: Message("Notice", "参考"),
}


class Rule(NamedTuple):
    code: str
    level: Level  # the usual level; a finding may have another
    clause: str  # a person's, if it holds for persons; see `Finding.citation`
    summary: Message
    is_guess: bool = False  # its findings can be dismissed for one record, with a reason


class Fix(NamedTuple):
    """A mend whose value is certain: the whole record as it would then be."""

    label: Message
    apply: Callable[[Record], Record]


@dataclass(frozen=True, slots=True)
class Finding:
    rule: Rule
    level: Level
    field: str  # the tag
    number: int  # among the record's fields of this tag, from 0
    value: str  # the field's text; empty if the field is missing
    span: Span  # within `value`
    message: Message
    fix: Fix | None = None
    related: tuple[str, ...] = ()  # IDs of the other records concerned
    kind: Kind | None = None  # of the authority record; None in a book's or serial's

    @property
    def code(self) -> str:
        return self.rule.code

    @property
    def citation(self) -> Citation:
        return cite(self.rule.clause, self.kind, self.field) if self.kind else Citation(self.rule.clause)

    @property
    def marked(self) -> str:
        return self.value[slice(*self.span)]


class Peers(Protocol):
    """The other records of the file, on the same side (names or works) as the one asked about, unless it is
    said otherwise. That one is never among the answers."""

    def same_heading(self, record: Record) -> Sequence[Record]:
        """Those whose HDNG has the `identity` of this record's, whatever their readings."""

    def with_variant(self, record: Record) -> Sequence[Record]:
        """Those with an SF that has the `identity` of this record's HDNG."""

    def namesakes(self, record: Record) -> Sequence[Record]:
        """Those whose preferred name has the `search_key` of this record's, whatever their years."""

    def possible_creators(self, work: Record) -> Sequence[Record]:
        """The names whose `namesake_key`, or the `identity` of an SF, is among the work's `creator_keys`."""

    def has_id(self, record_id: str) -> bool:
        """Whether the ID is in the file, as a record or a redirect."""


class Options(NamedTuple):
    length_encoding: str = "utf-8"  # the manual does not say in which encoding it counts bytes


def report(
    rule: Rule,
    field: Field,
    span: Span | None,
    message: Message | None = None,
    fix: Fix | None = None,
    *,
    level: Level | None = None,
    related: tuple[str, ...] = (),
) -> Finding:
    """A finding on `span`, or on the whole value; without a message, the rule's summary says it all."""
    tag, number, value = field
    span = span or (0, len(value))
    return Finding(rule, level or rule.level, tag, number, value, span, message or rule.summary, fix, related)


def undismissed(record: Record, findings: Iterable[Finding]) -> list[Finding]:
    dismissed = {(dismissal.code, dismissal.value) for dismissal in record.dismissals}
    return [f for f in findings if not (f.rule.is_guess and (f.code, f.value) in dismissed)]
