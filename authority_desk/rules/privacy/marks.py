"""The privacy findings of a record, and the record without what they mark."""

import re
from collections.abc import Iterator
from dataclasses import replace

from authority_desk.messages import Message
from authority_desk.records.kind import Kind
from authority_desk.records.record import TAGS, Field, Record
from authority_desk.rules import codes
from authority_desk.rules.finding import Finding, Level, Options, report, undismissed
from authority_desk.rules.fixes import REMOVE, extra_fields, rewrite
from authority_desk.rules.privacy import scanning
from authority_desk.rules.privacy.datum import Datum, without

PRIVATE_KINDS = (Kind.PERSON, Kind.FAMILY, Kind.UNTYPED)
_DEFAULTS = Options()
_PLAIN_YEARS = re.compile("[0-9]{3,4}(?:-(?:[0-9]{3,4})?)?")
_PERSONAL = re.compile(r"[^(\d]+, ")
_FREE_TEXT = ("text", "table")


def _finding(field: Field, datum: Datum, *, whole: bool = False) -> Finding:
    """Neither the message nor the fix's label quotes the text: both are shown and logged."""
    if datum.keep is None:
        return report(datum.rule, field, datum.span)
    label = REMOVE
    if datum.rule.code == codes.PRIVACY_DATE.code and datum.keep:
        label = Message("Keep the year only", "年だけを残す")
    elif datum.keep or (datum.rule is codes.PRIVACY_PLACE and datum.cut[0] > datum.span[0]):
        label = Message("Cut at the municipality", "市区町村までにする")
    mended = "" if whole else without(field.value, datum)
    return report(datum.rule, field, datum.span, fix=rewrite(field, mended, REMOVE if whole else label))


def _findings(record: Record, *, skip_headings: bool, with_links: bool) -> Iterator[Finding]:
    private = record.kind in PRIVATE_KINDS
    for number, link in enumerate(record.see_also):
        # A body's SAF may name a person, and a person's SAF a conference.
        if (with_links or not link.id) and (
            _PERSONAL.match(link.heading) or (private and " : " not in link.heading)
        ):
            for datum in scanning.in_heading(link.heading):
                yield _finding(Field("SAF", number, str(link)), datum)
    if not private:
        return
    if not skip_headings:
        for tag, texts in (("HDNG", (record.hdng,)), ("SF", record.see_from)):
            for number, text in enumerate(texts):
                yield from (_finding(Field(tag, number, text), datum) for datum in scanning.in_heading(text))
    if record.place:
        for datum in scanning.in_place(record.place):
            yield _finding(Field("PLACE", 0, record.place), datum)
    if record.date and not _PLAIN_YEARS.fullmatch(record.date):
        yield from (_finding(Field("DATE", 0, record.date), datum) for datum in scanning.in_date(record.date))
    for number, note in enumerate(record.notes):
        for datum in scanning.in_note(note):
            yield _finding(Field("NOTE", number, note), datum)
    if record.extras:
        for extra, field in extra_fields(record):
            # Cutting into a MARC field or a JSON value could break it, so it goes whole.
            yield from (
                _finding(field, datum, whole=extra.format not in _FREE_TEXT)
                for datum in scanning.in_extra(extra)
            )


def check_privacy(record: Record, *, skip_headings: bool = False, with_links: bool = False) -> list[Finding]:
    """`with_links` takes in the text of linked SAFs, which is their targets' to mend."""
    found = list(_findings(record, skip_headings=skip_headings, with_links=with_links))
    return undismissed(record, found) if found and record.dismissals else found


def _errors(record: Record) -> list[Finding]:
    return [finding for finding in check_privacy(record, with_links=True) if finding.level is Level.ERROR]


def private_texts(record: Record) -> set[str]:
    """The exact stretches of text that privacy errors mark."""
    return {finding.marked for finding in _errors(record)}


def withhold(record: Record, options: Options = _DEFAULTS) -> tuple[Record, list[Finding]]:
    """The record without what privacy errors mark, and those errors. No option bears on them at present."""
    withheld = left = _errors(record)
    while left:
        first = left[0]
        mended = first.fix.apply(record) if first.fix else record
        if mended == record:
            mended = rewrite(Field(first.field, first.number, first.value), "").apply(record)
        record, left = mended, _errors(mended)
    if record.dismissals:
        # A dismissal holds a copy of its field, and may have outlived it.
        values = {
            "",
            *(value for tag in TAGS for value in record.values(tag)),
            *(e.value for e in record.extras),
        }
        kept = tuple(d for d in record.dismissals if d.value in values)
        record = record if kept == record.dismissals else replace(record, dismissals=kept)
    return record, withheld
