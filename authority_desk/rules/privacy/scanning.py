"""Which finders to run on which kind of field.

The finders' patterns take long to compile, so each is imported when a text first passes its cheap test.
"""

import re
from functools import lru_cache

from authority_desk.records.heading import parse_heading
from authority_desk.records.kind import Kind
from authority_desk.records.record import Extra, Record
from authority_desk.records.years import Years, read_years
from authority_desk.rules import codes
from authority_desk.rules.privacy.datum import BLANK, Datum, blanked, plain
from authority_desk.text.patterns import deferred

# Cheap tests on the text as typed. Each passes everything that its finder could mark.
_D = r"[\d〇○零一二三四五六七八九]"
_MAY_HAVE_MAIL = deferred(r"[@＠★☆●]|[\[({<（［](?i:at|ａｔ|あっと|アット)")
_MAY_HAVE_PHONE = deferred(rf"{_D}(?!{_D}{{3}}\.{_D}{{2}}\))(?:\D{{0,3}}{_D}){{5}}")  # not (1986.10)
_MAY_HAVE_DATE = deferred(rf"月|{_D}[^\w,)]{{1,2}}{_D}|\d{{8}}|[A-Za-z]\.?,? \d|\d,? [A-Z]")
_MAY_HAVE_DAY = deferred(rf"月|{_D}[./・-]{_D}{{1,2}}[./・-]{_D}|[A-Za-z]\.? \d\d?, \d|\d [A-Z][a-z.]+ \d")
_MAY_HAVE_ADDRESS = deferred(
    r"[市区區町村郡〒〠丁番字]|\d ?[^\w\s,.()] ?\d|\d[ーのノ]\d|[住宅]|\d\w?,? [A-Zrabq]|[a-z.] \d|\d{7}"
)
_MAY_TELL_A_LIFE = deferred(
    r"[生没歿誕死逝命忌亡卒眠界寂薨崩殺身産享殉†*]|バースデ|世を|息を|(?i:born|died|birth|death|d\.?o\.?b|geb|gest"
    rf"|passed|née? |mort|décéd)|\b[bdD]\.|(?:[日月\])〉]|\D{_D}{{1,3}}) ?[-~]|[-~] ?\D{{0,2}}{_D}{{1,4}}[年./(]| - "
)
_MAY_HAVE_SCHOOL = deferred("[卒退校園]|出身|[入在進中]学|修了|学[歴ぶびん]|経て|chool")
_MAY_HAVE_ANY = deferred(
    r"[@＠★☆●月市区區町村郡〒〠丁番字住宅卒退身歴校了専部科園A-Za-zＡ-Ｚａ-ｚ]|[中入進在]学|学[ぶびん]|経て|"
    rf"{_D}(?:{_D}{{4}}|[^\d〇○零一二三四五六七八九]{{1,3}}{_D})"
)
_MAY_HAVE_HOUSE_NUMBER = deferred(r"〒|丁目|番地|[市区町村][^|]*\d[-－]\d(?!\d{3})")
_YEARS = deferred(r"(?:^|(?<=, )|(?<=\())\d{3,4}-(?:\d{3,4})?(?=$|[|)])")
_MORE_THAN_YEARS = deferred(rf"[\d月@]|{_D}\W?{_D}\W?{_D}")

_LONG_NOTE = 2000
# MARC fields that hold words, and in them the indicators, subfield codes, pointers and control subfields.
_MARC_TEXT = deferred("[1-9][0-9]{2}")
_MARC_MARKUP = deferred(r"^..|\$[0-9uw][^$]*|\$.|\{[^{}]*\}")


def _contacts(text: str, *, is_phone: bool = False) -> tuple[list[Datum], str]:
    """Mail addresses and telephone numbers, and the plain text with them and all identifiers blanked."""
    if not (_MAY_HAVE_MAIL.search(text) or _MAY_HAVE_PHONE.search(text)):
        return [], text
    from authority_desk.rules.privacy.contacts import find_mail, find_phones, without_identifiers

    mail = list(find_mail(text))
    text = without_identifiers(blanked(text, mail))
    phones = list(find_phones(text, labelled=is_phone))
    return mail + phones, blanked(text, phones)


def _addresses(text: str) -> list[Datum]:
    from authority_desk.rules.privacy.addresses import find_addresses

    return list(find_addresses(text))


def _life_years(hdng: str, date: str) -> Years:
    return parse_heading(hdng, Kind.PERSON).years.completed_by(read_years(date))


def in_note(note: str, record: Record | None = None, *, is_phone: bool = False) -> list[Datum]:
    """`record` is the one that has the NOTE: a day in its year of birth needs no word to announce it."""
    if not _MAY_HAVE_ANY.search(note):
        return []
    scan = _scan_once if len(note) > _LONG_NOTE else _scan
    return scan(note, (record.hdng, record.date) if record else ("", ""), is_phone)


def _scan(note: str, dated_by: tuple[str, str], is_phone: bool) -> list[Datum]:
    found, text = _contacts(plain(note), is_phone=is_phone)
    if _MAY_HAVE_ADDRESS.search(text):
        found += _addresses(text)
    if _MAY_HAVE_DATE.search(text) and (_MAY_TELL_A_LIFE.search(text) or _MAY_HAVE_DAY.search(text)):
        from authority_desk.rules.privacy.birthdays import Life, find_birthdays

        found += find_birthdays(text, note, Life(*_life_years(*dated_by)))
    if _MAY_HAVE_SCHOOL.search(text):
        from authority_desk.rules.privacy.schooling import find_schooling

        found += find_schooling(text)
    return found


# One save or fix reads the same NOTE several times.
_scan_once = lru_cache(maxsize=4)(_scan)


@lru_cache(maxsize=1 << 14)
def in_place(place: str) -> tuple[Datum, ...]:
    from authority_desk.rules.privacy.places import find_in_place

    found, text = _contacts(plain(place))
    return (*found, *find_in_place(text.rstrip(f"{BLANK} ,、")))


def in_date(date: str, *, of_heading: bool = False) -> list[Datum]:
    text = plain(date)
    if not _MORE_THAN_YEARS.search(_YEARS.sub("", text)):
        return []
    from authority_desk.rules.privacy.dates import find_dates

    found, text = _contacts(text)
    return [*found, *find_dates(text, in_heading=of_heading)]


def in_heading(text: str) -> list[Datum]:
    found = in_date(text, of_heading=True)
    if not found and _MAY_HAVE_HOUSE_NUMBER.search(text):
        found += (
            datum for datum in _addresses(plain(text)) if any(map(str.isdecimal, text[slice(*datum.span)]))
        )
    return found


def in_marc(extra: Extra) -> list[Datum]:
    if not _MARC_TEXT.match(extra.tag):
        return []
    text = _MARC_MARKUP.sub(lambda found: " " * len(found[0]), extra.value)
    found = in_note(text)
    if not found and extra.tag.startswith("371") and (street := re.search(r"\$a([^$]+)", extra.value)):
        return [Datum(codes.PRIVACY_ADDRESS, street.span(1), street.span(1))]
    return found
