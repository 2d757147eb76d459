"""The privacy findings of a record, and the record without what they mark."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from authority_desk.messages import Message
from authority_desk.records.kind import Kind
from authority_desk.records.record import TAGS, Extra, Field, Record
from authority_desk.rules import codes
from authority_desk.rules.finding import Finding, Level, Options, report, undismissed
from authority_desk.rules.fixes import REMOVE, extra_fields, rewrite
from authority_desk.rules.privacy.addresses import find_addresses
from authority_desk.rules.privacy.birthdays import find_birthdays, find_dates
from authority_desk.rules.privacy.contacts import find_mail, find_phones, without_identifiers
from authority_desk.rules.privacy.datum import Datum, blanked, plain, without
from authority_desk.rules.privacy.places import find_in_place
from authority_desk.rules.privacy.schooling import find_schooling

_PRIVATE_KINDS = (Kind.PERSON, Kind.FAMILY, Kind.UNTYPED)
_DEFAULTS = Options()

# Cheap tests on the text as typed. Each passes everything that its finder could mark.
_D = r"[\d〇○零一二三四五六七八九]"
_MAY_HAVE_MAIL = re.compile(r"[@＠★☆●]|[\[({<（［](?i:at|ａｔ|あっと|アット)")
_MAY_HAVE_PHONE = re.compile(rf"{_D}(?:\D{{0,3}}{_D}){{5}}")
_MAY_HAVE_DATE = re.compile(rf"月|{_D}[^\w,)]{{1,2}}{_D}|\d{{8}}|[A-Za-z]\.?,? \d|\d,? [A-Z]")
_MAY_HAVE_ADDRESS = re.compile(
    r"[市区區町村郡〒〠丁番字]|\d ?[^\w\s,.()] ?\d|\d[ーのノ]\d|[住宅]|\d\w?,? [A-Zrabq]|[a-z.] \d|\d{7}"
)
_MAY_HAVE_SCHOOL = re.compile("[卒退]|出身|[入在]学|修了|学歴|母校|chool")
_MAY_HAVE_ANY = re.compile(
    r"[@＠★☆●月市区區町村郡〒〠丁番字住宅卒退身歴校了専部科園A-Za-zＡ-Ｚａ-ｚ]|中学|"
    rf"{_D}(?:{_D}{{4}}|[^\d〇○零一二三四五六七八九]{{1,3}}{_D})"
)
_PLAIN_YEARS = re.compile("[0-9]{3,4}(?:-(?:[0-9]{3,4})?)?")
_PERSONAL = re.compile(r"[^(\d]+, ")
_DATE_COLUMN = re.compile(
    "(?i)^(?:DATE|046)$|生年|没年|誕生|命日|birth.?da|death.?da|date.of|^(?:born|died|dob)$"
)
_PLACE_COLUMN = re.compile("(?i)^PLACE$|出生地|出身地|住所|address")
_PHONE_COLUMN = re.compile("(?i)電話|携帯|^tel|phone|fax")
# MARC's control fields, numbers and codes.
_NUMBERS_ONLY = re.compile("(?i)^(?:0(?!46)..|LDR|leader|856|9..)$|(?:ID|DT|番号|ISBN|ISNI)$")


def _contacts(text: str, *, is_phone: bool = False) -> tuple[list[Datum], str]:
    """Mail addresses and telephone numbers, and the plain text with them and all identifiers blanked."""
    found = list(find_mail(text)) if _MAY_HAVE_MAIL.search(text) else []
    for datum in found:
        text = blanked(text, datum.cut)
    if _MAY_HAVE_PHONE.search(text):
        text = without_identifiers(text)
        for datum in list(find_phones(text, labelled=is_phone)):
            found.append(datum)
            text = blanked(text, datum.cut)
    return found, text


def find_in_note(note: str, *, is_phone: bool = False) -> list[Datum]:
    if not _MAY_HAVE_ANY.search(note):
        return []
    found, text = _contacts(plain(note), is_phone=is_phone)
    if _MAY_HAVE_ADDRESS.search(text):
        found += find_addresses(text)
    if _MAY_HAVE_DATE.search(text):
        found += find_birthdays(text)
    if _MAY_HAVE_SCHOOL.search(text):
        found += find_schooling(text)
    return found


@lru_cache(maxsize=1 << 14)
def _find_in_place(place: str) -> tuple[Datum, ...]:
    found, text = _contacts(plain(place))
    return (*found, *find_in_place(text.rstrip("\x1a ,、")))


def _find_in_date(date: str, *, in_heading: bool = False) -> list[Datum]:
    if not _MAY_HAVE_DATE.search(date) and not _MAY_HAVE_ANY.search(date):
        return []
    found, text = _contacts(plain(date))
    return [*found, *find_dates(text, in_heading=in_heading)]


def _find_in_heading(text: str) -> list[Datum]:
    found = _find_in_date(text, in_heading=True)
    if not found and re.search("〒|丁目|番地|[市区町村][^|]*\\d[-－]\\d(?!\\d\\d\\d)", text):
        found += (
            datum for datum in find_addresses(plain(text)) if re.search(r"\d", text[slice(*datum.span)])
        )
    return found


def _find_in_extra(extra: Extra) -> list[Datum]:
    if _DATE_COLUMN.search(extra.tag):
        return _find_in_date(extra.value)
    if _PLACE_COLUMN.search(extra.tag):
        return list(_find_in_place(extra.value)) or find_in_note(extra.value)
    is_phone = _PHONE_COLUMN.search(extra.tag) is not None
    return (
        []
        if _NUMBERS_ONLY.search(extra.tag) and not is_phone
        else find_in_note(extra.value, is_phone=is_phone)
    )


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
    private = record.kind in _PRIVATE_KINDS
    for number, link in enumerate(record.see_also):
        # A body's SAF may name a person, and a person's SAF a conference.
        if (with_links or not link.id) and (
            _PERSONAL.match(link.heading) or (private and " : " not in link.heading)
        ):
            for datum in _find_in_heading(link.heading):
                yield _finding(Field("SAF", number, str(link)), datum)
    if not private:
        return
    if not skip_headings:
        for tag, texts in (("HDNG", (record.hdng,)), ("SF", record.see_from)):
            for number, text in enumerate(texts):
                yield from (_finding(Field(tag, number, text), datum) for datum in _find_in_heading(text))
    if record.place:
        for datum in _find_in_place(record.place):
            yield _finding(Field("PLACE", 0, record.place), datum)
    if record.date and not _PLAIN_YEARS.fullmatch(record.date):
        yield from (_finding(Field("DATE", 0, record.date), datum) for datum in _find_in_date(record.date))
    for number, note in enumerate(record.notes):
        for datum in find_in_note(note):
            yield _finding(Field("NOTE", number, note), datum)
    if record.extras:
        for extra, field in extra_fields(record):
            # Cutting into a MARC field could break its subfields, so it goes whole.
            yield from (
                _finding(field, datum, whole=extra.format == "marc") for datum in _find_in_extra(extra)
            )


def check_privacy(record: Record, *, skip_headings: bool = False, with_links: bool = False) -> list[Finding]:
    """`with_links` takes in the text of linked SAFs, which is their targets' to mend."""
    found = list(_findings(record, skip_headings=skip_headings, with_links=with_links))
    return undismissed(record, found) if found and record.dismissals else found


def _errors(record: Record) -> list[Finding]:
    return [finding for finding in check_privacy(record, with_links=True) if finding.level is Level.ERROR]


def private_texts(record: Record) -> set[str]:
    """The exact stretches of text that privacy errors mark."""
    return {finding.value[finding.span[0] : finding.span[1]] for finding in _errors(record)}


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
