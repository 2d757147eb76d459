"""AL and UTL against the authority file."""

from collections.abc import Callable, Iterator

from authority_desk.catalogue.check import rules
from authority_desk.catalogue.check.rules import found
from authority_desk.catalogue.parsing.fields import CatalogueField, Link
from authority_desk.messages import Message
from authority_desk.records.heading import parse_heading
from authority_desk.records.ids import check_character
from authority_desk.records.kind import Kind
from authority_desk.records.record import Record
from authority_desk.records.tagged import typed_heading
from authority_desk.rules.finding import Finding, Level

# The present record for an ID; for a merged ID, the record that it was merged into.
Lookup = Callable[[str], Record | None]


def link_findings(field: CatalogueField, lookup: Lookup | None) -> Iterator[Finding]:
    link = Link.parse(field.value)
    heading = typed_heading(link.heading)
    start = field.value.find(link.heading)
    at_heading = (start, start + len(link.heading))
    if not link.id:
        # A linked heading is the authority record's, and is checked there.
        if fault := parse_heading(heading, Kind.TITLE if field.tag == "UTL" else Kind.UNTYPED).fault:
            yield found(rules.LINK_HEADING, field, fault.describe(heading), at_heading)
        return
    start = field.value.rfind(link.id, 0, len(field.value) - len(link.rest))
    at_id = (start, start + len(link.id))
    record = lookup(link.id) if lookup else None
    if record is None and check_character(link.id[:9]) != link.id[9]:
        message = Message(
            f"The check character of {link.id} is wrong: it may be mistyped.",
            f"{link.id} のチェック文字が合いません。入力の誤りかもしれません。",
        )
        yield found(rules.ID_CHECK, field, message, at_id)
    if lookup is None:
        return
    if record is None:
        message = Message(
            f"{link.id} is not in the authority file.", f"{link.id} は典拠ファイルにありません。"
        )
        yield found(rules.LINK_MISSING, field, message, at_id)
    elif record.id != link.id:
        message = Message(
            f"{link.id} was merged into {record.link_form}.",
            f"{link.id} は {record.link_form} に統合されています。",
        )
        yield found(rules.LINK_MERGED, field, message, at_id, related=(record.id,))
    elif heading and heading.replace(" ", "") != record.hdng.replace(" ", ""):
        cited, present = parse_heading(heading, record.kind), record.heading
        punctuation_only = (cited.identity, cited.reading) == (present.identity, present.reading)
        message = Message(
            f"The heading of {record.id} is now {record.hdng}.",
            f"{record.id} の現在の HDNG は {record.hdng} です。",
        )
        level = Level.NOTICE if punctuation_only else None
        yield found(rules.LINK_STALE, field, message, at_heading, level=level, related=(record.id,))
