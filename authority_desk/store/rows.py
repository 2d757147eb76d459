"""The index rows of a batch of records. It touches no database, so other processes can share the work."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from authority_desk.names.name import name_of, namesake_key, work_out_names
from authority_desk.records.heading import Heading
from authority_desk.records.kind import Kind
from authority_desk.records.layout import Role
from authority_desk.records.record import Record
from authority_desk.rules.creators import creator_keys
from authority_desk.rules.finding import Finding, Level, Options
from authority_desk.rules.source_notes import reading_is_guessed
from authority_desk.store import field_tokens, keys
from authority_desk.store.encoding import decode
from authority_desk.store.keys import Purpose, Source, hashed

_HEADING, _VARIANT, _OCCUPIED, _AWAITED_HEADING, _AWAITED_ID, _IDENTIFIER, _NAME, *_ = map(int, Purpose)
_LONGEST_KEY = 300  # characters: more than any query has, and two of them fit a row of PostgreSQL's index
# Characters of stored records, some 250 of usual size. The caches of headings, names and keys must hold all of theirs.
_AT_ONCE = 50_000
_LEVELS = [level.value for level in Level]
Mark = tuple[str, str]  # a finding's code and level


@dataclass
class Rows:
    """No two rows of a table have the same key."""

    entries: list[tuple[int, str, str, str, str]] = field(default_factory=list)
    names: list[tuple[str, int, int, int]] = field(default_factory=list)
    substrings: list[tuple[int, str]] = field(default_factory=list)
    fields: list[tuple[int, str]] = field(default_factory=list)
    lookups: list[tuple[int, int, int]] = field(default_factory=list)
    match_keys: list[tuple[object, ...]] = field(default_factory=list)
    precedents_by_record: list[tuple[str, str, str, int]] = field(default_factory=list)
    findings: list[tuple[int, str, str, int]] = field(default_factory=list)

    @property
    def precedents(self) -> Counter[tuple[str, str, str]]:
        return Counter(row[:3] for row in self.precedents_by_record)


def worst_level(letters: Iterable[str]) -> str:
    return min(letters, key=_LEVELS.index, default="")


def marks_of(findings: Iterable[Finding]) -> list[Mark]:
    return [(finding.code, finding.level.value) for finding in findings]


def marks_alone(records: Sequence[Record], options: Options) -> list[list[Mark]]:
    """Of each record's findings that need no other record."""
    from authority_desk.rules.check import check_all_alone  # not needed to start

    return list(map(marks_of, check_all_alone(records, options)))


def finding_rows(record_number: int, marks: Iterable[Mark]) -> list[tuple[int, str, str, int]]:
    return [(record_number, code, level, count) for (code, level), count in Counter(marks).items()]


def _lookups(
    record_number: int, record: Record, headings: list[keys.HeadingKeys]
) -> list[tuple[int, int, int]]:
    heading = headings[0].heading
    name = hashed(namesake_key(heading))
    rows = [(_HEADING, hashed(heading.identity), record_number), (_NAME, name, record_number)]
    if heading.spans(Role.OCCUPATION):
        rows.append((_OCCUPIED, name, record_number))
    rows += [
        (_VARIANT, hashed(other.heading.identity), record_number)
        for other in headings
        if other.source is Source.SF
    ]
    for see_also in record.see_also:
        awaited = see_also.id or record.see_also_heading(see_also).identity
        rows.append((_AWAITED_ID if see_also.id else _AWAITED_HEADING, hashed(awaited), record_number))
    for identifier in record.identifiers:
        rows.append((_IDENTIFIER, hashed(str(identifier)), record_number))
    if record.is_title:
        rows += [(int(Purpose.CREATOR), hashed(key), record_number) for key in creator_keys(record)]
    return rows


def _precedents(record: Record, heading: Heading) -> list[tuple[str, str, str]]:
    found = [] if reading_is_guessed(record) else keys.precedents(record)
    if heading.personal or heading.kind is Kind.FAMILY:
        found.append((keys.BEARERS, name_of(heading).surname_key, ""))
    return found


def _add_rows(rows: Rows, stored: list[tuple[int, str]], options: Options | None) -> None:
    """Each step goes through all the records before the next begins. Its code and tables then stay in the processor's
    caches, which saves a quarter of the time. A heading is parsed and folded once, by the first step that needs it."""
    from authority_desk.matching.keys import keyed_all  # not needed to open a file

    numbers = [record_number for record_number, _ in stored]
    records = [decode(value) for _, value in stored]
    preferred = [record.heading for record in records]
    work_out_names(
        [*preferred, *(variant for record in records if record.see_from for variant in record.variants)]
    )
    headings = [list(keys.heading_keys(record)) for record in records]
    orders = [keys.order_key(heading)[:_LONGEST_KEY] for heading in preferred]
    documents = field_tokens.documents(records)
    findings = marks_alone(records, options) if options else [[] for _ in records]
    for number, record, order, tokens, marks, keyed in zip(
        numbers, records, orders, documents, findings, headings, strict=True
    ):
        level = ""
        if marks:
            level = worst_level(letter for _, letter in marks)
            rows.findings += finding_rows(number, marks)
            tokens = field_tokens.with_findings(tokens, marks)
        rows.fields.append((field_tokens.row_id(order, number), tokens))
        rows.entries.append((number, order, record.kind.value, level, keys.listed(keyed)))
        names = {
            (key[:_LONGEST_KEY], number, int(source)): head
            for source, _, each in reversed(keyed)
            for key, head in reversed(each)
            if key
        }
        rows.names += [(*name, head) for name, head in names.items()]
    rows.substrings += zip(numbers, map(keys.document, headings), strict=True)
    for lookups in map(_lookups, numbers, records, headings):
        rows.lookups += dict.fromkeys(lookups)
    rows.match_keys += {
        (kind, hashed(key), number, order[:_LONGEST_KEY], detail[:_LONGEST_KEY], start, end, uncertain): None
        for number, match_keys in zip(numbers, keyed_all(records), strict=True)
        for kind, key, start, end, uncertain, order, detail in match_keys
    }
    rows.precedents_by_record += [
        (part, key[:_LONGEST_KEY], reading[:_LONGEST_KEY], number)
        for number, precedents in zip(numbers, map(_precedents, records, preferred), strict=True)
        for part, key, reading in precedents
    ]


def index_rows(stored: Iterable[tuple[int, str]], options: Options | None) -> Rows:
    """Without `options` the rules are not run, as when the rows are wanted only to be deleted. Then `fields` lacks
    the marks of findings."""
    rows, size = Rows(), 0
    some: list[tuple[int, str]] = []
    for each in stored:
        some.append(each)
        size += len(each[1])
        if size >= _AT_ONCE:
            _add_rows(rows, some, options)
            some, size = [], 0
    _add_rows(rows, some, options)
    return rows
