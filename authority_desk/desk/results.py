"""What the public methods of `Desk` return. A field has the name of the JSON key that the command line prints."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

from authority_desk.records.record import Record

if TYPE_CHECKING:
    from authority_desk.desk.importing import ImportReport
    from authority_desk.matching.score import Match
    from authority_desk.readings.candidates import Candidate
    from authority_desk.rules.finding import Finding
    from authority_desk.store.journal import Step
    from authority_desk.store.listing import Hit


@dataclass(frozen=True)
class SearchHit:
    id: str
    heading: str
    reading: str
    kind: str
    via: str
    matched: str

    @classmethod
    def of(cls, hit: "Hit") -> Self:
        record, heading = hit.record, hit.record.heading
        via, matched = hit.via or "HDNG", hit.matched or heading.access_point
        return cls(record.id, heading.access_point, heading.reading, record.kind.value, via, matched)


@dataclass(frozen=True)
class RecordFinding:
    id: str | None
    field: str
    code: str
    level: str
    clause: str
    message: str
    number: int
    span: tuple[int, int]
    fixable: bool
    published_clause: str = ""
    clause_url: str = ""

    @classmethod
    def of(cls, record_id: str, finding: "Finding") -> Self:
        return cls(
            id=record_id or None,
            field=finding.field,
            code=finding.code,
            level=finding.level.value,
            clause=finding.citation.clause,
            message=str(finding.message),
            number=finding.number + 1,
            span=finding.span,
            fixable=finding.fix is not None,
            published_clause=finding.citation.published,
            clause_url=finding.citation.url,
        )


@dataclass(frozen=True)
class Reading:
    reading: str
    score: float
    sources: tuple[str, ...]
    name: str
    confident: bool
    unreadable: str

    @classmethod
    def of(cls, found: "Candidate") -> Self:
        return cls(
            found.reading, round(found.score, 4), found.sources, found.name, found.confident, found.unreadable
        )


@dataclass(frozen=True)
class DuplicatePair:
    a: str
    b: str
    verdict: str
    score: float
    reasons: list[str]
    messages: list[str]
    headings: list[str]

    @classmethod
    def of(cls, match: "Match", a: Record, b: Record) -> Self:
        codes, messages = [each.code for each in match.reasons], [str(each.message) for each in match.reasons]
        return cls(a.id, b.id, match.verdict.value, match.score, codes, messages, [a.hdng, b.hdng])


@dataclass(frozen=True)
class HistoryStep:
    change: int
    at: str
    operator: str
    action: str
    subject: str

    @classmethod
    def of(cls, step: "Step") -> Self:
        return cls(step.number, step.at.isoformat(), step.operator, step.action.value, step.subject)


@dataclass(frozen=True)
class Imported:
    read: int
    added: int
    updated: int
    unchanged: int
    skipped: int
    rejected: int
    messages: list[str]  # what was assumed, and why records were skipped or rejected
    removed: dict[str, list[str]]  # by ID, the lines that the updates take away

    @classmethod
    def of(cls, report: "ImportReport", messages: list[str], removed: dict[str, list[str]]) -> Self:
        counts = (
            report.read,
            report.added,
            report.updated,
            report.unchanged,
            report.skipped,
            report.rejected,
        )
        return cls(*counts, messages, removed)


@dataclass(frozen=True)
class Exported:
    written: int
    messages: list[str]  # what was withheld, and what the format could not hold as it was
